package gui

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"beatplan/geo/export"
	"beatplan/geo/patrol"
	"beatplan/gui/internal/filepick"
	"beatplan/gui/internal/parts"
)

// projects opens and saves project files.
type projects struct {
	binding
	dialogs *dialogs
}

func (p *projects) startNew() { p.unlessUnsaved(p.doc.OpenEmpty) }

func (p *projects) switchTo(path string) { p.unlessUnsaved(func() { p.open(path, nil) }) }

func (p *projects) choose() {
	p.unlessUnsaved(func() {
		p.dialogs.pick(filepick.Request{Title: "Open a project", Only: patrol.ProjectExtension}, func(path string) { p.open(path, nil) })
	})
}

// open replaces the open project, unless the file cannot be read. Then may be nil.
func (p *projects) open(path string, then func()) {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	if _, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) {
		p.prefs.Forget(path)
		p.form.Sync()
	}
	p.doc.Open(path, func() { askAboutShares(p.doc, p.dialogs, func() { p.remember(path, then) }) })
}

// planToday plans the open project for today, or from the start screen the one that was last used.
func (p *projects) planToday(welcoming bool) {
	if welcoming {
		p.open(p.prefs.Recent()[0], p.doc.Planner.PlanToday)
	} else {
		p.doc.Planner.PlanToday()
	}
}

// save writes the project to its file, and asks for one if it has none. Then may be nil.
func (p *projects) save(then func()) {
	if p.doc.Path() == "" {
		p.saveAs(then)
	} else {
		p.saveTo(p.doc.Path(), then)
	}
}

func (p *projects) saveAs(then func()) {
	request := filepick.Request{Title: "Save the project", Name: fileName(p.doc.Name()) + patrol.ProjectExtension, Only: patrol.ProjectExtension}
	request.Refuses = p.dialogs.refusingInputs(export.ProjectContent)
	p.dialogs.pick(request, func(path string) { p.saveTo(path, then) })
}

func (p *projects) saveTo(path string, then func()) {
	p.doc.Save(path, sheetOptions(p.doc, p.prefs).Kept(), func() { p.remember(path, then) })
}

func (p *projects) remember(path string, then func()) {
	p.prefs.Remember(path)
	p.form.Sync()
	if then != nil {
		then()
	}
}

// unlessUnsaved goes on once the open project is saved or given up. A search is stopped first, so
// that its best routes can be saved too.
func (p *projects) unlessUnsaved(goOn func()) {
	p.doc.StopPlanning(func() { p.askToSave(goOn) })
}

func (p *projects) askToSave(goOn func()) {
	if !p.doc.Unsaved() {
		goOn()
		return
	}
	dialog := p.dialogs.create()
	dialog.Show(fmt.Sprintf("Save “%s”?", p.doc.Name()), parts.MessageSize,
		parts.Paragraph("It has changes that are not saved. A project file keeps the streets, settings, corrections and plans."),
		dialog.Button("Don’t save", goOn), dialog.Button("Cancel", nil), dialog.Primary("Save", func() { p.save(goOn) }))
}
