package gui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"beatplan/geo/render"
	"beatplan/gui/internal/parts"
)

// A view is the layers that answer one question. The other layers stay as the user set them.
const (
	routesView   = render.Routes | render.Missed
	crimeView    = render.Crime
	passesView   = render.Passes | render.Missed
	waitView     = render.Wait | render.Missed
	coverageView = render.Coverage
	allViews     = routesView | crimeView | passesView | waitView | coverageView | drivenView

	firstLayers = crimeView | render.Area | render.Beats
)

func withView(layers, view render.Layers) render.Layers { return layers&^allViews | view }

func (p *mapPane) show(view render.Layers) {
	p.layers = withView(p.layers, view)
	p.form.Sync()
}

// mapView is one of the views, as the switch over the map and the View menu offer it.
type mapView struct {
	name   string
	layers render.Layers
	show   func()
	ready  func() bool
}

func (d *drawer) views() []mapView {
	plain := func(view render.Layers) func() {
		return func() {
			d.close()
			d.pane.show(view)
		}
	}
	planned := func() bool { return d.doc.Plan() != nil || d.doc.Planner.Searching() }
	mapped := func() bool { return d.doc.City() != nil }
	return []mapView{
		{"Routes", routesView, plain(routesView), planned},
		{"Crime", crimeView, d.showHottest, mapped},
		{"Passes", passesView, plain(passesView), planned},
		{"Coverage", coverageView, d.showCoverage, mapped},
		{"Wait", waitView, plain(waitView), planned},
		{"Driven", drivenView, d.showDriven, func() bool { return d.pane.reviews.standing() != nil }},
	}
}

func viewSwitch(p *mapPane, views []mapView, dialogs *dialogs, find func(), welcoming func() bool) fyne.CanvasObject {
	var row []fyne.CanvasObject
	for _, view := range views {
		tile := parts.NewTile(parts.Inset(parts.Gap, 6, parts.NewText(view.name)), view.show).Rounded()
		p.form.OnSync(func() {
			parts.ShowIf(view.ready(), tile)
			tile.SetSelected(p.layers&allViews == view.layers)
		})
		row = append(row, tile)
	}
	var layers *parts.Tile
	layers = parts.NewTile(parts.Inset(parts.Gap, 6, parts.Line(0, parts.NewText("Layers"), widget.NewIcon(theme.MenuDropDownIcon()))), func() {
		widget.ShowPopUpMenuAtRelativePosition(p.layerMenu(dialogs), dialogs.canvas(), fyne.NewPos(0, layers.Size().Height+4), layers)
	}).Rounded()
	finder := parts.NewTile(parts.Inset(parts.Gap, 6, parts.Line(1, widget.NewIcon(theme.SearchIcon()), parts.NewText("Find"))), find).Rounded()
	p.form.OnSync(func() { parts.ShowIf(p.doc.City() != nil, finder) })
	card := parts.NewCard(parts.Inset(3, 3, parts.Toolbar(append(row, widget.NewSeparator(), layers, finder)...)))
	return p.form.When(func() bool { return p.hasMap() && !welcoming() }, container.NewHBox(card))
}

func (p *mapPane) layerMenu(dialogs *dialogs) *fyne.Menu {
	layer := func(name string, layers, hides render.Layers) *fyne.MenuItem {
		return &fyne.MenuItem{Label: name, Checked: p.layers&layers == layers, Action: func() {
			if p.layers&layers == layers {
				p.layers &^= layers
			} else {
				p.layers = p.layers&^(hides|drivenView) | layers
			}
			p.form.Sync()
		}}
	}
	_, on := p.prefs.Basemap()
	return fyne.NewMenu("",
		layer("Routes", routesView, render.Coverage),
		layer("Crime by street", render.Crime, render.Coverage|render.Passes|render.Wait),
		layer("Reports", render.Reports, render.Coverage),
		layer("Number of passes", render.Passes, render.Coverage|render.Crime|render.Wait),
		layer("Time since a car passed", render.Wait, render.Coverage|render.Crime|render.Passes),
		layer("Beats", render.Beats, 0),
		layer("Turn bans and barriers", render.Bans, 0),
		layer("Streets left out", render.LeftOut, 0),
		fyne.NewMenuItemSeparator(),
		&fyne.MenuItem{Label: "Basemap (uses the network)", Checked: on, Action: p.toggleBasemap},
		fyne.NewMenuItem("Basemap server…", func() { p.askForBasemap(dialogs) }),
	)
}
