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

// legendOf lists the cars, and picks the one that is clicked. Rows are slow to make, so they are made
// anew only when their number changes.
func legendOf(pane *mapPane, toggleCar func(car int)) fyne.CanvasObject {
	var rows []legendRow
	cars := func() int { return len(pane.view.Colours()) }
	legend := parts.Live(pane.form, cars, func() []fyne.CanvasObject {
		if rows = make([]legendRow, cars()); len(rows) == 0 {
			return nil
		}
		column := parts.Column(0)
		for i := range rows {
			rows[i] = newLegendRow(func() { toggleCar(i + 1) })
			column.Objects = append(column.Objects, rows[i].tile)
		}
		if len(rows) > longestLegend {
			return []fyne.CanvasObject{parts.Sized(0, legendHeight, parts.NewCard(parts.Inset(2, 2, container.NewVScroll(parts.Inset(4, 0, column)))))}
		}
		return []fyne.CanvasObject{column}
	})
	pane.form.OnSync(func() {
		plan, colours := pane.doc.Plan(), pane.view.Colours()
		if plan == nil || len(plan.Routes) != len(rows) {
			return // the map shows a search, and the legend is hidden
		}
		for i, row := range rows {
			row.tile.SetSelected(pane.car == i+1)
			row.name.Set(plan.Routes[i].Car)
			row.figures.Set(routeFigures(plan.Routes[i], pane.prefs.Units()))
			if row.swatch.FillColor != colours[i] {
				row.swatch.FillColor = colours[i]
				row.swatch.Refresh()
			}
		}
	})
	return legend
}

func newLegendRow(onTapped func()) legendRow {
	swatch, holder := parts.NewSwatch(color.Transparent)
	row := legendRow{swatch: swatch, name: parts.NewText("").Cut(), figures: parts.NewText("").Quiet()}
	row.tile = parts.NewTile(parts.Inset(6, 4, parts.Line(1, holder, row.name, row.figures)), onTapped).Rounded()
	return row
}

func routeFigures(route patrol.Route, units unit.System) string {
	if len(route.Passes) == 0 {
		return "Stays at the station"
	}
	stops := ""
	if n := route.Stops(); n > 0 {
		stops = unit.Count(n, "stop")
	}
	return dotted(stops, minutes(route.Time), units.Long(route.Length))
}
