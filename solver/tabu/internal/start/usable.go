// Package start builds the plans that the search begins from: it finds what can be covered at all,
// cuts the network into territories, and drives each greedily.
package start

import (
	"cmp"
	"context"
	"math"
	"slices"

	"beatplan/solver"
	"beatplan/solver/internal/graph"
)

// Usable marks the states in which a vehicle might cover an edge and still reach its end in time, and
// the edges that have such a state.
type Usable struct{ States, Edges []bool }

// FindUsable judges each kind of vehicle by itself. In a large problem it judges them all together,
// and so errs on the side of usable.
func FindUsable(ctx context.Context, g *graph.Graph) Usable {
	const mostStatesSettled = 200_000
	p := g.Problem
	kinds := slices.Clone(p.Vehicles)
	slices.SortFunc(kinds, func(a, b solver.Vehicle) int {
		return cmp.Or(cmp.Compare(a.Zone, b.Zone), cmp.Compare(a.Start, b.Start), cmp.Compare(a.End, b.End), cmp.Compare(b.Limit, a.Limit))
	})
	kinds = slices.CompactFunc(kinds, func(a, b solver.Vehicle) bool {
		return a.Zone == b.Zone && a.Start == b.Start && a.End == b.End
	})
	size := 1
	if len(kinds)*g.States() > mostStatesSettled {
		size = len(kinds)
	}
	usable := Usable{States: make([]bool, g.States()), Edges: make([]bool, g.Edges())}
	frontier, left := graph.NewFrontier(g), make([]graph.Seconds, g.States())
	for group := range slices.Chunk(kinds, size) {
		if ctx.Err() != nil {
			break
		}
		zones := map[solver.Zone]bool{0: true}
		frontier.Reset()
		for _, v := range group {
			zones[v.Zone] = true
			frontier.Leave(v.Start, graph.Start, graph.Start, -v.Limit)
		}
		for s := range left {
			left[s] = graph.Seconds(math.Inf(-1))
		}
		for s, cost, ok := frontier.Next(); ok && cost <= solver.Slack; s, cost, ok = frontier.Next() {
			left[s] = -cost
			frontier.Forward(s, cost)
		}
		frontier.Reset()
		for _, v := range group {
			frontier.EndAt(v.End)
		}
		for s, cost, ok := frontier.Next(); ok; s, cost, ok = frontier.Next() {
			if a := g.Arc(s); cost-g.Time(a) <= left[s]+solver.Slack && zones[p.Edges[a.Edge()].Zone] {
				usable.States[s], usable.Edges[a.Edge()] = true, true
			}
			frontier.Backward(s, cost)
		}
	}
	return usable
}
