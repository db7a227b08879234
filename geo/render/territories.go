package render

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"beatplan/geo/internal/typeface"
	"beatplan/geo/render/internal/flat"
)

// territoryLayer draws each car's ground and number.
type territoryLayer struct{ *scene }

func (s territoryLayer) outlines(car int) (rings [][]Point) {
	for _, ring := range s.fleet().territories[car].Rings {
		if s.reach.Meets(flat.BoxOf(ring...)) {
			rings = append(rings, s.project(ring))
		}
	}
	return rings
}

// drawTerritories tints each car's ground, unless another layer needs the colour.
func (s territoryLayer) drawTerritories() {
	if !s.Layers.Has(Routes) || s.Layers.Has(Crime|Passes|Wait) {
		return
	}
	opacity := s.tint * ramp{1.2, 1.2, 1.1, 1, 0.75, 0.45, 0.25, 0.15, 0.15}.at(s.level)
	var seams [][]Point
	for car, colour := range s.carColours {
		switch s.Car {
		case 0:
			rings := s.outlines(car)
			s.fill(faded(colour, opacity), rings...)
			seams = append(seams, rings...)
		case car + 1:
			s.fill(faded(colour, opacity/2), s.outlines(car)...)
		}
	}
	if s.Style != Print && s.Basemap == nil {
		s.stroke(s.ground, s.px(2.5), seams...)
	}
}

// bordered reports whether territories have borders. On paper they must, since tints are alike in grey.
func (s *scene) bordered() bool { return s.Style == Print && s.Car == 0 && s.Layers.Has(Routes) }

func (s territoryLayer) drawBorders() {
	if !s.bordered() {
		return
	}
	var rings [][]Point
	for car := range s.carColours {
		rings = append(rings, s.outlines(car)...)
	}
	width := s.sized(ramp{1, 1.3, 1.6, 1.8, 2, 2, 2, 2, 2})
	s.stroke(s.panel, width+s.px(1.8), rings...)
	s.stroke(s.ink, width, rings...)
}

// carBadge shows a car's own name if that is short, and else its number.
func (s *scene) carBadge(car int, size float64) badge {
	text := strings.TrimPrefix(typeface.Tidy(s.plan.Routes[car].Car), "Car ")
	// Sheets list cars by number, so there a name must not read as that of another car.
	number, _ := strconv.Atoi(text)
	if text == "" || utf8.RuneCountInString(text) > 8 || s.Style == Print && s.route(number) != nil {
		text = strconv.Itoa(car + 1)
	}
	if s.Style == Print {
		// A number on a middling grey would be weak.
		return badge{text: text, size: size, paper: s.panel, rim: s.carColours[car], rimWidth: size / 5}
	}
	return badge{text: text, size: size, paper: s.carColours[car], rim: s.panel, rimWidth: s.px(2)}
}

func (s territoryLayer) labelTerritories() {
	if !s.Layers.Has(Routes) || s.Car != 0 || s.Time != nil {
		return
	}
	size := s.px(14)
	if len(s.plan.Routes) > 24 && s.level < 13.5 {
		size = s.px(11)
	}
	type piece struct {
		car int
		at  Point
	}
	var lesser []piece
	for car := range s.plan.Routes {
		for i, point := range s.fleet().labelPoints(car, &s.plan.Routes[car]) {
			if at := s.transform.apply(point); i > 0 {
				lesser = append(lesser, piece{car, at})
			} else if s.frame.Holds(at) {
				b := s.carBadge(car, size)
				s.drawBadge(b, s.settle(s.badgeRoom(b, at), at, rightwards, 0))
			}
		}
	}
	for _, p := range lesser {
		b := s.carBadge(p.car, s.px(9.5))
		if b.rimWidth = s.px(1.2); s.space.Claim(s.badgeRoom(b, p.at)) {
			s.drawBadge(b, p.at)
		}
	}
}
