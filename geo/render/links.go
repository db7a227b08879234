package render

// linkLayer draws the links that stand for roads which the file lacks.
type linkLayer struct{ *scene }

// drawLinks breaks up whatever line lies on each, so that none passes for a street.
func (s linkLayer) drawLinks() {
	lines := linesOf(s.shown, func(road shownRoad) bool { return road.OffMap() })
	s.drawBreaks(max(s.streetWidth(localRank), 2.2*s.sized(routeWidth)), lines...)
}

func (s linkLayer) drawBreaks(width float64, lines ...[]Point) {
	s.dash(Pen{Colour: s.ground, Width: width + s.px(1), Gap: 2*width + s.px(4)}, lines...)
	s.dash(Pen{Colour: s.ink, Width: s.px(1), Dash: s.px(3), Gap: s.px(3)}, lines...)
}

func (s linkLayer) legendRows() []legendRow {
	if s.roads().offMap == 0 {
		return nil
	}
	return []legendRow{{"Link, not a mapped street", func(line []Point) { s.drawBreaks(0, line) }}}
}
