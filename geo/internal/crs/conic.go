package crs

import "math"

func newLambert(el ellipsoid, p parameters) inverse {
	n, psi1 := math.Sin(p.parallel1), el.isometric(p.parallel1)
	if math.Abs(p.parallel1-p.parallel2) > 1e-9 {
		n = math.Log(el.parallel(p.parallel1)/el.parallel(p.parallel2)) / (el.isometric(p.parallel2) - psi1)
	}
	radius1 := p.scale * el.parallel(p.parallel1) / n
	origin := radius1 * math.Exp(n*(psi1-el.isometric(p.lat)))
	return func(x, y float64) (lon, lat float64) {
		x, y = x/radius1, (origin-y)/radius1
		return p.lon + math.Atan2(x, y)/n, el.fromIsometric(psi1 - math.Log(math.Hypot(x, y))/n)
	}
}

func newAlbers(el ellipsoid, p parameters) inverse {
	m1, m2 := el.parallel(p.parallel1)/el.a, el.parallel(p.parallel2)/el.a
	n := math.Sin(p.parallel1)
	if math.Abs(p.parallel1-p.parallel2) > 1e-9 {
		n = (m1*m1 - m2*m2) / (el.zone(p.parallel2) - el.zone(p.parallel1))
	}
	c := m1*m1 + n*el.zone(p.parallel1)
	origin, pole := math.Sqrt(c-n*el.zone(p.lat)), el.zone(math.Pi/2)
	return func(x, y float64) (lon, lat float64) {
		x, y = x*n/el.a, origin-y*n/el.a
		return p.lon + math.Atan2(x, y)/n, el.fromAuthalic(math.Asin((c - x*x - y*y) / n / pole))
	}
}

// newPolyconic finds, by halving, the parallel whose circle passes through the point.
func newPolyconic(el ellipsoid, p parameters) inverse {
	origin := el.arc(p.lat)
	return func(x, y float64) (lon, lat float64) {
		y += origin
		low, high := -math.Pi/2, math.Pi/2
		for range 48 {
			lat = (low + high) / 2
			rise := y - el.arc(lat)
			if (x*x+rise*rise)*math.Tan(lat) < 2*rise*el.normal(lat) {
				low = lat
			} else {
				high = lat
			}
		}
		return p.lon + math.Asin(x*math.Tan(lat)/el.normal(lat))/math.Sin(lat), lat
	}
}

// newKrovak takes the cone's axis from azimuth, and the pseudo standard parallel from parallel1.
func newKrovak(el ellipsoid, p parameters) inverse {
	sphere := newGaussSphere(el, p.lat)
	n := math.Sin(p.parallel1)
	radius1 := p.scale * sphere.radius / math.Tan(p.parallel1)
	sinAxis, cosAxis := math.Sincos(p.azimuth)
	return func(x, y float64) (lon, lat float64) {
		d := math.Atan2(-x, -y) / n
		t := 2*math.Atan(math.Pow(radius1/math.Hypot(x, y), 1/n)*math.Tan(math.Pi/4+p.parallel1/2)) - math.Pi/2
		u := math.Asin(cosAxis*math.Sin(t) - sinAxis*math.Cos(t)*math.Cos(d))
		lon, lat = sphere.toEllipsoid(-math.Asin(math.Cos(t)*math.Sin(d)/math.Cos(u)), u)
		return p.lon + lon, lat
	}
}
