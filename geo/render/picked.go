package render

import (
	"math"
	"slices"

	"beatplan/geo/render/internal/flat"
	"beatplan/geo/render/internal/palette"
)

func (s routeLayer) pickedWidth() float64 {
	if s.Style == Print {
		return s.sized(routeWidth) + s.px(0.7)
	}
	return s.sized(routeWidth)*1.1 + s.px(0.9)
}

// pickedColour is darkened on paper, where in grey it must stand out from streets and shading.
func (s routeLayer) pickedColour() Colour {
	colour := s.carColours[s.Car-1]
	if s.Style == Print {
		return mix(colour, black, max(1-36/palette.Lightness(colour), 0))
	}
	return colour
}

func (s routeLayer) drawPickedRoute() {
	cars := s.fleet().cars
	lines := linesOf(s.planned, func(road shownRoad) bool {
		return road.leftOut == "" && slices.Contains(cars[road.id], int32(s.Car-1))
	})
	if !s.Layers.Has(Crime | Passes | Wait) {
		s.stroke(s.panel, s.pickedWidth()+s.px(2.4), lines...)
	}
	s.stroke(s.pickedColour(), s.pickedWidth(), lines...)
	s.pickedLine = flat.NewSpace(s.view.Width, s.view.Height)
	for _, line := range lines {
		s.pickedLine.TakeLine(line, s.pickedWidth()/2)
	}
}

// drawRouteArrows shows each way that the picked car drives a street, where there is room.
func (s routeLayer) drawRouteArrows() {
	if s.Car == 0 || !s.Layers.Has(Routes) {
		return
	}
	size := s.pickedWidth()*0.8 + s.px(2.8)
	apart := flat.NewSpace(s.view.Width, s.view.Height)
	seen := map[way]bool{}
	var heads [][]Point
	for _, pass := range s.route(s.Car).Passes {
		road := &s.fleet().roads.all[pass.Street]
		if seen[wayOf(pass)] || !s.reach.Meets(road.box) {
			continue
		}
		seen[wayOf(pass)] = true
		path := flat.Measure(directed(s.project(road.line), pass.Reverse))
		if path.Length() < 4*size {
			continue
		}
		count := math.Ceil(path.Length() / s.px(240))
		for i := 0.0; i < count; i++ {
			// Past the middle, so that the arrows of a street driven both ways point apart.
			at, heading := path.At(path.Length() * (i + 0.75) / count)
			if s.space.Free(flat.Disc(at, size)) && apart.Claim(flat.Disc(at, s.sized(ramp{18, 18, 18, 16, 13, 10, 10, 12, 14}))) {
				s.space.Take(flat.Disc(at, size))
				heads = append(heads, arrowhead(at, heading, size))
			}
		}
	}
	s.stroke(s.panel, s.px(1.5), heads...)
	s.fill(mix(s.pickedColour(), s.ink, 0.6), heads...)
}

// labelHub marks the hub with a square, which no stop or step has.
func (s routeLayer) labelHub() {
	if s.Hub == nil {
		return
	}
	at, radius := s.place(*s.Hub), s.px(13)
	sign := polygon(at, 4, math.Pi/4, radius)
	s.fill(s.panel, sign)
	s.stroke(s.ink, s.px(2.2), sign)
	s.writeCentred("H", at, Font{Size: radius * 1.1, Bold: true, Colour: s.ink})
	s.space.Take(flat.Disc(at, radius))
}

// labelStops letters the picked car's stops in driving order.
func (s routeLayer) labelStops() {
	if s.Car == 0 || s.Section == nil && !s.Layers.Has(Routes) {
		return
	}
	stops := 0
	for i, pass := range s.route(s.Car).Passes {
		if pass.Stop <= 0 {
			continue
		}
		stops++
		at := s.place(s.plan.City.Network.Nodes[s.fleet().endNode(wayOf(pass))])
		if s.Section != nil {
			if i < s.Section.First || i >= s.Section.End {
				continue
			}
			at, _ = s.track.At(s.track.spans[i-s.Section.First].to)
		}
		if s.frame.Holds(at) {
			radius := s.px(11)
			centre := s.settle(flat.Disc(at, radius), at, Point{Y: -1}, radius+s.px(7))
			s.stroke(s.ink, s.px(1.5), []Point{at, centre})
			s.stroke(s.ink, s.px(9), dot(at))
			s.stroke(s.panel, s.px(4.5), dot(at))
			s.space.Take(flat.Disc(at, s.px(5)))
			s.drawStop(centre, radius, StopLetter(stops))
		}
	}
}

func (s routeLayer) drawStop(centre Point, radius float64, letter string) {
	sign := polygon(centre, 8, math.Pi/8, radius)
	s.stroke(s.panel, s.px(2.5), sign)
	s.fill(s.ink, sign)
	s.writeCentred(letter, centre, Font{Size: radius * 1.15, Bold: true, Colour: s.panel})
}

// StopLetter is the mark on a map of a car's nth stop, counted from 1: A to Z, then AA.
func StopLetter(n int) string {
	if n < 1 {
		return ""
	}
	return StopLetter((n-1)/26) + string(rune('A'+(n-1)%26))
}
