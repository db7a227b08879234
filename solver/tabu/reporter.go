package tabu

import (
	"sync"
	"time"

	"beatplan/solver"
)

// reportEvery spaces the calls of Options.Progress.
const reportEvery = 100 * time.Millisecond

// almostDone is the most progress that is reported before the end.
const almostDone = 0.999

// reporter holds the best plan of all threads, for Options.Progress and in case of a panic. Nothing
// flows back from it into the search, so its timing cannot change a result.
type reporter struct {
	sync.Mutex
	best *plan
	last time.Time
}

// wantsReport reports whether a call of Options.Progress is due.
func (s *search) wantsReport() bool {
	if s.opts.Progress == nil || !s.reporter.TryLock() {
		return false
	}
	defer s.reporter.Unlock()
	return time.Since(s.reporter.last) >= reportEvery
}

// keep remembers the plan if it is the best yet. The plan may be nil.
func (s *search) keep(p *plan) {
	r := &s.reporter
	r.Lock()
	defer r.Unlock()
	if p != nil && p.err == nil && (r.best == nil || s.better(p, r.best)) {
		r.best = p
	}
}

// announce keeps the plan, and reports progress with the best one, or with this one if it is final.
func (s *search) announce(p *plan, done float64) {
	s.keep(p)
	r := &s.reporter
	r.Lock()
	defer r.Unlock()
	if done >= 1 && p.err == nil {
		r.best = p
	}
	if r.best != nil && s.opts.Progress != nil {
		s.opts.Progress(solver.Progress{Elapsed: time.Since(s.budget.began), Done: min(done, 1), Best: r.best.solution, Score: r.best.score})
	}
	r.last = time.Now()
}
