package document

import (
	"reflect"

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

func (d *Document) change(name string, record func(string, patrol.Settings), change func(*patrol.Settings)) (changed bool) {
	settings := d.settings.Clone()
	change(&settings)
	if changed = !reflect.DeepEqual(settings, d.settings.Clone()); changed {
		record(name, d.settings)
		d.apply(settings)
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

func (d *Document) step(verb, name string, move func(patrol.Settings) patrol.Settings) {
	if name != "" {
		d.apply(move(d.settings))
		d.hooks.Tell(verb + ": " + name + ".")
	}
}

func (d *Document) apply(settings patrol.Settings) {
	before := d.settings
	d.settings, d.staleness = settings, staleness{}
	d.untouchedSample = d.sample && settings.Changes(patrol.Sample()) == 0
	if len(before.Reports.Files) != len(settings.Reports.Files) {
		d.readError = nil // it refers to a file by its place in the list
	}
	outdated := settings.Changes(before)
	if outdated&patrol.OnLabels != 0 {
		d.relabel()
	}
	if outdated&patrol.OnCity != 0 {
		d.Reader.Read()
	}
	d.changed()
}

func (d *Document) relabel() {
	var plans []*patrol.Plan
	for _, plan := range d.plans {
		plans = append(plans, plan.Relabelled(d.settings))
	}
	d.plans = plans
}

// changed notes that the document differs from its file.
func (d *Document) changed() {
	d.revision++
	d.Autosave.update()
	d.hooks.Changed()
}
