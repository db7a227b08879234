// Package spacing evens out the intervals between passes, and builds a long route from a few circuits.
// It works on the routes that another method has found. docs/spacing.md explains how.
package spacing

import (
	"cmp"
	"context"
	"errors"
	"math"
	"runtime"
	"slices"
	"time"

	"beatplan/solver"
	"beatplan/solver/internal/graph"
	"beatplan/solver/internal/guard"
	"beatplan/solver/spacing/internal/circuit"
)

// A fleet's room is how often it could drive the required edges, if it needed no drive to reach them.
// A cover takes up to about 2.
const (
	// ampleRoom is the least room at which most cars have time for circuits.
	ampleRoom = 2.7
	// coverRoom and coverDecay make a problem whose routes are short covers of compact territories,
	// which are the smaller the hotter they are. Circuits grow best from those.
	coverRoom, coverDecay = 2.5, 0.85
)

// The shares of the search that its stages take.
const (
	// tightShare goes to spacing in a fleet without ample room, which needs the rest for its cover.
	tightShare = 0.15
	// With ample room, firstShare finds routes to measure against and to fall back on, and coverShare
	// the covers. If the first routes miss an edge, or had far too few iterations, retryShare goes to
	// another try instead.
	firstShare, coverShare, retryShare = 0.15, 0.15, 0.6
)

// After returns a method that runs first, and then spaces its routes as Problem.Spacing asks. The
// result leaves no more undriven than first's did. At a Spacing of 0 it is first's own.
func After(first solver.Method) solver.Method {
	return func(ctx context.Context, p *solver.Problem, opts solver.Options) (solver.Solution, error) {
		if p.Spacing == 0 || !slices.ContainsFunc(p.Edges, func(e solver.Edge) bool { return e.Benefit > 0 || e.Early > 0 }) {
			return first(ctx, p, opts)
		}
		if err := p.Validate(); err != nil {
			return solver.Solution{}, err
		}
		if opts.Threads <= 0 {
			opts.Threads = runtime.GOMAXPROCS(0)
		}
		if opts.Time <= 0 && opts.Iterations <= 0 && !opts.UntilSettled {
			opts.Time = solver.DefaultTime
		}
		r := &run{method: first, problem: p, opts: opts, began: time.Now(), room: roomOf(p)}
		var err error
		if crash := guard.Run(func() { err = r.solve(ctx) }); crash != nil {
			return r.best, crash
		}
		if err == nil {
			r.report(1)
		}
		return r.best, err
	}
}

// run is one call of the method.
type run struct {
	method  solver.Method
	problem *solver.Problem
	opts    solver.Options
	began   time.Time
	room    float64
	// done is the share of the search that the finished stages took.
	done float64
	// best is the solution to return so far.
	best  solver.Solution
	score solver.Evaluation
}

func (r *run) solve(ctx context.Context) error {
	ample := r.room >= ampleRoom && slices.ContainsFunc(r.problem.Vehicles, func(v solver.Vehicle) bool { return v.Limit >= circuit.ShortestShift })
	share := 1 - tightShare
	if ample {
		share = firstShare
	}
	if err := r.search(ctx, share); err != nil || ctx.Err() != nil {
		return err
	}
	settled := r.keepUnchanged()
	covers := r.best.Routes
	switch {
	case !ample || slices.Contains(settled, true):
	case r.best.EndedEarly && r.opts.Time > 0:
		// The clock leaves too little for circuits, and the first method needs all that there is.
		err := r.search(ctx, 1-float64(time.Since(r.began))/float64(r.opts.Time))
		r.best.EndedEarly = true
		return err
	case r.score.Uncovered > 0 || r.best.EndedEarly:
		if err := r.search(ctx, retryShare); err != nil {
			return err
		}
		covers = r.best.Routes
	default:
		var err error
		if covers, err = r.shortCovers(ctx); err != nil {
			return err
		}
	}
	if ctx.Err() != nil {
		return nil
	}
	return r.space(ctx, circuit.Start{Routes: covers, Rival: r.best.Routes, Score: r.score, Settled: settled}, ample)
}

func roomOf(p *solver.Problem) float64 {
	g := graph.New(p)
	var fleet, required solver.Seconds
	for _, v := range p.Vehicles {
		fleet += v.Limit
	}
	for e, edge := range p.Edges {
		if edge.Required {
			required += g.TypicalTime(solver.EdgeID(e))
		}
	}
	return float64(fleet / max(required, solver.Slack))
}

// search runs the first method on the problem itself, and keeps its solution if that is the best.
func (r *run) search(ctx context.Context, share float64) error {
	opts := r.stage(share)
	if share != firstShare {
		// Whatever fleet suffices for the first method with so many iterations must suffice here too.
		opts.Iterations = r.opts.Iterations
	}
	if r.opts.Progress != nil && r.best.Routes == nil {
		opts.Progress = func(p solver.Progress) {
			p.Done *= share
			r.opts.Progress(p)
		}
	}
	found, err := r.method(ctx, r.problem, opts)
	r.done += share
	if found.Routes == nil {
		return err
	}
	score, fault := solver.Evaluate(r.problem, found.Routes)
	if fault != nil {
		return cmp.Or(err, fault)
	}
	if r.best.Routes == nil || !r.score.Better(score.Score) {
		r.best, r.score = found, score
	}
	return err
}

// keepUnchanged gives the routes that a warm start has left alone their parts again, and marks them.
func (r *run) keepUnchanged() []bool {
	settled := make([]bool, len(r.best.Routes))
	if r.opts.From == nil || len(r.opts.From.Routes) != len(settled) {
		return settled
	}
	routes := slices.Clone(r.best.Routes)
	for v, was := range r.opts.From.Routes {
		sameWalk := slices.EqualFunc(was.Steps, routes[v].Steps, func(a, b solver.Step) bool { return a.Arc() == b.Arc() })
		if settled[v] = sameWalk && len(was.Steps) > 0; settled[v] {
			routes[v].Parts = was.Parts
		}
	}
	// A warm start need not be valid, and nor need its parts.
	if _, err := solver.Evaluate(r.problem, routes); err != nil {
		return make([]bool, len(settled))
	}
	r.best.Routes = routes
	return settled
}

// shortCovers returns routes that cover every edge in less time, or else the best routes.
func (r *run) shortCovers(ctx context.Context) ([]solver.Route, error) {
	short := *r.problem
	short.Decay, short.Vehicles = coverDecay, slices.Clone(short.Vehicles)
	for i, v := range short.Vehicles {
		short.Vehicles[i].Limit = max(v.Limit*solver.Seconds(coverRoom/r.room), min(v.Limit, circuit.ShortestShift))
	}
	opts := r.stage(coverShare)
	opts.From, opts.Unlike = nil, nil
	found, err := r.method(ctx, &short, opts)
	r.done += coverShare
	if _, tooShort := errors.AsType[*solver.FieldError](err); err != nil && !tooShort {
		return nil, err
	}
	score, fault := solver.Evaluate(r.problem, found.Routes)
	if fault != nil || score.Uncovered > 0 {
		return r.best.Routes, nil
	}
	for v, route := range found.Routes {
		if len(route.Steps) == 0 && len(r.best.Routes[v].Steps) > 0 {
			return r.best.Routes, nil // a car without a cover would stay idle
		}
	}
	return found.Routes, nil
}

// stage returns the options of a run of the first method that takes a share of the search.
func (r *run) stage(share float64) solver.Options {
	opts, from := r.opts, r.done
	if opts.Time > 0 {
		opts.Time = max(time.Duration(share*float64(opts.Time)), 1)
	}
	opts.Iterations = int(math.Ceil(share * float64(opts.Iterations)))
	if r.automatic() && share <= max(firstShare, coverShare) {
		opts.Iterations = int(share*usualWork(len(r.problem.Edges))) / min(r.opts.Threads, 2)
	}
	if opts.Progress != nil {
		opts.Progress = func(p solver.Progress) { r.report(from + share*p.Done) }
	}
	return opts
}

func (r *run) report(done float64) {
	if r.opts.Progress != nil {
		r.opts.Progress(solver.Progress{Elapsed: time.Since(r.began), Done: done, Best: r.best, Score: r.score.Score})
	}
}
