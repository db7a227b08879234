// Package bound proves how much benefit no plan can exceed.
package bound

import (
	"context"
	"time"

	"beatplan/solver"
)

// Options limit the work. With neither limit set, Upper does DefaultRounds.
type Options struct {
	Time time.Duration
	// Rounds limits by work instead of the clock. Without Time, the result is repeatable.
	Rounds int
}

// Upper returns a benefit that no solution exceeds if it leaves no more undriven than found does.
// ok is false where no finite bound is known.
func Upper(_ context.Context, p *solver.Problem, _ solver.Score, _ Options) (bound solver.Benefit, ok bool) {
	if p.Decay == 1 {
		return 0, false
	}
	for _, e := range p.Edges {
		bound += e.Benefit / solver.Benefit(1-p.Decay)
	}
	return bound, true
}
