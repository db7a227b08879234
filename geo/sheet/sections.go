package sheet

import (
	"fmt"
	"strconv"

	"beatplan/geo/directions"
	"beatplan/geo/render"
	"beatplan/geo/sheet/internal/cut"
	"beatplan/geo/sheet/internal/paper"
	"beatplan/geo/unit"
)

const (
	mapMargin  = 18.0
	mapGutter  = 5.0
	sectionGap = 6.0
)

// sections sets the route as pages of small maps, each beside its steps. It tries to leave room
// on the last for what comes after, and notes the page of each step.
func (c car) sections(f *paper.Flow, after float64, pageOfStep []int) {
	columns := c.cues()
	mapWidth := f.Body.Width - columns.time - mapGutter
	rows := c.rows(columns)
	heights := make([]float64, len(rows))
	for i, row := range rows {
		heights[i] = row.Height
	}
	const headingHeight = paper.Leading + 2
	pages := cut.Route{Network: c.plan.City.Network, Passes: c.route.Passes, Steps: c.steps, RowHeights: heights}.Pages(cut.Sheet{
		Height: f.Body.Height - headingHeight, MapWidth: mapWidth, MapMargin: mapMargin, Gap: sectionGap, After: after,
	})
	for _, page := range pages {
		f.Break()
		f.Add(paper.Band{Height: headingHeight, Draw: c.columnHeadings(columns, page[0].First+1, page[len(page)-1].End)})
		for _, s := range page {
			for step := s.First; step < s.End; step++ {
				pageOfStep[step+1] = len(f.Pages)
			}
			f.Add(paper.Band{Height: s.Height, Draw: func(canvas paper.Canvas, box paper.Box) {
				c.sectionMap(canvas, paper.Box{X: box.X, Y: box.Y, Width: mapWidth, Height: box.Height - sectionGap}, c.steps[s.First:s.End])
				box.X, box.Width = box.X+mapWidth+mapGutter, columns.time
				paper.Stack(canvas, box, rows[s.First:s.End])
				box.Rule(canvas, paper.Black, 0.9)
			}})
		}
	}
}

func (c car) columnHeadings(x cues, first, last int) func(paper.Canvas, paper.Box) {
	units := "Go in metres, Trip in km"
	if c.Units == unit.Miles {
		units = "Go and Trip in miles"
	}
	return func(canvas paper.Canvas, box paper.Box) {
		parts := c.lineOf(c.steps[first-1]).Name
		if end := c.lineOf(c.steps[last-1]).Name; end != parts {
			parts += " to " + end
		}
		line(paper.Bold(parts), paper.Plain(fmt.Sprintf("· steps %d to %d", first, last))).Draw(canvas, box.X, box.Y)
		left := box.X + box.Width - x.time
		line(paper.Plain(units)).Draw(canvas, left+x.sentence, box.Y)
		line(paper.Bold("Step")).Draw(canvas, left, box.Y)
		line(paper.Bold("Go")).DrawRight(canvas, left+x.leg, box.Y)
		line(paper.Bold("Trip")).DrawRight(canvas, left+x.running, box.Y)
		line(paper.Bold(c.timeHeading())).DrawRight(canvas, left+x.time, box.Y)
	}
}

func (c car) sectionMap(canvas paper.Canvas, box paper.Box, steps []directions.Step) {
	section := render.Section{First: steps[0].First, End: steps[len(steps)-1].End}
	for _, step := range steps {
		section.Steps = append(section.Steps, render.Step{Pass: step.First, Label: strconv.Itoa(step.Number)})
	}
	view := render.Fit(c.cityMap.SectionBound(c.number, section), box.Width, box.Height, mapMargin)
	c.drawMap(canvas, box, view, render.Options{Car: c.number, Section: &section})
}
