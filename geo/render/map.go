// Package render draws a city and its plan as a map, on a screen, in a PNG or on paper.
package render

import (
	"errors"
	"fmt"
	"image/color"
	"io"

	"github.com/lucasb-eyer/go-colorful"
	"github.com/paulmach/orb"

	"beatplan/geo/patrol"
	"beatplan/geo/unit"
)

type Colour = color.NRGBA

type Map struct {
	city *patrol.City
	plan *patrol.Plan
}

func NewMap(city *patrol.City) *Map            { return &Map{city: city} }
func (m *Map) WithPlan(plan *patrol.Plan) *Map { return &Map{plan.City, plan} }
func (m *Map) Bound() orb.Bound                { return orb.MultiPoint(m.city.Network.Nodes).Bound() }
func (m *Map) RouteBound(car int) orb.Bound {
	return m.SectionBound(car, Section{End: len(m.plan.Routes[car-1].Passes)})
}
func (m *Map) SectionBound(car int, s Section) orb.Bound {
	var all orb.MultiPoint
	for _, p := range m.plan.Routes[car-1].Passes[s.First:s.End] {
		all = append(all, m.city.Network.Streets[p.Street].Line...)
	}
	return all.Bound()
}
func (m *Map) Draw(Surface, View, Options) {}
func (m *Map) Colours(Style) []Colour      { return Colours(m.plan) }
func Colours(plan *patrol.Plan) []Colour {
	all := make([]Colour, len(plan.Routes))
	for i := range all {
		r, g, b := colorful.Hsv(float64(i*137%360), 0.8, 0.8).RGB255()
		all[i] = Colour{R: r, G: g, B: b, A: 255}
	}
	return all
}
func Hex(c Colour) string { return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B) }
func WritePNG(io.Writer, *patrol.Plan, unit.System) error {
	return errors.New("map.png is not drawn yet")
}
