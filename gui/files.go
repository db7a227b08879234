package gui

import (
	"context"
	"path/filepath"
	"strings"
	"unicode"

	"beatplan/geo/patrol"
	"beatplan/geo/source"
	"beatplan/gui/internal/filepick"
)

func (d *desk) chooseStreets() {
	d.pick(filepick.Request{Title: "Open the street centerlines"}, func(path string) {
		d.leaveSample(func() { d.useStreets(path) })
	})
}

func (d *desk) chooseReports() {
	d.pick(filepick.Request{Title: "Open the crime reports"}, func(path string) {
		d.leaveSample(func() { d.useReports(path) })
	})
}

func (d *desk) addReports() {
	d.pick(filepick.Request{Title: "Add a file of crime reports"}, func(path string) {
		d.edit("add reports", func(s *patrol.Settings) { s.Reports.Files = append(s.Reports.Files, source.File{Path: path}) })
	})
}

func (d *desk) chooseBeats() { d.pick(filepick.Request{Title: "Open the beats"}, d.useBeats) }
func (d *desk) chooseArea()  { d.pick(filepick.Request{Title: "Open the area to cover"}, d.useArea) }

// leaveSample starts a new project if the sample is open: a user's files have no place in it.
func (d *desk) leaveSample(then func()) {
	if !d.doc.sample {
		then()
		return
	}
	d.unlessUnsaved(func() {
		d.setDocument(newDocument(patrol.Defaults()))
		then()
	})
}

func (d *desk) useStreets(path string) {
	d.streetsStep.Open()
	d.useFile("open streets", path, func(s *patrol.Settings) {
		if s.Streets.File.Path != path {
			s.Streets.File = source.File{Path: path}
		}
	})
}

// useReports replaces the reports with a newer export, and keeps every setting.
func (d *desk) useReports(paths ...string) {
	d.reportsStep.Open()
	d.useFile("open reports", paths[0], func(s *patrol.Settings) {
		if d.atFault(d.reportsStep) {
			s.Reports.Files = nil // their options are not worth keeping
		}
		s.Reports.Replace(paths...)
	})
}

func (d *desk) useBeats(path string) {
	d.fleetStep.Open()
	d.useFile("open beats", path, func(s *patrol.Settings) { s.Coverage.Beats, s.Coverage.BeatColumn = source.File{Path: path}, "" })
}

func (d *desk) useArea(path string) {
	d.useFile("open area", path, func(s *patrol.Settings) { s.Coverage.AreaFile = source.File{Path: path} })
}

// useFile makes a change that names a file, and reads the file anew even if it was named before.
func (d *desk) useFile(name, path string, change func(*patrol.Settings)) {
	d.doc.survey = d.doc.survey.Rereading(source.File{Path: path})
	before := d.doc.revision
	d.edit(name, change)
	if d.doc.revision == before {
		d.prepare(nil)
		d.changed()
	}
}

// pick asks for a path, starting in the folder that was last used.
func (d *desk) pick(request filepick.Request, onChosen func(path string)) {
	request.Folder = d.prefs.Folder()
	filepick.Show(d.window, request, func(path string) {
		d.prefs.SetFolder(filepath.Dir(path))
		onChosen(path)
	})
}

// saveFile asks where to save a file, proposing a name, and has write write it off the UI thread.
func (d *desk) saveFile(name string, write func(path string) error) {
	d.pick(filepick.Request{Title: "Save", Name: name, Only: filepath.Ext(name)}, func(path string) {
		d.wait("Saving "+filepath.Base(path), func(context.Context, func(float64)) error { return write(path) },
			func() { d.pane.tell("Saved " + filepath.Base(path) + ".") })
	})
}

// fileName makes words fit to name a file on any system.
func fileName(words ...string) string {
	unfit := func(r rune) bool {
		return unicode.IsSpace(r) || unicode.IsControl(r) || strings.ContainsRune(`<>:"/\|?*.`, r)
	}
	return strings.Join(strings.FieldsFunc(strings.Join(words, " "), unfit), " ")
}

// fileSlot is a place in the settings that names a file.
type fileSlot func(*patrol.Settings) *source.File

func streetFile(s *patrol.Settings) *source.File { return &s.Streets.File }

func beatFile(s *patrol.Settings) *source.File { return &s.Coverage.Beats }

func areaFile(s *patrol.Settings) *source.File { return &s.Coverage.AreaFile }

func reportFile(i int) fileSlot {
	return func(s *patrol.Settings) *source.File { return &s.Reports.Files[i] }
}
