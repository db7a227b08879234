package render

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"beatplan/geo/internal/typeface"
	"beatplan/geo/patrol"
	"beatplan/geo/render/internal/flat"
	"beatplan/geo/unit"
)

// The sizes of a poster, in pixels before density.
const (
	posterSide      = 1200
	posterLeast     = 720
	posterPadding   = 24
	posterHeading   = 128
	posterNotePitch = 16
	posterCarPitch  = 26
	posterColumn    = 270
)

// A poster is the map of a whole plan, with a panel of its cars on the right.
type poster struct {
	*Map
	options Options
	view    View
	// leftOut is the lines that say what the verdict is not about.
	leftOut []string
	// rows and columns lay out the cars.
	rows, columns int
}

func newPoster(plan *patrol.Plan, units unit.System) poster {
	p := poster{Map: NewMap(plan.City).WithPlan(plan), options: Options{Layers: Routes | Missed | Area, Units: units}}
	bound := p.Bound()
	shape := flat.BoxOf(mercator(bound.Min), mercator(bound.Max)).Size()
	side := func(own, other float64) float64 {
		if own >= other {
			return posterSide
		}
		return math.Round(max(posterSide*own/other, posterLeast))
	}
	p.view = Fit(bound, side(shape.X, shape.Y), side(shape.Y, shape.X), 40)
	const keyRows = 2
	p.leftOut = wrapped(plan.LeftOut().String(), posterColumn, 12)
	most := int(p.view.Height-p.heading()-posterPadding-keyRows*legendPitch) / posterCarPitch
	p.columns = max((len(plan.Routes)+most-1)/most, 1)
	p.rows = (len(plan.Routes) + p.columns - 1) / p.columns
	return p
}

func (p poster) heading() float64 { return posterHeading + posterNotePitch*float64(len(p.leftOut)) }

// wrapped breaks text between words into lines of a width.
func wrapped(text string, width, size float64) (lines []string) {
	for word := range strings.FieldsSeq(text) {
		if last := len(lines) - 1; last >= 0 && typeface.Width(lines[last]+" "+word, size, false) <= width {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}

func (p poster) size() Point {
	return Point{X: p.view.Width + float64(p.columns)*posterColumn + 2*posterPadding, Y: p.view.Height}
}

func (p poster) draw(surface Surface) {
	p.Draw(surface, p.view, p.options)
	s := p.newScene(surface, p.view, p.options)
	panel := flat.Box{Min: Point{X: p.view.Width}, Max: p.size()}
	s.fill(s.panel, panel.Ring(0))
	s.stroke(s.edge[localRank], 1, []Point{panel.Min, {X: panel.Min.X, Y: panel.Max.Y}})

	left, width := panel.Min.X+posterPadding, panel.Size().X-2*posterPadding
	s.writeWithin(cmp.Or(p.city.Name, "Patrol routes"), Point{X: left, Y: 36}, width, Font{Size: 20, Bold: true, Colour: s.ink})
	s.writeWithin(occasion(p.plan), Point{X: left, Y: 63}, width, Font{Size: 13, Colour: s.quietInk})
	font := Font{Size: 13, Bold: true, Colour: s.ink}
	if len(p.plan.Missed) > 0 {
		font.Colour = s.missed
	}
	s.writeWithin(verdict(p.plan), Point{X: left, Y: 85}, width, font)
	for i, line := range p.leftOut {
		s.write(line, Point{X: left, Y: 104 + posterNotePitch*float64(i)}, Font{Size: 12, Colour: s.ink})
	}

	s.Legend = true
	legend{s}.drawRows(legend{s}.rows(), Point{X: left, Y: p.heading() + float64(p.rows)*posterCarPitch + 8})

	widest := 0.0
	for car := range p.plan.Routes {
		room := s.badgeRoom(s.carBadge(car, 12), Point{})
		widest = max(widest, 2*(room.B.X+room.Radius))
	}
	for car, route := range p.plan.Routes {
		at := Point{X: left + float64(car/p.rows)*posterColumn, Y: p.heading() + float64(car%p.rows)*posterCarPitch}
		s.stroke(s.carColours[car], 4, []Point{at, at.Add(Point{X: widest + 16})})
		s.drawBadge(s.carBadge(car, 12), at.Add(Point{X: widest/2 + 8}))
		work, quiet := "idle", Font{Size: 12, Colour: s.quietInk}
		if len(route.Passes) > 0 {
			work = fmt.Sprintf("%.0f min · %s", route.Time/60, p.options.Units.Long(route.Length))
		}
		workAt := posterColumn - 20 - surface.TextWidth(work, quiet)
		s.write(work, at.Add(Point{X: workAt}), quiet)
		s.writeWithin(route.Car, at.Add(Point{X: widest + 26}), workAt-widest-32, Font{Size: 13, Colour: s.ink})
	}
}

func verdict(plan *patrol.Plan) string {
	switch {
	case len(plan.Missed) > 0:
		return "Incomplete: " + unit.Count(len(plan.Missed), "block") + " missed"
	case plan.Rotation != nil:
		return "Rotation: " + patrol.Percent(plan.Rotation.Today) + " of the streets today"
	case plan.LeftOut().Unreachable > 0:
		return "Required streets within reach are driven"
	default:
		return "Every required street is driven"
	}
}

// occasion words the day and the shift of a plan.
func occasion(plan *patrol.Plan) string {
	var parts []string
	if !plan.Date.IsZero() {
		parts = append(parts, plan.Date.Format("Mon 2 Jan 2006"))
	}
	if plan.Shift != "" {
		parts = append(parts, plan.Shift)
	}
	if plan.Days > 1 {
		parts = append(parts, fmt.Sprintf("day %d of %d", plan.Day, plan.Days))
	}
	return strings.Join(append(parts, unit.Count(len(plan.Routes), "car")), " · ")
}

// writeWithin makes text smaller, and then cuts it short, to fit a width.
func (s *scene) writeWithin(text string, left Point, width float64, font Font) {
	text = typeface.Tidy(text)
	font.Size *= min(max(0.99*width/max(s.surface.TextWidth(text, font), 1), 0.7), 1)
	for kept := []rune(text); len(kept) > 0 && s.surface.TextWidth(text, font) > width; {
		kept = kept[:len(kept)*9/10]
		text = string(kept) + "…"
	}
	s.write(text, left, font)
}
