package gui

import (
	"context"
	"errors"

	"beatplan/gui/internal/parts"
	"beatplan/gui/internal/work"
)

// wait does an errand behind a dialog that can cancel it. The errand may report the share that it has done.
// Its error is shown; without one, done is called.
func (d *desk) wait(title string, errand func(ctx context.Context, report func(float64)) error, done func()) {
	if d.errand.Busy() {
		d.waiting.Close() // its job is about to be abandoned, and would leave it open
	}
	dialog, bar := parts.NewDialog(d.window), parts.NewBar()
	d.waiting, dialog.OnClosed = dialog, d.errand.Stop
	dialog.Show(title+"…", parts.MessageSize, parts.Sized(0, 8, bar), dialog.Button("Cancel", nil))
	d.errand.Start(func(j *work.Job) func() {
		defer j.Post(func() {
			dialog.OnClosed = nil
			dialog.Close()
		})
		shown := 0.0
		err := errand(j.Context, func(share float64) {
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
func (d *desk) showError(err error) {
	dialog := parts.NewDialog(d.window)
	dialog.Show("That could not be done", parts.MessageSize, parts.Notice(parts.Bad, explain(err)), dialog.Primary("OK", nil))
}
