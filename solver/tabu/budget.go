package tabu

import (
	"math"
	"time"

	"beatplan/solver"
	"beatplan/solver/tabu/internal/tuning"
)

// budget measures how much of the search is spent, by the clock or by each thread's iterations.
type budget struct {
	began      time.Time
	time       time.Duration
	iterations int
	// perSecond is about how many iterations a thread runs in a second.
	perSecond float64
	// open is set where the search chooses its own length, and extensions counts how often it has grown.
	open       bool
	extensions int
}

// newBudget returns the budget of the rounds, which leave a share to vary if it is needed.
func newBudget(opts solver.Options, tune tuning.Schedule) budget {
	share := 1.0
	if len(opts.Unlike) > 0 {
		share -= tune.VaryShare
	}
	return budget{
		began: time.Now(), time: time.Duration(math.Ceil(share * float64(opts.Time))),
		iterations: int(math.Ceil(share * float64(opts.Iterations))), perSecond: tune.IterationsPerSecond,
	}
}

// spent returns the share of the budget that is gone once a thread has run so many iterations.
func (b budget) spent(iterations int) (share float64) {
	if b.time > 0 {
		share = float64(time.Since(b.began)) / float64(b.time)
	}
	if b.iterations > 0 {
		share = max(share, float64(iterations)/float64(b.iterations))
	}
	return share
}

// done returns the progress to report. Where the search may yet be extended, each extension has most
// of what is left, so that progress never runs backwards.
func (s *search) done(iterations int) float64 {
	const leftForMore = 0.15
	spent := min(s.budget.spent(iterations), 1)
	if !s.budget.open {
		return min(spent, almostDone)
	}
	if before := 1 / float64(s.tune.Length.Extension); s.budget.extensions > 0 {
		spent = max(0, spent-before) / (1 - before)
	}
	return 1 - math.Pow(leftForMore, float64(s.budget.extensions))*(1-(1-leftForMore)*spent)
}

// work returns about how many iterations each thread will run in all.
func (b budget) work() float64 {
	switch byClock := b.time.Seconds() * b.perSecond; {
	case b.iterations <= 0:
		return byClock
	case b.time <= 0:
		return float64(b.iterations)
	default:
		return min(byClock, float64(b.iterations))
	}
}

// workAfter is work, corrected by how fast the iterations so far have run. A slow machine or a large
// city gets far fewer of them from the clock than is usual.
func (b budget) workAfter(iterations int) float64 {
	if b.time <= 0 || iterations == 0 {
		return b.work()
	}
	return float64(iterations) / b.spent(iterations)
}

// pace sizes a round's epochs by how fast it has run so far. Multipliers need some hundreds of epochs to
// settle, on a slow machine too.
type pace struct {
	// begin and length are the round's place in the budget, and first the iterations run before it.
	begin, length   float64
	first, shortest int
}

func (p pace) epoch(spent float64, iterations int, tune *tuning.Schedule) int {
	if spent <= p.begin {
		return p.shortest
	}
	perRound := float64(iterations-p.first) / (spent - p.begin) * p.length
	return max(p.shortest, int(min(perRound/tune.EpochsPerRound, tune.LongestEpoch)))
}

// shortestEpoch is the fewest iterations that outweigh a meeting, which reads every edge and route.
func (s *search) shortestEpoch() int {
	shortest := 16 + s.g.Edges()/16
	if !s.small() {
		shortest += 24 * len(s.problem.Vehicles)
	}
	return shortest
}
