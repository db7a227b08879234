package gui

import (
	"math/rand/v2"
	"time"

	"beatplan/geo/patrol"
	"beatplan/gui/internal/parts"
	"beatplan/gui/internal/work"
)

// The search reports more often than the eye can follow, and drawing a city takes time from it.
const (
	progressEvery = 150 * time.Millisecond
	draftEvery    = 700 * time.Millisecond
)

// search plans the routes, and then finds what fleet would do if they miss streets.
type search struct {
	work.Worker
	progress patrol.Progress
	// draft is the best plan so far.
	draft *patrol.Plan
	// curve plots coverage while covering is set, and else benefit.
	curve    *parts.Curve
	covering bool
	// shortening is set once a rotation has gone back to its first day, to try with fewer.
	shortening bool
	// then waits for the search to end.
	then func()
}

// planning reports whether routes are being sought, as opposed to the fleet that they would need.
func (s *search) planning() bool { return s.Busy() && s.progress.Stage == patrol.Searching }

func (d *desk) canPlan() bool {
	return d.doc.hasStreets() && len(d.doc.settings.Stations) > 0 && !d.search.planning()
}

// planRoutes plans with the settings and the files as they are now.
func (d *desk) planRoutes() { d.planUnlike(nil) }

// planAnother draws a plan that differs from the one on the map.
func (d *desk) planAnother() {
	const seeds = 100_000 // short enough to read from a sheet
	d.doc.settings.Search.Seed = (d.doc.settings.Search.Seed + 1 + rand.Uint64N(seeds-1)) % seeds
	d.planUnlike(d.doc.plans)
}

func (d *desk) planUnlike(unlike []*patrol.Plan) {
	if !d.canPlan() {
		return
	}
	d.window.Canvas().Unfocus() // which settles what is being typed
	if err := d.doc.settings.Validate(); err != nil {
		d.showError(err)
		return
	}
	d.welcoming = false
	d.planStep.Open()
	d.prepare(func() { d.startSearch(unlike) })
}

func (d *desk) startSearch(unlike []*patrol.Plan) {
	s, city, settings := &d.search, d.doc.city, d.doc.settings
	s.progress, s.draft = patrol.Progress{Stage: patrol.Searching, Day: 1, Days: settings.Shift.Days}, nil
	s.shortening = false
	s.curve.Clear()
	s.Start(func(j *work.Job) func() {
		options := patrol.PlanOptions{Progress: d.follow(j), Unlike: unlike, SkipNeeds: true}
		plans, err := patrol.PlanDays(j.Context, city, settings, options)
		stopped := j.Context.Err() != nil
		return func() {
			s.draft = nil
			if err != nil {
				d.searchEnded()
				d.showError(err)
				return
			}
			if !stopped && !patrol.Complete(plans) {
				d.findNeeds(city, settings)
			}
			d.setPlans(plans)
			d.searchEnded()
		}
	})
	d.drawer.close()
	d.pane.showRoutes()
	d.planStep.ScrollToTop()
}

// follow returns the callback that shows a job's progress.
func (d *desk) follow(j *work.Job) func(patrol.Progress) {
	var shown, drawn time.Time
	return func(p patrol.Progress) {
		if time.Since(shown) < progressEvery {
			return
		}
		shown = time.Now()
		var draft *patrol.Plan
		if time.Since(drawn) >= draftEvery {
			if draft = p.Best(); draft != nil {
				drawn = time.Now()
			}
		}
		j.Post(func() {
			s := &d.search
			s.shortening = s.shortening || p.Day < s.progress.Day
			s.progress = p
			if p.Stage == patrol.Searching && p.Elapsed > 0 {
				s.plot(p)
			}
			if draft != nil {
				s.draft = draft
			}
			d.refresh()
		})
	}
}

// plot follows what the search is after: first the streets that are missed, and then the benefit.
func (s *search) plot(p patrol.Progress) {
	covering := p.Score.Undriven > 0
	if covering != s.covering {
		s.covering = covering
		s.curve.Clear()
	}
	if covering {
		s.curve.Add(p.Done, -float64(p.Score.Undriven))
	} else {
		s.curve.Add(p.Done, float64(p.Score.Benefit))
	}
}

func (d *desk) findNeeds(city *patrol.City, settings patrol.Settings) {
	d.search.progress = patrol.Progress{Stage: patrol.FindingNeeds}
	d.search.Start(func(j *work.Job) func() {
		needs, err := patrol.FindNeeds(j.Context, city, settings, d.follow(j))
		stopped := j.Context.Err() != nil
		return func() {
			switch {
			case stopped:
			case err != nil:
				d.showError(err)
			default:
				d.doc.plans = withNeeds(d.doc.plans, needs)
				d.changed()
			}
			d.searchEnded()
		}
	})
	d.refresh()
}

// withNeeds copies the plans, since a job may be saving or printing them.
func withNeeds(plans []*patrol.Plan, needs *patrol.Needs) []*patrol.Plan {
	copies := make([]*patrol.Plan, len(plans))
	for i, plan := range plans {
		copies[i] = new(*plan)
		if len(plan.Missed) > 0 {
			copies[i].Needs = needs
		}
	}
	return copies
}

func (d *desk) searchEnded() {
	then := d.search.then
	d.search.then = nil
	d.refresh()
	if then != nil {
		then()
	}
}

func (d *desk) setPlans(plans []*patrol.Plan) {
	d.doc.previous, d.doc.plans, d.doc.day = d.doc.plans, plans, 0
	d.relabel()
	d.changed()
}

// swapPlans goes back to the plan before the last search, or forth again.
func (d *desk) swapPlans() {
	d.search.Abandon()
	d.search.curve.Clear()
	d.drawer.close()
	d.setPlans(d.doc.previous)
}
