package gui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"beatplan/geo/driven"
	"beatplan/geo/patrol"
	"beatplan/geo/unit"
	"beatplan/gui/internal/parts"
	"beatplan/gui/internal/work"
)

const drawerWidth = 330

// drawer is the list to the right of the map: a car's directions, the coverage, the hottest blocks or what was found.
type drawer struct {
	binding
	pane *mapPane
	// relayout lays the window out at once.
	relayout func()
	content  *fyne.Container
	holder   *fyne.Container
	// page builds what is shown, and is nil while the drawer is closed.
	page  func() drawerPage
	shows drawerKey
	list  *parts.List
	// worker works out a page's list.
	worker work.Worker
}

type drawerPage struct {
	title string
	head  fyne.CanvasObject
	list  *parts.List
}

// drawerKey is what a page is made from.
type drawerKey struct {
	city            *patrol.City
	plan            *patrol.Plan
	units           unit.System
	stale, planning bool
	standing        *driven.Standing
}

func newDrawer(b binding, pane *mapPane, worker work.Worker, relayout func()) *drawer {
	d := &drawer{binding: b, pane: pane, relayout: relayout, holder: container.NewStack(), worker: worker}
	d.content = parts.Sized(drawerWidth, 0, parts.Frame(nil, nil, widget.NewSeparator(), nil, d.holder))
	d.content.Hide()
	pane.view.OnColoured = func() { // the swatches must follow the map
		if pane.car > 0 {
			d.rebuild()
		}
		b.form.Sync()
	}
	b.form.OnSync(func() {
		if d.page != nil && d.shows != d.key() {
			d.rebuild()
		}
	})
	return d
}

func (d *drawer) key() drawerKey {
	return drawerKey{d.doc.City(), d.doc.Plan(), d.prefs.Units(), d.doc.Stale(), d.doc.Planner.Searching(), d.pane.reviews.standing()}
}

func (d *drawer) open(car int, page func() drawerPage) {
	d.pane.car, d.page = car, page
	d.rebuild()
	d.form.Sync()
}

func (d *drawer) rebuild() {
	d.shows = d.key()
	if plan := d.shows.plan; d.shows.city == nil || d.pane.car > 0 && (plan == nil || d.pane.car > len(plan.Routes)) {
		d.hide()
		return
	}
	d.release()
	page := d.page()
	d.list = page.list
	title := parts.Line(0, parts.Heading(page.title).In(theme.SizeNameSubHeadingText).Cut(), parts.IconButton(theme.CancelIcon(), d.close))
	top := parts.Column(0, parts.Inset(parts.Margin, parts.Gap, parts.Column(4, title, page.head)), widget.NewSeparator())
	parts.Fill(d.holder, parts.Frame(top, nil, nil, nil, page.list))
	d.reveal(true)
}

func (d *drawer) close() {
	if d.page != nil {
		d.hide()
		d.form.Sync()
	}
}

func (d *drawer) release() {
	d.worker.Abandon()
	if d.list != nil {
		d.list.Release()
	}
}

func (d *drawer) hide() {
	d.release()
	d.pane.car, d.page, d.shows, d.holder.Objects = 0, nil, drawerKey{}, nil
	d.pane.view.SetCar(0)
	d.pane.view.Highlight()
	d.reveal(false)
}

// reveal gives the map its new size at once, so that what is fitted to it next fits.
func (d *drawer) reveal(show bool) {
	parts.ShowIf(show, d.content)
	d.relayout()
}
