package render

import (
	"math"
	"sort"

	"github.com/paulmach/orb"

	"beatplan/geo/internal/typeface"
	"beatplan/geo/patrol"
	"beatplan/geo/render/internal/plane"
	"beatplan/solver"
)

const (
	stationRadius = 10
	markRadius    = 8
)

func (s *scene) drawOverlay() {
	s.drawHighlight(s.Hover, 0.22, false)
	s.drawHighlight(s.Highlight, 0.3, true)
	s.drawMarks()
	s.drawSketch()
	for _, station := range s.Stations {
		s.drawStation(s.place(station.At), s.px(stationRadius))
	}
	s.drawCars()
	s.drawScale()
	s.drawLegend()
	s.drawCredit()
}

// reserveOverlay keeps labels out from under the parts of the overlay that stand still.
func (s *scene) reserveOverlay() {
	for _, station := range s.Stations {
		// A section finds its own room for stations.
		if s.Section == nil {
			s.space.Take(plane.Disc(s.place(station.At), s.px(stationRadius+2)))
		}
	}
	for _, mark := range s.Marks {
		s.space.Take(plane.Disc(s.place(mark.At), s.px(markRadius)))
	}
	for _, box := range []plane.Box{s.scaleBox(), s.legendBox(s.legend()), s.creditBox()} {
		if !box.Empty() {
			s.space.TakeBox(box)
		}
	}
}

// drawHighlight uses the ink of the names, the one colour that no car has.
func (s *scene) drawHighlight(places []orb.LineString, opacity float64, bold bool) {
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

func (s *scene) drawSketch() {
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
	s.drawAreaLines([]Point{corners[len(corners)-1], corners[0]})
	s.stroke(s.accent, s.px(15), dots[0])
	s.stroke(s.accent, s.px(10), dots...)
	s.stroke(s.panel, s.px(6), dots...)
}

func (s *scene) drawMarks() {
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

// drawStation draws a star on a shield.
func (s *scene) drawStation(at Point, radius float64) {
	if !s.frame.Padded(2 * radius).Holds(at) {
		return
	}
	var shield []Point
	for _, p := range [][2]float64{{0, -1.05}, {0.9, -0.8}, {0.9, 0.15}, {0.6, 0.7}, {0, 1.15}, {-0.6, 0.7}, {-0.9, 0.15}, {-0.9, -0.8}, {0, -1.05}} {
		shield = append(shield, at.Add(Point{X: p[0], Y: p[1]}.Times(radius)))
	}
	s.stroke(s.panel, s.px(3.5), shield)
	s.fill(s.ink, shield)
	s.fill(s.panel, polygon(at, 10, 0, radius*0.68, radius*0.28))
}

func (s *scene) labelStations() {
	font := s.haloed(s.px(12), s.ink)
	font.Bold, font.HaloWidth = true, s.px(2.2)
	for _, station := range s.Stations {
		name, at := typeface.Tidy(station.Name), s.place(station.At)
		width, gap := s.surface.TextWidth(name, font), s.px(stationRadius+2.5)+0.55*font.Size
		for _, step := range []Point{{Y: gap}, {Y: -gap}, {X: gap + width/2}, {X: -gap - width/2}} {
			if room := textRoom(at.Add(step), rightwards, width, font.Size); name != "" && s.frame.Holds(at) && s.space.Claim(room) {
				s.stroke(faded(s.ground, 0.85), 2*room.Radius, []Point{room.A, room.B})
				s.writeCentred(name, at.Add(step), font)
				break
			}
		}
	}
}

// drawCars shows where the cars are at Time, with the picked car on top.
func (s *scene) drawCars() {
	if s.Time == nil || s.plan == nil {
		return
	}
	for car := range s.plan.Routes {
		if car+1 != s.Car {
			s.drawCar(car)
		}
	}
	if s.Car != 0 {
		s.drawCar(s.Car - 1)
	}
}

func (s *scene) drawCar(car int) {
	world, heading := s.fleet().position(&s.plan.Routes[car], *s.Time)
	at, b := s.lens.apply(world), s.carBadge(car, s.px(13))
	if !s.frame.Padded(s.px(40)).Holds(at) {
		return
	}
	if b.rim = s.ink; s.Car != 0 && s.Car != car+1 {
		b.size, b.rim, b.paper = s.px(10), s.panel, mix(b.paper, s.ground, 0.45)
	}
	if heading != (Point{}) {
		room := s.badgeRoom(b, at)
		side := plane.Between(room.A, room.B, (heading.X+1)/2)
		s.fill(b.rim, polygon(side.Add(heading.Times(room.Radius)), 3, math.Atan2(heading.Y, heading.X)+math.Pi/2, room.Radius*0.65))
	}
	s.drawBadge(b, at)
}

// position returns where a car is at a time, and its heading, which is zero while it stands.
func (f *fleet) position(route *patrol.Route, time solver.Seconds) (at, heading Point) {
	begun := sort.Search(len(route.Passes), func(i int) bool { return route.Passes[i].Begins > time })
	if begun == 0 {
		return mercator(route.From.At), Point{}
	}
	pass := route.Passes[begun-1]
	line := directed(f.roads.all[pass.Street].line, pass.Reverse)
	if time >= pass.Begins+pass.Takes {
		return line[len(line)-1], Point{}
	}
	path := plane.Measure(line)
	return path.At(path.Length() * float64((time-pass.Begins)/pass.Takes))
}
