package patrol

import (
	"context"
	"math"
	"slices"

	"beatplan/geo/patrol/internal/rotation"
	"beatplan/geo/street"
	"beatplan/solver"
)

// RotationDays estimates from the plan's needs how many days a rotation with its fleet would take.
// It is not known where no rotation would cover every street, or the plan is a day of one.
func (p *Plan) RotationDays() (days int, known bool) {
	if p.Rotation != nil || p.Needs == nil || p.Needs.Cars == nil || p.Needs.Minutes == nil {
		return 0, false
	}
	fresh := (1 - rotation.HotTimeShare) * float64(len(p.Routes))
	return max(int(math.Ceil(float64(*p.Needs.Cars)/fresh)), 2), true
}

// A rotation's later days have scattered streets left, which draw every car all over town unless
// territories are held so many times as strictly.
const rotationStrictness, maxTerritory = 3, 100

// rotate plans days until every street has been covered.
func (t *task) rotate(ctx context.Context, opts PlanOptions) ([]*Plan, error) {
	heat := make([]float64, len(t.problem.Edges))
	for id := range heat {
		heat[id] = t.city.heat(street.ID(id))
	}
	city := rotation.City{Problem: t.problem, Trips: t.trips, Crime: heat}
	days, hot, err := rotation.Plan(ctx, city, maxDays, func(edges []solver.Edge, day int) (solver.Solution, error) {
		today := t.withEdges(edges)
		today.problem.Territory = min(rotationStrictness*today.problem.Territory, maxTerritory)
		plan, err := today.day(ctx, day, 0, nil, opts.Unlike, opts.Progress)
		if err != nil {
			return solver.Solution{}, err
		}
		return plan.Solution, nil
	})
	if err != nil {
		return nil, err
	}
	return t.settle(ctx, days, hot, opts)
}

// settle restates each day's problem so that it requires the hot streets and those that the day is
// first to cover. What no day covers is missed on the last.
func (t *task) settle(ctx context.Context, days []solver.Solution, hot []solver.EdgeID, opts PlanOptions) ([]*Plan, error) {
	done := make([]bool, len(t.problem.Edges))
	plans := make([]*Plan, len(days))
	for day, found := range days {
		covered, edges := rotation.Covered(t.problem, found), slices.Clone(t.problem.Edges)
		for id := range edges {
			edges[id].Required = edges[id].Required && !done[id] && (covered[id] || day == len(plans)-1)
			done[id] = done[id] || covered[id]
		}
		for _, id := range hot {
			edges[id].Required = true
		}
		own := t.withEdges(edges)
		plan, err := own.plan(found, day+1, len(plans))
		if err != nil {
			return nil, err
		}
		if !opts.SkipBound {
			own.addBounds(ctx, plan)
		}
		plan.Rotation = &Rotation{Hot: len(hot), Today: t.shareOf(covered)}
		plans[day] = plan
	}
	together := t.shareOf(done)
	var most *float64
	if !opts.SkipBound && len(plans) > 1 {
		most = t.mostCovered(ctx)
	}
	for _, plan := range plans {
		plan.Rotation.Together, plan.MostCovered = together, most
	}
	return plans, nil
}

func (t *task) shareOf(covered []bool) float64 {
	var missed []street.ID
	for id, edge := range t.problem.Edges {
		if edge.Required && !covered[id] {
			missed = append(missed, street.ID(id))
		}
	}
	return t.shareCovered(missed)
}
