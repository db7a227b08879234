// Package reach finds how long it takes to drive out to each edge and on to the end of a route.
package reach

import (
	"slices"

	"beatplan/solver"
	"beatplan/solver/internal/graph"
)

// Never is the time of a trip that cannot be made.
var Never = graph.Never

// Trips remembers the trips of one network. It is for one goroutine at a time.
type Trips struct {
	problem *solver.Problem
	graph   *graph.Graph
	known   map[[2]solver.NodeID][]solver.Seconds
}

// NewTrips returns the trips over a problem's edges, with its delays and bans; its vehicles do not matter.
func NewTrips(p *solver.Problem) *Trips {
	return &Trips{problem: p, known: map[[2]solver.NodeID][]solver.Seconds{}}
}

// Through returns, for each edge, the time of the shortest legal walk from start over it to end.
func (t *Trips) Through(start, end solver.NodeID) []solver.Seconds {
	key := [2]solver.NodeID{start, end}
	if times, ok := t.known[key]; ok {
		return times
	}
	if t.graph == nil {
		t.graph = graph.New(t.problem)
	}
	out, home := t.spread(graph.Outward, start), t.spread(graph.Inward, end)
	times := slices.Repeat([]solver.Seconds{Never}, len(t.problem.Edges))
	for s := range graph.State(len(out)) {
		a := t.graph.Arc(s)
		times[a.Edge()] = min(times[a.Edge()], out[s]+home[s]-t.graph.Time(a))
	}
	t.known[key] = times
	return times
}

func (t *Trips) spread(direction graph.Direction, root solver.NodeID) []solver.Seconds {
	tree := t.graph.NewTree(direction, nil)
	tree.RootAt(root, graph.Start, 0)
	tree.Grow(Never)
	return tree.Time
}
