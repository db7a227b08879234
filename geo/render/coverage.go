package render

import (
	"beatplan/geo/render/internal/flat"
	"beatplan/geo/street"
)

// A gap is a kind of street that is not covered, and how it is drawn. Each has a pattern of its
// own, so that none depends on colour.
type gap struct {
	label  string
	reason street.Reason
	colour Colour
	// dash and space are in line widths. A space of 0 is a solid line.
	dash, space float64
	// glow is the width of the band that makes even a short street show from afar.
	glow float64
}

// coverageLayer draws the streets that are missed or left out.
type coverageLayer struct{ *scene }

// gaps returns the kinds that the layers show, the gravest last.
func (s coverageLayer) gaps() (gaps []gap) {
	if s.Layers.Has(LeftOut | Coverage) {
		gaps = []gap{
			{"Not for cars", street.NotDrivable, s.notDrivable, 0, 2, 6},
			{"Closed or excluded", street.Excluded, s.excluded, 0.8, 2, 15},
			{"Cannot be reached", street.Unreachable, s.unreachable, 2.2, 1.9, 15},
		}
	}
	if s.plan != nil && s.Layers.Has(Missed|Coverage) {
		gaps = append(gaps, gap{"Missed", "", s.missed, 0, 0, 17})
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
		s.drawGlow(g, s.sized(routeWidth), lines[i]...)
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

func (s coverageLayer) drawGlow(g gap, width float64, lines ...[]Point) {
	if s.Layers.Has(Coverage) {
		s.stroke(faded(g.colour, 0.24), s.px(g.glow)+width, lines...)
	}
}

func (s coverageLayer) drawGap(g gap, width float64, lines ...[]Point) {
	pen := Pen{Colour: g.colour, Width: width}
	switch {
	case g.reason == street.NotDrivable:
		pen.Width = max(width*0.6, s.px(1))
	case s.Layers.Has(Coverage):
		pen.Width = max(width, s.px(2))
	default:
		// Among the cars' solid colours, a gap is known by its pattern, and a missed street by beads.
		pen.Width = max(width*1.1, s.px(1.6))
		s.stroke(s.panel, pen.Width+s.px(1.5), lines...)
		g.space = max(g.space, 1.7)
	}
	pen.Dash, pen.Gap = g.dash*pen.Width, g.space*pen.Width
	s.dash(pen, lines...)
}
