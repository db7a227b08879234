package exact

import (
	"context"
	"time"

	"beatplan/solver"
)

const (
	workPerIteration = 1000
	reportEvery      = 200 * time.Millisecond
)

// meter counts work against the limits, and reports progress.
type meter struct {
	ctx   context.Context
	began time.Time
	opts  solver.Options

	work, checked int64
	out           bool
	progress      solver.Progress
}

// spend counts some work, and reports whether there may be more.
func (m *meter) spend(work int) bool {
	if m.work += int64(work); !m.out && m.work-m.checked >= workPerIteration {
		m.checked = m.work
		m.out = m.ctx.Err() != nil || m.done() >= 1
		if time.Since(m.began)-m.progress.Elapsed >= reportEvery {
			m.report()
		}
	}
	return !m.out
}

func (m *meter) done() (share float64) {
	if m.opts.Time > 0 {
		share = float64(time.Since(m.began)) / float64(m.opts.Time)
	}
	if m.opts.Iterations > 0 {
		share = max(share, float64(m.work)/workPerIteration/float64(m.opts.Iterations))
	}
	return min(share, 1)
}

func (m *meter) improved(best solver.Solution, score solver.Score) {
	m.progress.Best, m.progress.Score = best, score
	m.report()
}

func (m *meter) report() {
	m.progress.Elapsed, m.progress.Done = time.Since(m.began), m.done()
	if m.opts.Progress != nil {
		m.opts.Progress(m.progress)
	}
}
