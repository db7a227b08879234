package patrol

import (
	"cmp"
	"context"
	"slices"

	"beatplan/geo/patrol/internal/reach"
	"beatplan/geo/street"
	"beatplan/solver"
)

const (
	// The hot streets are the hottest that hold this share of the crime, as far as driving them once
	// fits in hotTimeShare of a day.
	hotCrimeShare = 0.25
	hotTimeShare  = 0.1
	// hotUrgency puts a hot street before any amount of ordinary street that could take its place.
	hotUrgency = 1000
	// remoteUrgency sends cars to far streets first, since near ones get driven on the way.
	remoteUrgency = 3
)

// rotation is the state of covering a city day by day.
type rotation struct {
	*task
	hot []street.ID
	// urgency holds the required streets that no day has covered yet, and that a car has time for.
	urgency map[street.ID]float64
	plans   []*Plan
}

// rotate plans days until every street has been covered. Each day covers the hot streets, and as
// much as it can of what is left.
func (t *task) rotate(ctx context.Context, opts PlanOptions) ([]*Plan, error) {
	r := t.newRotation()
	for len(r.plans) == 0 || len(r.urgency) > 0 && len(r.plans) < maxDays && ctx.Err() == nil {
		plan, err := r.today().day(ctx, len(r.plans)+1, 0, opts.Unlike, opts.Progress)
		if err != nil {
			return nil, err
		}
		if r.accept(plan, ctx.Err() != nil) {
			continue
		}
		if len(r.hot) == 0 || ctx.Err() != nil {
			break
		}
		r.hot = r.hot[:len(r.hot)/2] // so many hot streets leave no time for others
	}
	return r.settle(ctx, opts)
}

func (t *task) newRotation() *rotation {
	r := &rotation{task: t, urgency: map[street.ID]float64{}}
	trips := t.shortestTrips(t.problem.Vehicles, false)
	var dayTime, farthest solver.Seconds
	for _, v := range t.problem.Vehicles {
		dayTime += drivingTime(v)
	}
	var reachable []street.ID
	crime := 0.0
	for id, edge := range t.problem.Edges {
		if edge.Required && trips[id] != reach.Never {
			reachable = append(reachable, street.ID(id))
			crime += t.city.heat(street.ID(id))
			farthest = max(farthest, trips[id])
		}
	}
	slices.SortStableFunc(reachable, func(a, b street.ID) int { return cmp.Compare(t.city.heat(b), t.city.heat(a)) })
	crimeLeft, timeLeft := hotCrimeShare*crime, hotTimeShare*dayTime
	for _, id := range reachable {
		r.urgency[id] = remoteUrgency * float64(trips[id]/farthest)
		if crimeLeft > 0 && (timeLeft > 0 || len(r.hot) == 0) {
			r.hot = append(r.hot, id)
			crimeLeft -= t.city.heat(id)
			timeLeft -= t.problem.Edges[id].Time
		}
	}
	return r
}

// today is the task of the next day.
func (r *rotation) today() *task {
	edges := slices.Clone(r.problem.Edges)
	for id := range edges {
		edges[id].Urgency, edges[id].Required = r.urgency[street.ID(id)]
	}
	for _, id := range r.hot {
		edges[id].Urgency, edges[id].Required = hotUrgency, true
	}
	return r.withEdges(edges)
}

// accept adds a day to the rotation if it covers every hot street, and something new. The first day
// is taken whatever it covers where there is no better to be had.
func (r *rotation) accept(plan *Plan, stopped bool) bool {
	covered := r.coveredBy(plan)
	fresh := 0
	for id := range r.urgency {
		if covered[id] {
			fresh++
		}
	}
	hotCovered := !slices.ContainsFunc(r.hot, func(id street.ID) bool { return !covered[id] })
	lastResort := len(r.plans) == 0 && (stopped || len(r.hot) == 0)
	if !(hotCovered && fresh > 0) && !lastResort {
		return false
	}
	for id := range r.urgency {
		if covered[id] {
			delete(r.urgency, id)
		}
	}
	r.plans = append(r.plans, plan)
	return true
}

// coveredBy reports for each street whether a car that may cover it drives it.
func (t *task) coveredBy(plan *Plan) []bool {
	covered := make([]bool, len(t.problem.Edges))
	for v, route := range plan.Solution.Routes {
		for _, step := range route.Steps {
			covered[step.Edge] = covered[step.Edge] || t.problem.Vehicles[v].Covers(t.problem.Edges[step.Edge])
		}
	}
	return covered
}

// settle restates each day's problem so that it requires the hot streets and those that the day is
// first to cover. What no day covers is missed on the last.
func (r *rotation) settle(ctx context.Context, opts PlanOptions) ([]*Plan, error) {
	done := make([]bool, len(r.problem.Edges))
	plans := make([]*Plan, len(r.plans))
	for day, found := range r.plans {
		covered, edges := r.coveredBy(found), slices.Clone(r.problem.Edges)
		for id := range edges {
			edges[id].Required = edges[id].Required && !done[id] && (covered[id] || day == len(plans)-1)
			done[id] = done[id] || covered[id]
		}
		for _, id := range r.hot {
			edges[id].Required = true
		}
		own := r.withEdges(edges)
		plan, err := own.plan(found.Solution, day+1, len(plans))
		if err != nil {
			return nil, err
		}
		if !opts.SkipBound {
			own.addBounds(ctx, plan)
		}
		plan.Rotation = &Rotation{Hot: len(r.hot), Today: r.shareOf(covered)}
		plans[day] = plan
	}
	together := r.shareOf(done)
	for _, plan := range plans {
		plan.Rotation.Together = together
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
