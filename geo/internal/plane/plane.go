// Package plane measures on the ground, and flattens a city so that its geometry can be done in
// metres. A "flat" point is metres east and north; any other is WGS 84 longitude and latitude.
package plane

import (
	"fmt"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"beatplan/geo/unit"
)

// The WGS 84 ellipsoid.
const (
	equatorRadius       = 6378137
	eccentricitySquared = 0.00669438
)

// metresPerDegree returns the size of a degree of longitude and of latitude.
func metresPerDegree(latitude float64) (east, north float64) {
	const degree = math.Pi / 180
	sin, cos := math.Sincos(latitude * degree)
	w := math.Sqrt(1 - eccentricitySquared*sin*sin)
	return degree * equatorRadius * cos / w, degree * equatorRadius * (1 - eccentricitySquared) / (w * w * w)
}

// wrap brings a longitude, or a difference of two, within ±180.
func wrap(degrees float64) float64 {
	if math.Abs(degrees) <= 180 {
		return degrees
	}
	return math.Remainder(degrees, 360)
}

// Offset returns the metres east and north from a to b, which lie within one region.
func Offset(a, b orb.Point) (east, north float64) {
	east, north = metresPerDegree((a[1] + b[1]) / 2)
	return wrap(b[0]-a[0]) * east, (b[1] - a[1]) * north
}

// Distance is the way on the ground from a to b, which lie within one region.
func Distance(a, b orb.Point) unit.Metres { return unit.Metres(math.Hypot(Offset(a, b))) }

// Length is the way on the ground along a line.
func Length(line orb.LineString) unit.Metres {
	var sum unit.Metres
	for i := 1; i < len(line); i++ {
		sum += Distance(line[i-1], line[i])
	}
	return sum
}

// Round drops the digits of a longitude and latitude that stand for less than a millimetre.
func Round(p orb.Point) orb.Point {
	return orb.Point{math.Round(p[0]*1e8) / 1e8, math.Round(p[1]*1e8) / 1e8}
}

// OnEarth reports whether p is a longitude and a latitude.
func OnEarth(p orb.Point) bool { return math.Abs(p[0]) <= 180 && math.Abs(p[1]) <= 90 }

// Word writes a place as users type it, latitude first, to about a metre.
func Word(p orb.Point) string { return fmt.Sprintf("%.5f,%.5f", p.Lat(), p.Lon()) }

// Plane is a flat map that is true to scale at its origin, and within 1% for 50 km around it at
// middle latitudes.
type Plane struct {
	origin      orb.Point
	east, north float64
}

// At returns the plane with the given origin.
func At(origin orb.Point) Plane {
	east, north := metresPerDegree(origin[1])
	return Plane{origin, east, north}
}

// Under returns a plane for the lines. Its origin is a median, so a stray line does not move it.
func Under(lines []orb.LineString) Plane {
	var xs, ys []float64
	for i := 0; i < len(lines); i += 1 + len(lines)/1000 {
		if len(lines[i]) > 0 {
			xs, ys = append(xs, lines[i][0][0]), append(ys, lines[i][0][1])
		}
	}
	if len(xs) == 0 {
		return At(orb.Point{})
	}
	slices.Sort(xs)
	slices.Sort(ys)
	return At(orb.Point{xs[len(xs)/2], ys[len(ys)/2]})
}

// Flat returns a place as metres east and north of the origin.
func (pl Plane) Flat(p orb.Point) orb.Point {
	return orb.Point{wrap(p[0]-pl.origin[0]) * pl.east, (p[1] - pl.origin[1]) * pl.north}
}

// Globe is the inverse of Flat, to the millimetre.
func (pl Plane) Globe(flat orb.Point) orb.Point {
	return Round(orb.Point{wrap(pl.origin[0] + flat[0]/pl.east), pl.origin[1] + flat[1]/pl.north})
}

// FlatLine applies Flat to each point of a line.
func (pl Plane) FlatLine(line orb.LineString) Path {
	path := make(Path, len(line))
	for i, p := range line {
		path[i] = pl.Flat(p)
	}
	return path
}

// GlobeLine applies Globe to each point of a path.
func (pl Plane) GlobeLine(path Path) orb.LineString {
	line := make(orb.LineString, len(path))
	for i, p := range path {
		line[i] = pl.Globe(p)
	}
	return line
}
