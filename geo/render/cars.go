package render

import (
	"math"
	"sort"

	"beatplan/geo/patrol"
	"beatplan/geo/render/internal/flat"
	"beatplan/solver"
)

// drawCars shows where the cars are at Time, with the picked car on top.
func (s overlay) drawCars() {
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

func (s overlay) drawCar(car int) {
	world, heading := s.fleet().position(&s.plan.Routes[car], *s.Time)
	at, b := s.transform.apply(world), s.carBadge(car, s.px(13))
	if !s.frame.Padded(s.px(40)).Holds(at) {
		return
	}
	if b.rim = s.ink; s.Car != 0 && s.Car != car+1 {
		b.size, b.rim, b.paper = s.px(10), s.panel, mix(b.paper, s.ground, 0.45)
	}
	if heading != (Point{}) {
		room := s.badgeRoom(b, at)
		side := flat.Between(room.A, room.B, (heading.X+1)/2)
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
	path := flat.Measure(line)
	return path.At(path.Length() * float64((time-pass.Begins)/pass.Takes))
}
