package gui

import (
	"beatplan/geo/patrol"
	"beatplan/geo/source"
	"beatplan/gui/internal/document"
	"beatplan/gui/internal/filepick"
)

// inputs opens the files that a project is made from.
type inputs struct {
	doc      *document.Document
	dialogs  *dialogs
	projects *projects
	openStep func(stepID)
	// takeLogs reports whether it took dropped files as vehicle logs.
	takeLogs func(paths []string) bool
}

func (in *inputs) chooseStreets() {
	in.dialogs.pick(filepick.Request{Title: "Open the street centerlines"}, func(path string) {
		in.leaveSample(func() { in.useStreets(path) })
	})
}

func (in *inputs) chooseReports() {
	in.dialogs.pick(filepick.Request{Title: "Open the crime reports"}, func(path string) {
		in.leaveSample(func() { in.useReports(path) })
	})
}

func (in *inputs) addReports() {
	in.dialogs.pick(filepick.Request{Title: "Add a file of crime reports"}, func(path string) {
		in.doc.Edit("add reports", func(s *patrol.Settings) { s.Reports.Files = append(s.Reports.Files, source.File{Path: path}) })
	})
}

func (in *inputs) chooseBeats() {
	in.dialogs.pick(filepick.Request{Title: "Open the beats"}, in.useBeats)
}
func (in *inputs) chooseArea() {
	in.dialogs.pick(filepick.Request{Title: "Open the area to cover"}, in.useArea)
}

// leaveSample starts a new project if the sample is open: a user's files have no place in it.
func (in *inputs) leaveSample(then func()) {
	if !in.doc.IsSample() {
		then()
		return
	}
	in.projects.unlessUnsaved(func() {
		in.doc.OpenEmpty()
		then()
	})
}

func (in *inputs) useStreets(path string) {
	in.openStep(streetsStep)
	in.doc.EditFile("open streets", path, func(s *patrol.Settings) {
		if s.Streets.File.Path != path {
			s.Streets.File = source.File{Path: path}
		}
		s.Streets.File.Withheld = false // to pick a file is to agree to it
	})
}

// useReports replaces the reports with a newer export, and keeps every setting.
func (in *inputs) useReports(paths ...string) {
	in.openStep(reportsStep)
	in.doc.EditFile("open reports", paths[0], func(s *patrol.Settings) {
		if stepAtFault(in.doc) == reportsStep {
			s.Reports.Files = nil // their options are not worth keeping
		}
		s.Reports.Replace(paths...)
	})
}

func (in *inputs) useBeats(path string) {
	in.openStep(fleetStep)
	in.doc.EditFile("open beats", path, func(s *patrol.Settings) {
		s.Coverage.Beats, s.Coverage.BeatColumn, s.Fleet.Territories = source.File{Path: path}, "", patrol.Territories{}
	})
}

func (in *inputs) useArea(path string) {
	in.doc.EditFile("open area", path, func(s *patrol.Settings) { s.Coverage.AreaFile = source.File{Path: path} })
}
