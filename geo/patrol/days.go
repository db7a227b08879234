package patrol

import (
	"context"
	"errors"
	"slices"
	"time"

	"beatplan/geo/patrol/internal/stops"
	"beatplan/solver"
	"beatplan/solver/spacing"
	"beatplan/solver/tabu"
)

// PlanOptions are the choices of one run that are not part of a project.
type PlanOptions struct {
	Progress func(Progress)
	// Unlike are plans whose timing the new ones should not repeat. Those of other streets are ignored.
	Unlike []*Plan
	// Amend are the shift's last plans. If only a few streets or turns have changed since, and no
	// setting of the routes or the search, they are mended and not planned afresh.
	Amend []*Plan
	// SkipNeeds and SkipBound leave out Plan.Needs and Plan.Bound, which take time to find.
	SkipNeeds, SkipBound bool
}

// unlikeDays is how many of the latest days a new one is steered away from.
const unlikeDays = 14

// PlanDays returns a different plan for each day of the shift, or of its rotation. When the context
// ends it returns the days so far, the last of them as good as it got, and no error. After a
// *solver.PanicError it returns them together with that error.
func PlanDays(ctx context.Context, city *City, s Settings, opts PlanOptions) ([]*Plan, error) {
	if s.Shift.Date == "" {
		s.Shift.Date = time.Now().Format(dateLayout) // once, lest the search run past midnight
	}
	t, err := newTask(city, s)
	if err != nil {
		return nil, err
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	var crash error
	t.abort = func(err error) { crash = err; cancel() }
	var plans []*Plan
	if s.Shift.Rotate {
		plans, err = t.rotate(ctx, opts)
	} else {
		plans, err = t.days(ctx, opts)
	}
	if err != nil {
		return nil, err
	}
	for _, plan := range plans {
		plan.Days = len(plans)
	}
	linkDays(plans)
	if crash != nil {
		return plans, crash
	}
	if opts.SkipNeeds || Complete(plans) {
		return plans, nil
	}
	needs, err := t.needs(ctx, opts.Progress)
	if crashed(err) {
		return plans, err
	} else if err != nil && ctx.Err() == nil {
		return nil, err
	}
	for _, plan := range plans {
		if len(plan.Missed) > 0 {
			plan.Needs = needs
		}
	}
	return plans, nil
}

func crashed(err error) bool {
	_, panicked := errors.AsType[*solver.PanicError](err)
	return panicked
}

// linkDays points each later day at the first day that comes before it.
func linkDays(plans []*Plan) {
	for i, plan := range plans {
		if i > 0 && plan.Day > 1 {
			plan.first = plans[i-1].FirstDay()
		}
	}
}

// Complete reports whether no plan misses a street.
func Complete(plans []*Plan) bool {
	return !slices.ContainsFunc(plans, func(p *Plan) bool { return len(p.Missed) > 0 })
}

func (t *task) days(ctx context.Context, opts PlanOptions) ([]*Plan, error) {
	var plans []*Plan
	days := t.settings.Shift.Days
	for day := 1; day <= days && (day == 1 || ctx.Err() == nil); day++ {
		from := t.warmStart(opts.Amend, day)
		plan, err := t.day(ctx, day, days, from, append(slices.Clone(opts.Unlike), plans...), opts.Progress)
		if err != nil {
			return nil, err
		}
		if from != nil {
			plan.Amendment = plan.amendment(opts.Amend[day-1])
		}
		if day > 1 && len(plan.Missed) > 0 && len(plans[0].Missed) == 0 {
			if ctx.Err() != nil {
				break // a day cut short is not worth printing beside whole ones
			}
			// Covering every street comes before being unlike the other days.
			again, err := t.day(ctx, day, days, nil, nil, opts.Progress)
			if err != nil {
				return nil, err
			}
			if again.score.Better(plan.score) {
				plan = again
			}
		}
		plan = t.repeatIfShort(plan, slices.Concat(opts.Unlike, opts.Amend, plans))
		switch {
		case opts.SkipBound:
		case day > 1 && len(plan.Missed) == 0 && len(plans[0].Missed) == 0:
			plan.Bound, plan.Solution.Bound = plans[0].Bound, plans[0].Solution.Bound
		default:
			t.addBounds(ctx, plan)
		}
		if !opts.SkipBound && len(plan.Missed) > 0 {
			plan.MostCovered = t.mostCovered(ctx)
		}
		plans = append(plans, plan)
	}
	return plans, nil
}

// day searches for one day's routes, and adds their stops.
func (t *task) day(ctx context.Context, day, days int, from *solver.WarmStart, unlike []*Plan, progress listener) (*Plan, error) {
	opts := t.settings.Search.options()
	opts.Seed, opts.From = variant(opts.Seed, day-1), from
	for _, other := range unlike[max(len(unlike)-unlikeDays, 0):] {
		if sameStreets(other.City.Network, t.city.Network) {
			opts.Unlike = append(opts.Unlike, withoutWaits(other.Solution))
		}
	}
	finish := func(driven solver.Solution) (*Plan, error) {
		return t.plan(solver.Solution{Routes: t.addStops(driven.Routes, opts.Seed), EndedEarly: driven.EndedEarly}, day, days)
	}
	if progress != nil {
		progress(Progress{Stage: Searching, Day: day, Days: days})
		opts.Progress = func(p solver.Progress) {
			progress(Progress{Stage: Searching, Day: day, Days: days, Done: p.Done, Elapsed: p.Elapsed, Score: p.Score, best: func() *Plan {
				interim, _ := finish(p.Best) // a broken one is not shown; the final routes report the fault
				return interim
			}})
		}
	}
	driven, err := spacing.After(tabu.Solve)(ctx, t.driving(), opts)
	if crashed(err) && driven.Routes != nil {
		t.abort(err) // the run ends as if it had been stopped, with what it has
	} else if err != nil {
		return nil, err
	}
	return finish(t.urgentFirst(ctx, driven, opts))
}

// variant returns the seed itself for n = 0, and otherwise one that no nearby seed leads to.
func variant(seed uint64, n int) uint64 { return seed + uint64(n)*0x9e3779b97f4a7c15 }

func withoutWaits(solution solver.Solution) solver.Solution {
	routes := make([]solver.Route, len(solution.Routes))
	for v, route := range solution.Routes {
		routes[v].Steps = slices.Clone(route.Steps)
		for i := range routes[v].Steps {
			routes[v].Steps[i].Wait = 0
		}
	}
	return solver.Solution{Benefit: solution.Benefit, Routes: routes}
}

func (t *task) addStops(routes []solver.Route, seed uint64) []solver.Route {
	if t.problem.Vehicles[0].Stops == 0 || len(routes) != len(t.problem.Vehicles) {
		return routes
	}
	heat := make([]float64, len(t.problem.Edges))
	for id, s := range t.city.Network.Streets {
		if s.TakesCrime() && !s.Roundabout {
			heat[id] = float64(t.problem.Edges[id].Benefit)
		}
	}
	return stops.Place(t.problem, routes, heat, seed)
}
