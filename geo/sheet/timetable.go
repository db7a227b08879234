package sheet

import (
	"slices"
	"strconv"

	"beatplan/geo/directions"
	"beatplan/geo/render"
	"beatplan/geo/sheet/internal/paper"
)

// leastCoverMap is the height that a cover's map keeps, however long the timetable.
const leastCoverMap = 170.0

// coverMap shows the whole route, and the hub if it has one.
func (c car) coverMap(height float64) paper.Band {
	options := render.Options{Layers: render.Routes, Car: c.number}
	if c.circuits() {
		options.Hub = &c.lines[1].Printed[0].At
	}
	return c.mapBand(height, options)
}

// timetable is the order of the parts, what to do after a call, and a place to note how far the car got.
func (c car) timetable(width float64, pageOfStep []int) []paper.Band {
	intro := []paper.Span{paper.Bold("Timetable."), paper.Plain("The parts follow one another through the pages.")}
	call := "Go back to the step where you left. If that is far, go to the corner where the next line starts."
	columns := 1
	if c.circuits() {
		intro = []paper.Span{
			paper.Bold("Timetable."), paper.Plain("Drive the lines in order. A loop is printed once and driven again. The lines meet at the hub (H on the map):"),
			paper.Bold(startOf(c.lines[1]) + "."),
		}
		call, columns = "Go back to the step where you left, or start any line afresh at the hub.", 2
	}
	advice := " No line is spare, so note below what you leave out."
	if slices.ContainsFunc(c.lines, c.mayDrop) {
		advice = " A length under “New” is streets that no earlier line has driven, so do not drop that line. If you are late, drop those that say " +
			"“may drop”: they only repeat streets, provided that you finished the lines above them."
	}
	heading := paragraph(width, intro...)
	heading.KeepWithNext = true
	bands := append([]paper.Band{heading}, c.timetableRows(width, columns, pageOfStep)...)
	return append(bands, paper.Gap(spacing/2), paragraph(width, paper.Bold("After a call."), paper.Plain(call+advice)),
		blanks(blank{"Got as far as: line", 0.29}, blank{"step", 0.17}, blank{"Lines left out", 0.54}))
}

// mayDrop reports whether a line has no new street and no stop, and is not the way back to the station.
func (c car) mayDrop(own directions.Line) bool {
	stops := slices.ContainsFunc(c.stops, func(stop directions.Step) bool { return stop.Line == own.Number })
	return own.Fresh == 0 && !stops && own.Number < len(c.lines)
}

// timetableRows sets the lines in one or two columns. One column has room for the corners.
func (c car) timetableRows(width float64, columns int, pageOfStep []int) []paper.Band {
	const pageWidth, freshWidth = 38.0, 78.0
	each := paper.ColumnWidth(width, columns, columnGutter)
	heads := []paper.Column{
		{Title: "Line", Width: 40, Right: true}, {Title: "Time", Width: 40, Right: true}, {Title: "Drive"}, {Title: "Min", Width: 33, Right: true},
		{Title: "Page", Width: pageWidth, Right: true}, {Title: "New streets", Width: freshWidth, Right: true},
	}
	if columns == 2 {
		heads[5] = paper.Column{Title: "New", Width: freshWidth - 17, Right: true}
	}
	table := paper.NewTable(each, heads...)
	row := func(own directions.Line) paper.Band {
		what, fresh := boldCell(own.Name), boldCell(c.Units.Short(own.Fresh))
		if columns == 1 {
			what = append(what, paper.Plain("from "+startOf(own)))
		}
		for i, stop := range c.stops {
			if stop.Line == own.Number {
				what = append(what, paper.Plain("+ stop "+render.StopLetter(i+1)))
			}
		}
		if c.mayDrop(own) {
			fresh = cell("may drop")
		} else if own.Fresh == 0 {
			fresh = cell("none")
		}
		return table.Row(cell(strconv.Itoa(own.Number)), cell(c.clock(own.Begins)), what, cell(minutes(max(own.Takes, 60))), nil, fresh).Under(
			func(canvas paper.Canvas, box paper.Box) {
				y := box.Y + paper.RowPadding/2
				drawTickBox(canvas, box.X, y)
				line(paper.Plain(strconv.Itoa(pageOfStep[own.FirstStep]))).DrawRight(canvas, box.X+each-heads[5].Width-paper.CellGap, y)
			})
	}
	heading := paper.Beside(columns, columnGutter, []paper.Band{table.Heading(), table.Heading()}[:columns]...)
	heading.KeepWithNext = true
	bands, height := []paper.Band{heading}, (len(c.lines)+columns-1)/columns
	for i := range height {
		var cells []paper.Band
		for k := i; k < len(c.lines); k += height {
			cells = append(cells, row(c.lines[k]))
		}
		band := paper.Beside(columns, columnGutter, cells...)
		band.Heading = &heading
		bands = append(bands, band)
	}
	return bands
}
