package patrol

import (
	"cmp"
	"context"
	"math"
	"slices"

	"beatplan/geo/street"
	"beatplan/solver"
	"beatplan/solver/reach"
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
	// A last day that covers under lightDay of what the others do on average may be saved, by trying
	// again with more urgency for the streets that were left until late.
	lightDay    = 0.4
	lateUrgency = 4
)

// rotation is one attempt at covering a city day by day.
type rotation struct {
	*task
	hot     []street.ID
	urgency []float64
	// left are the required streets that no day has covered yet and that a car has time for.
	left  []street.ID
	plans []*Plan
	// fresh holds the streets that each day was first to cover.
	fresh [][]street.ID
}

// RotationDays estimates from the plan's needs how many days a rotation with its fleet would take.
// It is not known where no rotation would cover every street, or the plan is a day of one.
func (p *Plan) RotationDays() (days int, known bool) {
	if p.Rotation != nil || p.Needs == nil || p.Needs.Cars == nil || p.Needs.Minutes == nil {
		return 0, false
	}
	fresh := (1 - hotTimeShare) * float64(len(p.Routes))
	return max(int(math.Ceil(float64(*p.Needs.Cars)/fresh)), 2), true
}

// rotate plans days until every street has been covered. Each day covers the hot streets, and as
// much as it can of what is left.
func (t *task) rotate(ctx context.Context, opts PlanOptions) ([]*Plan, error) {
	best := t.newRotation()
	if err := best.fill(ctx, maxDays, opts); err != nil {
		return nil, err
	}
	for best.mayShorten() && ctx.Err() == nil {
		shorter := best.again()
		if err := shorter.fill(ctx, len(best.plans)-1, opts); err != nil {
			return nil, err
		}
		if len(shorter.left) > 0 || len(shorter.hot) < len(best.hot) {
			break
		}
		best = shorter
	}
	return best.settle(ctx, opts)
}

func (t *task) newRotation() *rotation {
	r := &rotation{task: t, urgency: make([]float64, len(t.problem.Edges))}
	var dayTime, farthest solver.Seconds
	for _, v := range t.problem.Vehicles {
		dayTime += drivingTime(v)
	}
	trips, crime := t.shortestTrips(t.problem.Vehicles, false), 0.0
	for id, edge := range t.problem.Edges {
		if edge.Required && trips[id] != reach.Never {
			r.left = append(r.left, street.ID(id))
			crime += t.city.heat(street.ID(id))
			farthest = max(farthest, trips[id])
		}
	}
	slices.SortStableFunc(r.left, func(a, b street.ID) int { return cmp.Compare(t.city.heat(b), t.city.heat(a)) })
	crimeLeft, timeLeft := hotCrimeShare*crime, hotTimeShare*dayTime
	for _, id := range r.left {
		r.urgency[id] = remoteUrgency * float64(trips[id]/farthest)
		if crimeLeft > 0 && timeLeft > 0 {
			r.hot = append(r.hot, id)
			crimeLeft -= t.city.heat(id)
			timeLeft -= t.problem.Edges[id].Time
		}
	}
	return r
}

func (r *rotation) mayShorten() bool {
	last := len(r.plans) - 1
	if last == 0 || len(r.left) > 0 {
		return false
	}
	return float64(len(r.fresh[last])) < lightDay*float64(len(slices.Concat(r.fresh[:last]...)))/float64(last)
}

// again returns a new attempt that goes sooner for what this one left until late.
func (r *rotation) again() *rotation {
	next := &rotation{task: r.task, hot: r.hot, urgency: slices.Clone(r.urgency), left: slices.Concat(r.fresh...)}
	for day, fresh := range r.fresh {
		lateness := float64(day) / float64(len(r.fresh)-1)
		for _, id := range fresh {
			next.urgency[id] += lateUrgency * lateness * lateness
		}
	}
	return next
}

// fill adds up to so many days. There is always one, however little it covers.
func (r *rotation) fill(ctx context.Context, days int, opts PlanOptions) error {
	for len(r.plans) == 0 || len(r.left) > 0 && len(r.plans) < days && ctx.Err() == nil {
		plan, useful, err := r.nextDay(ctx, opts)
		if err != nil {
			return err
		}
		switch hopeless := len(r.hot) == 0 || ctx.Err() != nil; {
		case useful, hopeless && len(r.plans) == 0:
			r.add(plan)
		case hopeless:
			return nil
		default:
			r.hot = r.hot[:len(r.hot)/2] // so many hot streets leave no time for others
		}
	}
	return nil
}

// nextDay plans a day, and reports whether it covers every hot street and something new. Where the
// rest crowds out a hot street, it asks for less and less of what that day did cover.
func (r *rotation) nextDay(ctx context.Context, opts PlanOptions) (plan *Plan, useful bool, err error) {
	share := r.left
	for _, kept := range []float64{0.85, 0.7, 0.4, 0} {
		if plan, err = r.requiring(share).day(ctx, len(r.plans)+1, 0, opts.Unlike, opts.Progress); err != nil {
			return nil, false, err
		}
		covered := r.coveredBy(plan)
		share = slices.DeleteFunc(slices.Clone(r.left), func(id street.ID) bool { return !covered[id] })
		hotCovered := every(r.hot, func(id street.ID) bool { return covered[id] })
		if hotCovered || ctx.Err() != nil {
			return plan, hotCovered && len(share) > 0, nil
		}
		slices.SortStableFunc(share, func(a, b street.ID) int { return cmp.Compare(r.urgency[a], r.urgency[b]) })
		if share = share[:int(kept*float64(len(share)))]; len(share) == 0 {
			break
		}
	}
	return plan, false, nil
}

// requiring returns the task of a day that must cover these streets and the hot ones.
func (r *rotation) requiring(share []street.ID) *task {
	edges := slices.Clone(r.problem.Edges)
	for id := range edges {
		edges[id].Required, edges[id].Urgency = false, 0
	}
	for _, id := range share {
		edges[id].Required, edges[id].Urgency = true, r.urgency[id]
	}
	for _, id := range r.hot {
		edges[id].Required, edges[id].Urgency = true, hotUrgency
	}
	return r.withEdges(edges)
}

func (r *rotation) add(plan *Plan) {
	covered := r.coveredBy(plan)
	var fresh, left []street.ID
	for _, id := range r.left {
		if covered[id] {
			fresh = append(fresh, id)
		} else {
			left = append(left, id)
		}
	}
	r.plans, r.fresh, r.left = append(r.plans, plan), append(r.fresh, fresh), left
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
