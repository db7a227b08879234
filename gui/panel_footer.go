package gui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"beatplan/gui/internal/document"
	"beatplan/gui/internal/look"
	"beatplan/gui/internal/parts"
)

// footer always offers the next thing to do, or shows the work in hand and how to stop it.
func footer(b binding, inputs *inputs, placeStation, showSheets func()) fyne.CanvasObject {
	const height = 38
	next := parts.Primary("", nil, nil)
	another := widget.NewButtonWithIcon("Another plan", theme.ViewRefreshIcon(), b.doc.Planner.PlanAnother)
	buttons := parts.Buttons(another, next)

	doing, bar := parts.NewText("").Cut(), parts.NewBar()
	stop := widget.NewButtonWithIcon("Stop", theme.MediaStopIcon(), b.doc.Stop)
	progress := parts.Line(0, parts.Column(4, doing, parts.Sized(0, 8, bar)), parts.Sized(84, height, stop))

	idle := parts.Sized(0, height, buttons)
	b.form.OnSync(func() {
		working := b.doc.Planner.Searching() || b.doc.Reader.Slow()
		parts.ShowIf(working, progress)
		parts.ShowIf(!working, idle)
		switch {
		case b.doc.Planner.Searching():
			doing.Set(b.doc.Planner.Status().Text() + "…")
			bar.SetValue(b.doc.Planner.Status().Done)
		case working:
			stage, done := b.doc.Reader.Progress()
			doing.Set(string(stage) + "…")
			bar.SetValue(done)
		}
		text, icon, action := nextAction(b.doc, inputs, placeStation, showSheets)
		next.OnTapped = action
		if next.Text != text {
			next.Text, next.Icon = text, icon
			parts.ShowIf(text == printAction, another)
			buttons.Refresh()
		}
	})
	return parts.NewSurface(look.Band, parts.Column(0, widget.NewSeparator(), parts.Inset(parts.Margin, 10, parts.Column(0, idle, progress))))
}

const printAction = "Print sheets…"

func nextAction(doc *document.Document, inputs *inputs, placeStation, showSheets func()) (text string, icon fyne.Resource, action func()) {
	noStation := len(doc.Settings().Stations) == 0
	switch {
	case !doc.HasStreets() || doc.City() == nil && stepAtFault(doc) == streetsStep:
		return "Open the streets…", theme.FolderOpenIcon(), inputs.chooseStreets
	case noStation && !doc.HasReports():
		return "Next: open the crime reports…", theme.FolderOpenIcon(), inputs.chooseReports
	case noStation:
		return "Next: place a station", look.Station, placeStation
	case len(doc.Plans()) == 0:
		return "Plan routes", theme.MediaPlayIcon(), doc.Planner.Plan
	case doc.Stale():
		return "Plan again", theme.MediaPlayIcon(), doc.Planner.Plan
	}
	return printAction, theme.DocumentPrintIcon(), showSheets
}
