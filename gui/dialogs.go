package gui

import (
	"context"
	"errors"
	"path/filepath"

	"fyne.io/fyne/v2"

	"beatplan/geo/export"
	"beatplan/gui/internal/filepick"
	"beatplan/gui/internal/parts"
	"beatplan/gui/internal/prefs"
	"beatplan/gui/internal/work"
)

// dialogs opens dialogs over the window.
type dialogs struct {
	window fyne.Window
	prefs  prefs.Prefs
	pool   *work.Pool
	tell   func(news string)
	// form holds the controls of the top dialog that shows the document, or is nil.
	form *parts.Form
	// worker runs the task that the dialog waiting waits for.
	worker  work.Worker
	waiting *parts.Dialog
}

func (d *dialogs) canvas() fyne.Canvas   { return d.window.Canvas() }
func (d *dialogs) create() *parts.Dialog { return parts.NewDialog(d.window) }

// createLive returns a dialog whose form follows the document for as long as it is open.
func (d *dialogs) createLive() (*parts.Dialog, *parts.Form) {
	dialog, beneath := d.create(), d.form
	d.form = new(parts.Form)
	dialog.OnClosed = func() { d.form = beneath }
	return dialog, d.form
}

func (d *dialogs) sync() {
	if d.form != nil {
		d.form.Sync()
	}
}

// wait runs a task behind a dialog that can cancel it. Its error is shown; without one, done is called.
func (d *dialogs) wait(title string, task work.Task, done func()) {
	if d.worker.Busy() {
		d.waiting.Close() // its job is about to be abandoned, and would leave it open
	}
	dialog, bar := d.create(), parts.NewBar()
	d.waiting, dialog.OnClosed = dialog, d.worker.Stop
	dialog.Show(title+"…", parts.MessageSize, parts.Sized(0, 8, bar), dialog.Button("Cancel", nil))
	d.worker.Start(func(j *work.Job) func() {
		defer j.Post(func() {
			dialog.OnClosed = nil
			dialog.Close()
		})
		shown := 0.0
		err := task(j.Context, func(share float64) {
			if share >= shown+0.01 {
				shown = share
				j.Post(func() { bar.SetValue(share) })
			}
		})
		return func() {
			switch {
			case errors.Is(err, context.Canceled):
			case err != nil:
				d.showError(err)
			default:
				done()
			}
		}
	})
}

// showError explains, in a dialog, why something that the user asked for was not done.
func (d *dialogs) showError(err error) {
	dialog := d.create()
	dialog.Show("That could not be done", parts.MessageSize, parts.Notice(parts.Bad, explain(err)), dialog.Primary("OK", nil))
}

// refusing makes a picker's Refuses from a check, whose error is shown.
func (d *dialogs) refusing(check func(path string) error) func(string) bool {
	return func(path string) bool {
		err := check(path)
		if err != nil {
			d.showError(err)
		}
		return err != nil
	}
}

func (d *dialogs) refusingInputs(content export.Content) func(string) bool {
	return d.refusing(func(path string) error { return export.CheckFile(path, content) })
}

// pick asks for a path, starting in the folder that was last used. A path to save to is refused if
// the file there is an input.
func (d *dialogs) pick(request filepick.Request, onChosen func(path string)) {
	if request.Name != "" && request.Refuses == nil {
		request.Refuses = d.refusingInputs(export.OtherContent)
	}
	request.Folder = d.prefs.Folder()
	filepick.Show(d.window, d.pool.Worker(), request, func(path string) {
		d.prefs.SetFolder(filepath.Dir(path))
		onChosen(path)
	})
}

// saveFile asks where to save a file, proposing a name, and has write write it off the UI thread.
func (d *dialogs) saveFile(name string, write func(path string) error) {
	d.saveContent(name, export.OtherContent, write)
}

// saveContent is saveFile for content that may replace an input of its own kind.
func (d *dialogs) saveContent(name string, content export.Content, write func(path string) error) {
	d.pick(filepick.Request{Title: "Save", Name: name, Only: filepath.Ext(name), Refuses: d.refusingInputs(content)}, func(path string) {
		d.wait("Saving "+filepath.Base(path), func(context.Context, func(float64)) error { return write(path) },
			func() { d.tell("Saved " + filepath.Base(path) + ".") })
	})
}
