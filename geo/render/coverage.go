package render

import (
	"math"

	"beatplan/geo/render/internal/flat"
	"beatplan/geo/street"
)

// A gap is a kind of street that is not covered, and how it is drawn. Each has a pattern of its
// own, so that none depends on colour.
type gap struct {
	label  string
	reason street.Reason
	// colour is that of the dashes, and band that of the line under them, if they have one.
	colour, band Colour
	// dash and space are in line widths. A space of 0 is a solid line.
	dash, space float64
	// glow is the colour round a short street that would else be overlooked.
	glow Colour
}

// coverageLayer draws the streets that are missed or left out.
type coverageLayer struct{ *scene }

// gaps returns the kinds that the layers show, the gravest last.
func (s coverageLayer) gaps() (gaps []gap) {
	if s.Layers.Has(LeftOut | Coverage) {
		gaps = []gap{
			{label: "Not for cars", reason: street.NotDrivable, colour: s.notDrivable, space: 2, glow: s.notDrivable},
			{label: "Closed or excluded", reason: street.Excluded, colour: s.excluded, dash: 0.8, space: 2, glow: s.excluded},
		}
	}
	if s.Layers.Has(LeftOut | Coverage | Missed) {
		gaps = append(gaps, gap{
			label: "Cannot be reached", reason: street.Unreachable, colour: s.unreachable, band: s.unreachableBand,
			dash: 2, space: 2.6, glow: mix(s.unreachable, s.unreachableBand, 0.25),
		})
	}
	switch {
	case s.plan == nil:
	case s.Layers.Has(Coverage): // there are no cars to tell it from
		gaps = append(gaps, gap{label: "Missed", colour: s.missed, glow: s.missed})
	case s.Layers.Has(Missed):
		gaps = append(gaps, gap{label: "Missed", colour: white, band: s.missed, space: 2.8})
	}
	return gaps
}

func (s coverageLayer) gapCount(g gap) int {
	if g.reason == "" {
		return len(s.plan.Missed)
	}
	return s.roads().leftOut[g.reason]
}

func (s coverageLayer) drawCoverage() {
	if s.plan != nil && s.Layers.Has(Coverage) {
		cars := s.fleet().cars
		s.stroke(s.covered, s.sized(routeWidth), linesOf(s.planned, func(road shownRoad) bool {
			return road.leftOut == "" && len(cars[road.id]) > 0
		})...)
	}
	gaps := s.gaps()
	lines := make([][][]Point, len(gaps))
	for i, g := range gaps {
		if g.reason == "" {
			missed := s.fleet().missed
			lines[i] = linesOf(s.planned, func(road shownRoad) bool { return road.leftOut == "" && missed[road.id] })
		} else {
			lines[i] = linesOf(s.shown, func(road shownRoad) bool { return road.leftOut == g.reason })
		}
		s.drawGlow(g, lines[i])
	}
	for i, g := range gaps {
		s.drawGap(g, s.sized(routeWidth), lines[i]...)
		if g.reason != street.NotDrivable {
			s.protect(lines[i])
		}
	}
}

// protect keeps labels off the lines that are short enough to hide under one. Where there are
// hundreds, they show anyway, and names are needed more.
func (s coverageLayer) protect(lines [][]Point) {
	if len(lines) > 500 {
		return
	}
	for _, line := range lines {
		if size := flat.BoxOf(line...).Size(); max(size.X, size.Y) < s.px(30) {
			s.space.TakeLine(line, s.px(1))
		}
	}
}

// drawGlow makes lone, short lines show from afar. Where many lie together they show by themselves,
// and their glows would run together and drown the streets between them.
func (s coverageLayer) drawGlow(g gap, lines [][]Point) {
	width := s.px(15)
	if g.reason == street.NotDrivable {
		width = s.px(4)
	}
	if s.Layers.Has(Coverage) {
		s.stroke(faded(g.glow, 0.3), width+s.sized(routeWidth), lone(lines, s.px(22), s.px(45))...)
	}
}

// lone returns the lines that have less than some length of line, their own included, in the square
// of three cells by three around them.
func lone(lines [][]Point, cell, most float64) (kept [][]Point) {
	cellOf := func(line []Point) [2]int {
		middle := flat.Between(line[0], line[len(line)-1], 0.5)
		return [2]int{int(math.Floor(middle.X / cell)), int(math.Floor(middle.Y / cell))}
	}
	lengths := map[[2]int]float64{}
	for _, line := range lines {
		lengths[cellOf(line)] += flat.Measure(line).Length()
	}
	for _, line := range lines {
		at, around := cellOf(line), 0.0
		for i := range 9 {
			around += lengths[[2]int{at[0] + i%3 - 1, at[1] + i/3 - 1}]
		}
		if around < most {
			kept = append(kept, line)
		}
	}
	return kept
}

func (s coverageLayer) drawGap(g gap, width float64, lines ...[]Point) {
	pen := Pen{Colour: g.colour, Width: width}
	switch {
	case g.reason == street.NotDrivable:
		pen.Width = max(width*0.6, s.px(1))
	case g.band.A > 0:
		band := max(width*1.4, s.px(2.1))
		s.stroke(g.band, band, lines...)
		pen.Width = band * 0.58
	case s.Layers.Has(Coverage):
		pen.Width = max(width, s.px(1.4))
	default:
		pen.Width = max(width*1.1, s.px(1.6))
		s.stroke(s.panel, pen.Width+s.px(1.5), lines...)
	}
	pen.Dash, pen.Gap = g.dash*pen.Width, g.space*pen.Width
	s.dash(pen, lines...)
}
