package render

import "beatplan/geo/internal/typeface"

const stationRadius = 10

// drawStation draws a star on a shield.
func (s overlay) drawStation(at Point, radius float64) {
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

func (s overlay) labelStations() {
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
