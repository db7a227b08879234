// Package cycles finds the short cycles of a network, and the edges that lie on none.
package cycles

import (
	"context"
	"slices"

	"beatplan/solver/internal/graph"
)

// Catalogue is a catalogue of the graph's short simple cycles, heedless of one-way edges: in a city,
// its blocks and pairs of blocks. Nearly every good move sends a walk round the other side of one.
type Catalogue struct {
	// arcs holds each cycle twice over, so that every rotation of it is a slice.
	arcs []graph.Arc
	// rotations lists, edge by edge, those that begin on that edge.
	rotations []rotation
	first     []int32
}

type rotation struct{ start, length int32 }

// Count returns how many cycles run through the edge.
func (c *Catalogue) Count(e graph.Edge) int { return int(c.first[e+1] - c.first[e]) }

// Through returns the nth cycle through the edge. It begins on that edge, in either direction.
func (c *Catalogue) Through(e graph.Edge, nth int) graph.Walk {
	r := c.rotations[int(c.first[e])+nth]
	return c.arcs[r.start : r.start+r.length]
}

const (
	// cycleReach is how many nodes the search for the way round a block may visit.
	cycleReach = 400
	// longestCycle bounds the cost of one move.
	longestCycle = 64
	// mostCorners bounds the cycles kept for one arc at a node of very many edges.
	mostCorners = 8
)

// Find finds the shortest cycle round each corner of each node, and joins those that share an
// edge in pairs. If the context ends, the catalogue is incomplete but usable.
func Find(ctx context.Context, g *graph.Graph, bridges []graph.Seconds) *Catalogue {
	f := cycleFinder{
		g: g, bridges: bridges, known: make(map[uint64]struct{}), shortest: make([][2]int32, g.Edges()),
		seen: make([]int32, g.Nodes()), by: make([]graph.Arc, g.Nodes()), cycles: []graph.Walk{nil},
	}
	for a := graph.Arc(0); int(a) < 2*g.Edges() && (a%256 != 0 || ctx.Err() == nil); a++ {
		f.roundCorners(a)
	}
	for e, pair := range slices.Clone(f.shortest) {
		if pair[1] != 0 {
			f.join(graph.Edge(e), f.cycles[pair[0]], f.cycles[pair[1]])
		}
	}
	return index(g, f.cycles)
}

type cycleFinder struct {
	g       *graph.Graph
	bridges []graph.Seconds
	// cycles[0] is empty, and stands for none.
	cycles []graph.Walk
	known  map[uint64]struct{}
	// shortest holds the two shortest cycles through each edge.
	shortest [][2]int32

	seen  []int32
	stamp int32
	by    []graph.Arc
	queue []graph.Node
	draft graph.Walk
}

// roundCorners searches by hops from the head of first back to its tail, by each other edge there.
func (f *cycleFinder) roundCorners(first graph.Arc) {
	g, corner := f.g, f.g.Tail(first)
	if g.Head(first) == corner {
		f.keep(graph.Walk{first})
		return
	}
	wanted := -1
	for _, a := range g.Touching(corner) {
		if f.bridges[a.Edge()] < 0 && g.Head(a) != corner {
			wanted++
		}
	}
	if f.bridges[first.Edge()] >= 0 || wanted == 1 && f.shortest[first.Edge()][0] != 0 {
		return
	}
	wanted = min(wanted, mostCorners)
	f.stamp++
	f.queue = append(f.queue[:0], g.Head(first))
	f.seen[g.Head(first)], f.by[g.Head(first)] = f.stamp, first
	for i := 0; i < len(f.queue) && wanted > 0; i++ {
		for _, a := range g.Touching(f.queue[i]) {
			switch to := g.Head(a); {
			case a.Edge() == first.Edge() || f.bridges[a.Edge()] >= 0:
			case to == corner:
				f.draft = append(f.draft[:0], a)
				for back := a; back != first; {
					back = f.by[g.Tail(back)]
					f.draft = append(f.draft, back)
				}
				slices.Reverse(f.draft)
				f.keep(f.draft)
				wanted--
			case f.seen[to] != f.stamp && len(f.queue) < cycleReach:
				f.seen[to], f.by[to] = f.stamp, a
				f.queue = append(f.queue, to)
			}
		}
	}
}

// join keeps the outline of two cycles through an edge, if it is one simple cycle.
func (f *cycleFinder) join(e graph.Edge, one, other graph.Walk) {
	one, other = beginningOn(graph.Forward(e), one), beginningOn(graph.Forward(e), other)
	for len(one) > 0 && len(other) > 0 && one[0] == other[0] {
		one, other = one[1:], other[1:]
	}
	for len(one) > 0 && len(other) > 0 && one[len(one)-1] == other[len(other)-1] {
		one, other = one[:len(one)-1], other[:len(other)-1]
	}
	f.draft = graph.AppendReversed(append(f.draft[:0], one...), other)
	f.stamp++
	for _, a := range f.draft {
		if f.seen[f.g.Head(a)] == f.stamp {
			return
		}
		f.seen[f.g.Head(a)] = f.stamp
	}
	f.keep(f.draft)
}

func beginningOn(a graph.Arc, cycle graph.Walk) graph.Walk {
	if !slices.Contains(cycle, a) {
		cycle = graph.AppendReversed(nil, cycle)
	}
	at := slices.Index(cycle, a)
	return slices.Concat(cycle[at:], cycle[:at])
}

func (f *cycleFinder) keep(cycle graph.Walk) {
	key := cycle.Fingerprint()
	if _, known := f.known[key]; known || len(cycle) > longestCycle {
		return
	}
	f.known[key] = struct{}{}
	id := int32(len(f.cycles))
	f.cycles = append(f.cycles, slices.Clone(cycle))
	for _, a := range cycle {
		pair := &f.shortest[a.Edge()]
		if pair[0] == 0 || len(cycle) < len(f.cycles[pair[0]]) {
			*pair = [2]int32{id, pair[0]}
		} else if pair[1] == 0 || len(cycle) < len(f.cycles[pair[1]]) {
			pair[1] = id
		}
	}
}

func index(g *graph.Graph, cycles []graph.Walk) *Catalogue {
	c := &Catalogue{first: make([]int32, g.Edges()+1)}
	for _, cycle := range cycles {
		for _, a := range cycle {
			c.first[a.Edge()+1]++
		}
	}
	for e := range g.Edges() {
		c.first[e+1] += c.first[e]
	}
	total := c.first[g.Edges()]
	c.rotations, c.arcs = make([]rotation, total), make([]graph.Arc, 0, 2*total)
	next := slices.Clone(c.first)
	for _, cycle := range cycles {
		for i, a := range cycle {
			c.rotations[next[a.Edge()]] = rotation{int32(len(c.arcs) + i), int32(len(cycle))}
			next[a.Edge()]++
		}
		c.arcs = append(append(c.arcs, cycle...), cycle...)
	}
	return c
}
