package document

import (
	"cmp"
	"context"
	"path/filepath"

	"beatplan/geo/patrol"
)

// OpenEmpty replaces the project with a new one.
func (d *Document) OpenEmpty() { d.replace(stateOf(&patrol.Project{Settings: patrol.Defaults()})) }

// OpenSample replaces the project with the sample town.
func (d *Document) OpenSample() {
	next := stateOf(&patrol.Project{Settings: patrol.Sample()})
	next.sample, next.untouchedSample = true, true
	d.replace(next)
}

// Open replaces the project with that in a file and calls done, unless the file cannot be read.
func (d *Document) Open(path string, done func()) { d.open(path, path, done) }

// open reads a project that belongs in the file at origin.
func (d *Document) open(path, origin string, done func()) {
	var project *patrol.Project
	d.hooks.Wait("Opening "+filepath.Base(path), func(ctx context.Context, _ func(float64)) (err error) {
		project, err = patrol.OpenProject(path)
		return cmp.Or(ctx.Err(), err)
	}, func() {
		next := stateOf(project)
		next.path = origin
		d.replace(next)
		done()
	})
}

// replace drops the open project, and all work on it.
func (d *Document) replace(next state) {
	d.Planner.abandon()
	d.Reader.worker.Abandon()
	d.Reader.onSuccess, d.Reader.onEnd = nil, nil
	d.revision++
	next.saved = d.revision
	d.state, d.Autosave.warned = next, false
	d.Autosave.clear()
	d.hooks.Replaced()
	d.Reader.Read()
}

func (d *Document) project() patrol.Project { return d.shifts.project() }

// Unsaved reports whether closing would lose work. Trying out the sample is not work.
func (d *Document) Unsaved() bool {
	return d.revision != d.saved && (!d.untouchedSample || d.path != "")
}

// Save writes the project to a file and calls done, unless that fails. The file says that it is
// printed as sheets says, so that a scheduled job prints as the window does.
func (d *Document) Save(path string, sheets patrol.Sheets, done func()) {
	if d.Reader.Busy() {
		// The file must hold the streets that its settings name.
		d.Reader.onEnd = func() { d.Save(path, sheets, done) }
		return
	}
	project, revision := d.project(), d.revision
	project.Settings.Sheets = sheets
	d.hooks.Wait("Saving "+filepath.Base(path), func(context.Context, func(float64)) error { return project.Save(path) }, func() {
		d.path, d.saved = path, revision
		d.Autosave.clear()
		d.Autosave.update()
		d.hooks.Tell("Saved " + filepath.Base(path) + ".")
		done()
	})
}

// StopPlanning calls done once no search runs or is about to, so that its best routes can be saved.
func (d *Document) StopPlanning(done func()) {
	d.Reader.onSuccess = nil
	if !d.Planner.Busy() {
		done()
		return
	}
	d.Planner.onEnd = func() { d.StopPlanning(done) }
	d.Planner.Stop()
}

// DiscardChanges gives up the unsaved work, so that no backup of it is left.
func (d *Document) DiscardChanges() { d.saved = d.revision }
