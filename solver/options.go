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
	// Time limits the search. It is DefaultTime if neither it nor Iterations is set, but see UntilSettled.
	Time time.Duration
	// Iterations limits the search by work instead of the clock. Without Time, the same seed,
	// threads and iterations give the same solution.
	Iterations int
	// UntilSettled lets the tabu method choose its own length where neither Time nor Iterations is set:
	// it ends once further work gains little. The same seed and threads then give the same solution.
	UntilSettled bool
	// From, if set, is an earlier solution that the tabu method changes as little as it can. Where
	// that gives no complete cover, it searches afresh.
	From *WarmStart
	// UntilCovered ends the search at the first solution that covers every required edge.
	UntilCovered bool
	// Unlike are solutions of the same network whose timing the result should not repeat.
	Unlike []Solution
	// Progress, if set, is called from one goroutine at a time as the search goes on.
	Progress func(Progress)
}

// WarmStart is a solution of a problem that has since changed a little.
type WarmStart struct {
	// Routes has one for each vehicle, on the edges of the present problem. They may have gaps, break
	// rules and take too long.
	Routes []Route
	// Changed lists the edges that are new, or whose benefit, time or rules have changed.
	Changed []EdgeID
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
