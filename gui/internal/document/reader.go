package document

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"beatplan/geo/patrol"
	"beatplan/gui/internal/work"
)

// ErrStopped is the ReadError after the user has stopped the reading.
var ErrStopped = errors.New("reading was stopped before it was done")

// Reader turns the document's settings into its survey.
type Reader struct {
	doc     *Document
	worker  work.Worker
	prepare func(context.Context, patrol.Settings, *patrol.Survey, func(patrol.Progress)) (*patrol.Survey, error)

	stage patrol.Stage
	// again is set where the settings changed under the job.
	again bool
	// onSuccess waits for a survey without error, and onEnd for any.
	onSuccess, onEnd func()
}

// Read brings the survey up to date with the settings and the files on disk.
func (r *Reader) Read() {
	if r.again = r.Busy(); r.again {
		r.worker.Stop() // the job hands back the steps that it did finish, so that they are not done twice
		return
	}
	r.stage = ""
	settings, survey := r.doc.settings, r.doc.survey
	r.worker.Start(func(j *work.Job) func() {
		var err error
		bug := work.Catch(func() {
			survey, err = r.prepare(j.Context, settings, survey, func(p patrol.Progress) {
				j.Post(func() {
					r.stage = p.Stage
					r.doc.hooks.Changed()
				})
			})
		})
		return func() { r.finish(survey, cmp.Or(bug, err)) }
	})
	r.doc.hooks.Changed()
}

func (r *Reader) finish(survey *patrol.Survey, err error) {
	d := r.doc
	if d.survey = survey; r.again {
		r.Read()
		return
	}
	if errors.Is(err, context.Canceled) {
		err = ErrStopped
	}
	fresh := d.setReadError(err)
	if survey.City != nil || err == nil {
		d.city = survey.City
	}
	onSuccess, onEnd := r.onSuccess, r.onEnd
	r.onSuccess, r.onEnd = nil, nil
	d.Autosave.update()
	d.hooks.Changed()
	switch {
	case fresh, err != nil && onSuccess != nil:
		d.hooks.ReadFailed()
	case onSuccess != nil:
		onSuccess()
	}
	if onEnd != nil {
		onEnd()
	}
}

// Busy reports whether the survey is yet to be brought up to date.
func (r *Reader) Busy() bool { return r.worker.Busy() }

// Slow reports whether reading has more to do than look things up, and is worth showing.
func (r *Reader) Slow() bool { return r.Busy() && r.stage != "" }

// Progress is the stage of a Slow reading, and a rough share of all of it that is done.
func (r *Reader) Progress() (stage patrol.Stage, done float64) {
	stages := []patrol.Stage{patrol.ReadingStreets, patrol.JoiningStreets, patrol.ReadingReports, patrol.PlacingReports}
	return r.stage, (float64(slices.Index(stages, r.stage)) + 0.5) / float64(len(stages))
}

// Stop ends a search with its best routes so far, or else gives up reading.
func (d *Document) Stop() {
	if d.Planner.Searching() || d.Planner.Busy() && !d.Reader.Slow() {
		d.Planner.Stop()
		return
	}
	d.Reader.again = false
	d.Reader.worker.Stop()
}
