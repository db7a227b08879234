// Package tabu is the main search for the Maximum Benefit k-Chinese Postman Problem: simulated
// annealing under a tabu filter.
//
// It works in rounds. A round balances how often each car drives each edge, orders those passes
// into walks, and improves the walks. docs/search.md explains the method.
package tabu

import (
	"context"
	"runtime"

	"beatplan/solver"
	"beatplan/solver/internal/graph"
	"beatplan/solver/internal/guard"
	"beatplan/solver/tabu/internal/balance"
	"beatplan/solver/tabu/internal/cycles"
	"beatplan/solver/tabu/internal/random"
	"beatplan/solver/tabu/internal/start"
	"beatplan/solver/tabu/internal/tuning"
)

// mostThreads bounds memory, of which each thread needs its own.
const mostThreads = 64

// Solve is a solver.Method. Where it finds no complete cover, it returns the valid solution that
// leaves least undriven. An invalid problem, or a vehicle that cannot reach its end in time, gives
// a *solver.FieldError. A panic on any thread gives a *solver.PanicError and the best solution so far.
func Solve(ctx context.Context, p *solver.Problem, opts solver.Options) (solver.Solution, error) {
	if err := p.Validate(); err != nil {
		return solver.Solution{}, err
	}
	s := newSearch(p, opts)
	return s.guarded(func() error { return s.solve(ctx) })
}

func newSearch(p *solver.Problem, opts solver.Options) *search {
	opts.Threads = threadsOf(opts.Threads)
	unlimited := opts.Time <= 0 && opts.Iterations <= 0
	if unlimited && opts.UntilSettled {
		opts.Iterations = UsualIterations(p, opts.Threads)
	} else if unlimited {
		opts.Time = solver.DefaultTime
	}
	tune := tuning.Default()
	if graph.HasTurns(p) {
		tune = tuning.ForTurns()
	}
	s := &search{problem: p, opts: opts, tune: tune, budget: newBudget(opts, tune.Schedule), rng: random.New(opts.Seed, 0)}
	s.budget.open = unlimited && opts.UntilSettled
	return s
}

func threadsOf(asked int) int {
	if asked <= 0 {
		asked = runtime.GOMAXPROCS(0)
	}
	return min(asked, mostThreads)
}

// guarded runs the search and returns its best solution, even after a panic.
func (s *search) guarded(run func() error) (solver.Solution, error) {
	var err error
	if caught := guard.Run(func() { err = run() }); caught != nil {
		if s.reporter.best == nil {
			return solver.Solution{}, caught
		}
		return s.reporter.best.solution, caught
	}
	if err != nil {
		return solver.Solution{}, err
	}
	solution := s.best.solution
	solution.EndedEarly = s.early
	return solution, s.best.err
}

func (s *search) solve(ctx context.Context) error {
	if s.opts.Time > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, s.opts.Time)
		defer cancel()
	}
	if err := s.prepare(ctx); err != nil {
		return err
	}
	if s.opts.From != nil && s.warmStart(ctx) {
		s.announce(s.best, 1)
		return nil
	}
	s.begin(ctx)
	if len(s.problem.Edges) > 0 && !s.finished(ctx) {
		s.formTeams(ctx)
		s.run(ctx)
	}
	if len(s.opts.Unlike) > 0 && len(s.teams) > 0 && !s.finished(ctx) {
		s.best = s.teams[0].vary(ctx)
	}
	s.announce(s.best, 1)
	s.early = s.endedEarly()
	return nil
}

// search is what all threads share. They only read it, but for the reporter.
type search struct {
	// problem is the caller's; the graph holds the renumbered one.
	problem   *solver.Problem
	numbering numbering
	opts      solver.Options
	tune      *tuning.Parameters
	budget    budget
	g         *graph.Graph
	rng       *random.Source
	usable    start.Usable
	// greedy is for the steps before the teams begin. Each team has its own.
	greedy    *start.Greedy
	load      []graph.Seconds
	cooldowns *balance.CooldownModel
	cycles    *cycles.Catalogue
	// richest is the loop that earns most, where every lap of it earns in full.
	richest []graph.State
	// multiplier is the first guess at what a second earns, and earns is false if nothing does.
	multiplier float64
	earns      bool
	// unavoidable counts the required edges that no vehicle can cover.
	unavoidable int
	// regroups is set for a fleet that is far too small, and should keep to territories all the same.
	regroups bool
	// required is what a plan that drives nothing leaves undriven.
	required graph.Seconds

	teams []*team
	// initial is the first cover, which may overrun the limits.
	initial  *plan
	best     *plan
	reporter reporter
	// completed counts the iterations up to the last round that ran to its end, and early is set if they were too few.
	completed int
	early     bool
}

func (s *search) coverable(e graph.Edge) bool { return s.usable.Edges[e] }

// covers reports whether the plan covers all that can be covered.
func (s *search) covers(p *plan) bool { return p.score.Uncovered <= s.unavoidable }

// covered returns the time of the required edges that the plan covers, weighed by urgency.
func (s *search) covered(p *plan) graph.Seconds { return s.required - p.score.Undriven }

func (s *search) finished(ctx context.Context) bool {
	return ctx.Err() != nil || s.best.err != nil || s.opts.UntilCovered && s.covers(s.best)
}
