package gui

import (
	"context"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"
	"github.com/paulmach/orb"

	"beatplan/geo/export"
	"beatplan/geo/patrol"
	"beatplan/geo/render"
	"beatplan/geo/street"
	"beatplan/geo/unit"
	"beatplan/gui/internal/mapview"
	"beatplan/gui/internal/parts"
)

const (
	keepAction = "Keep these territories"
	giveAction = "Give blocks to another car"
)

// territories keeps a plan's territories for later plans, and lets the analyst change them.
type territories struct {
	binding
	dialogs *dialogs
	pane    *mapPane
}

func (t *territories) kept() bool { return t.doc.Settings().Fleet.Territories.Kept() }

// canKeep holds for a plan of several cars that is up to date.
func (t *territories) canKeep() bool {
	plan := t.doc.Plan()
	return plan != nil && len(plan.Routes) > 1 && !t.kept() && !t.doc.Planner.Searching() && !t.doc.Stale()
}

func (t *territories) canGive() bool {
	return t.kept() && t.doc.City() != nil && len(t.doc.City().Beats) > 0
}

// offer stands under a plan's cars.
func (t *territories) offer() fyne.CanvasObject {
	return parts.Column(0, t.form.When(t.canKeep, parts.Link(keepAction, t.keep)), t.controls())
}

// controls show only while territories are kept.
func (t *territories) controls() fyne.CanvasObject {
	return t.form.When(t.kept, parts.Hint("Territories are kept: each car covers its own in every plan."),
		t.form.When(t.canGive, widget.NewButton(giveAction, t.drawBlocks)),
		parts.Buttons(t.form.When(t.canGive, widget.NewButton("Export as GeoJSON…", t.export)), widget.NewButton("Stop keeping", func() {
			t.doc.Edit("stop keeping territories", func(s *patrol.Settings) { s.Fleet.KeepTerritories(patrol.Territories{}) })
		})))
}

func (t *territories) keep() {
	plan := t.doc.Plan()
	t.redraw(plan.Territories, func(drawn patrol.Territories) {
		t.doc.Edit("keep territories", func(s *patrol.Settings) { s.Fleet.KeepTerritories(drawn) })
		t.dialogs.tell("Territories kept. Save the project to have them tomorrow.")
	})
}

// redraw works territories out off the UI thread, and shows their borders.
func (t *territories) redraw(draw func() patrol.Territories, then func(patrol.Territories)) {
	var drawn patrol.Territories
	t.dialogs.wait("Drawing the territories", func(ctx context.Context, _ func(float64)) error {
		drawn = draw()
		return ctx.Err()
	}, func() {
		t.pane.layers |= render.Beats
		then(drawn)
	})
}

func (t *territories) drawBlocks() {
	t.pane.ask(mapview.DrawArea, request{
		prompt: "Click each corner round the blocks, then the first again.", layers: render.Beats | render.KeptTerritories, onArea: t.askForCar,
	})
}

func (t *territories) askForCar(outline orb.Polygon) {
	city, s := t.doc.City(), t.doc.Settings()
	blocks := city.StreetsIn(outline)
	if len(blocks) == 0 {
		t.dialogs.tell("Nothing changed: no block has its middle inside what you drew.")
		return
	}
	var lines []orb.LineString
	var length unit.Metres
	for _, id := range blocks {
		lines, length = append(lines, city.Network.Streets[id].Line), length+city.Network.Streets[id].Length
	}
	var cars []parts.Option[int]
	for i, car := range s.Fleet.Roster(len(s.Stations)) {
		cars = append(cars, option(car.Name, i+1))
	}
	dialog, form, car := t.dialogs.create(), new(parts.Form), 0
	give := dialog.Button("Give", func() { t.give(city, blocks, car, cars[car-1].Name) })
	give.Importance = widget.HighImportance
	choice := parts.Select(form, parts.Fixed(cars...), func() int { return car }, func(chosen int) {
		car = chosen
		form.Sync()
	})
	form.OnSync(func() { parts.EnableIf(car > 0, give) })
	form.Sync()
	t.pane.view.Highlight(lines...)
	dialog.OnClosed = func() { t.pane.view.Highlight() }
	dialog.Show(giveAction, parts.MessageSize,
		parts.Labelled(unit.Count(len(blocks), "block")+" ("+t.prefs.Units().Short(length)+") to", choice), dialog.Button("Cancel", nil), give)
}

func (t *territories) give(city *patrol.City, blocks []street.ID, car int, name string) {
	before := t.doc.Settings().Fleet.Territories
	t.redraw(func() patrol.Territories { return before.Give(city, blocks, car) }, func(drawn patrol.Territories) {
		t.doc.Edit("give blocks to "+name, func(s *patrol.Settings) { s.Fleet.Territories = drawn })
	})
}

func (t *territories) export() {
	s, network := t.doc.Settings(), t.doc.City().Network
	t.dialogs.saveFile(fileName(t.doc.Name(), "territories")+".geojson", func(path string) error { return export.Territories(path, s, network) })
}
