package gui

import (
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"beatplan/geo/directions"
	"beatplan/geo/patrol"
	"beatplan/geo/render"
	"beatplan/geo/unit"
	"beatplan/gui/internal/parts"
	"beatplan/gui/internal/work"
)

func (d *drawer) toggleCar(car int) {
	if d.pane.car == car {
		d.close()
		d.pane.view.Fit()
	} else {
		d.showCar(car)
	}
}

// showCar dims the other cars and lists the directions of this one, counted from 1.
func (d *drawer) showCar(car int) {
	d.pane.unpick()
	if !d.pane.layers.Has(render.Routes) {
		d.pane.show(routesView)
	}
	d.open(car, func() drawerPage { return d.carPage(car) })
	d.pane.view.FitCar(car)
}

func (d *drawer) carPage(car int) drawerPage {
	plan := d.doc.Plan()
	route := plan.Routes[car-1]
	stations := "From " + route.From.Name + " and back"
	if route.To != route.From {
		stations = "From " + route.From.Name + " to " + route.To.Name
	}
	beats := ""
	if len(route.Beats) > 0 {
		beats = "beat " + strings.Join(route.Beats, ", ")
	}
	head := parts.Column(2, parts.Line(1, parts.Swatch(d.pane.view.Colours()[car-1]), parts.Paragraph(routeFigures(route, d.prefs.Units()))), parts.Hint(dotted(stations, beats)))
	return drawerPage{route.Car, head, d.directionList(plan, route)}
}

// directionList is empty until the directions are worked out, which takes a moment in a large city.
func (d *drawer) directionList(plan *patrol.Plan, route patrol.Route) *parts.List {
	var steps []directions.Step
	units := d.prefs.Units()
	list := parts.NewList(0, 26, func(i int) parts.Item { return stepItem(plan, steps[i], units) }, func(i int) {
		lines := []orb.LineString{{steps[i].At}}
		for _, pass := range route.Passes[steps[i].First:steps[i].End] {
			lines = append(lines, plan.City.Network.Streets[pass.Street].Line)
		}
		d.pane.point(lines...)
	})
	list.Length = func() int { return len(steps) }
	d.worker.Start(func(*work.Job) func() {
		found := directions.NewGuide(plan.City).Steps(route)
		return func() {
			steps = found
			list.Refresh()
		}
	})
	return list
}

func stepItem(plan *patrol.Plan, step directions.Step, units unit.System) parts.Item {
	item := parts.Item{Lead: strconv.Itoa(step.Number), Trail: directions.Clock(plan, step.Begins), Title: step.Action, Detail: strings.Trim(step.Note, "()")}
	if step.Street != "" {
		item.Title += " " + step.Street
	}
	if step.Length > 0 {
		item.Detail = dotted(units.Short(step.Length), item.Detail)
	}
	if step.Turn == directions.Stop {
		item.Tone, item.Detail = parts.Caution, dotted(item.Detail, step.Watch)
	}
	return item
}
