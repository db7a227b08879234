package crs

import (
	"math"

	"github.com/paulmach/orb"
)

// datum ties longitudes and latitudes to the Earth.
type datum struct {
	ellipsoid
	// meridian is the prime meridian, in degrees east of Greenwich.
	meridian float64
	// shifts are the ways to WGS 84, most accurate first. With none, coordinates pass unchanged.
	shifts []shift
}

// shift is a Helmert transformation in the position vector convention.
type shift struct {
	area area
	// move is in metres, turn in seconds of arc, and scale in parts per million.
	move, turn [3]float64
	scale      float64
}

func (d *datum) toWGS84(p orb.Point) orb.Point {
	s := d.shiftAt(p)
	if s == nil || s.move == [3]float64{} && s.turn == [3]float64{} && d.modern() {
		return p
	}
	lon, lat := p[0]*degree, p[1]*degree
	normal := d.normal(lat)
	x, y, z := normal*math.Cos(lat)*math.Cos(lon), normal*math.Cos(lat)*math.Sin(lon), normal*(1-d.e2)*math.Sin(lat)

	const second = degree / 3600
	k, rx, ry, rz := 1+s.scale*1e-6, s.turn[0]*second, s.turn[1]*second, s.turn[2]*second
	x, y, z = s.move[0]+k*(x-rz*y+ry*z), s.move[1]+k*(rz*x+y-rx*z), s.move[2]+k*(rx*y-ry*x+z)

	// Bowring's formula is exact to well under a millimetre near the surface.
	a, e2 := wgs84.a, wgs84.e2
	b, radius := a*math.Sqrt(1-e2), math.Hypot(x, y)
	sin, cos := math.Sincos(math.Atan2(z*a, radius*b))
	lat = math.Atan2(z+e2/(1-e2)*b*sin*sin*sin, radius-e2*a*cos*cos*cos)
	return orb.Point{math.Atan2(y, x) / degree, lat / degree}
}

// shiftAt returns the most accurate shift that is meant for p, or else the nearest.
func (d *datum) shiftAt(p orb.Point) *shift {
	var nearest *shift
	least := math.Inf(1)
	for i := 0; i < len(d.shifts) && least > 0; i++ {
		if distance := d.shifts[i].area.distance(p); distance < least {
			nearest, least = &d.shifts[i], distance
		}
	}
	return nearest
}

// coincides reports whether the datum is within a few metres of WGS 84.
func (d *datum) coincides() bool {
	return len(d.shifts) == 0 || d.modern() && math.Abs(d.shifts[0].move[0])+math.Abs(d.shifts[0].move[1]) < 10
}
