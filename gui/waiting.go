package gui

import (
	"context"
	"errors"
	"path/filepath"
	"strings"
	"unicode"

	"fyne.io/fyne/v2/widget"

	"beatplan/gui/internal/filepick"
	"beatplan/gui/internal/parts"
)

// wait does work behind a dialog that can cancel it. Work may report the share that it has done.
// Its error is shown; without one, done is called.
func (d *desk) wait(title string, work func(ctx context.Context, report func(float64)) error, done func()) {
	if d.errand.busy() {
		d.waiting.Close() // its job is about to be abandoned, and would leave it open
	}
	dialog, bar := parts.NewDialog(d.window), widget.NewProgressBar()
	bar.TextFormatter = func() string { return "" }
	d.waiting, dialog.OnClosed = dialog, d.errand.stop
	dialog.Show(title+"…", parts.MessageSize, parts.Sized(0, 8, bar), dialog.Button("Cancel", nil))
	d.errand.start(func(j *job) func() {
		defer j.post(func() {
			dialog.OnClosed = nil
			dialog.Close()
		})
		shown := 0.0
		err := work(j.ctx, func(share float64) {
			if share >= shown+0.01 {
				shown = share
				j.post(func() { bar.SetValue(share) })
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

// pick asks for a path, starting in the folder that was last used.
func (d *desk) pick(request filepick.Request, onChosen func(path string)) {
	request.Folder = d.prefs.folder()
	filepick.Show(d.window, request, func(path string) {
		d.prefs.setFolder(filepath.Dir(path))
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
