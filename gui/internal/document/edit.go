package document

import (
	"reflect"
	"slices"

	"beatplan/geo/patrol"
	"beatplan/geo/source"
)

// Edit makes a change that can be undone. Its name follows "Undo" in the menu.
func (d *Document) Edit(name string, change func(*patrol.Settings)) {
	d.change(name, d.history.Record, change)
}

// Adjust is Edit for keystrokes and sliders: a run of them is undone as one.
func (d *Document) Adjust(name string, change func(*patrol.Settings)) {
	d.change(name, d.history.Extend, change)
}

// EditFile is Edit for a change that names a file, which is read anew even if it was named before.
func (d *Document) EditFile(name, path string, change func(*patrol.Settings)) {
	d.survey = d.survey.Rereading(source.File{Path: path})
	if !d.change(name, d.history.Record, change) {
		d.Reader.Read()
		d.changed()
	}
}

func (d *Document) change(name string, record func(string, shiftList), change func(*patrol.Settings)) (changed bool) {
	settings := d.settings.Clone()
	change(&settings)
	if changed = !reflect.DeepEqual(settings, d.settings.Clone()); changed {
		record(name, d.shifts)
		d.apply(d.shifts.with(settings))
	}
	return changed
}

// Undoes names the change that Undo would take back, and is empty if there is none.
func (d *Document) Undoes() string { return d.history.Undoes() }

// Redoes names the change that Redo would make again, and is empty if there is none.
func (d *Document) Redoes() string { return d.history.Redoes() }

// Undo takes back the last change.
func (d *Document) Undo() { d.step("Undone", d.Undoes(), d.history.Undo) }

// Redo reverses Undo.
func (d *Document) Redo() { d.step("Redone", d.Redoes(), d.history.Redo) }

func (d *Document) step(verb, name string, move func(shiftList) shiftList) {
	if name != "" {
		d.apply(move(d.shifts))
		d.hooks.Tell(verb + ": " + name + ".")
	}
}

func (d *Document) apply(list shiftList) {
	before, same := d.settings, slices.Equal(list.results, d.shifts.results) && list.shown == d.shifts.shown
	d.use(list)
	d.untouchedSample = d.sample && !d.Shifts.Several() && d.settings.Changes(patrol.Sample()) == 0
	if len(before.Reports.Files) != len(d.settings.Reports.Files) {
		d.readError = nil // it refers to a file by its place in the list
	}
	outdated := d.settings.Changes(before)
	for i, r := range list.results {
		if r.staleness = (staleness{}); !same || outdated&patrol.OnLabels != 0 {
			r.relabel(list.settings[i])
		}
	}
	if !same || outdated&patrol.OnCity != 0 {
		d.Reader.Read()
	}
	d.changed()
}

// use puts a list of shifts in force. Where it shows another shift, work on the last one ends.
func (d *Document) use(list shiftList) {
	last := d.results
	d.shifts, d.settings, d.results = list, list.settings[list.shown], list.results[list.shown]
	if d.results != last {
		d.Planner.abandon()
		d.survey, d.readError, d.Reader.onSuccess = d.survey.Sharing(last.survey), nil, nil
		d.hooks.ShiftShown()
	}
}

// changed notes that the document differs from its file.
func (d *Document) changed() {
	d.revision++
	d.Autosave.update()
	d.hooks.Changed()
}
