package gui

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"beatplan/geo/export"
	"beatplan/geo/patrol"
	"beatplan/geo/render"
	"beatplan/geo/sheet"
	"beatplan/gui/internal/document"
	"beatplan/gui/internal/filepick"
	"beatplan/gui/internal/prefs"
)

// outputs saves, prints and exports the plans.
type outputs struct {
	doc     *document.Document
	prefs   prefs.Prefs
	dialogs *dialogs
	banner  *banner
	// spool is the folder for sheets on their way to another program.
	spool   string
	printer printer
	// tiles returns the map's basemap, or nil while that is off.
	tiles func() render.TileSource
}

// printer hands a saved PDF to the system. Tests put their own in its place.
type printer struct {
	print func(ctx context.Context, path string, options sheet.Options) error
	open  func(path string) error
}

// options are those of the project, with the basemap if it is on.
func (o *outputs) options() sheet.Options {
	options := sheetOptions(o.doc, o.prefs)
	options.Basemap = o.tiles()
	return options
}

// runs are the plans that are handed out together: those of all shifts, unless some are behind.
func (o *outputs) runs() [][]*patrol.Plan {
	if o.doc.Shifts.Behind() == nil {
		return o.doc.Shifts.Plans()
	}
	return [][]*patrol.Plan{o.doc.Plans()}
}

// leftOut says which other shifts are the reason that runs has only one, or is empty.
func (o *outputs) leftOut() string {
	shifts := o.doc.Shifts
	if !shifts.Several() || shifts.Behind() == nil {
		return ""
	}
	return "Only " + shifts.Names()[shifts.Shown()] + " is included. Not up to date for this day: " + strings.Join(shifts.Behind(), ", ") + "."
}

// outputName proposes a name for the files of some plans.
func (o *outputs) outputName(plans []*patrol.Plan) string {
	plan := plans[0]
	name, shift := plan.City.Name, plan.Shift
	if plans[len(plans)-1].Shift != shift {
		shift = ""
	}
	if o.doc.Path() != "" {
		name = document.Stem(o.doc.Path())
	}
	if name == "" {
		name = "Patrol"
	}
	return fileName(name, shift, plan.Date.Format(time.DateOnly))
}

func (job printJob) save(ctx context.Context, path string, report func(float64)) error {
	if job.compose == nil {
		job.compose = func(ctx context.Context) (*sheet.Document, error) { return sheet.Compose(ctx, job.plans, job.options) }
	}
	pages, err := job.compose(ctx)
	if err != nil {
		return err
	}
	return pages.Save(ctx, path, func(done, of int) { report(float64(done) / float64(of)) })
}

func (o *outputs) saveSheets(job printJob, done func()) {
	o.dialogs.pick(filepick.Request{Title: "Save the sheets", Name: o.outputName(job.plans) + ".pdf", Only: ".pdf"}, func(path string) {
		o.dialogs.wait("Saving "+filepath.Base(path), func(ctx context.Context, report func(float64)) error { return job.save(ctx, path, report) }, func() {
			done()
			o.banner.tell("Saved " + filepath.Base(path) + ".")
		})
	})
}

// printSheets prints, or where the system cannot, opens the sheets in the viewer to print from.
func (o *outputs) printSheets(job printJob, done func()) {
	news := "The sheets were sent to the printer."
	o.handOver("Printing", job, func(ctx context.Context, path string) error {
		switch err := o.printer.print(ctx, path, job.options); {
		case errors.Is(err, sheet.ErrNoPrintCommand):
			news = "The sheets are open in your PDF viewer. Print them from there."
		case errors.Is(err, sheet.ErrNoPrinter):
			news = "No default printer took the sheets, so they are open in your PDF viewer. Print them from there."
		default:
			return err
		}
		return o.printer.open(path)
	}, func() {
		done()
		o.banner.tell(news)
	})
}

func (o *outputs) viewSheets(job printJob) {
	o.handOver("Opening the sheets", job, func(_ context.Context, path string) error { return o.printer.open(path) }, func() {})
}

// handOver writes the sheets where another program can read them for as long as it likes.
func (o *outputs) handOver(title string, job printJob, to func(ctx context.Context, path string) error, done func()) {
	if job.plans != nil {
		job.name = o.outputName(job.plans)
	}
	o.dialogs.wait(title, func(ctx context.Context, report func(float64)) error {
		folder, err := freshFolder(o.spool)
		if err != nil {
			return fmt.Errorf("cannot write the sheets: %w", err)
		}
		path := filepath.Join(folder, job.name+".pdf")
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
			_ = os.RemoveAll(filepath.Join(root, entry.Name())) //nolint:forbidigo // the folder is Beatplan's own
		}
	}
	if err := os.MkdirAll(root, 0o700); err != nil {
		return "", err
	}
	return os.MkdirTemp(root, "")
}

// exportAll writes what the command line writes: sheets, map, GPX, GeoJSON and CSV.
func (o *outputs) exportAll() {
	runs := o.runs()
	refuses := o.dialogs.refusing(func(folder string) error { return export.CheckPlans(folder, runs...) })
	o.dialogs.pick(filepick.Request{Title: "Export to a new folder", Name: o.outputName(slices.Concat(runs...)), Refuses: refuses}, o.exportTo)
}

func (o *outputs) exportTo(root string) {
	runs, options := o.runs(), o.options()
	var warnings []string
	o.dialogs.wait("Exporting to "+filepath.Base(root), func(ctx context.Context, report func(float64)) (err error) {
		warnings, err = export.Shifts(ctx, root, runs, options, report)
		return err
	}, func() {
		if leftOut := o.leftOut(); leftOut != "" {
			warnings = append([]string{leftOut}, warnings...)
		}
		if news := "Exported to " + filepath.Base(root) + "."; len(warnings) > 0 {
			o.banner.warn(news + " " + sentence(warnings[0]))
		} else {
			o.banner.tell(news)
		}
	})
}
