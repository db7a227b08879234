// Package frontload reorders finished routes so that the streets which matter most come early. A car
// that is called away then leaves the least undone.
package frontload

import (
	"context"
	"math/rand/v2"
	"slices"

	"beatplan/solver"
)

const (
	// proposalsPerStep is how many changes are tried for each step of a route.
	proposalsPerStep = 150
	// mostWork bounds the steps that are looked at in judging changes, over all routes.
	mostWork = 100_000_000
	// room is the share of a car's time that is freed, where that uncovers nothing, for the further
	// turns of another order.
	room = 0.015
	// moreTurns and lessBenefit are the shares by which a route may get worse in those.
	moreTurns, lessBenefit = 0.05, 0.01
)

// Reorder returns valid routes that cover the same edges. It lowers the sum, over required edges, of
// UndrivenCost times the share of the shift that passes before the edge is first driven. The routes have
// no waits. Those that fixed accepts are left as they are, and so are the rest once the context ends.
func Reorder(ctx context.Context, p *solver.Problem, routes []solver.Route, fixed func(solver.Route) bool, seed uint64) []solver.Route {
	routes = slices.Clone(routes)
	j := newJudge(p)
	rng := rand.New(rand.NewPCG(seed, 0))
	for v, route := range routes {
		if len(route.Steps) == 0 || fixed(route) || ctx.Err() != nil {
			continue
		}
		j.focus(routes, v)
		arcs := make([]solver.Arc, len(route.Steps))
		for i, step := range route.Steps {
			arcs[i] = step.Arc()
		}
		before := j.assess(arcs)
		arcs = j.improve(j.makeRoom(arcs), before, mostWork/len(routes), rng)
		if after := j.assess(arcs); after.legal && after.loss < before.loss {
			routes[v].Steps = make([]solver.Step, len(arcs))
			for i, arc := range arcs {
				routes[v].Steps[i] = arc.Step()
			}
		}
	}
	return routes
}

// makeRoom drops the short loops that earn least and cover nothing of their own.
func (j *judge) makeRoom(arcs []solver.Arc) []solver.Arc {
	const longestLoop = 12
	wanted := j.vehicle.Limit * (1 - room)
	for now := j.assess(arcs); now.time > wanted; {
		var best []solver.Arc
		least, left := 0.0, j.coveringPasses(arcs)
		for i := range arcs {
			var benefit, seconds float64
			k := i
			for covered := true; covered && k < min(i+longestLoop, len(arcs)); k++ {
				id := arcs[k].Edge()
				edge := j.problem.Edges[id]
				benefit += float64(edge.Benefit) * (j.problem.Worth(left[id]) - j.problem.Worth(left[id]-1))
				seconds += float64(edge.Time)
				left[id]--
				covered = left[id] > 0
				if !covered || j.tail(arcs[i]) != j.tail(arcs[k].Opposite()) || best != nil && benefit/seconds >= least {
					continue
				}
				shorter := slices.Concat(arcs[:i], arcs[k+1:])
				if then := j.assess(shorter); then.legal && then.time < now.time && then.shunned <= now.shunned {
					best, least = shorter, benefit/seconds
				}
			}
			for _, arc := range arcs[i:k] {
				left[arc.Edge()]++
			}
		}
		if best == nil {
			break
		}
		arcs, now = best, j.assess(best)
	}
	return arcs
}

// improve is a local search. Where a walk comes to one node at i and k, and to another at m and l, the
// stretches from i to m and from k to l can change places. A closed stretch can also be driven backwards.
func (j *judge) improve(arcs []solver.Arc, original assessment, work int, rng *rand.Rand) []solver.Arc {
	w := j.newWalk(arcs)
	trial := make([]solver.Arc, 0, len(arcs))
	for n := 0; n < proposalsPerStep*len(arcs) && work > 0; n++ {
		i := rng.IntN(len(arcs))
		k := w.sameNodeAfter(i, i, rng)
		if k < 0 {
			continue
		}
		m := i + 1 + rng.IntN(k-i)
		if rng.IntN(4) == 0 {
			m = k
		}
		switch l := w.sameNodeAfter(m, k, rng); {
		case l >= 0 && w.swapPromises(i, m, k, l):
			trial = append(append(append(append(append(trial[:0], w.arcs[:i]...), w.arcs[k:l]...), w.arcs[m:k]...), w.arcs[i:m]...), w.arcs[l:]...)
		case l < 0 && w.reversalPromises(i, k):
			trial = append(trial[:0], w.arcs...)
			for x := i; x < k; x++ {
				trial[x] = w.arcs[i+k-1-x].Opposite()
			}
		default:
			continue
		}
		work -= len(arcs)
		if then := j.assess(trial); then.loss < w.loss && then.asGoodAs(original) {
			w = j.newWalk(slices.Clone(trial))
			work -= 4 * len(arcs)
		}
	}
	return w.arcs
}
