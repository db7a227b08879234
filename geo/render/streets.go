package render

import "beatplan/geo/render/internal/flat"

var streetWidths = [ranks]ramp{
	pathRank:     {0, 0, 0, 0.5, 0.8, 1, 1.2, 1.5, 2},
	alleyRank:    {0, 0, 0.4, 0.7, 1.2, 2.2, 4.5, 7, 11},
	localRank:    {0.35, 0.55, 0.9, 1.5, 4, 7, 12, 17, 26},
	rampRank:     {0.4, 0.6, 1, 1.7, 3.8, 6, 9, 14, 20},
	mainRank:     {0.8, 1.2, 1.9, 3.4, 6, 10, 15, 21, 32},
	motorwayRank: {1.3, 1.8, 2.6, 4, 6.5, 10, 15, 21, 32},
}

// paperWidth keeps streets on paper slimmer than the route that must stand out from them.
const paperWidth = 5.5

func (s *scene) streetWidth(r rank) float64 {
	width := s.sized(streetWidths[r])
	if s.Style == Print && r > pathRank {
		return min(width, paperWidth*streetWidths[r].at(17)/streetWidths[localRank].at(17))
	}
	return width
}

// coloured reports whether a layer puts its own colours on the streets.
func (s *scene) coloured() bool {
	return s.Layers.Has(Routes|Crime|Passes|Wait|Coverage|Driven|Neglect) || s.Section != nil
}

// streetLayer draws the streets themselves.
type streetLayer struct{ *scene }

// drawStreets draws every edge before any fill, so that streets flow together at junctions.
func (s streetLayer) drawStreets() {
	var lines [ranks][][]Point
	// From afar, a driven street lies all but hidden under its route, and drawing it would double the work.
	var under [ranks]bool
	if s.plan != nil && s.fleet().roads == s.roads() && s.Layers.Has(Routes|Coverage|Passes|Wait) && (s.Car == 0 || s.Style != Print) {
		for r := range ranks {
			under[r] = s.streetWidth(r) < 1.65*s.sized(routeWidth)
		}
	}
	for _, road := range s.shown {
		if !under[road.rank] || road.leftOut != "" || len(s.fleet().cars[road.id]) == 0 {
			lines[road.rank] = append(lines[road.rank], road.onView)
		}
	}
	edge, fill := s.edge, s.theme.fill
	if s.coloured() || s.Layers.Has(Reports) {
		for r := rampRank; r < ranks; r++ {
			edge[r], fill[r] = s.plainEdge, s.plainFill
		}
	}
	for r := range ranks {
		pen := Pen{Colour: edge[r], Width: s.streetWidth(r)}
		if r == pathRank && s.level > 15.5 {
			pen.Colour, pen.Dash, pen.Gap = edge[localRank], 2*pen.Width, 3*pen.Width
		}
		s.dash(pen, lines[r]...)
	}
	for r := alleyRank; r < ranks; r++ {
		// The fill fades in, so that zooming shows no jump.
		if inside := s.streetWidth(r) - s.px(1.6); inside > s.px(0.4) {
			s.stroke(mix(edge[r], fill[r], min(inside/s.px(1.8), 1)), inside, lines[r]...)
		}
	}
}

// drawOneWayArrows marks one-way streets wherever labels have left room.
func (s streetLayer) drawOneWayArrows() {
	if s.level < 15.3 || s.Section != nil || s.Car != 0 {
		return
	}
	half, spacing := s.sized(ramp{4: 3.5, 5: 4.5, 6: 6, 7: 7, 8: 8}), s.px(170)
	var shafts, heads [][]Point
	for _, road := range s.shown {
		if !road.OneWay || road.rank < localRank && s.level < 17 {
			continue
		}
		path := flat.Measure(road.onView)
		if path.Length() < 5*half {
			continue
		}
		count := int(path.Length()/spacing) + 1
		for i := range count {
			for _, share := range []float64{0.5, 0.2, 0.8} {
				at, heading := path.At(path.Length() * (float64(i) + share) / float64(count))
				if s.coloured() {
					at = at.Add(flat.Right(heading).Times(s.besideLine()))
				}
				tail, tip := at.Sub(heading.Times(half)), at.Add(heading.Times(half))
				if s.space.Claim(flat.Capsule{A: tail, B: tip, Radius: half / 2}) {
					shafts = append(shafts, []Point{tail, at.Add(heading.Times(half / 2))})
					heads = append(heads, arrowhead(tip.Sub(heading.Times(half/2)), heading, half*0.55))
					break
				}
			}
		}
	}
	s.stroke(s.oneWay, s.px(1.1), shafts...)
	s.fill(s.oneWay, heads...)
}
