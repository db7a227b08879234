package gui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"beatplan/geo/patrol"
	"beatplan/geo/unit"
	"beatplan/gui/internal/parts"
	"beatplan/gui/internal/work"
)

const drawerWidth = 330

// drawer is the list to the right of the map: a car's directions, the coverage or the hottest streets.
type drawer struct {
	d       *desk
	content *fyne.Container
	holder  *fyne.Container
	// page builds what is shown, and is nil while the drawer is closed.
	page  func() drawerPage
	shows drawerKey
	list  *parts.List
	// car is the one whose directions are shown, counted from 1, or 0.
	car int
	// filling works out a page's list.
	filling work.Worker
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
}

func newDrawer(d *desk) *drawer {
	w := &drawer{d: d, holder: container.NewStack(), filling: d.crew.Worker()}
	w.content = parts.Sized(drawerWidth, 0, parts.Frame(nil, nil, widget.NewSeparator(), nil, w.holder))
	w.content.Hide()
	d.form.OnSync(func() {
		if w.page != nil && w.shows != w.key() {
			w.rebuild()
		}
	})
	return w
}

func (w *drawer) key() drawerKey {
	return drawerKey{w.d.doc.city, w.d.doc.plan(), w.d.prefs.Units(), w.d.doc.stale(), w.d.search.planning()}
}

func (w *drawer) open(car int, page func() drawerPage) {
	w.car, w.page = car, page
	w.rebuild()
	w.d.refresh()
}

func (w *drawer) rebuild() {
	w.shows = w.key()
	if plan := w.shows.plan; w.shows.city == nil || w.car > 0 && (plan == nil || w.car > len(plan.Routes)) {
		w.hide()
		return
	}
	w.release()
	page := w.page()
	w.list = page.list
	title := parts.Line(0, parts.Heading(page.title).In(theme.SizeNameSubHeadingText).Cut(), parts.IconButton(theme.CancelIcon(), w.close))
	top := parts.Column(0, parts.Inset(parts.Margin, parts.Gap, parts.Column(4, title, page.head)), widget.NewSeparator())
	parts.Fill(w.holder, parts.Frame(top, nil, nil, nil, page.list))
	w.reveal(true)
}

func (w *drawer) close() {
	if w.page != nil {
		w.hide()
		w.d.refresh()
	}
}

func (w *drawer) release() {
	w.filling.Abandon()
	if w.list != nil {
		w.list.Release()
	}
}

func (w *drawer) hide() {
	w.release()
	w.car, w.page, w.shows, w.holder.Objects = 0, nil, drawerKey{}, nil
	w.d.pane.view.SetCar(0)
	w.d.pane.view.Highlight()
	w.reveal(false)
}

// reveal gives the map its new size at once, so that what is fitted to it next fits.
func (w *drawer) reveal(show bool) {
	parts.ShowIf(show, w.content)
	parts.Relayout(w.d.window.Content())
}
