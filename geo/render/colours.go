package render

import (
	"fmt"
	"image/color"
	"math"
	"slices"

	"beatplan/geo/patrol"
	"beatplan/geo/render/internal/palette"
)

// Colour is what surfaces paint with.
type Colour = color.NRGBA

// Colours returns a different colour for each car of a plan, as on a light map. Cars that work
// side by side get colours that are far apart, for colour-blind eyes too.
func Colours(plan *patrol.Plan) []Colour { return NewMap(plan.City).WithPlan(plan).Colours(Light) }

// Colours returns each car's colour in a style, or nil without a plan.
func (m *Map) Colours(style Style) []Colour {
	if m.plan == nil {
		return nil
	}
	colours := slices.Clone(m.colours())
	if style == Dark {
		for car, colour := range colours {
			colours[car] = palette.Lifted(colour)
		}
	}
	return colours
}

// Hex writes a colour as "#rrggbb".
func Hex(c Colour) string { return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B) }

// chooseColours counts cars as neighbours where their territories touch or they share streets.
func (f *fleet) chooseColours() []Colour {
	shared := make([][]float64, len(f.territories))
	for car := range shared {
		shared[car] = make([]float64, len(shared))
	}
	for _, cars := range f.cars {
		for _, a := range cars {
			for _, b := range cars {
				shared[a][b]++
			}
		}
	}
	contact := make([][]float64, len(shared))
	for a := range contact {
		contact[a] = make([]float64, len(shared))
		for b := range contact[a] {
			border := math.Sqrt(max(f.territories[a].Borders[b], f.territories[b].Borders[a]))
			streets := shared[a][b] / max(min(shared[a][a], shared[b][b]), 1)
			contact[a][b] = min(2.5*border+streets/2, 1)
		}
	}
	return palette.Assign(contact)
}

// mix returns the colour that lies share of the way from a to b.
func mix(a, b Colour, share float64) Colour {
	blend := func(x, y uint8) uint8 { return uint8(float64(x) + (float64(y)-float64(x))*share + 0.5) }
	return Colour{R: blend(a.R, b.R), G: blend(a.G, b.G), B: blend(a.B, b.B), A: 255}
}

func faded(c Colour, opacity float64) Colour {
	c.A = uint8(opacity * float64(c.A))
	return c
}

// inkOn returns black or white, whichever reads on a colour.
func inkOn(c Colour) Colour {
	if palette.Lightness(c) > 58 {
		return black
	}
	return white
}
