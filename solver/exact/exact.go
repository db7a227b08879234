// Package exact proves the optimum of small problems. It lists every walk of every vehicle, keeps
// one for each effect on the score, and searches their combinations by branch and bound.
package exact

import (
	"context"
	"errors"
	"fmt"
	"time"

	"beatplan/solver"
	"beatplan/solver/bound"
	"beatplan/solver/internal/graph"
	"beatplan/solver/tabu"
)

// ErrTooLarge is wrapped by the error for a problem that is far beyond an exact answer.
var ErrTooLarge = errors.New("too large for the exact method")

// Solve is a solver.Method. If it ends within its limit, the solution is the best by rule 5 and its
// Bound equals its Benefit. Otherwise Bound is the least that was proved, or nil if none is finite.
// An iteration is a thousand steps of a walk, or a thousand walks priced.
func Solve(ctx context.Context, p *solver.Problem, opts solver.Options) (solver.Solution, error) {
	if opts.Time == 0 && opts.Iterations == 0 {
		opts.Time = solver.DefaultTime
	}
	meter := &meter{ctx: ctx, began: time.Now(), opts: opts}
	g := graph.New(p)
	if _, err := g.DirectWalks(); err != nil {
		return solver.Solution{}, err
	}
	fleet := classesOf(p)
	if err := refuseIfVast(g, fleet); err != nil {
		return solver.Solution{}, err
	}
	first, err := tabu.Solve(ctx, unsteered(p), headStart(p, opts))
	if err != nil {
		return first, fmt.Errorf("finding a first solution: %w", err)
	}
	return prove(g, fleet, first.Routes, meter)
}

// unsteered drops the preferences that rule 5 does not rank by.
func unsteered(p *solver.Problem) *solver.Problem {
	plain := *p
	plain.TurnCost, plain.Territory, plain.Penalties = 0, 0, nil
	return &plain
}

// headStart is the short search that gives the proof a solution to beat, and to return if it is stopped.
func headStart(p *solver.Problem, opts solver.Options) solver.Options {
	const (
		timePerPair       = 100 * time.Microsecond
		iterationsPerEdge = 20
	)
	short, edges := solver.Options{Seed: opts.Seed, Threads: opts.Threads}, len(p.Edges)+1
	if opts.Time > 0 {
		short.Time = max(1, min(opts.Time/5, timePerPair*time.Duration(edges*min(edges, 1000))))
	} else {
		short.Iterations = min(opts.Iterations, iterationsPerEdge*edges)
	}
	return short
}

// prove improves on valid routes until it has shown them to be the best, or the meter runs out.
func prove(g *graph.Graph, fleet []class, routes []solver.Route, meter *meter) (solver.Solution, error) {
	best := &incumbent{problem: g.Problem, meter: meter}
	if err := best.offer(routes); err != nil {
		return solver.Solution{}, err
	}
	upper, bounded := bound.Upper(meter.ctx, g.Problem, best.score, bound.Options{Time: meter.opts.Time / 10, Rounds: 300})
	if patterns, all := listPatterns(g, fleet, meter); all {
		proved, err := combine(fleet, patterns, best)
		if err != nil {
			return solver.Solution{}, err
		}
		if !bounded || proved < upper {
			upper, bounded = proved, proved < unbounded
		}
	}
	solution := best.solution
	if bounded {
		upper = max(upper, solution.Benefit)
		solution.Bound = &upper
	}
	return solution, nil
}

// incumbent is the best solution so far.
type incumbent struct {
	problem  *solver.Problem
	meter    *meter
	solution solver.Solution
	score    solver.Score
}

func (b *incumbent) offer(routes []solver.Route) error {
	result, err := solver.Evaluate(b.problem, routes)
	if err != nil {
		return fmt.Errorf("the exact method built an invalid solution: %w", err)
	}
	if b.solution.Routes == nil || result.Better(b.score) {
		b.solution, b.score = solver.Solution{Benefit: result.Benefit, Routes: routes}, result.Score
		b.meter.improved(b.solution, b.score)
	}
	return nil
}
