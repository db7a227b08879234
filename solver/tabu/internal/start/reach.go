// Package start builds the plans that the search begins from: it finds what can be covered at all,
// cuts the network into territories, and drives each greedily.
package start

import (
	"cmp"
	"context"
	"math"
	"slices"

	"beatplan/solver"
	"beatplan/solver/tabu/internal/graph"
)

// exactReachWork is the most arcs that Usable settles to judge each kind of vehicle by itself.
const exactReachWork = 200_000

// Usable marks the arcs that a vehicle might cover and still reach its end in time. In a large
// problem it judges all vehicles together, and so errs on the side of usable.
func Usable(ctx context.Context, g *graph.Graph) []bool {
	p := g.Problem
	kinds := slices.Clone(p.Vehicles)
	slices.SortFunc(kinds, func(a, b solver.Vehicle) int {
		return cmp.Or(cmp.Compare(a.Zone, b.Zone), cmp.Compare(a.Start, b.Start), cmp.Compare(a.End, b.End), cmp.Compare(b.Limit, a.Limit))
	})
	kinds = slices.CompactFunc(kinds, func(a, b solver.Vehicle) bool {
		return a.Zone == b.Zone && a.Start == b.Start && a.End == b.End
	})
	size := 1
	if len(kinds)*2*g.Edges() > exactReachWork {
		size = len(kinds)
	}
	usable, left := make([]bool, 2*g.Edges()), make([]graph.Seconds, 2*g.Edges())
	frontier := graph.NewFrontier(g)
	for group := range slices.Chunk(kinds, size) {
		if ctx.Err() != nil {
			break
		}
		zones := map[solver.Zone]bool{0: true}
		frontier.Reset()
		slices.SortStableFunc(group, func(a, b solver.Vehicle) int { return cmp.Compare(b.Limit, a.Limit) })
		for _, v := range group {
			zones[v.Zone] = true
			frontier.Leave(v.Start, graph.None, graph.None, -v.Limit)
		}
		for a := range left {
			left[a] = graph.Seconds(math.Inf(-1))
		}
		for a, cost := frontier.Next(); a != graph.None && cost <= solver.Slack; a, cost = frontier.Next() {
			left[a] = -cost
			frontier.Leave(g.Head(a), a, a, cost)
		}
		frontier.Reset()
		for _, v := range group {
			frontier.Enter(v.End, graph.None, 0)
		}
		for a, cost := frontier.Next(); a != graph.None; a, cost = frontier.Next() {
			usable[a] = usable[a] || cost-g.Time(a) <= left[a]+solver.Slack && zones[p.Edges[a.Edge()].Zone]
			frontier.Enter(g.Tail(a), a, cost)
		}
	}
	return usable
}
