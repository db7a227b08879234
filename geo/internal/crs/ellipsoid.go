package crs

import "math"

// ellipsoid holds a figure of the Earth, and the constants that the projections derive from it.
type ellipsoid struct {
	// a is the semi-major axis in metres, e the eccentricity and n the third flattening.
	a, e, e2, n float64
	// fromConformal is the sine series from conformal to geodetic latitude.
	fromConformal [4]float64
}

var wgs84 = newEllipsoid(6378137, 298.257223563)

// newEllipsoid takes an inverse flattening of 0 for a sphere.
func newEllipsoid(a, inverseFlattening float64) ellipsoid {
	f := 0.0
	if inverseFlattening != 0 {
		f = 1 / inverseFlattening
	}
	e2, n := f*(2-f), f/(2-f)
	return ellipsoid{a: a, e: math.Sqrt(e2), e2: e2, n: n, fromConformal: [4]float64{
		n * (2 + n*(-2.0/3+n*(-2+n*116.0/45))),
		n * n * (7.0/3 + n*(-8.0/5-n*227.0/45)),
		n * n * n * (56.0/15 - n*136.0/35),
		n * n * n * n * 4279.0 / 630,
	}}
}

// modern reports whether the ellipsoid has the shape of GRS 80 and WGS 84.
func (el ellipsoid) modern() bool { return math.Abs(el.e2-wgs84.e2) < 1e-8 }

// normal is the radius of curvature across the meridian.
func (el ellipsoid) normal(lat float64) float64 {
	sin := math.Sin(lat)
	return el.a / math.Sqrt(1-el.e2*sin*sin)
}

// meridional is the radius of curvature along the meridian.
func (el ellipsoid) meridional(lat float64) float64 {
	normal := el.normal(lat)
	return normal * normal * normal * (1 - el.e2) / (el.a * el.a)
}

// parallel is the radius of a parallel.
func (el ellipsoid) parallel(lat float64) float64 { return el.normal(lat) * math.Cos(lat) }

func (el ellipsoid) isometric(lat float64) float64 {
	return math.Asinh(math.Tan(lat)) - el.e*math.Atanh(el.e*math.Sin(lat))
}

func (el ellipsoid) fromIsometric(psi float64) float64 {
	return addSines(math.Atan(math.Sinh(psi)), el.fromConformal)
}

// rectifyingRadius is the radius of the circle that is as long as a meridian.
func (el ellipsoid) rectifyingRadius() float64 {
	n2 := el.n * el.n
	return el.a / (1 + el.n) * (1 + n2/4 + n2*n2/64)
}

// arc is the length of the meridian from the equator to lat.
func (el ellipsoid) arc(lat float64) float64 {
	n := el.n
	return el.rectifyingRadius() * addSines(lat, [4]float64{
		n * (-3.0/2 + n*n*9/16), n * n * (15.0/16 - n*n*15/32), -n * n * n * 35 / 48, n * n * n * n * 315 / 512})
}

func (el ellipsoid) fromArc(arc float64) float64 {
	n := el.n
	return addSines(arc/el.rectifyingRadius(), [4]float64{
		n * (3.0/2 - n*n*27/32), n * n * (21.0/16 - n*n*55/32), n * n * n * 151 / 96, n * n * n * n * 1097 / 512})
}

// zone is the area between the equator and lat, in units of πa².
func (el ellipsoid) zone(lat float64) float64 {
	sin := math.Sin(lat)
	if el.e == 0 {
		return 2 * sin
	}
	return (1 - el.e2) * (sin/(1-el.e2*sin*sin) + math.Atanh(el.e*sin)/el.e)
}

func (el ellipsoid) fromAuthalic(beta float64) float64 {
	e2 := el.e2
	return addSines(beta, [4]float64{
		e2 * (1.0/3 + e2*(31.0/180+e2*517/5040)), e2 * e2 * (23.0/360 + e2*251/3780), e2 * e2 * e2 * 761 / 45360})
}

// addSines returns x + c₁ sin 2x + c₂ sin 4x + …, by Clenshaw's recurrence.
func addSines(x float64, c [4]float64) float64 {
	sin, cos := math.Sincos(2 * x)
	var b, previous float64
	for i := len(c) - 1; i >= 0; i-- {
		b, previous = c[i]+2*cos*b-previous, b
	}
	return x + b*sin
}
