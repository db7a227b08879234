package gui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"beatplan/gui/internal/look"
	"beatplan/gui/internal/parts"
)

// footer always offers the next thing to do, or shows the work in hand and how to stop it.
func (d *desk) footer() fyne.CanvasObject {
	const height = 38
	next := parts.Primary("", nil, nil)
	another := widget.NewButtonWithIcon("Another plan", theme.ViewRefreshIcon(), d.planAnother)
	buttons := parts.Buttons(another, next)

	doing, bar := parts.NewText("").Cut(), parts.NewBar()
	stop := widget.NewButtonWithIcon("Stop", theme.MediaStopIcon(), d.stopWork)
	progress := parts.Line(0, parts.Column(4, doing, parts.Sized(0, 8, bar)), parts.Sized(84, height, stop))

	idle := parts.Sized(0, height, buttons)
	d.form.OnSync(func() {
		working := d.search.planning() || d.readingSlowly()
		parts.ShowIf(working, progress)
		parts.ShowIf(!working, idle)
		switch {
		case d.search.planning():
			doing.Set(d.search.progress.Text() + "…")
			bar.SetValue(d.search.progress.Done)
		case working:
			doing.Set(string(d.reading.stage) + "…")
			bar.SetValue(d.reading.done())
		}
		text, icon, action := d.nextAction()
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

func (d *desk) nextAction() (text string, icon fyne.Resource, action func()) {
	doc := d.doc
	noStation := len(doc.settings.Stations) == 0
	switch {
	case !doc.hasStreets() || doc.city == nil && d.atFault(d.streetsStep):
		return "Open the streets…", theme.FolderOpenIcon(), d.chooseStreets
	case noStation && !doc.hasReports():
		return "Next: open the crime reports…", theme.FolderOpenIcon(), d.chooseReports
	case noStation:
		return "Next: place a station", look.Station, d.placeStation
	case len(doc.plans) == 0:
		return "Plan routes", theme.MediaPlayIcon(), d.planRoutes
	case doc.stale():
		return "Plan again", theme.MediaPlayIcon(), d.planRoutes
	}
	return printAction, theme.DocumentPrintIcon(), d.showSheets
}

// stopWork ends a search with its best routes so far, or else gives up reading.
func (d *desk) stopWork() {
	if d.search.planning() || d.search.Busy() && !d.readingSlowly() {
		d.search.Stop()
		return
	}
	d.reading.again = false
	d.reading.Stop()
}
