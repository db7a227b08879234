package gui

import (
	"cmp"
	"context"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"beatplan/geo/patrol"
	"beatplan/geo/sheet"
	"beatplan/geo/unit"
	"beatplan/gui/internal/document"
	"beatplan/gui/internal/parts"
	"beatplan/gui/internal/prefs"
	"beatplan/gui/internal/work"
)

// printJob is a choice of sheets.
type printJob struct {
	plans   []*patrol.Plan
	options sheet.Options
	// A job without plans has a name, and composes its own pages.
	name    string
	compose func(context.Context) (*sheet.Document, error)
}

// sheetOptions are the project's own, in the user's units.
func sheetOptions(doc *document.Document, user prefs.Prefs) sheet.Options {
	o := sheet.OptionsOf(doc.Settings().Sheets)
	o.Paper, o.Form, o.Units = cmp.Or(o.Paper, prefs.UsualPaper()), cmp.Or(o.Form, sheet.Full), user.Units()
	return o
}

// keepSheetOptions has the project print alike tomorrow.
func (o *outputs) keepSheetOptions(options sheet.Options) {
	if chosen := options.Kept(); chosen != sheetOptions(o.doc, o.prefs).Kept() {
		o.doc.Edit("sheet options", func(s *patrol.Settings) { s.Sheets = chosen })
	}
}

// showSheets previews the sheets, and saves or prints them.
func showSheets(out *outputs, pool *work.Pool) {
	plans, options := out.doc.Plans(), out.options()
	var dayNames, carNames []string
	for _, plan := range plans {
		dayNames = append(dayNames, dayName(plan))
	}
	for _, route := range plans[0].Routes {
		carNames = append(carNames, route.Car)
	}
	dialog, form, preview := out.dialogs.create(), new(parts.Form), newSheetPreview(pool, out.dialogs.canvas().Scale)
	days, cars := parts.NewTicks("Days", dayNames, 1), parts.NewTicks("Cars", carNames, 2)
	runs := out.runs()
	all := len(runs) > 1
	chosen := func() printJob {
		job := printJob{options: options}
		if all {
			job.plans = patrol.ByDate(slices.Concat(runs...))
			return job
		}
		job.options.Cars = cars.Ticked()
		for _, day := range days.Ticked() {
			job.plans = append(job.plans, plans[day])
		}
		return job
	}
	act := func(action func(printJob)) func() {
		return func() {
			out.keepSheetOptions(options)
			action(chosen())
		}
	}
	view := widget.NewButton("Open in viewer", act(out.viewSheets))
	save := widget.NewButtonWithIcon("Save PDF…", theme.DocumentSaveIcon(), act(func(job printJob) { out.saveSheets(job, dialog.Close) }))
	printing := parts.Primary("Print", theme.DocumentPrintIcon(), act(func(job printJob) { out.printSheets(job, dialog.Close) }))
	preview.onComposed = func(pages int) { printing.SetText("Print " + unit.Count(pages, "page")) }
	changed := func() {
		printing.SetText("Print")
		job := chosen()
		some := all || len(job.plans) > 0 && len(job.options.Cars) > 0
		parts.ShowIf(!all && len(plans) > 1, days)
		parts.ShowIf(!all, cars)
		parts.EnableIf(some, view, save, printing)
		preview.compose(job, some)
	}
	days.OnChanged, cars.OnChanged = changed, changed

	side := parts.Column(parts.Gap, sheetNotices(out)...)
	if all {
		shown := out.doc.Shifts.Names()[out.doc.Shifts.Shown()]
		side.Add(parts.Outline(parts.Select(form, parts.Fixed(option("All "+unit.Count(len(runs), "shift"), true), option("Only "+shown, false)),
			func() bool { return all }, func(on bool) { all = on; changed(); parts.Relayout(side) })))
	}
	side.Objects = slices.Concat(side.Objects, []fyne.CanvasObject{
		preview.warnings,
		sheetChoice(form, sheet.Forms(), &options.Form, changed),
		sheetChoice(form, sheet.Papers(), &options.Paper, changed),
		parts.Column(0,
			form.Check(describe("grey").Label, func() bool { return options.Grey }, func(on bool) { options.Grey = on; changed() }),
			form.Check("Both sides of the paper", func() bool { return !options.OneSided }, func(on bool) { options.OneSided = !on; changed() })),
		days, cars,
	})
	form.Sync()
	changed()
	dialog.OnClosed = preview.close
	dialog.SetDefault(printing)
	left := parts.Sized(320, 0, container.NewVScroll(parts.Frame(nil, nil, nil, parts.Space(16), side)))
	dialog.Show("Sheets", fyne.NewSize(1000, 1200), parts.Frame(nil, nil, left, nil, preview.content), dialog.Button("Close", nil), view, save, parts.Sized(156, 0, printing))
}

func sheetNotices(out *outputs) (notices []fyne.CanvasObject) {
	if leftOut := out.leftOut(); leftOut != "" {
		notices = append(notices, parts.Notice(parts.Caution, leftOut))
	}
	if out.doc.Stale() {
		notices = append(notices, parts.Notice(parts.Caution, staleMessage.text))
	}
	for _, plans := range out.runs() {
		which := "The plan"
		if out.doc.Shifts.Several() && plans[0].Shift != "" {
			which += " for " + plans[0].Shift
		}
		if !patrol.Complete(plans) {
			notices = append(notices, parts.Notice(parts.Bad, which+" misses streets. The commander’s page lists them."))
		}
	}
	return notices
}

func sheetChoice[T labelled](form *parts.Form, values []T, value *T, changed func()) fyne.CanvasObject {
	var options []parts.Option[T]
	for _, v := range values {
		options = append(options, option(v.Label(), v))
	}
	return parts.Outline(parts.Select(form, parts.Fixed(options...), func() T { return *value }, func(v T) {
		*value = v
		changed()
	}))
}
