package gui

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"fyne.io/fyne/v2"

	"beatplan/geo/patrol"
	"beatplan/gui/internal/filepick"
	"beatplan/gui/internal/parts"
)

func (d *desk) newProject() {
	d.unlessUnsaved(func() { d.setDocument(newDocument(patrol.Defaults())) })
}

func (d *desk) openSample() {
	doc := newDocument(patrol.Sample())
	doc.sample = true
	d.setDocument(doc)
}

func (d *desk) chooseProject() {
	d.unlessUnsaved(func() {
		d.pick(filepick.Request{Title: "Open a project", Only: patrol.ProjectExtension}, func(path string) { d.openProject(path, nil) })
	})
}

// openProject replaces the open project, unless the file cannot be read. Then may be nil.
func (d *desk) openProject(path string, then func()) {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	if _, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) {
		d.prefs.Forget(path)
		d.refresh()
	}
	d.readProject(path, func(project *patrol.Project) {
		d.prefs.Remember(path)
		d.setDocument(openedDocument(project, path))
		if then != nil {
			then()
		}
	})
}

func (d *desk) readProject(path string, then func(*patrol.Project)) {
	var project *patrol.Project
	d.wait("Opening "+filepath.Base(path), func(ctx context.Context, _ func(float64)) (err error) {
		project, err = patrol.OpenProject(path)
		return cmp.Or(ctx.Err(), err)
	}, func() { then(project) })
}

// save writes the project to its file, and asks for one if it has none. Then may be nil.
func (d *desk) save(then func()) {
	if d.doc.path == "" {
		d.saveAs(then)
	} else {
		d.saveTo(d.doc.path, then)
	}
}

func (d *desk) saveAs(then func()) {
	request := filepick.Request{Title: "Save the project", Name: fileName(d.doc.name()) + patrol.ProjectExtension, Only: patrol.ProjectExtension}
	d.pick(request, func(path string) { d.saveTo(path, then) })
}

func (d *desk) saveTo(path string, then func()) {
	if d.reading.Busy() {
		// The file must hold the streets that its settings name.
		d.reading.ended = func() { d.saveTo(path, then) }
		return
	}
	doc := d.doc
	project, revision := doc.project(), doc.revision
	project.Settings.Sheets = d.sheetOptions().Kept() // so that a scheduled job prints as the window does
	d.wait("Saving "+filepath.Base(path), func(context.Context, func(float64)) error { return project.Save(path) }, func() {
		doc.path, doc.saved = path, revision
		d.prefs.Remember(path)
		d.clearDraft()
		d.keepDraft()
		d.pane.tell("Saved " + filepath.Base(path) + ".")
		if then != nil {
			then()
		}
	})
}

// unlessUnsaved goes on once the open project is saved or given up. A search is stopped first, so
// that its best routes can be saved too.
func (d *desk) unlessUnsaved(goOn func()) {
	if d.search.Busy() {
		d.search.then = func() { d.unlessUnsaved(goOn) }
		d.search.Stop()
		return
	}
	d.reading.then = nil
	if !d.doc.unsaved() {
		goOn()
		return
	}
	dialog := parts.NewDialog(d.window)
	dialog.Show(fmt.Sprintf("Save “%s”?", d.doc.name()), parts.MessageSize,
		parts.Paragraph("It has changes that are not saved. A project file keeps the streets, settings, corrections and plans."),
		dialog.Button("Don’t save", goOn), dialog.Button("Cancel", nil), dialog.Primary("Save", func() { d.save(goOn) }))
}

func (d *desk) quit() {
	// Each dialog is closed as by Escape, which also cancels whatever it waits for.
	canvas := d.window.Canvas()
	for range canvas.Overlays().List() {
		canvas.OnTypedKey()(&fyne.KeyEvent{Name: fyne.KeyEscape})
	}
	d.unlessUnsaved(func() {
		d.doc.saved = d.doc.revision
		d.crew.Dismiss()
		d.window.Close()
	})
}
