package document

import (
	"cmp"
	"context"
	"math/rand/v2"

	"beatplan/geo/patrol"
	"beatplan/gui/internal/work"
)

// Planner searches for the document's routes, and then for the fleet that would do if they miss streets.
type Planner struct {
	doc      *Document
	worker   work.Worker
	planDays func(context.Context, *patrol.City, patrol.Settings, patrol.PlanOptions) ([]*patrol.Plan, error)
	status   Status
	// onEnd waits for the search to end.
	onEnd func()
}

// Busy reports whether routes or a fleet are being sought.
func (p *Planner) Busy() bool { return p.worker.Busy() }

// Searching reports whether routes are being sought, as opposed to the fleet that they would need.
func (p *Planner) Searching() bool { return p.Busy() && p.status.Stage == patrol.Searching }

// Status is how the search stands, or how the last one ended.
func (p *Planner) Status() Status { return p.status }

// Stop ends the search early, with the best that it has found.
func (p *Planner) Stop() { p.worker.Stop() }

// CanPlan reports whether Plan would do anything.
func (p *Planner) CanPlan() bool {
	return p.doc.HasStreets() && len(p.doc.settings.Stations) > 0 && !p.Searching()
}

// request is what a search is asked for, beside the settings.
type request struct {
	unlike, amend []*patrol.Plan
	// edit comes before the search, and then after one that ran its course. Either may be nil.
	edit, then func()
}

// Plan plans with the settings and the files as they are now. After a small correction it mends the present plan.
func (p *Planner) Plan() { p.plan(request{amend: p.doc.plans}) }

// PlanThen is Plan, and calls then if the search runs its course.
func (p *Planner) PlanThen(then func()) { p.plan(request{then: then}) }

// PlanAnother draws a plan that differs from the present one.
func (p *Planner) PlanAnother() {
	p.plan(request{unlike: p.doc.plans, edit: func() { p.doc.Edit("new seed", reseed) }})
}

// PlanAll is Plan for every shift.
func (p *Planner) PlanAll() { p.planFrom(0, func() request { return request{amend: p.doc.plans} }) }

// PlanToday is PlanAnother for every shift and for today, whatever date the project was saved with.
func (p *Planner) PlanToday() {
	p.planFrom(0, func() request {
		return request{unlike: p.doc.plans, edit: func() {
			p.doc.Edit("today’s date and seed", func(s *patrol.Settings) {
				s.Shift.Date = ""
				reseed(s)
			})
		}}
	})
}

// planFrom plans the shifts from an index on, and ends on one that needs the analyst's eye.
func (p *Planner) planFrom(shift int, ask func() request) {
	shifts := p.doc.Shifts
	if shift >= len(shifts.Names()) {
		shifts.Show(shifts.firstIncomplete())
		return
	}
	shifts.Show(shift)
	r := ask()
	if shifts.Several() {
		r.then = func() { p.planFrom(shifts.Shown()+1, ask) }
	}
	p.plan(r)
}

func reseed(s *patrol.Settings) {
	const seeds = 100_000 // short enough to read from a sheet
	s.Search.Seed = (s.Search.Seed + 1 + rand.Uint64N(seeds-1)) % seeds
}

// plan makes an edit and plans, unless the settings will not do.
func (p *Planner) plan(r request) {
	if !p.CanPlan() {
		return
	}
	d := p.doc
	d.hooks.CommitTyping()
	if err := d.settings.Validate(); err != nil {
		d.hooks.ShowError(err)
		return
	}
	if r.edit != nil {
		r.edit()
	}
	d.hooks.PlanAccepted()
	d.Reader.onSuccess = func() { p.search(r) }
	d.Reader.Read()
}

func (p *Planner) search(r request) {
	city, settings := p.doc.city, p.doc.settings
	p.status = Status{Progress: patrol.Progress{Stage: patrol.Searching, Day: 1, Days: settings.Shift.Days}}
	p.worker.Start(func(j *work.Job) func() {
		var plans []*patrol.Plan
		var err error
		bug := work.Catch(func() {
			plans, err = p.planDays(j.Context, city, settings, patrol.PlanOptions{Progress: p.follow(j), Unlike: r.unlike, Amend: r.amend, SkipNeeds: true})
		})
		err = cmp.Or(bug, err)
		stopped := j.Context.Err() != nil
		return func() {
			// The best routes of one day of several are no plan for them all.
			if best := p.status.Best; len(plans) == 0 && best != nil && settings.Shift.Days == 1 && !settings.Shift.Rotate {
				plans = []*patrol.Plan{best}
			}
			p.status.Best = nil
			whole := err == nil && !stopped
			if whole && r.then == nil && !patrol.Complete(plans) {
				p.findNeeds(city, settings)
			}
			if len(plans) > 0 {
				p.setPlans(plans)
			}
			if p.end(err); whole && r.then != nil {
				r.then()
			}
		}
	})
	p.doc.hooks.SearchStarted()
}

// FindNeeds finds the cars or the minutes that would cover every street.
func (p *Planner) FindNeeds() { p.findNeeds(p.doc.city, p.doc.settings) }

func (p *Planner) findNeeds(city *patrol.City, settings patrol.Settings) {
	p.status.Progress = patrol.Progress{Stage: patrol.FindingNeeds}
	p.worker.Start(func(j *work.Job) func() {
		var needs *patrol.Needs
		var err error
		bug := work.Catch(func() { needs, err = patrol.FindNeeds(j.Context, city, settings, p.follow(j)) })
		stopped := j.Context.Err() != nil
		return func() {
			if stopped {
				err = nil
			} else if bug == nil && err == nil {
				p.doc.plans = withNeeds(p.doc.plans, needs)
				p.doc.changed()
			}
			p.end(cmp.Or(bug, err))
		}
	})
	p.doc.hooks.Changed()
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

func (p *Planner) end(err error) {
	onEnd := p.onEnd
	p.onEnd = nil
	p.doc.hooks.Changed()
	if onEnd != nil {
		onEnd()
	}
	if err != nil {
		p.doc.hooks.ShowError(err)
	}
}

func (p *Planner) setPlans(plans []*patrol.Plan) {
	d := p.doc
	d.previous, d.plans, d.day = d.plans, plans, 0
	d.relabel(d.settings)
	d.changed()
}

// HasPrevious reports whether the plans have replaced others.
func (p *Planner) HasPrevious() bool { return len(p.doc.previous) > 0 }

// SwapPlans goes back to the plans before the last search, or forth again.
func (p *Planner) SwapPlans() {
	p.abandon()
	p.setPlans(p.doc.previous)
}

func (p *Planner) abandon() {
	p.worker.Abandon()
	p.status, p.onEnd = Status{}, nil
}
