package render

import (
	"math"

	"github.com/paulmach/orb"

	"beatplan/geo/unit"
)

// MinZoom and MaxZoom bound View.Zoom: from the whole world to a single junction.
const (
	MinZoom = 2.0
	MaxZoom = 20.0
)

const (
	tileSize     = 256
	equator      = 2 * math.Pi * orb.EarthRadius
	highestLat   = 85.0511
	closestFit   = 18.0
	radiansInDeg = math.Pi / 180
)

// View is the part of the world that a surface shows, in Web Mercator with north up.
type View struct {
	Centre orb.Point
	// Zoom counts as web maps do, with fractions: the world is 256 × 2^Zoom units wide.
	Zoom          float64
	Width, Height float64
}

// Fit returns the view that shows bound as large as it can, margin units clear of each side.
func Fit(bound orb.Bound, width, height, margin float64) View {
	low, high := mercator(bound.Min), mercator(bound.Max)
	size := min(
		max(width-2*margin, 1)/math.Abs(high.X-low.X),
		max(height-2*margin, 1)/math.Abs(high.Y-low.Y),
	)
	return View{
		Centre: lonLat(low.Add(high).Times(0.5)),
		Zoom:   min(max(math.Log2(size/tileSize), MinZoom), closestFit),
		Width:  width, Height: height,
	}
}

// Project returns where a place lies on the surface.
func (v View) Project(at orb.Point) Point { return v.transform().apply(mercator(at)) }

// Place returns the longitude and latitude at a point of the surface.
func (v View) Place(p Point) orb.Point { return lonLat(v.transform().invert(p)) }

// Panned returns the view after its content is dragged by a step.
func (v View) Panned(step Point) View {
	v.Centre = v.Place(v.middle().Sub(step))
	return v
}

// Zoomed returns the view some levels closer, with the place under fixed staying there.
func (v View) Zoomed(levels float64, fixed Point) View {
	v.Centre = v.Place(fixed)
	v.Zoom = min(max(v.Zoom+levels, MinZoom), MaxZoom)
	return v.Panned(fixed.Sub(v.middle()))
}

// Resolution is the ground that one unit spans at the centre.
func (v View) Resolution() unit.Metres {
	return unit.Metres(equator * math.Cos(v.Centre.Lat()*radiansInDeg) / v.worldSize())
}

func (v View) middle() Point      { return Point{X: v.Width / 2, Y: v.Height / 2} }
func (v View) worldSize() float64 { return tileSize * math.Exp2(v.Zoom) }

// A transform takes world points, which run from 0 to 1, to a surface without any trigonometry.
type transform struct {
	corner Point
	size   float64
}

func (v View) transform() transform {
	size := v.worldSize()
	return transform{mercator(v.Centre).Sub(v.middle().Times(1 / size)), size}
}

func (t transform) apply(world Point) Point { return world.Sub(t.corner).Times(t.size) }
func (t transform) invert(p Point) Point    { return p.Times(1 / t.size).Add(t.corner) }

func mercator(at orb.Point) Point {
	lat := min(max(at.Lat(), -highestLat), highestLat)
	return Point{X: at.Lon()/360 + 0.5, Y: 0.5 - math.Atanh(math.Sin(lat*radiansInDeg))/(2*math.Pi)}
}

func lonLat(world Point) orb.Point {
	x, y := min(max(world.X, 0), 1), min(max(world.Y, 0), 1)
	return orb.Point{(x - 0.5) * 360, math.Atan(math.Sinh((0.5-y)*2*math.Pi)) / radiansInDeg}
}
