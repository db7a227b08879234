package gui

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"

	"beatplan/geo/patrol"
	"beatplan/geo/unit"
	"beatplan/gui/internal/parts"
)

// A longer list of cars scrolls by itself, so that the settings below it stay within reach.
const (
	longestLegend = 12
	legendHeight  = 220
)

type legendRow struct {
	tile          *parts.Tile
	swatch        *canvas.Rectangle
	name, figures *parts.Text
}

// legend lists the cars, and picks the one that is clicked. Rows are slow to make, so they are made
// anew only when their number changes.
func (d *desk) legend() fyne.CanvasObject {
	var rows []legendRow
	cars := func() int { return len(d.pane.view.Colours()) }
	legend := live(d, cars, func() []fyne.CanvasObject {
		if rows = make([]legendRow, cars()); len(rows) == 0 {
			return nil
		}
		column := parts.Column(0)
		for i := range rows {
			rows[i] = d.newLegendRow(i + 1)
			column.Objects = append(column.Objects, rows[i].tile)
		}
		if len(rows) > longestLegend {
			return []fyne.CanvasObject{parts.Sized(0, legendHeight, parts.NewCard(parts.Inset(2, 2, container.NewVScroll(parts.Inset(4, 0, column)))))}
		}
		return []fyne.CanvasObject{column}
	})
	d.form.OnSync(func() {
		plan, colours := d.pane.plan, d.pane.view.Colours()
		if plan == nil || len(plan.Routes) != len(rows) {
			return // the map shows a draft, and the legend is hidden
		}
		for i, row := range rows {
			row.tile.SetSelected(d.drawer.car == i+1)
			row.name.Set(plan.Routes[i].Car)
			row.figures.Set(d.routeFigures(plan.Routes[i]))
			if row.swatch.FillColor != colours[i] {
				row.swatch.FillColor = colours[i]
				row.swatch.Refresh()
			}
		}
	})
	return legend
}

func (d *desk) newLegendRow(car int) legendRow {
	swatch, holder := parts.NewSwatch(color.Transparent)
	row := legendRow{swatch: swatch, name: parts.NewText("").Cut(), figures: parts.NewText("").Quiet()}
	row.tile = parts.NewTile(parts.Inset(6, 4, parts.Line(1, holder, row.name, row.figures)), func() { d.toggleCar(car) }).Rounded()
	return row
}

func (d *desk) routeFigures(route patrol.Route) string {
	if len(route.Passes) == 0 {
		return "Stays at the station"
	}
	stops := ""
	if n := route.Stops(); n > 0 {
		stops = unit.Count(n, "stop")
	}
	return dotted(stops, minutes(route.Time), d.prefs.Units().Long(route.Length))
}
