package tabu

import (
	"context"
	"slices"

	"beatplan/solver/internal/graph"
	"beatplan/solver/tabu/internal/objective"
	"beatplan/solver/tabu/internal/random"
	"beatplan/solver/tabu/internal/start"
)

// warmStart mends the routes of Options.From, and reports whether that settles the search. It changes
// only the cars that the change concerns; if they cannot cover their streets, their neighbours too;
// and at last all cars.
func (s *search) warmStart(ctx context.Context) bool {
	if len(s.opts.From.Routes) != len(s.problem.Vehicles) {
		return false
	}
	from, fixed := s.repaired()
	s.best = s.evaluate(s.trimmed(from, s.greedy))
	if !slices.Contains(fixed, false) {
		return s.covers(s.best)
	}
	s.findCycles(ctx)
	rng := random.New(s.opts.Seed, 1)
	t := &team{search: s, rng: rng, greedy: s.greedy, workers: []*worker{s.newWorker(rng)}, fixed: fixed}
	// These rounds have a length of their own, and report nothing: a fresh search may yet follow them.
	usual, progress := s.budget, s.opts.Progress
	defer func() { s.budget, s.opts.Progress = usual, progress }()
	s.opts.Progress = nil
	for attempt := 0; ctx.Err() == nil; attempt++ {
		s.budget, t.iterations = budget{iterations: (attempt + 1) * s.tune.Length.WarmEpochs * s.shortestEpoch()}, 0
		o := t.runRound(ctx, from, settings{Round: s.tune.Warm, aim: earn}, 1)
		if s.better(o.best, s.best) {
			s.best = o.best
		}
		switch {
		case s.covers(s.best) || s.best.err != nil:
			return true
		case !slices.Contains(t.fixed, true):
			s.reporter.best = nil
			return ctx.Err() != nil
		case attempt == 0:
			t.fixed = s.withoutNeighbours(t.fixed, from.home)
		default:
			clear(t.fixed)
		}
	}
	return true
}

// repaired returns the earlier routes as legal walks of any length, and marks the cars that no change concerns.
func (s *search) repaired() (from *plan, fixed []bool) {
	p, earlier := s.g.Problem, s.numbering.walks(s.opts.From.Routes)
	usable := make([]bool, 2*s.g.Edges())
	for state, ok := range s.usable.States {
		a := s.g.Arc(graph.State(state))
		usable[a] = usable[a] || ok
	}
	from, fixed = new(plan), make([]bool, len(earlier))
	covered := make([]bool, s.g.Edges())
	for car, v := range p.Vehicles {
		w := s.greedy.Repair(slices.DeleteFunc(slices.Clone(earlier[car]), func(a graph.Arc) bool { return !usable[a] }), v)
		from.walks = append(from.walks, w)
		fixed[car] = slices.Equal(w, earlier[car]) && (&objective.TimeCost{Limit: v.Limit}).Allows(s.g.Duration(w))
		for _, a := range w {
			covered[a.Edge()] = covered[a.Edge()] || v.Covers(p.Edges[a.Edge()])
		}
	}
	from.home = start.TerritoriesOf(s.g, from.walks)
	free := func(e graph.Edge) {
		if car := from.home[e]; car != objective.NoHome {
			fixed[car] = false
		}
	}
	for _, e := range s.opts.From.Changed {
		if e >= 0 && int(e) < s.g.Edges() {
			free(s.numbering.edge[e])
		}
	}
	for e := range graph.Edge(s.g.Edges()) {
		if p.Edges[e].Required && s.coverable(e) && !covered[e] {
			free(e)
		}
	}
	return from, fixed
}

// withoutNeighbours frees the cars whose territories touch that of a car which is free already.
func (s *search) withoutNeighbours(fixed []bool, home []graph.Car) []bool {
	still := slices.Clone(fixed)
	for a := range graph.Arc(2 * s.g.Edges()) {
		if car := home[a.Edge()]; car == objective.NoHome || fixed[car] {
			continue
		}
		for _, b := range s.g.Touching(s.g.Head(a)) {
			if other := home[b.Edge()]; other != objective.NoHome {
				still[other] = false
			}
		}
	}
	return still
}

func (t *team) isFixed(car graph.Car) bool { return t.fixed != nil && t.fixed[car] }
