package crs

import "math"

// gaussSphere is the conformal sphere that fits an ellipsoid best at one latitude.
type gaussSphere struct {
	ellipsoid ellipsoid
	radius    float64
	// lat is that latitude on the sphere.
	lat float64
	// The sphere's isometric latitude is stretch times the ellipsoid's, plus offset.
	stretch, offset float64
}

func newGaussSphere(el ellipsoid, lat float64) gaussSphere {
	stretch := math.Sqrt(1 + el.e2*math.Pow(math.Cos(lat), 4)/(1-el.e2))
	sin := math.Sin(lat) / stretch
	return gaussSphere{
		ellipsoid: el, radius: math.Sqrt(el.normal(lat) * el.meridional(lat)), lat: math.Asin(sin),
		stretch: stretch, offset: math.Atanh(sin) - stretch*el.isometric(lat),
	}
}

func (s gaussSphere) toEllipsoid(lon, lat float64) (float64, float64) {
	return lon / s.stretch, s.ellipsoid.fromIsometric((math.Asinh(math.Tan(lat)) - s.offset) / s.stretch)
}

// away returns the place on a sphere at an angular distance from (0, lat), in the direction of x, y.
func away(lat, distance, x, y float64) (float64, float64) {
	sinBearing, cosBearing := math.Sincos(math.Atan2(x, y))
	sin, cos := math.Sincos(distance)
	sinLat, cosLat := math.Sincos(lat)
	return math.Atan2(sin*sinBearing, cos*cosLat-sin*sinLat*cosBearing), math.Asin(cos*sinLat + sin*cosLat*cosBearing)
}

func newStereographic(el ellipsoid, p parameters) inverse {
	sphere := newGaussSphere(el, p.lat)
	return func(x, y float64) (lon, lat float64) {
		distance := 2 * math.Atan2(math.Hypot(x, y), 2*sphere.radius*p.scale)
		lon, lat = sphere.toEllipsoid(away(sphere.lat, distance, x, y))
		return p.lon + lon, lat
	}
}

func newLambertAzimuthal(el ellipsoid, p parameters) inverse {
	pole := el.zone(math.Pi / 2)
	radius, centre := el.a*math.Sqrt(pole/2), math.Asin(el.zone(p.lat)/pole)
	squeeze := el.parallel(p.lat) / (radius * math.Cos(centre))
	return func(x, y float64) (lon, lat float64) {
		x, y = x/squeeze, y*squeeze
		lon, lat = away(centre, 2*math.Asin(math.Hypot(x, y)/(2*radius)), x, y)
		return p.lon + lon, el.fromAuthalic(lat)
	}
}

// newColombiaUrban is the plane at a city's own height that Colombian cities use.
func newColombiaUrban(el ellipsoid, p parameters) inverse {
	b := math.Tan(p.lat) / (2 * el.meridional(p.lat) * el.normal(p.lat))
	c := 1 + p.height/el.a
	d := el.meridional(p.lat) * (1 + p.height/(el.a*(1-el.e2)))
	return func(x, y float64) (lon, lat float64) {
		lat = p.lat + y/d - b*(x/c)*(x/c)
		return p.lon + x/(c*el.parallel(lat)), lat
	}
}
