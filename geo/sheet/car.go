package sheet

import (
	"slices"
	"strconv"

	"beatplan/geo/directions"
	"beatplan/geo/internal/prose"
	"beatplan/geo/patrol"
	"beatplan/geo/render"
	"beatplan/geo/sheet/internal/paper"
	"beatplan/geo/street"
	"beatplan/geo/unit"
)

// car lays out one route's sheets.
type car struct {
	day
	// number counts from 1, as the maps do.
	number int
	route  patrol.Route
	lines  directions.Timetable
	// steps are those that are printed, in the order of their numbers, and stops those that are made.
	steps, stops []directions.Step
}

func (d day) car(index int) car {
	route := d.plan.Routes[index]
	c := car{day: d, number: index + 1, route: route, lines: d.guide.Timetable(route)}
	for _, line := range c.lines {
		c.steps = append(c.steps, line.Printed...)
	}
	c.stops = slices.DeleteFunc(c.lines.Steps(), func(s directions.Step) bool { return s.Turn != directions.Stop })
	return c
}

// circuits reports whether the route's parts meet at a hub.
func (c car) circuits() bool { return len(c.route.Parts) > 0 }

// lineOf returns the line in which a step is printed.
func (c car) lineOf(step directions.Step) directions.Line {
	return c.lines[slices.IndexFunc(c.lines, func(l directions.Line) bool { return l.FirstStep <= step.Number && step.Number <= l.LastStep })]
}

// pack is a cover, the route in sections, and a checklist of its streets.
func (c car) pack(f *paper.Flow) {
	width := f.Body.Width
	if !c.header(f) {
		return
	}
	// The timetable is drawn only once the sections have been laid out, and their pages are known.
	pageOfStep := make([]int, len(c.steps)+1)
	below := slices.Concat([]paper.Band{paper.Gap(spacing)}, c.timetable(width, pageOfStep), c.stopTable(width), []paper.Band{paper.Gap(spacing), c.key(width)})
	f.Add(c.coverMap(max(f.Room()-paper.Height(below...), leastCoverMap)))
	f.Add(below...)
	if f.Break(); c.circuits() {
		f.Divide(2, columnGutter)
	}
	checklist := c.checklist(f.Body.Width)
	c.sections(f, spacing+checklist.Height(), pageOfStep)
	f.Add(paper.Gap(spacing))
	// A list that must run onto another page is better begun there, if it then fits.
	if height := checklist.Height(); height > f.Room() && height <= f.Body.Height && !c.circuits() {
		f.Break()
	}
	f.AddList(checklist)
}

// header heads a pack or a brief, and reports whether the car has a route.
func (c car) header(f *paper.Flow) bool {
	width := f.Body.Width
	f.Add(title(width, clip(c.route.Car)), paragraph(width, paper.Bold(c.occasion()), paper.Plain("· "+titleOf(c.plan))))
	if len(c.steps) == 0 {
		f.Add(paper.Gap(spacing), notice(width, 0.6, paper.Plain("This car has no route in this plan, and stays at its station.")))
		return false
	}
	facts := dotted(stationsOf(c.route), beatsOf(c.route), minutes(c.route.Time)+" minutes", c.Units.Long(c.route.Length),
		unit.Count(c.route.Stops(), "stop"))
	f.Add(paragraph(width, paper.Plain(facts)))
	f.Add(blanks(blank{"Officer", 0.36}, blank{"Vehicle", 0.18}, blank{"Mileage out", 0.23}, blank{"Mileage in", 0.23}), paper.Gap(spacing))
	f.Add(notice(width, 1.2, paper.Bold("Posted signs and signals come first."),
		paper.Plain(knownBans(c.plan.City.Network)+" If a turn is not allowed, go round and rejoin the route.")))
	f.Add(paper.Gap(spacing))
	return true
}

// knownBans says what the route was planned round, and claims no more.
func knownBans(network *street.Network) string {
	corrected := 0
	for _, ban := range network.Bans {
		if ban.Corrected {
			corrected++
		}
	}
	var known []string
	if n := len(network.Bans) - corrected; n > 0 {
		known = append(known, unit.Count(n, "turn ban")+" in the street data")
	}
	if corrected > 0 {
		known = append(known, unit.Count(corrected, "turn ban")+" added by the analyst")
	}
	if n := len(network.Barriers); n > 0 {
		known = append(known, unit.Count(n, "barrier"))
	}
	switch {
	case len(known) == 0:
		return "This plan knows of no turn bans or barriers."
	case len(network.Bans) == 0:
		return "This plan knows of " + known[0] + ", but of no turn bans."
	}
	return "This plan knows of " + prose.List(known, "and") + ", and there may be others."
}

// blank is a label and a rule to write on, which take a share of the page's width.
type blank struct {
	label string
	share float64
}

// blanks is a line that the officer fills in.
func blanks(fields ...blank) paper.Band {
	return paper.Band{Height: 2 * paper.Leading, Draw: func(c paper.Canvas, box paper.Box) {
		x, bottom := box.X, box.Y+box.Height
		for _, field := range fields {
			label := paper.Wrap(box.Width, paper.Plain(field.label))
			label.Draw(c, x, bottom-paper.Leading)
			line := paper.Box{X: x + label.Width() + 3, Y: bottom - 1, Width: field.share*box.Width - label.Width() - 9}
			line.Rule(c, paper.Black, 0.5)
			x += field.share * box.Width
		}
	}}
}

// stopTable is a gap, a heading and a row for each stop, or nothing.
func (c car) stopTable(width float64) []paper.Band {
	columns := []paper.Column{
		{Title: "Stop", Width: 38}, {Title: "Time", Width: 44, Right: true}, {Title: "Min", Width: 36, Right: true},
		{Title: "Line", Width: 38, Right: true}, {Title: "Step", Width: 42, Right: true}, {Title: "Where"}, {Title: "Watch for"},
	}
	table := paper.NewTable(width, columns...)
	var rows []paper.Band
	for _, step := range c.stops {
		pass := c.route.Passes[step.First-1]
		where := paper.Cell(paper.Bold(step.Street))
		if corner := c.guide.Corner(pass); corner != "" {
			where = append(where, paper.Plain("at "+corner))
		}
		rows = append(rows, table.Row(boldCell(render.StopLetter(len(rows)+1)), cell(c.clock(step.Begins)), cell(minutes(step.Wait)),
			cell(strconv.Itoa(step.Line)), cell(strconv.Itoa(step.Number)), where, cell(c.guide.Kinds(pass.Street))))
	}
	if len(rows) == 0 {
		return nil
	}
	return append([]paper.Band{paper.Gap(spacing), table.Heading()}, rows...)
}

// key says how to read the directions.
func (c car) key(width float64) paper.Band {
	first, figures := "Zero the trip meter. At each step,", []paper.Span{paper.Bold("Trip"), paper.Plain("and"), paper.Bold("Time"), paper.Plain("are at the turn itself.")}
	if c.circuits() {
		first, figures = "Read down the left column, then the right. At each step,", []paper.Span{paper.Bold("Min"), paper.Plain("counts from the start of the part or loop.")}
	}
	return paragraph(width, slices.Concat([]paper.Span{
		paper.Bold("Reading the steps."), paper.Plain(first + " turn, then stay on the"),
		paper.Bold("bold street,"), paper.Plain("round its bends, for the distance under"), paper.Bold("Go."),
	}, figures, []paper.Span{
		paper.Bold("“And back”"), paper.Plain("is a dead end: drive to its end, come out, and carry on the way you were going, unless the next step begins with “Then”. " +
			"“The end” may be only where the city's streets stop, so mind the distance. Maps have north up, and run from the dot to the square."),
	})...)
}
