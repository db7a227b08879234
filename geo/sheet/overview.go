package sheet

import (
	"fmt"
	"strconv"

	"beatplan/geo/gazetteer"
	"beatplan/geo/internal/prose"
	"beatplan/geo/patrol"
	"beatplan/geo/render"
	"beatplan/geo/sheet/internal/paper"
	"beatplan/geo/unit"
)

// leastMap is the height below which a map of a whole area is of no use.
const leastMap = 300.0

// overview is the commander's page.
func (d day) overview(f *paper.Flow) {
	width := f.Body.Width
	f.Add(title(width, titleOf(d.plan)), paragraph(width, paper.Bold(d.occasion())), paper.Gap(spacing/2))
	f.Add(d.verdict(width), paper.Gap(spacing/2), paragraph(width, paper.Plain(d.totals())), paper.Gap(spacing/2))

	cars, missed := d.fleet(width), d.missed(width)
	incomplete := len(missed.Items) > 0
	// The map gives way to the cars and the missed streets, but not so far as to be useless.
	height := f.Room() - spacing - paper.Height(cars...)
	if list := spacing + missed.Height(); incomplete && height-list >= leastMap {
		height -= list
	} else if incomplete {
		height = min(height, 0.75*width)
	}
	if height < leastMap {
		height = min(f.Room(), width)
	}
	f.Add(d.cityMapBand(width, height, render.Options{Layers: render.Routes | render.Missed, Legend: incomplete || d.plan.LeftOut().Unreachable > 0}))
	f.Add(paper.Gap(spacing))
	f.Add(cars...)
	if incomplete {
		f.Add(paper.Gap(spacing))
		f.AddList(missed)
	}
}

// verdict says first of all whether the plan is complete.
func (d day) verdict(width float64) paper.Band {
	const calm, loud = 0.6, 2.5
	var rotation, needs string
	whose, leftOut := "must be covered", d.plan.LeftOut()
	if r := d.plan.Rotation; r != nil {
		whose = "must be covered today"
		rotation = fmt.Sprintf("This day drives %s of the street length, and the %d days together %s.",
			patrol.Percent(r.Today), d.plan.Days, patrol.Percent(r.Together))
	}
	switch {
	case len(d.plan.Missed) > 0:
	case rotation != "":
		return notice(width, loud, paper.Bold("One day of a rotation."), paper.Plain(rotation), paper.Plain(leftOut.String()))
	case leftOut.Unreachable > 0:
		return notice(width, calm, paper.Bold("Complete within reach."),
			paper.Plain("Every street that must be covered and can be reached is driven (100%)."), paper.Plain(leftOut.String()))
	default:
		return notice(width, calm, paper.Bold("Complete."), paper.Plain("Every street that "+whose+" is driven (100%)."), paper.Plain(leftOut.String()))
	}
	var length unit.Metres
	for _, id := range d.plan.Missed {
		length += d.plan.City.Network.Streets[id].Length
	}
	if d.plan.Needs != nil {
		needs = d.plan.Needs.String() + "."
	}
	text := fmt.Sprintf("It drives %s of the street length that %s, and misses %s (%s), listed below.",
		patrol.Percent(d.plan.Covered), whose, unit.Count(len(d.plan.Missed), "block"), d.Units.Short(length))
	return notice(width, loud, paper.Bold("THIS PLAN IS INCOMPLETE."), paper.Plain(text), paper.Plain(rotation), paper.Plain(needs), paper.Plain(leftOut.String()))
}

func (d day) totals() string {
	var driven unit.Metres
	for _, route := range d.plan.Routes {
		driven += route.Length
	}
	network := d.plan.City.Network
	text := fmt.Sprintf("%s, %s of driving, in %s of streets.",
		unit.Count(len(d.plan.Routes), "car"), d.Units.Short(driven), d.Units.Short(network.Summary.Metres))
	if nearness := d.plan.Nearness(); nearness != "" {
		text += " Its benefit is " + nearness + "."
	} else if limit := d.plan.CoverageLimit(); limit != "" {
		text += " " + limit + "."
	}
	if wait := d.plan.WaitInWords(); wait != "" {
		text += " " + wait + "."
	}
	return text
}

// fleet is a row for each car.
func (d day) fleet(width float64) []paper.Band {
	table := paper.NewTable(width,
		paper.Column{Title: "Map", Width: 48}, paper.Column{Title: "Car"}, paper.Column{Title: "Station"},
		paper.Column{Title: "Minutes", Width: 60, Right: true}, paper.Column{Title: "Distance", Width: 70, Right: true},
		paper.Column{Title: "Stops", Width: 46, Right: true})
	rows := []paper.Band{table.Heading()}
	for i, route := range d.plan.Routes {
		distance := d.Units.Long(route.Length)
		if len(route.Passes) == 0 {
			distance = "stays in"
		}
		row := table.Row(boldCell(strconv.Itoa(i+1)), paper.Cell(paper.Bold(route.Car), paper.Plain(beatsOf(route))),
			cell(stationsOf(route)), cell(minutes(route.Time)), cell(distance), cell(strconv.Itoa(route.Stops())))
		rows = append(rows, row.Under(func(c paper.Canvas, box paper.Box) {
			paper.Box{X: box.X + 22, Y: box.Y + 4, Width: 18, Height: 7}.Fill(c, d.colours[i])
		}))
	}
	return rows
}

// mostStretches is how many missed stretches are named by their cross streets: about a page of them.
const mostStretches = 100

// missed lists the missed streets by name, in the plan's order.
func (d day) missed(width float64) paper.List {
	var gaps []gazetteer.Gap
	if len(d.plan.Missed) > 0 {
		gaps = gazetteer.New(d.plan.City.Network).Gaps(d.plan, gazetteer.Missed)
	}
	stretches := 0
	for _, gap := range gaps {
		stretches += len(gap.Stretches)
	}
	list := paper.List{Columns: 3, Heading: paragraph(width, paper.Bold("Streets missed,"), paper.Plain("most crime first, with the length that no car covers"))}
	if stretches <= mostStretches {
		list.Columns = 2
	}
	for _, gap := range gaps {
		name := clip(gap.Name)
		if stretches <= mostStretches {
			name += " " + gap.Where()
		}
		list.Items = append(list.Items, entry(list.ItemWidth(width), false, name, paper.Plain(d.Units.Short(gap.Length))))
	}
	return list
}

func stationsOf(route patrol.Route) string {
	if route.From == route.To {
		return clip(route.From.Name)
	}
	return clip(route.From.Name) + " to " + clip(route.To.Name)
}

func beatsOf(route patrol.Route) string {
	switch len(route.Beats) {
	case 0:
		return ""
	case 1:
		return "beat " + clip(route.Beats[0])
	default:
		return "beats " + clip(prose.List(route.Beats, "and"))
	}
}
