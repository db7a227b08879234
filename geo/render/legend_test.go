package render

import (
	"testing"

	"github.com/paulmach/orb"

	"beatplan/geo/patrol"
	"beatplan/geo/street"
)

func TestTheLegendTakesTheEmptierCornerAndStaysThere(t *testing.T) {
	for _, foot := range []float64{0, 0.04} {
		// The city is one street along the top, and one down a side.
		network := &street.Network{Streets: []street.Street{
			{Line: orb.LineString{{0, 0.03}, {0.04, 0.03}}}, {Line: orb.LineString{{foot, 0.03}, {foot, 0}}},
		}}
		m := NewMap(&patrol.City{Network: network})
		whole := Fit(m.Bound(), 800, 600, 50)
		for _, view := range []View{whole, whole.Panned(Point{X: 700}), whole.Panned(Point{X: -700})} {
			s := m.newScene(new(recorder), view, Options{})
			if box := (legend{s}).box([]legendRow{{text: "A heading of some width"}, {}, {}, {}}); (box.Min.X > 400) != (foot == 0) {
				t.Errorf("with the street at %g, the legend is at %v", foot, box)
			}
		}
	}
}
