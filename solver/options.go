package solver

import (
	"context"
	"time"
)

// Method searches for a solution. When its context ends it returns the best one so far, and no error.
type Method func(ctx context.Context, p *Problem, opts Options) (Solution, error)

// Options are a search's seed, stop rule and progress callback.
type Options struct {
	Seed uint64
	// Threads defaults to the number of processors.
	Threads int
	// Time limits the search. It is DefaultTime if neither it nor Iterations is set.
	Time time.Duration
	// Iterations limits the search by work instead of the clock. Without Time, the same seed,
	// threads and iterations give the same solution.
	Iterations int
	// UntilCovered ends the search at the first solution that covers every required edge.
	UntilCovered bool
	// Unlike are solutions of the same network whose timing the result should not repeat.
	Unlike []Solution
	// Progress, if set, is called from one goroutine at a time as the search goes on.
	Progress func(Progress)
}

// DefaultTime is the search time when Options give no limit.
const DefaultTime = 10 * time.Second

// Progress is the state of a running search.
type Progress struct {
	Elapsed time.Duration
	// Done is the share of the time or iterations spent, from 0 to 1.
	Done float64
	// Best is the best valid solution so far. The receiver may keep it, but not change it.
	Best  Solution
	Score Score
}
