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
	list, surveys := r.doc.shifts, make([]*patrol.Survey, len(r.doc.shifts.results))
	for i, shift := range list.results {
		surveys[i] = shift.survey
	}
	r.worker.Start(func(j *work.Job) func() {
		errs := r.prepareAll(j, list, surveys)
		return func() {
			for i, shift := range list.results {
				shift.survey, shift.unread = surveys[i], errs[i] != nil && i != list.shown
				if errs[i] == nil && i != list.shown {
					shift.city = shift.survey.City
				}
			}
			r.finish(errs[list.shown])
		}
	})
	r.doc.hooks.Changed()
}

// prepareAll brings every shift's survey up to date, so that each can be saved, printed or shown at once.
func (r *Reader) prepareAll(j *work.Job, list shiftList, surveys []*patrol.Survey) []error {
	errs := make([]error, len(surveys))
	prepare := func(i int, earlier *patrol.Survey) {
		bug := work.Catch(func() {
			surveys[i], errs[i] = r.prepare(j.Context, list.settings[i], earlier, func(p patrol.Progress) {
				j.Post(func() {
					r.stage = p.Stage
					r.doc.hooks.Changed()
				})
			})
		})
		errs[i] = cmp.Or(bug, errs[i])
	}
	prepare(list.shown, surveys[list.shown])
	for i := range surveys {
		if i == list.shown {
			continue
		}
		if errs[i] = errs[list.shown]; errs[i] == nil {
			prepare(i, surveys[i].Sharing(surveys[list.shown]))
		}
	}
	return errs
}

func (r *Reader) finish(err error) {
	d := r.doc
	if r.again {
		r.Read()
		return
	}
	if errors.Is(err, context.Canceled) {
		err = ErrStopped
	}
	fresh := d.setReadError(err)
	if d.survey.City != nil || err == nil {
		d.city = d.survey.City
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
