package render

import (
	"beatplan/geo/render/internal/flat"
	"beatplan/geo/street"
	"beatplan/geo/unit"
)

// seenLayer draws the dead ends that are looked into from their corner, and not driven.
type seenLayer struct{ *scene }

// streets lists those of the picked car, or else all.
func (s seenLayer) streets() (ids []street.ID) {
	if s.plan == nil || !s.Layers.Has(Routes|Passes|Wait|Coverage) && s.Section == nil {
		return nil
	}
	route := s.route(s.Car)
	if route == nil {
		return s.plan.Seen
	}
	for _, look := range route.LookIns {
		if s.Section == nil || s.Section.First <= look.Pass && look.Pass < s.Section.End {
			ids = append(ids, look.Street)
		}
	}
	return ids
}

func (s seenLayer) drawSeen() {
	var places []Point
	for _, id := range s.streets() {
		if road := &s.fleet().roads.all[id]; s.reach.Meets(road.box) {
			path := flat.Measure(s.project(road.line))
			middle, _ := path.At(path.Length() * 0.6)
			places = append(places, middle)
		}
	}
	s.drawEyes(s.sized(ramp{1.2, 1.4, 1.8, 2.6, 3.4, 4.2, 5, 6, 6}), places...)
}

// drawEyes draws a ring round a dot, and no line, which would pass for a route.
func (s seenLayer) drawEyes(radius float64, places ...Point) {
	dots := make([][]Point, len(places))
	for i, at := range places {
		dots[i] = dot(at)
	}
	s.stroke(s.quietInk, 2*radius, dots...)
	s.stroke(s.panel, 1.45*radius, dots...)
	s.stroke(s.quietInk, 0.7*radius, dots...)
}

func (s seenLayer) legendRows() []legendRow {
	seen := len(s.streets())
	if seen == 0 {
		return nil
	}
	return []legendRow{{counted("Seen from the corner", seen), func(line []Point) { s.drawEyes(s.px(5), flat.Between(line[0], line[1], 0.5)) }}}
}

func counted(label string, count int) string { return label + ": " + unit.Number(count) }
