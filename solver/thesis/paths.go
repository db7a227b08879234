package thesis

import (
	"slices"

	"beatplan/solver"
	"beatplan/solver/internal/digraph"
)

// favour is the share of its time that an edge with a benefit counts for, where such edges have priority.
const favour = 0.5

// pathFinder is the thesis's SP: Dijkstra's algorithm, here without forbidden U-turns.
type pathFinder struct {
	graph           *digraph.Graph
	outward, inward *digraph.Tree
}

func newPathFinder(g *digraph.Graph, beneficialShare float64) pathFinder {
	weight := make([]float64, len(g.Problem.Edges))
	for e, edge := range g.Problem.Edges {
		if weight[e] = float64(edge.Time); edge.Benefit > 0 {
			weight[e] *= beneficialShare
		}
	}
	return pathFinder{g, g.NewTree(digraph.Outward, weight), g.NewTree(digraph.Inward, weight)}
}

// attach finds the least SP(l, e₁) + length(e₁, e₂) + SP(e₂, l) over the nodes l of those vehicles'
// cycles that have time for it. The path is nil if none has.
func (f pathFinder) attach(c *cycles, e solver.EdgeID, vehicles []int) (place gap, path []digraph.Arc) {
	rooms, longest := make([]solver.Seconds, len(vehicles)), solver.Seconds(0)
	for i, v := range vehicles {
		rooms[i] = c.room(gap{vehicle: v})
		longest = max(longest, rooms[i])
	}
	least := digraph.Never
	forward, reverse := f.graph.Arcs(e)
	for a := forward; a <= reverse && f.graph.Time(a) <= longest; a++ {
		for _, tree := range []*digraph.Tree{f.inward, f.outward} {
			tree.Clear()
			tree.Root(a)
			tree.Grow(longest)
		}
		for i, v := range vehicles {
			for step := range len(c.walks[v]) + 1 {
				here := gap{v, step, step}
				before, after, node, _ := c.sides(here)
				first, last := f.inward.Best(node, before), f.outward.Best(node, after)
				if first == digraph.None || last == digraph.None {
					continue
				}
				if time := f.inward.Time[first] + f.outward.Time[last] - f.graph.Time(a); time < least && time <= rooms[i] {
					least, place, path = time, here, slices.Concat(f.inward.Walk(first), f.outward.Walk(last)[1:])
				}
			}
		}
	}
	return place, path
}

// span prepares through for paths across a gap that take at most room.
func (f pathFinder) span(c *cycles, g gap, room solver.Seconds) {
	before, after, from, to := c.sides(g)
	f.outward.Clear()
	f.outward.RootAt(from, before)
	f.outward.Grow(room)
	f.inward.Clear()
	f.inward.RootAt(to, after)
	f.inward.Grow(room)
}

// through returns the path across the spanned gap that includes the edge, or nil if it takes more than room.
func (f pathFinder) through(e solver.EdgeID, room solver.Seconds) []digraph.Arc {
	time := func(a digraph.Arc) solver.Seconds { return f.outward.Time[a] + f.inward.Time[a] - f.graph.Time(a) }
	a, reverse := f.graph.Arcs(e)
	if time(reverse) < time(a) {
		a = reverse
	}
	if time(a) > room {
		return nil
	}
	return slices.Concat(f.outward.Walk(a), f.inward.Walk(a)[1:])
}
