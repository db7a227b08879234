package tabu

import (
	"context"
	"slices"

	"beatplan/solver/internal/graph"
	"beatplan/solver/tabu/internal/objective"
	"beatplan/solver/tabu/internal/walk"
)

// vary reorders the best plan's routes, to take their timing away from that of Options.Unlike.
// Each car keeps its passes, so its cover stays as it is.
func (t *team) vary(ctx context.Context) *plan {
	// A move here reads a whole route, and costs about so many ordinary iterations.
	const iterationCost, batch = 4, 500
	var earlier []walk.Timing
	for _, solution := range t.opts.Unlike {
		earlier = append(earlier, walk.NewTiming(t.g, t.numbering.walks(solution.Routes)))
	}
	w, walks := t.workers[0], slices.Clone(t.best.walks)
	terms, tours := t.termsFor(polish, t.best), make([]objective.Tour, len(walks))
	for car := range tours {
		tours[car] = w.walk.Tour(walks[car])
	}
	lagrangian := t.newLagrangian(t.settingsFor(earn), terms, t.best.multipliers)
	w.tally.Rates = lagrangian.rates
	w.tally.Open(terms, tours)
	until := min(1, t.budget.spent(t.iterations)) + t.tune.Schedule.VaryShare
	for turn := 0; ctx.Err() == nil && t.budget.spent(t.iterations) < until; turn++ {
		car := turn % len(walks)
		walks[car] = nil
		w.walk.Vary(graph.Car(car), tours, lagrangian.timeCosts, walk.NewTiming(t.g, walks), earlier, batch)
		walks[car] = tours[car].Walk()
		t.iterations += iterationCost * batch
	}
	return t.evaluate(&plan{walks: walks, multipliers: t.best.multipliers})
}
