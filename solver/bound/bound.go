// Package bound proves how much benefit no plan can exceed.
//
// It forgets who drives what and in which order, and keeps only how often each edge is driven.
// Those counts must fit the fleet's pooled time, cover what the plan covers, enter each node as
// often as they leave it, be even at each node, and need no forbidden U-turn. Pricing these
// constraints instead of enforcing them (a Lagrangian relaxation) leaves a small choice for each
// edge and node. Any prices give a true bound; a subgradient descent looks for those that give the least.
package bound

import (
	"context"
	"math"
	"time"

	"beatplan/solver"
)

// Options limit the work.
type Options struct {
	Time time.Duration
	// Rounds limits by work instead of the clock; a round visits every edge once. Without Time the
	// result is repeatable, and Rounds defaults to 500.
	Rounds int
}

const (
	defaultRounds = 500
	// enoughRounds ends the descent before its time is up: more gain next to nothing.
	enoughRounds = 4000
	// proofs is how often in a descent the prices are turned into a bound.
	proofs = 4
	// rounding is added to the bound, in proportion, for the error in summing floats.
	rounding = 1e-9
)

// Upper returns a benefit that no solution of a valid problem exceeds, if it leaves no more
// undriven than found does. found is the score of any valid solution. When its context ends, Upper
// returns the least bound so far. ok is false only if an edge earns benefit without limit in no time.
func Upper(ctx context.Context, p *solver.Problem, found solver.Score, opts Options) (bound solver.Benefit, ok bool) {
	began := time.Now()
	r := relax(p, found)
	if math.IsInf(r.free, 1) {
		return 0, false
	}
	least := r.least(ctx, opts, schedule(began, opts))
	return solver.Benefit(least * (1 + rounding)), true
}

// schedule returns a function that says what share of the work is spent before a round.
func schedule(began time.Time, opts Options) func(round int) float64 {
	rounds := opts.Rounds
	switch {
	case rounds > 0:
	case opts.Time > 0:
		rounds = enoughRounds
	default:
		rounds = defaultRounds
	}
	return func(round int) float64 {
		done := float64(round) / float64(rounds)
		if opts.Time > 0 {
			// The rest of the time is for the last proof.
			done = max(done, float64(time.Since(began))/(0.9*float64(opts.Time)))
		}
		return done
	}
}

func (r *relaxation) least(ctx context.Context, opts Options, spent func(round int) float64) float64 {
	least := r.ceiling()
	if least == r.free {
		return least
	}
	d := newDescent(r)
	knapsack, timePrice := r.prove(d.prices)
	least = min(least, knapsack)
	d.startAt(timePrice, r.loopRate(ctx, opts))
	for round, proved := 0, 0; proved < proofs; round++ {
		done := spent(round)
		if ctx.Err() != nil {
			if round == 0 {
				break
			}
			done = 1
		}
		if done < 1 {
			d.step(done)
		}
		if due := int(done * proofs); due > proved {
			bound, _ := r.prove(d.prices)
			least, proved = min(least, bound), due
		}
	}
	return least
}

// loopRate returns the most benefit a second that a closed walk earns, where every pass earns in full.
func (r *relaxation) loopRate(ctx context.Context, opts Options) float64 {
	if r.loopStates == nil {
		return 0
	}
	if opts.Time > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, opts.Time/4)
		defer cancel()
	}
	_, rate := r.graph.RichestLoop(ctx, r.loopStates)
	return rate
}
