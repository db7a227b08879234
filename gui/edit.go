package gui

import (
	"reflect"

	"beatplan/geo/patrol"
	"beatplan/geo/study"
)

// edit makes a change that can be undone. Its name follows "Undo" in the menu.
func (d *desk) edit(name string, change func(*patrol.Settings)) {
	d.change(name, d.doc.history.Record, change)
}

// adjust is edit for keystrokes and sliders: a run of them is undone as one.
func (d *desk) adjust(name string, change func(*patrol.Settings)) {
	d.change(name, d.doc.history.Extend, change)
}

func (d *desk) change(name string, record func(string, patrol.Settings), change func(*patrol.Settings)) {
	settings := d.doc.settings.Clone()
	change(&settings)
	if !reflect.DeepEqual(settings, d.doc.settings.Clone()) {
		record(name, d.doc.settings)
		d.adopt(settings)
	}
}

func (d *desk) undo() {
	if name := d.doc.history.Undoes(); name != "" {
		d.adopt(d.doc.history.Undo(d.doc.settings))
		d.pane.tell("Undone: " + name + ".")
	}
}

func (d *desk) redo() {
	if name := d.doc.history.Redoes(); name != "" {
		d.adopt(d.doc.history.Redo(d.doc.settings))
		d.pane.tell("Redone: " + name + ".")
	}
}

func (d *desk) adopt(settings patrol.Settings) {
	doc := d.doc
	before := doc.settings
	doc.settings, doc.compared = settings, comparison{}
	if !sameInputs(before, settings) {
		if len(before.Reports.Files) != len(settings.Reports.Files) {
			doc.fault = nil // its cures refer to files by their place in the list
		}
		d.prepare(nil)
	}
	if !sameLabels(before, settings) {
		d.relabel()
	}
	d.changed()
}

// sameLabels reports whether two settings put the same names and times on the sheets.
func sameLabels(a, b patrol.Settings) bool {
	return a.Name == b.Name && a.Shift == b.Shift &&
		reflect.DeepEqual(a.Fleet.Cars, b.Fleet.Cars) && reflect.DeepEqual(a.Stations, b.Stations)
}

func (d *desk) relabel() {
	var plans []*patrol.Plan
	for _, plan := range d.doc.plans {
		plans = append(plans, plan.Relabelled(d.doc.settings))
	}
	d.doc.plans = plans
}

// changed notes that the document differs from its file.
func (d *desk) changed() {
	d.doc.revision++
	d.doc.answers = map[study.Name]answer{}
	d.keepDraft()
	d.refresh()
}
