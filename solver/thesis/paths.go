package thesis

import (
	"slices"

	"beatplan/solver"
	"beatplan/solver/internal/graph"
)

// favour is the share of its time that an edge with a benefit counts for, where such edges have priority.
const favour = 0.5

// pathFinder is the thesis's SP: Dijkstra's algorithm, here over turns. The method takes no long
// bans, so the state of a walk is its last arc.
type pathFinder struct {
	graph           *graph.Graph
	outward, inward *graph.Tree
}

func newPathFinder(g *graph.Graph, beneficialShare float64) pathFinder {
	discount := make([]solver.Seconds, len(g.Problem.Edges))
	for e, edge := range g.Problem.Edges {
		if edge.Benefit > 0 {
			discount[e] = edge.Time * solver.Seconds(1-beneficialShare)
		}
	}
	return pathFinder{g, g.NewTree(graph.Outward, discount), g.NewTree(graph.Inward, discount)}
}

// attach finds the least SP(l, e₁) + length(e₁, e₂) + SP(e₂, l) over the nodes l of those vehicles'
// cycles that have time for it. The path is nil if none has.
func (f pathFinder) attach(c *cycles, e solver.EdgeID, vehicles []int) (place gap, path graph.Walk) {
	rooms, longest := make([]solver.Seconds, len(vehicles)), solver.Seconds(0)
	for i, v := range vehicles {
		rooms[i] = c.room(gap{vehicle: v})
		longest = max(longest, rooms[i])
	}
	least := graph.Never
	forward, reverse := f.graph.Arcs(e)
	for a := forward; a <= reverse && f.graph.Time(a) <= longest; a++ {
		for _, tree := range []*graph.Tree{f.inward, f.outward} {
			tree.Clear()
			tree.Root(graph.State(a))
			tree.Grow(longest)
		}
		for i, v := range vehicles {
			for step := range len(c.walks[v]) + 1 {
				here := gap{v, step, step}
				before, after, node, _ := c.sides(here)
				first, there := f.inward.Best(node, before)
				last, back := f.outward.Best(node, after)
				// The path replaces the turn that the cycle made here.
				time := there + back - f.graph.Time(a) - f.graph.Delay(graph.Arc(before), graph.Arc(after))
				if time < least && time <= rooms[i] {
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
	f.outward.RootAt(from, before, 0)
	f.outward.Grow(room)
	f.inward.Clear()
	f.inward.RootAt(to, after, 0)
	f.inward.Grow(room)
}

// through returns the path across the spanned gap that includes the edge, or nil if it takes more than room.
func (f pathFinder) through(e solver.EdgeID, room solver.Seconds) graph.Walk {
	time := func(a graph.Arc) solver.Seconds { return f.outward.Time[a] + f.inward.Time[a] - f.graph.Time(a) }
	a, reverse := f.graph.Arcs(e)
	if time(reverse) < time(a) {
		a = reverse
	}
	if time(a) > room {
		return nil
	}
	return slices.Concat(f.outward.Walk(graph.State(a)), f.inward.Walk(graph.State(a))[1:])
}
