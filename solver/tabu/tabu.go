// Package tabu is the tuned search for the Maximum Benefit k-Chinese Postman Problem.
//
// It works in rounds. A round balances how often each car drives each edge, orders those passes
// into walks, and improves the walks by tabu search. docs/search.md explains the method.
package tabu

import (
	"context"
	"fmt"
	"runtime"
	"sync"

	"beatplan/solver"
	"beatplan/solver/tabu/internal/balance"
	"beatplan/solver/tabu/internal/dice"
	"beatplan/solver/tabu/internal/graph"
	"beatplan/solver/tabu/internal/start"
)

// mostThreads bounds memory, of which each thread needs its own.
const mostThreads = 64

// Solve is a solver.Method. Where it finds no complete cover, it returns the valid solution that
// leaves least undriven. An invalid problem, or a vehicle that cannot reach its end in time, gives
// a *solver.FieldError.
func Solve(ctx context.Context, p *solver.Problem, opts solver.Options) (solver.Solution, error) {
	if err := p.Validate(); err != nil {
		return solver.Solution{}, err
	}
	if opts.Threads <= 0 {
		opts.Threads = runtime.GOMAXPROCS(0)
	}
	opts.Threads = min(opts.Threads, mostThreads)
	if opts.Time <= 0 && opts.Iterations <= 0 {
		opts.Time = solver.DefaultTime
	}
	s := &search{problem: p, opts: opts, budget: newBudget(opts), dice: dice.New(opts.Seed, 0)}
	if opts.Time > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, opts.Time)
		defer cancel()
	}
	if err := s.begin(ctx); err != nil {
		return solver.Solution{}, err
	}
	if len(p.Edges) > 0 && !s.finished(ctx) {
		s.formTeams(ctx)
		s.run(ctx)
	}
	if len(opts.Unlike) > 0 && len(s.teams) > 0 && !s.finished(ctx) {
		s.best = s.teams[0].vary(ctx)
	}
	s.announce(s.best, 1)
	return s.best.solution, s.best.err
}

// search is what all threads share. They only read it, but for the reporter.
type search struct {
	// problem is the caller's; the graph holds the renumbered one.
	problem   *solver.Problem
	numbering numbering
	opts      solver.Options
	budget    budget
	g         *graph.Graph
	dice      *dice.Dice
	usable    []bool
	load      []graph.Seconds
	cooling   *balance.Cooling
	cycles    *graph.Cycles
	// richest is the loop that earns most, where every lap of it earns in full.
	richest graph.Walk
	// price is the first guess at what a second earns, and earns is false if nothing does.
	price float64
	earns bool
	// unavoidable counts the required edges that no vehicle can cover.
	unavoidable int

	teams []*team
	// draft is the first cover, which may overrun the limits.
	draft    *plan
	best     *plan
	reporter reporter
}

// begin finds a first valid plan, however soon the context ends.
func (s *search) begin(ctx context.Context) error {
	s.numbering = renumber(s.problem)
	p := s.numbering.problem
	s.g = graph.New(p)
	s.usable = start.Usable(ctx, s.g)
	driver := start.NewDriver(s.g, s.usable)
	for i, v := range p.Vehicles {
		if _, ok := driver.Finish(nil, v, v.Limit); !ok {
			return &solver.FieldError{
				Field: fmt.Sprintf("vehicles[%d].end", i),
				Fault: fmt.Sprintf("node %d cannot be reached from node %d within %g s; raise the limit or pick another end", s.problem.Vehicles[i].End, s.problem.Vehicles[i].Start, v.Limit),
			}
		}
	}
	for e, edge := range p.Edges {
		if edge.Required && !s.coverable(graph.Edge(e)) {
			s.unavoidable++
		}
	}
	s.load, s.price = start.Workload(s.g, s.usable)
	if s.earns = s.price > 0; !s.earns {
		s.price = 1
	}
	var beside sync.WaitGroup
	beside.Go(func() {
		// Cutting a large city into territories takes a moment, so a plain greedy plan comes first.
		s.best = s.judge(&plan{walks: start.NewDriver(s.g, s.usable).Cover(ctx, start.Duties{})})
		s.announce(s.best, 0)
		bridges := s.g.Bridges()
		s.cooling, s.cycles = balance.NewCooling(s.g, bridges), graph.FindCycles(ctx, s.g, bridges)
	})
	if s.earns && p.Decay == 1 && p.Cooldown == 0 {
		s.richest = s.g.RichestLoop(ctx, s.usable)
	}
	s.draft = s.newDraft(ctx, driver, s.dice)
	beside.Wait()
	s.best.home = s.draft.home
	return nil
}

// newDraft cuts new territories, and covers each with no regard for the limits.
func (s *search) newDraft(ctx context.Context, driver *start.Driver, d *dice.Dice) *plan {
	duties := start.Duties{Loop: s.richest}
	if s.richest != nil && (!s.small() || d.Below(2) == 0) {
		// A car that is short of time gives up its laps, so the cover is reckoned generously.
		const coverMargin = 1.3
		var spare graph.Seconds
		for _, v := range s.g.Problem.Vehicles {
			spare += v.Limit
		}
		for _, load := range s.load {
			spare -= load * coverMargin
		}
		duties.Reserved = driver.Reserve(s.richest, spare)
	}
	duties.Home = start.Territories(ctx, s.g, s.load, duties.Reserved, d)
	return &plan{walks: driver.Cover(ctx, duties), home: duties.Home}
}

func (s *search) coverable(e graph.Edge) bool { return s.usable[2*e] || s.usable[2*e+1] }

// covers reports whether the plan covers all that can be covered.
func (s *search) covers(p *plan) bool { return p.score.Uncovered <= s.unavoidable }

func (s *search) finished(ctx context.Context) bool {
	return ctx.Err() != nil || s.best.err != nil || s.opts.UntilCovered && s.covers(s.best)
}
