package render

import (
	"math"
	"slices"
	"strconv"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"beatplan/geo/internal/typeface"
	"beatplan/geo/render/internal/flat"
)

// areaLayer draws beats and the area to cover.
type areaLayer struct{ *scene }

func (s areaLayer) rings(shape orb.MultiPolygon) (rings [][]Point) {
	for _, polygon := range shape {
		for _, ring := range polygon {
			if len(ring) > 2 {
				rings = append(rings, s.project(worldLine(append(ring[:len(ring):len(ring)], ring[0]))))
			}
		}
	}
	return rings
}

func (s areaLayer) drawAreas() {
	if s.Layers.Has(Beats) {
		var rings [][]Point
		for _, beat := range s.city.Beats {
			rings = append(rings, s.rings(beat.Shape)...)
		}
		s.drawBeatLines(rings...)
	}
	if s.Layers.Has(Area) && len(s.city.Area) > 0 {
		rings := s.rings(s.city.Area)
		s.fill(faded(s.ground, 0.55), append(rings, s.frame.Padded(1).Ring(0))...)
		s.drawAreaLines(rings...)
	}
}

// drawBeatLines draws no dashes, which would fill each other in where two beats share a border.
func (s areaLayer) drawBeatLines(lines ...[]Point) {
	s.stroke(faded(s.panel, 0.85), s.px(4.6), lines...)
	s.stroke(s.beat, s.px(1.8), lines...)
}

func (s areaLayer) drawAreaLines(lines ...[]Point) {
	s.dash(Pen{Colour: s.accent, Width: s.px(2.2), Dash: s.px(8), Gap: s.px(6)}, lines...)
}

func (s areaLayer) labelBeats() {
	if !s.Layers.Has(Beats) {
		return
	}
	font := s.haloed(s.px(15), s.beat)
	font.Bold, font.HaloWidth = true, s.px(2.5)
	for _, beat := range s.city.Beats {
		name := typeface.Tidy(beat.Name)
		width := s.surface.TextWidth(name, font)
		largest := 0.0
		for _, piece := range beat.Shape {
			largest = max(largest, planar.Area(piece))
		}
		for _, piece := range beat.Shape {
			if planar.Area(piece) < largest/10 || s.wearsBadge(piece, name) {
				continue
			}
			for _, at := range s.insides(orb.MultiPolygon{piece}) {
				if s.space.Claim(textRoom(at, rightwards, width, font.Size)) {
					s.writeCentred(name, at, font)
					break
				}
			}
		}
	}
}

// wearsBadge reports whether a piece of a beat has its name on it already, as a car's number.
func (s areaLayer) wearsBadge(piece orb.Polygon, name string) bool {
	car, _ := strconv.Atoi(name)
	route := s.route(car)
	if route == nil || !s.Layers.Has(Routes) || s.Car != 0 || s.Time != nil {
		return false
	}
	return slices.ContainsFunc(s.fleet().labelPoints(car-1, route), func(point Point) bool {
		at := s.transform.apply(point)
		return s.frame.Holds(at) && planar.PolygonContains(piece, s.view.Place(at))
	})
}

func (s areaLayer) tintKeptTerritories() {
	if !s.Layers.Has(KeptTerritories) {
		return
	}
	for _, beat := range s.city.Beats {
		if car, _ := strconv.Atoi(beat.Name); car >= 1 && car <= len(s.carColours) {
			s.fill(faded(s.carColours[car-1], 1.5*s.tint), s.rings(beat.Shape)...)
		}
	}
}

// insides returns places on the view that are inside a shape, from the middle of its part in view
// outwards.
func (s areaLayer) insides(shape orb.MultiPolygon) (places []Point) {
	bound := shape.Bound()
	box := flat.BoxOf(s.place(bound.Min), s.place(bound.Max))
	if len(shape) == 0 || !box.Meets(s.frame) {
		return nil
	}
	box.Min = Point{X: max(box.Min.X, 0), Y: max(box.Min.Y, 0)}
	box.Max = Point{X: min(box.Max.X, s.view.Width), Y: min(box.Max.Y, s.view.Height)}
	const tries, goldenAngle = 24, 2.39996
	for i := range tries {
		step := flat.Polar(float64(i)*goldenAngle, 0.4*math.Sqrt(float64(i)/tries))
		at := flat.Between(box.Min, box.Max, 0.5).Add(Point{X: step.X * box.Size().X, Y: step.Y * box.Size().Y})
		if planar.MultiPolygonContains(shape, s.view.Place(at)) {
			places = append(places, at)
		}
	}
	return places
}
