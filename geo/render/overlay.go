package render

import (
	"math"

	"github.com/paulmach/orb"

	"beatplan/geo/render/internal/flat"
)

const markRadius = 8

// overlay draws what must keep up with the pointer.
type overlay struct{ *scene }

func (s overlay) drawOverlay() {
	s.drawHighlight(s.Hover, 0.22, false)
	s.drawHighlight(s.Highlight, 0.3, true)
	s.drawMarks()
	s.drawSketch()
	for _, station := range s.Stations {
		s.drawStation(s.place(station.At), s.px(stationRadius))
	}
	s.drawCars()
	s.drawScale()
	legend(s).draw()
	s.drawCredit()
}

// reserveOverlay keeps labels out from under the parts of the overlay that stand still.
func (s overlay) reserveOverlay() {
	for _, station := range s.Stations {
		// A section finds its own room for stations.
		if s.Section == nil {
			s.space.Take(flat.Disc(s.place(station.At), s.px(stationRadius+2)))
		}
	}
	for _, mark := range s.Marks {
		s.space.Take(flat.Disc(s.place(mark.At), s.px(markRadius)))
	}
	key := legend(s)
	for _, box := range []flat.Box{s.scaleBox(), key.box(key.rows()), s.creditBox()} {
		if !box.Empty() {
			s.space.TakeBox(box)
		}
	}
}

// drawHighlight uses the ink of the names, the one colour that no car has.
func (s overlay) drawHighlight(places []orb.LineString, opacity float64, bold bool) {
	var lines, spots, rings [][]Point
	for _, place := range places {
		line := s.project(worldLine(place))
		if len(line) == 1 {
			spots, rings = append(spots, dot(line[0])), append(rings, polygon(line[0], 32, 0, s.px(13)))
		} else if len(line) > 1 {
			lines = append(lines, line)
		}
	}
	s.stroke(faded(s.ink, opacity), s.sized(routeWidth)*1.5+s.px(11), append(lines, spots...)...)
	if bold {
		width := s.sized(routeWidth)*0.7 + s.px(2)
		s.stroke(s.panel, width+s.px(3), append(lines, rings...)...)
		s.stroke(s.ink, width, append(lines, rings...)...)
	}
}

func (s overlay) drawSketch() {
	if len(s.Sketch) == 0 {
		return
	}
	var corners []Point
	var dots [][]Point
	for _, corner := range s.Sketch {
		corners, dots = append(corners, s.place(corner)), append(dots, dot(s.place(corner)))
	}
	s.fill(faded(s.accent, 0.12), corners)
	s.stroke(s.accent, s.px(2.2), corners)
	areaLayer(s).drawAreaLines([]Point{corners[len(corners)-1], corners[0]})
	s.stroke(s.accent, s.px(15), dots[0])
	s.stroke(s.accent, s.px(10), dots...)
	s.stroke(s.panel, s.px(6), dots...)
}

func (s overlay) drawMarks() {
	for _, mark := range s.Marks {
		at, radius := s.place(mark.At), s.px(markRadius)
		if mark.Kind == Exclusion {
			circle := polygon(at, 64, 0, float64(mark.Radius/s.view.Resolution()))
			s.fill(faded(s.excluded, 0.14), circle)
			s.stroke(s.excluded, s.px(1.4), circle)
		}
		if !s.frame.Padded(radius).Holds(at) {
			continue
		}
		s.stroke(s.panel, 2*radius+s.px(3), dot(at))
		s.stroke(s.excluded, 2*radius, dot(at))
		corners := polygon(at, 4, math.Pi/4, radius*0.5)
		switch mark.Kind {
		case Closed:
			s.stroke(s.panel, s.px(3), []Point{at.Sub(Point{X: radius / 2}), at.Add(Point{X: radius / 2})})
		case Exclusion:
			s.stroke(s.panel, s.px(2), []Point{corners[0], corners[2]}, []Point{corners[1], corners[3]})
		default:
			s.fill(s.panel, polygon(at, 4, 0, radius*0.6))
		}
	}
}
