package document

import (
	"time"

	"beatplan/geo/patrol"
	"beatplan/gui/internal/work"
)

// The search reports more often than the eye can follow, and drawing a city takes time from it.
const (
	ProgressEvery = 150 * time.Millisecond
	bestEvery     = 700 * time.Millisecond
)

// curvePoints is as many points as a curve keeps: beyond it, every second one is dropped.
const curvePoints = 120

// Status is how a search stands.
type Status struct {
	patrol.Progress
	// Best is the best plan so far, or nil.
	Best *patrol.Plan
	// Curve is the share of the search that was done and a figure at that time: the coverage while
	// Covering is set, and else the benefit.
	Curve    [][2]float64
	Covering bool
	// Shortening is set once a rotation has gone back to its first day, to try with fewer.
	Shortening bool
}

// follow returns the callback that passes a job's progress on to the status.
func (p *Planner) follow(j *work.Job) func(patrol.Progress) {
	var shown, drawn time.Time
	return func(progress patrol.Progress) {
		if time.Since(shown) < ProgressEvery {
			return
		}
		shown = time.Now()
		var best *patrol.Plan
		if time.Since(drawn) >= bestEvery {
			if best = progress.Best(); best != nil {
				drawn = time.Now()
			}
		}
		j.Post(func() {
			s := &p.status
			s.Shortening = s.Shortening || progress.Day < s.Day
			s.Progress = progress
			if progress.Stage == patrol.Searching && progress.Elapsed > 0 {
				s.plot()
			}
			if best != nil {
				s.Best = best
			}
			p.doc.hooks.Changed()
		})
	}
}

// plot follows what the search is after: first the streets that are missed, and then the benefit.
func (s *Status) plot() {
	covering, value := s.Score.Undriven > 0, float64(s.Score.Benefit)
	if covering {
		value = -float64(s.Score.Undriven)
	}
	switch n := len(s.Curve); {
	case covering != s.Covering, n > 0 && s.Done < s.Curve[n-1][0]:
		s.Curve = nil
	case n == curvePoints:
		thinned := make([][2]float64, n/2, n)
		for i := range thinned {
			thinned[i] = s.Curve[2*i]
		}
		s.Curve = thinned
	}
	s.Covering, s.Curve = covering, append(s.Curve, [2]float64{s.Done, value})
}
