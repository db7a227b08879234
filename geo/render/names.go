package render

import (
	"math"
	"slices"
	"strings"

	"beatplan/geo/internal/typeface"
	"beatplan/geo/render/internal/flat"
)

var shortForms = map[string]string{
	"avenue": "Ave", "boulevard": "Blvd", "circle": "Cir", "court": "Ct", "crescent": "Cres",
	"drive": "Dr", "expressway": "Expy", "highway": "Hwy", "lane": "Ln", "parkway": "Pkwy",
	"place": "Pl", "road": "Rd", "square": "Sq", "street": "St", "terrace": "Ter",
}

// labelFor shortens a name as street signs do, so that more names fit.
func labelFor(name string) string {
	name = typeface.Tidy(name)
	start := strings.LastIndexByte(name, ' ') + 1
	short, known := shortForms[strings.ToLower(name[start:])]
	if start == 0 || !known || strings.EqualFold(name[:start], "the ") {
		return name
	}
	if name == strings.ToUpper(name) {
		short = strings.ToUpper(short)
	}
	return name[:start] + short
}

// namedFrom is the level at which each rank gets names.
var namedFrom = [ranks]float64{pathRank: 17, alleyRank: 16.5, localRank: 14.2, mainRank: 12.3, motorwayRank: 12.3}

// A nameStyle is how names are set along streets.
type nameStyle struct {
	font Font
	// offsets are the distances below the line to try the middle of the text at.
	offsets []float64
	// overhang is the share of the text that may reach past each end of the line.
	overhang float64
	// padding is kept clear round the text, and apart between two labels of one name.
	padding, apart float64
}

// besideLine is how far from a street's middle something clears the line that a layer draws on it.
func (s *scene) besideLine() float64 { return s.sized(routeWidth)/2 + s.px(4) }

// nameLayer writes the names of streets.
type nameLayer struct{ *scene }

func (s nameLayer) nameStyle(r rank) nameStyle {
	style := nameStyle{
		font:     s.haloed(s.sized(ramp{10.5, 10.5, 10.5, 10.5, 10.5, 11, 12, 13, 14}), s.quietInk),
		offsets:  []float64{0},
		overhang: 0.1,
		padding:  s.sized(ramp{14, 14, 11, 7, 3, 2, 2, 2, 2}),
		apart:    s.px(420),
	}
	if r >= mainRank {
		style.font.Colour = s.ink
	}
	if s.Style == Print {
		style.font.Size = 7.5
	}
	if s.Section != nil {
		style.padding, style.overhang = s.px(1.5), 0.25
	} else if beside := s.besideLine() + style.font.Size*0.36; s.coloured() {
		// Here the lines matter more than the names, which are fewer, and let the lines show through.
		if style.offsets = []float64{-beside, beside}; s.Car == 0 {
			style.padding = s.sized(ramp{34, 34, 30, 24, 9, 4, 4, 4, 4})
		}
		if further := beside + 1.3*s.sized(routeWidth); s.level >= 15.5 && s.Layers.Has(Routes) {
			style.offsets = append(style.offsets, -further, further)
		}
		if style.font.HaloWidth = s.px(2); s.Style != Print {
			style.font.Halo, style.font.Colour = faded(style.font.Halo, 0.88), mix(style.font.Colour, s.ink, 0.5)
		}
	} else if s.Style != Print && s.streetWidth(r) > style.font.Size*0.8 {
		style.font.Halo = s.theme.fill[r]
	}
	return style
}

// deservesName reports whether a street is named at this level. A long local one is named early: a
// network without classes, or a quiet part of one, would else have no names from afar.
func (s nameLayer) deservesName(c *chain) bool {
	return s.level >= namedFrom[c.rank] || c.rank == localRank && s.level >= 12.8 && c.path.Length()*s.transform.size > s.px(260)
}

// labelPickedStreets names the streets of the picked car before any others.
func (s nameLayer) labelPickedStreets(named map[string][]Point) {
	if s.Car == 0 || !s.Layers.Has(Routes) || s.level < 13.5 {
		return
	}
	driven := map[string]bool{}
	for _, pass := range s.route(s.Car).Passes {
		driven[labelFor(s.fleet().roads.all[pass.Street].Name)] = true
	}
	s.labelStreets(named, func(c *chain) bool { return driven[c.name] })
	// Among close blocks, a name can only stand across the route. That is worth it where the
	// route is large enough to be followed round the name.
	line := s.pickedLine
	s.pickedLine = nil
	s.labelStreets(named, func(c *chain) bool {
		return driven[c.name] && named[c.name] == nil && (s.level >= 14.3 || c.rank >= mainRank)
	})
	s.pickedLine = line
}

// labelStreets names the chains that are wanted, and adds to named where each name stands.
func (s nameLayer) labelStreets(named map[string][]Point, wanted func(*chain) bool) {
	var styles [ranks]nameStyle
	for r := range ranks {
		styles[r] = s.nameStyle(r)
	}
	for i := range s.roads().chains {
		c := &s.roads().chains[i]
		if !s.reach.Meets(c.box) || !wanted(c) {
			continue
		}
		// No letter is narrower than this, so most short chains need not be measured.
		if c.path.Length()*s.transform.size > styles[c.rank].font.Size*0.1*float64(len(c.name)) {
			named[c.name] = s.nameAlong(flat.Measure(s.project(c.path.Points)), c.name, styles[c.rank], named[c.name])
		}
	}
}

// nameAlong writes a name wherever it fits along a path, away from the places where it already
// stands, and returns those with the new ones. The places tried depend on the path alone, so a
// label tends to stay put as the map is panned.
func (s nameLayer) nameAlong(path flat.Path, name string, style nameStyle, places []Point) []Point {
	width := s.surface.TextWidth(name, style.font)
	slack := (path.Length()-width)/2 + style.overhang*width
	stride := max(min(slack/3, s.px(24)), s.px(3))
	inner := s.frame.Padded(-min(s.view.Width, s.view.Height) / 8)
	for _, frame := range []flat.Box{inner, s.frame} {
		for try := 0; float64((try+1)/2)*stride <= slack; try++ {
			middle := path.Length()/2 + float64((try+1)/2*(try%2*2-1))*stride
			at, _ := path.At(middle)
			if !frame.Holds(at) || slices.ContainsFunc(places, func(p Point) bool { return flat.Distance(p, at) < style.apart }) {
				continue
			}
			if s.nameAt(path, middle, name, width, style) {
				places = append(places, at)
			}
		}
	}
	return places
}

// nameAt writes a name about a distance along a path, if that stretch is straight enough and free.
func (s nameLayer) nameAt(path flat.Path, middle float64, name string, width float64, style nameStyle) bool {
	from, _ := path.At(middle - width/2)
	to, _ := path.At(middle + width/2)
	if flat.Distance(from, to) < 0.9*width {
		return false
	}
	// Text reads from the left, and on a street that runs north, from the south.
	heading := flat.Heading(from, to)
	if heading.X < 0.05*heading.Y {
		heading = heading.Times(-1)
	}
	var above, below float64
	for _, p := range path.Inside(middle-width/2, middle+width/2) {
		off := flat.Cross(heading, p.Sub(from))
		above, below = min(above, off), max(below, off)
	}
	if below-above > 0.6*style.font.Size {
		return false
	}
	for _, offset := range style.offsets {
		switch {
		case offset < 0:
			offset += above
		case offset > 0:
			offset += below
		default:
			offset = (above + below) / 2
		}
		centre := flat.Between(from, to, 0.5).Add(flat.Right(heading).Times(offset))
		room := textRoom(centre, heading, width, style.font.Size)
		padded := room
		padded.Radius += style.padding
		if s.space.Free(padded) && (s.pickedLine == nil || s.pickedLine.Free(room)) {
			s.space.Take(room)
			start := room.A.Add(flat.Right(heading).Times(style.font.Size * baselineDrop))
			s.surface.Text(name, start, math.Atan2(heading.Y, heading.X), style.font)
			return true
		}
	}
	return false
}
