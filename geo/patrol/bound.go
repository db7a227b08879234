package patrol

import (
	"context"
	"fmt"
	"math"
	"slices"
	"time"

	"beatplan/solver"
	"beatplan/solver/bound"
)

// boundTime is how long proving a bound may take after a search of this length. It is under a
// tenth, since the proof finishes the round that it is in.
func boundTime(search time.Duration) time.Duration { return min(search/12, 3*time.Second) }

// amendedBoundTime keeps a mended plan from waiting longer for its bound than for its routes.
const amendedBoundTime = 200 * time.Millisecond

// upperBound returns a proved limit on the benefit of solutions as complete as found, or nil.
// Without a time limit it does a fixed amount of work, so that the result can be repeated.
func upperBound(ctx context.Context, p *solver.Problem, found solver.Score, limit time.Duration) *solver.Benefit {
	upper, ok := bound.Upper(ctx, p, found, bound.Options{Time: limit})
	if !ok {
		return nil
	}
	return &upper
}

func (t *task) addBounds(ctx context.Context, plan *Plan) {
	limit := boundTime(t.settings.Search.Time)
	if plan.Amendment != nil {
		limit = min(limit, amendedBoundTime)
	}
	if t.problem.Vehicles[0].Stops == 0 {
		plan.Bound = upperBound(ctx, t.problem, plan.score, limit)
		plan.Solution.Bound = plan.Bound
		return
	}
	// The problem allows stops but does not demand them, so its own bound is of a fleet that drives
	// all the time. The plan is measured against one that stops as long as it does. Stops can outlast
	// the cooldown, so that one has none.
	plan.Solution.Bound = upperBound(ctx, t.problem, plan.score, limit/2)
	stopping := t.driving()
	stopping.Cooldown = 0
	for v, route := range plan.Solution.Routes {
		stopping.Vehicles[v].Limit = t.problem.Vehicles[v].Limit
		for _, step := range route.Steps {
			stopping.Vehicles[v].Limit -= step.Wait
		}
	}
	plan.Bound = upperBound(ctx, stopping, plan.score, limit/2)
}

// mostCovered returns a proved limit on the share of the required length that the fleet can cover, or
// nil if it may be all. That is the bound of a problem in which a street earns its length, once.
func (t *task) mostCovered(ctx context.Context) *float64 {
	lengths := t.driving()
	lengths.Decay, lengths.Cooldown, lengths.Edges = 0, 0, slices.Clone(lengths.Edges)
	var required solver.Benefit
	for id := range lengths.Edges {
		edge := &lengths.Edges[id]
		if edge.Benefit = 0; edge.Required {
			edge.Benefit = solver.Benefit(t.city.Network.Streets[id].Length)
		}
		edge.Required, required = false, required+edge.Benefit
	}
	most := upperBound(ctx, lengths, solver.Score{}, boundTime(t.settings.Search.Time)/2)
	if most == nil || *most >= 0.999*required {
		return nil
	}
	return new(math.Ceil(1000*float64(*most/required)) / 1000)
}

// CoverageLimit says, of a fleet that cannot cover the city in a day, what the plan covers beside the
// most that any plan could. It is empty for any other fleet.
func (p *Plan) CoverageLimit() string {
	if p.MostCovered == nil {
		return ""
	}
	limit := fmt.Sprintf("No plan with these cars and minutes could cover more than %s of the required length", Percent(*p.MostCovered))
	if p.Rotation != nil {
		return limit + " in a day"
	}
	var all, missed float64
	for id, edge := range p.Problem.Edges {
		if edge.Required {
			all += float64(p.City.Crime[id].Weight)
		}
	}
	for _, id := range p.Missed {
		missed += float64(p.City.Crime[id].Weight)
	}
	if all == 0 {
		return limit
	}
	return fmt.Sprintf("%s. This one covers %s, with %s of the crime", limit, Percent(p.Covered), Percent(max(0, 1-missed/all)))
}

// Gap is the share by which the plan's benefit may fall short of the best possible. It is not
// known where there is no bound, or no benefit to be had.
func (p *Plan) Gap() (share float64, known bool) {
	if p.Bound == nil || *p.Bound <= 0 {
		return 0, false
	}
	return max(float64(1 - p.Solution.Benefit / *p.Bound), 0), true
}

// Nearness words the gap, as in "within 2.4% of the best possible", or is empty where that is not
// known. It rounds up, so that it never claims more than was proved. It is also empty where
// CoverageLimit says more: a fleet that is too small spends its time on cover, not on benefit.
func (p *Plan) Nearness() string {
	gap, known := p.Gap()
	switch tenths := math.Ceil(1000*gap - 1e-5); {
	case !known || p.MostCovered != nil:
		return ""
	case tenths <= 0:
		return "the best possible"
	default:
		return fmt.Sprintf("within %.1f%% of the best possible", tenths/10)
	}
}
