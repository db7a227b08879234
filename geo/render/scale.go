package render

import (
	"fmt"

	"beatplan/geo/render/internal/flat"
	"beatplan/geo/unit"
)

// roundDistance returns the longest round distance that is no more than limit, and its words.
func roundDistance(limit unit.Metres, units unit.System) (unit.Metres, string) {
	small, large, smallName, largeName := unit.Metres(1), unit.Metres(1000), "m", "km"
	if units == unit.Miles {
		small, large, smallName, largeName = unit.MetresPerFoot, unit.MetresPerMile, "ft", "mi"
		if limit >= large/2 && limit < large {
			return large / 2, "½ mi"
		}
	}
	if limit >= large {
		small, smallName = large, largeName
	}
	count := roundDown(float64(limit/small), 1, 2, 5)
	return unit.Metres(count) * small, fmt.Sprintf("%g %s", count, smallName)
}

func (s overlay) scaleBar() (length float64, words string) {
	distance, words := roundDistance(s.view.Resolution()*unit.Metres(min(s.px(130), s.view.Width/3)), s.Units)
	return float64(distance / s.view.Resolution()), words
}

func (s overlay) noteFont() Font { return Font{Size: s.px(11), Colour: s.ink} }

// margin is the room between the edge of the map and the scale or the legend.
func (s *scene) margin() float64 {
	if s.Style == Print {
		return 2
	}
	return 10
}

// scaleBox is empty on a map of nothing.
func (s overlay) scaleBox() flat.Box {
	if s.city.Network == nil && s.plan == nil && s.Basemap == nil && len(s.Reports) == 0 {
		return flat.BoxOf()
	}
	length, words := s.scaleBar()
	corner := Point{X: s.margin(), Y: s.view.Height - s.margin()}
	return flat.BoxOf(corner, corner.Add(Point{X: length + s.surface.TextWidth(words, s.noteFont()) + s.px(20), Y: -s.px(20)}))
}

func (s overlay) drawScale() {
	box := s.scaleBox()
	if box.Empty() {
		return
	}
	length, words := s.scaleBar()
	// On paper a section's line may run under the scale, and must not be hidden.
	font := s.noteFont()
	if s.Style == Print {
		font.Halo, font.HaloWidth = s.panel, s.px(2)
	} else {
		s.fill(faded(s.panel, 0.85), box.Ring(s.px(4)))
	}
	left := Point{X: box.Min.X + s.px(7), Y: box.Max.Y - s.px(7)}
	right, tick := left.Add(Point{X: length}), Point{Y: -s.px(6)}
	bar := []Point{left.Add(tick), left, right, right.Add(tick)}
	s.stroke(s.panel, 2*font.HaloWidth, bar)
	s.stroke(s.ink, s.px(1.3), bar)
	s.write(words, right.Add(Point{X: s.px(6), Y: -s.px(3)}), font)
}

func (s overlay) creditBox() flat.Box {
	credit := s.credit(s.Options)
	if credit == "" {
		return flat.BoxOf()
	}
	size := Point{X: s.surface.TextWidth(credit, s.noteFont()) + s.px(12), Y: s.px(18)}
	return flat.Box{Min: s.frame.Max.Sub(size), Max: s.frame.Max}
}

func (s overlay) drawCredit() {
	if box := s.creditBox(); !box.Empty() {
		s.fill(faded(s.panel, 0.85), box.Ring(0))
		s.writeCentred(s.credit(s.Options), flat.Between(box.Min, box.Max, 0.5), s.noteFont())
	}
}
