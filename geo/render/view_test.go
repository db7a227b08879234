package render

import (
	"math"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
	"pgregory.net/rapid"

	"beatplan/geo/render/internal/flat"
	"beatplan/geo/unit"
)

func TestViewKeepsThePlaceUnderThePointer(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		number := func(low, high float64) float64 { return rapid.Float64Range(low, high).Draw(t, "") }
		view := View{Centre: orb.Point{number(-170, 170), number(-70, 70)}, Zoom: number(11, MaxZoom), Width: 800, Height: 600}
		pointer, step := Point{X: number(0, 800), Y: number(0, 600)}, Point{X: number(-300, 300), Y: number(-300, 300)}
		place := view.Place(pointer)
		if got := view.Zoomed(number(-3, 3), pointer).Project(place); flat.Distance(got, pointer) > 1e-3 {
			t.Fatalf("zooming moved %v to %v", pointer, got)
		}
		if got := view.Panned(step).Project(place); flat.Distance(got, pointer.Add(step)) > 1e-3 {
			t.Fatalf("dragging by %v moved %v to %v", step, pointer, got)
		}
	})
}

func TestFit(t *testing.T) {
	bound := orb.Bound{Min: orb.Point{-71.2, 42.35}, Max: orb.Point{-71.0, 42.4}}
	view := Fit(bound, 800, 600, 20)
	low, high := view.Project(bound.Min), view.Project(bound.Max)
	if math.Abs(low.X-20)+math.Abs(high.X-780)+math.Abs(low.Y+high.Y-600) > 1e-6 || low.Y < high.Y {
		t.Errorf("the corners lie at %v and %v", low, high)
	}
	if got := Fit(bound.Min.Bound(), 800, 600, 20).Zoom; got != closestFit {
		t.Errorf("a point is fitted at zoom %v", got)
	}
}

func TestScaleBarIsTrue(t *testing.T) {
	for _, c := range []struct {
		lat, zoom float64
		units     unit.System
		words     string
		metres    float64
	}{
		{0, 15, unit.Kilometres, "500 m", 500},
		{60, 12, "", "2 km", 2000},
		{42, 16, unit.Miles, "500 ft", 152.4},
		{42, 14, unit.Miles, "½ mi", 804.672},
		{-35, 11, unit.Miles, "5 mi", 8046.72},
	} {
		view := View{Centre: orb.Point{20, c.lat}, Zoom: c.zoom, Width: 800, Height: 600}
		length, words := overlay{NewMap(nil).newScene(&recorder{}, view, Options{Units: c.units})}.scaleBar()
		ground := geo.DistanceHaversine(view.Centre, view.Place(Point{X: 400 + length, Y: 300}))
		if words != c.words || math.Abs(ground/c.metres-1) > 0.001 {
			t.Errorf("%+v: %q spans %.1f m", c, words, ground)
		}
	}
}
