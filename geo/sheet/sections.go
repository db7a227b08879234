package sheet

import (
	"fmt"
	"slices"
	"strconv"

	"beatplan/geo/directions"
	"beatplan/geo/render"
	"beatplan/geo/sheet/internal/cut"
	"beatplan/geo/sheet/internal/paper"
	"beatplan/geo/unit"
)

const (
	mapMargin    = 18.0
	mapGutter    = 5.0
	sectionGap   = 6.0
	columnGutter = 12.0
)

// sections sets the route as pages of small maps, each beside its steps. Circuits are set in
// columns, and there each map stands above its steps. It tries to leave room on the last
// page for what comes after, and notes the page of each step.
func (c car) sections(f *paper.Flow, after float64, pageOfStep []int) {
	const headingHeight = paper.Leading + 2
	x := c.cues(f.Body.Width)
	rows := c.rows(x)
	heights := make([]float64, len(rows))
	for i, row := range rows {
		heights[i] = row.Height
	}
	sheet := cut.Sheet{
		Height: f.Body.Height - headingHeight, MapWidth: f.Body.Width - x.time - mapGutter, MapMargin: mapMargin, Gap: sectionGap, After: after,
	}
	band := c.sectionBeside
	if sheet.Stacked = c.circuits(); sheet.Stacked {
		band, sheet.MapWidth = c.sectionStacked, f.Body.Width
	}
	for _, column := range (cut.Route{Network: c.plan.City.Network, Passes: c.route.Passes, Steps: c.steps, RowHeights: heights}).Pages(sheet) {
		f.Break()
		f.Add(paper.Band{Height: headingHeight, Draw: c.columnHeadings(x, column[0].First+1, column[len(column)-1].End)})
		for _, s := range column {
			f.Add(band(x, s, rows[s.First:s.End]))
			for step := s.First; step < s.End; step++ {
				pageOfStep[step+1] = len(f.Pages)
			}
		}
	}
}

func (c car) sectionBeside(x cues, s cut.Section, rows []paper.Band) paper.Band {
	return paper.Band{Height: s.Height, Draw: func(canvas paper.Canvas, box paper.Box) {
		mapWidth := box.Width - x.time - mapGutter
		c.sectionMap(canvas, paper.Box{X: box.X, Y: box.Y, Width: mapWidth, Height: box.Height - sectionGap}, c.steps[s.First:s.End])
		box.X, box.Width = box.X+mapWidth+mapGutter, x.time
		paper.Stack(canvas, box, rows)
		box.Rule(canvas, paper.Black, 0.9)
	}}
}

func (c car) sectionStacked(x cues, s cut.Section, rows []paper.Band) paper.Band {
	frame := paper.Band{Height: s.Height - sectionGap - paper.Height(rows...), Draw: func(canvas paper.Canvas, box paper.Box) {
		c.sectionMap(canvas, box, c.steps[s.First:s.End])
	}}
	// A part's heading goes above its first map.
	if own := c.lineOf(c.steps[s.First]); own.FirstStep == s.First+1 {
		heading := c.partHeading(x, own)
		return paper.Above(slices.Concat([]paper.Band{heading, frame, c.stepRow(x, c.steps[s.First])}, rows[1:], []paper.Band{paper.Gap(sectionGap)})...)
	}
	return paper.Above(slices.Concat([]paper.Band{frame}, rows, []paper.Band{paper.Gap(sectionGap)})...)
}

func (c car) columnHeadings(x cues, first, last int) func(paper.Canvas, paper.Box) {
	units, leg := "Go in metres, Trip in km", "Go, m"
	if c.Units == unit.Miles {
		units, leg = "Go and Trip in miles", "Go, mi"
	}
	return func(canvas paper.Canvas, box paper.Box) {
		own := c.lineOf(c.steps[first-1])
		left := box.X + box.Width - x.time
		line(paper.Bold(c.timeHeading())).DrawRight(canvas, left+x.time, box.Y)
		if c.circuits() {
			if own.FirstStep < first {
				line(paper.Bold(own.Name+","), paper.Plain("continued")).Draw(canvas, box.X, box.Y)
			}
			line(paper.Bold(leg)).DrawRight(canvas, left+x.leg, box.Y)
			return
		}
		line(paper.Bold(fmt.Sprintf("Steps %d to %d", first, last)), paper.Plain(fmt.Sprintf("of %d · %s", len(c.steps), own.Name))).Draw(canvas, box.X, box.Y)
		line(paper.Plain(units)).Draw(canvas, left+x.sentence, box.Y)
		line(paper.Bold("Step")).Draw(canvas, left, box.Y)
		line(paper.Bold("Go")).DrawRight(canvas, left+x.leg, box.Y)
		line(paper.Bold("Trip")).DrawRight(canvas, left+x.running, box.Y)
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
