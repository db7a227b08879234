package render

import (
	"math"

	"beatplan/geo/render/internal/flat"
	"beatplan/geo/street"
)

// banLayer draws turn bans and barriers.
type banLayer struct{ *scene }

// banArrowsFrom is the level at which a junction has room to show which turn is banned.
const banArrowsFrom = 16

func (s banLayer) shows() bool { return s.Layers.Has(Bans) && s.city.Network != nil }

func (s banLayer) drawBans() {
	if !s.shows() {
		return
	}
	var signs, barriers []Point
	var arrows [][]Point
	for _, ban := range s.city.Network.Bans {
		last := s.arcLine(ban.Path[len(ban.Path)-1])
		switch {
		case !s.reach.Holds(last[0]):
		case s.level < banArrowsFrom:
			signs = append(signs, s.transform.apply(last[0]))
		default:
			arrow := s.arrow(ban)
			arrows, signs = append(arrows, arrow), append(signs, arrow[0])
		}
	}
	for _, place := range s.city.Network.Barriers {
		if at := s.place(place); s.frame.Holds(at) {
			barriers = append(barriers, at)
		}
	}
	s.drawArrows(arrows)
	radius := s.sized(ramp{2.5, 2.5, 3, 4, 5, 6, 7, 7, 7})
	s.drawBanSigns(radius, signs...)
	s.drawBarriers(radius, barriers...)
	for _, at := range append(signs, barriers...) {
		s.space.Take(flat.Disc(at, radius))
	}
}

func (s banLayer) arcLine(arc street.Arc) []Point {
	return directed(s.roads().all[arc.Street].line, arc.Reverse)
}

// arrow runs beside the banned movement, from just before its first junction to just after its last.
func (s banLayer) arrow(ban street.Ban) (line []Point) {
	reach := s.sized(ramp{5: 24, 6: 32, 7: 42, 8: 52})
	for i, arc := range ban.Path {
		path := flat.Measure(s.project(s.arcLine(arc)))
		begin, end := 0.0, path.Length()
		if i == 0 {
			begin = max(end-reach, 0)
		} else if i == len(ban.Path)-1 {
			end = min(reach, end)
		}
		line = append(line, flat.Offset(path.Cut(begin, end), s.px(4))...)
	}
	return line
}

func (s banLayer) drawArrows(arrows [][]Point) {
	var heads [][]Point
	for _, arrow := range arrows {
		path := flat.Measure(arrow)
		tip, heading := path.At(path.Length())
		heads = append(heads, arrowhead(tip, heading, s.px(6)))
		s.space.TakeLine(arrow, s.px(3))
	}
	s.stroke(s.panel, s.px(5), arrows...)
	s.stroke(s.panel, s.px(2.5), heads...)
	s.stroke(s.ink, s.px(2.2), arrows...)
	s.fill(s.ink, heads...)
}

// drawBanSigns draws rings with a stroke through them.
func (s banLayer) drawBanSigns(radius float64, places ...Point) {
	var discs, lines [][]Point
	for _, at := range places {
		slash := flat.Polar(math.Pi/4, radius)
		discs, lines = append(discs, dot(at)), append(lines, polygon(at, 16, 0, radius), []Point{at.Sub(slash), at.Add(slash)})
	}
	s.stroke(s.panel, 2*radius+s.px(3), discs...)
	s.stroke(s.ink, radius/3.5, lines...)
}

func (s banLayer) drawBarriers(radius float64, places ...Point) {
	var squares, bars [][]Point
	for _, at := range places {
		half := Point{X: radius * 0.5}
		squares, bars = append(squares, polygon(at, 4, math.Pi/4, radius*1.25)), append(bars, []Point{at.Sub(half), at.Add(half)})
	}
	s.stroke(s.panel, s.px(2), squares...)
	for _, square := range squares {
		s.fill(s.ink, square)
	}
	s.stroke(s.panel, radius/3, bars...)
}

// legendRows count what is known, so that an empty layer is not taken for a city without bans.
func (s banLayer) legendRows() []legendRow {
	if !s.shows() {
		return nil
	}
	row := func(label string, count int, draw func(float64, ...Point)) legendRow {
		return legendRow{counted(label, count), func(line []Point) { draw(s.px(6), flat.Between(line[0], line[1], 0.5)) }}
	}
	network := s.city.Network
	return []legendRow{row("Turn bans known", len(network.Bans), s.drawBanSigns), row("Barriers known", len(network.Barriers), s.drawBarriers)}
}
