package bound

import (
	"slices"

	"beatplan/solver/internal/digraph"
)

// richestLoop returns the most benefit a second that a closed walk earns if every pass counts in
// full, or a little less if it must stop early. It is Bellman and Ford's search for a walk that
// gains at the best rate so far, begun again whenever that finds a richer loop.
func richestLoop(g *digraph.Graph, usable []digraph.Arc, stop func() bool) (rate float64) {
	const mostSweeps = 300
	gain, next := make([]float64, 2*len(g.Problem.Edges)), slices.Repeat([]digraph.Arc{digraph.None}, 2*len(g.Problem.Edges))
	for sweep, changed := 0, true; changed && sweep < mostSweeps && !stop(); sweep++ {
		changed = false
		for _, a := range usable {
			onward, via := 0.0, digraph.None
			for _, b := range g.Out[g.Head(a)] {
				if gain[b] > onward && g.MayFollow(a, b) {
					onward, via = gain[b], b
				}
			}
			edge := &g.Problem.Edges[a.Edge()]
			if total := onward + float64(edge.Benefit) - rate*float64(edge.Time); total > gain[a]*(1+1e-6) {
				gain[a], next[a], changed = total, via, true
			}
		}
		if richer := richestOf(g, next); richer > rate*(1+1e-6) {
			rate = richer
			clear(gain)
		}
	}
	return rate
}

// richestOf returns the best rate of the loops that are made by following each arc with its next.
func richestOf(g *digraph.Graph, next []digraph.Arc) (rate float64) {
	metFrom := slices.Repeat([]digraph.Arc{digraph.None}, len(next))
	for first := range digraph.Arc(len(next)) {
		a := first
		for ; a != digraph.None && metFrom[a] == digraph.None; a = next[a] {
			metFrom[a] = first
		}
		if a == digraph.None || metFrom[a] != first {
			continue
		}
		var benefit, time float64
		for b := a; time == 0 || b != a; b = next[b] {
			edge := &g.Problem.Edges[b.Edge()]
			benefit, time = benefit+float64(edge.Benefit), time+float64(edge.Time)
		}
		rate = max(rate, benefit/time)
	}
	return rate
}
