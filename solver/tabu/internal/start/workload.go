package start

import (
	"math"

	"beatplan/solver/internal/graph"
	"beatplan/solver/tabu/internal/tuning"
)

// Workload guesses how much of the fleet's time each edge will take in a good plan, and what the
// last second of it will earn. The multiplier is 0 where nothing earns.
func Workload(g *graph.Graph, usable Usable, tune tuning.Start) (load []graph.Seconds, multiplier float64) {
	p := g.Problem
	var fleet graph.Seconds
	for _, v := range p.Vehicles {
		fleet += v.Limit
	}
	// A pass is never driven alone, so each is charged a typical edge more.
	times := make([]graph.Seconds, len(p.Edges))
	logRate, top := make([]float64, len(p.Edges)), math.Inf(-1)
	for e, edge := range p.Edges {
		times[e] = g.TypicalTime(graph.Edge(e))
		logRate[e] = math.Log(float64(edge.Benefit) / float64(times[e]+g.MeanTime))
		top = max(top, logRate[e])
	}
	load = make([]graph.Seconds, len(p.Edges))
	perFall := -1 / math.Log(min(max(p.Decay, 0.01), 0.9))
	most := tune.MostPasses
	fill := func(logMultiplier float64) (total graph.Seconds) {
		for e, edge := range p.Edges {
			if load[e] = 0; !usable.Edges[e] {
				continue
			}
			base := 0.0
			if edge.Required {
				base = tune.UsualCover
			}
			load[e] = graph.Seconds(base) * times[e]
			if logRate[e] > logMultiplier {
				more := min(most, 0.5+(logRate[e]-logMultiplier)*perFall) - base
				load[e] += graph.Seconds(max(0, more)) * (times[e] + g.MeanTime)
			}
			total += load[e]
		}
		return total
	}
	if math.IsInf(top, -1) {
		fill(0)
		return load, 0
	}
	if p.Decay == 1 && p.Cooldown == 0 {
		// Spare time goes to the one best loop, so it says nothing about territories.
		fill(top)
		return load, math.Exp(top)
	}
	low, high := top-14, top
	if fill(low) < fleet {
		most = math.Inf(1)
	}
	for range 12 {
		if middle := (low + high) / 2; fill(middle) > fleet {
			low = middle
		} else {
			high = middle
		}
	}
	fill(high)
	return load, math.Exp(high)
}
