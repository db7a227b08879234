package gui

import (
	"context"
	"errors"
	"slices"

	"beatplan/geo/patrol"
	"beatplan/gui/internal/parts"
	"beatplan/gui/internal/work"
)

const errStopped = parts.Advice("Reading was stopped before it was done.")

// reading turns the settings into a survey.
type reading struct {
	work.Worker
	stage patrol.Stage
	// again is set where the settings changed under the job.
	again bool
	// then waits for a survey without fault, and ended for any.
	then, ended func()
}

// prepare brings the survey up to date with the settings and the files on disk. Then, if that is
// not nil, is called once it has succeeded.
func (d *desk) prepare(then func()) {
	r := &d.reading
	if then != nil {
		r.then = then
	}
	if r.Busy() {
		// The job hands back the steps that it did finish, so that they are not done twice.
		r.again = true
		r.Stop()
		return
	}
	r.again, r.stage = false, ""
	settings, earlier := d.doc.settings, d.doc.survey
	r.Start(func(j *work.Job) func() {
		survey, err := patrol.Prepare(j.Context, settings, earlier, func(p patrol.Progress) {
			j.Post(func() {
				r.stage = p.Stage
				d.refresh()
			})
		})
		return func() { d.prepared(survey, err) }
	})
	d.refresh()
}

func (d *desk) prepared(survey *patrol.Survey, err error) {
	doc, r := d.doc, &d.reading
	doc.survey = survey
	if r.again {
		d.prepare(nil)
		return
	}
	if errors.Is(err, context.Canceled) {
		err = errStopped
	}
	fresh := err != nil && (doc.fault == nil || doc.fault.Error() != err.Error())
	if doc.fault = err; fresh {
		doc.cause = doc.history.Undoes()
	}
	if survey.City != nil || err == nil {
		doc.city = survey.City
	}
	then, ended := r.then, r.ended
	r.then, r.ended = nil, nil
	d.keepDraft()
	d.refresh()
	switch {
	case fresh, err != nil && then != nil:
		d.showFault()
	case then != nil:
		then()
	}
	if ended != nil {
		ended()
	}
}

// readingSlowly reports whether reading has more to do than look things up, and is worth showing.
func (d *desk) readingSlowly() bool { return d.reading.Busy() && d.reading.stage != "" }

// done is a rough share of the reading that is done, going by its stage.
func (r *reading) done() float64 {
	stages := []patrol.Stage{patrol.ReadingStreets, patrol.JoiningStreets, patrol.ReadingReports, patrol.PlacingReports}
	return (float64(slices.Index(stages, r.stage)) + 0.5) / float64(len(stages))
}
