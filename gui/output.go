package gui

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"beatplan/geo/export"
	"beatplan/geo/patrol"
	"beatplan/geo/sheet"
	"beatplan/gui/internal/filepick"
)

// printer hands a saved PDF to the system. Tests put their own in its place.
type printer struct {
	print func(ctx context.Context, path string, options sheet.Options) error
	open  func(path string) error
}

// outputName proposes a name for a plan's files.
func (d *desk) outputName(plan *patrol.Plan) string {
	name := plan.City.Name
	if d.doc.path != "" {
		name = stem(d.doc.path)
	}
	if name == "" {
		name = "Patrol"
	}
	return fileName(name, plan.Shift, plan.Date.Format(time.DateOnly))
}

func (job printJob) save(ctx context.Context, path string, report func(float64)) error {
	document, err := sheet.Compose(ctx, job.plans, job.options)
	if err != nil {
		return err
	}
	return document.Save(ctx, path, func(done, of int) { report(float64(done) / float64(of)) })
}

func (d *desk) saveSheets(job printJob, done func()) {
	d.pick(filepick.Request{Title: "Save the sheets", Name: d.outputName(job.plans[0]) + ".pdf", Only: ".pdf"}, func(path string) {
		d.wait("Saving "+filepath.Base(path), func(ctx context.Context, report func(float64)) error { return job.save(ctx, path, report) }, func() {
			done()
			d.pane.tell("Saved " + filepath.Base(path) + ".")
		})
	})
}

// printSheets prints, or where the system cannot, opens the sheets in the viewer to print from.
func (d *desk) printSheets(job printJob, done func()) {
	news := "The sheets were sent to the printer."
	d.handOver("Printing", job, func(ctx context.Context, path string) error {
		err := d.printer.print(ctx, path, job.options)
		if errors.Is(err, sheet.ErrNoPrintCommand) {
			news = "The sheets are open in your PDF viewer. Print them from there."
			return d.printer.open(path)
		}
		return err
	}, func() {
		done()
		d.pane.tell(news)
	})
}

func (d *desk) viewSheets(job printJob) {
	d.handOver("Opening the sheets", job, func(_ context.Context, path string) error { return d.printer.open(path) }, func() {})
}

// handOver writes the sheets where another program can read them for as long as it likes.
func (d *desk) handOver(title string, job printJob, to func(ctx context.Context, path string) error, done func()) {
	name, spool := d.outputName(job.plans[0])+".pdf", filepath.Join(d.home, "printed")
	d.wait(title, func(ctx context.Context, report func(float64)) error {
		folder, err := freshFolder(spool)
		if err != nil {
			return fmt.Errorf("cannot write the sheets: %w", err)
		}
		path := filepath.Join(folder, name)
		if err := job.save(ctx, path, report); err != nil {
			return err
		}
		return to(ctx, path)
	}, done)
}

// freshFolder makes a new folder in root, and clears away those that are over a day old. A viewer
// may hold an earlier file open, so none is ever written twice.
func freshFolder(root string) (string, error) {
	earlier, _ := os.ReadDir(root)
	for _, entry := range earlier {
		if info, err := entry.Info(); err == nil && time.Since(info.ModTime()) > 24*time.Hour {
			_ = os.RemoveAll(filepath.Join(root, entry.Name()))
		}
	}
	if err := os.MkdirAll(root, 0o700); err != nil {
		return "", err
	}
	return os.MkdirTemp(root, "")
}

// exportAll writes what the command line writes: sheets, map, GPX, GeoJSON and CSV.
func (d *desk) exportAll() {
	d.pick(filepick.Request{Title: "Export to a new folder", Name: d.outputName(d.doc.plans[0])}, d.exportTo)
}

func (d *desk) exportTo(root string) {
	plans, options := d.doc.plans, d.sheetOptions()
	var warnings []string
	d.wait("Exporting to "+filepath.Base(root), func(ctx context.Context, report func(float64)) (err error) {
		warnings, err = export.Plans(ctx, root, plans, options, report)
		return err
	}, func() {
		if news := "Exported to " + filepath.Base(root) + "."; len(warnings) > 0 {
			d.pane.warn(news + " " + sentence(warnings[0]))
		} else {
			d.pane.tell(news)
		}
	})
}
