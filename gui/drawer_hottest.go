package gui

import (
	"fmt"
	"slices"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"beatplan/geo/crime"
	"beatplan/geo/patrol"
	"beatplan/geo/render"
	"beatplan/geo/unit"
	"beatplan/gui/internal/parts"
)

// showHottest colours the streets by crime, and ranks them.
func (d *drawer) showHottest() {
	d.pane.layers = withView(d.pane.layers, crimeView)
	d.open(0, d.hottestPage)
	d.pane.view.Fit()
}

func (d *drawer) hottestPage() drawerPage {
	city, index := d.doc.City(), d.pane.gazetteer()
	expected := city.Forecast != nil && d.pane.layers.Has(render.Forecast)
	hot, subject := city.Hottest(), "all crime"
	if expected {
		hot, subject = city.HottestForecast(), "the forecast"
	}
	head := parts.Column(4, parts.Paragraph("No street has a report yet. Open a file of them under Reports."))
	if half := slices.IndexFunc(hot, func(h patrol.HotStreet) bool { return h.CrimeShare >= 0.5 }); half >= 0 {
		head = parts.Column(4,
			parts.Paragraph(fmt.Sprintf("Half of %s is on %s, or %s of the length.", subject, unit.Count(half+1, "block"), patrol.Percent(hot[half].LengthShare))),
			parts.Hint("On the right is the share on each block together with all above it."))
	}
	if city.Forecast != nil {
		head.Objects = slices.Insert(head.Objects, 0, d.forecastSwitch(expected))
	}
	list := parts.NewList(len(hot), 36, func(i int) parts.Item {
		details := append([]string{reportCount(hot[i].Reports)}, hot[i].Kinds[:min(len(hot[i].Kinds), 2)]...)
		if expected {
			details = []string{forecastWeight(hot[i].Forecast), uncapitalised(details[0])}
		}
		return parts.Item{
			Lead: strconv.Itoa(i + 1), Title: streetName(&city.Network.Streets[hot[i].Street]), Trail: fmt.Sprintf("%.1f%%", 100*hot[i].CrimeShare),
			Place: index().Where(hot[i].Street), Detail: dotted(details...),
		}
	}, func(i int) { d.pane.point(city.Network.Streets[hot[i].Street].Line) }).WithPlaces()
	return drawerPage{"Blocks with most crime", head, list}
}

// forecastSwitch keeps what was reported apart from what is expected.
func (d *drawer) forecastSwitch(expected bool) fyne.CanvasObject {
	button := func(name string, layer render.Layers, lit bool) fyne.CanvasObject {
		b := widget.NewButton(name, func() {
			d.pane.layers = d.pane.layers&^render.Forecast | layer
			d.open(0, d.hottestPage)
		})
		parts.Light(b, lit)
		return b
	}
	return parts.Buttons(button("As reported", 0, !expected), button("As forecast", render.Forecast, expected))
}

func forecastWeight(weight crime.Weight) string {
	if weight < 0.01 {
		return "Forecast weight under 0.01"
	}
	return "Forecast weight " + parts.Decimal(float64(weight))
}
