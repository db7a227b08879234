package crs

import (
	"math"
	"math/cmplx"
)

func newMercator(el ellipsoid, p parameters) inverse {
	radius := p.scale * el.parallel(p.parallel1)
	return func(x, y float64) (lon, lat float64) { return p.lon + x/radius, el.fromIsometric(y / radius) }
}

// newTransverse uses Krüger's series, which is good to a millimetre far outside any zone.
func newTransverse(el ellipsoid, p parameters) inverse {
	n := el.n
	series := [4]float64{
		n * (1.0/2 + n*(-2.0/3+n*(37.0/96-n/360))),
		n * n * (1.0/48 + n*(1.0/15-n*437/1440)),
		n * n * n * (17.0/480 - n*37/840),
		n * n * n * n * 4397 / 161280,
	}
	radius, origin := p.scale*el.rectifyingRadius(), p.scale*el.arc(p.lat)
	return func(x, y float64) (lon, lat float64) {
		z := complex((y+origin)/radius, x/radius)
		if math.Abs(imag(z)) > 2 || math.Abs(real(z)) > math.Pi {
			return math.NaN(), math.NaN()
		}
		var b, previous complex128
		cos := cmplx.Cos(2 * z)
		for i := len(series) - 1; i >= 0; i-- {
			b, previous = complex(series[i], 0)+2*cos*b-previous, b
		}
		z -= b * cmplx.Sin(2*z)
		conformal := math.Asin(math.Sin(real(z)) / math.Cosh(imag(z)))
		return p.lon + math.Atan2(math.Sinh(imag(z)), math.Cos(real(z))), addSines(conformal, el.fromConformal)
	}
}

func newCassini(el ellipsoid, p parameters) inverse {
	origin := el.arc(p.lat)
	return func(x, y float64) (lon, lat float64) {
		foot := el.fromArc(origin + y/p.scale)
		tan, normal := math.Tan(foot), el.normal(foot)
		t, d := tan*tan, x/p.scale/normal
		lat = foot - normal*tan/el.meridional(foot)*d*d*(1.0/2-(1+3*t)*d*d/24)
		return p.lon + d*(1-t*d*d/3+(1+3*t)*t*d*d*d*d/15)/math.Cos(foot), lat
	}
}

// newHotine is the oblique Mercator, with its false origin at the centre or the natural origin.
func newHotine(el ellipsoid, p parameters, fromCentre bool) inverse {
	sin, cos := math.Sincos(p.lat)
	b := math.Sqrt(1 + el.e2*math.Pow(cos, 4)/(1-el.e2))
	a := el.a * b * p.scale * math.Sqrt(1-el.e2) / (1 - el.e2*sin*sin)
	d := max(1, b*math.Sqrt(1-el.e2)/(cos*math.Sqrt(1-el.e2*sin*sin)))
	g := math.Copysign(math.Sqrt(d*d-1), p.lat)
	logH := math.Log(d+g) - b*el.isometric(p.lat)
	gamma := math.Asin(math.Sin(p.azimuth) / d)
	lon0 := p.lon - math.Asin(max(-1, min(1, g*math.Tan(gamma))))/b
	centre := 0.0
	if fromCentre {
		centre = a / b * math.Atan2(g, math.Abs(math.Cos(p.azimuth)))
	}
	sinSkew, cosSkew := math.Sincos(p.skew)
	sinGamma, cosGamma := math.Sincos(gamma)
	return func(x, y float64) (lon, lat float64) {
		v, u := b/a*(x*cosSkew-y*sinSkew), b/a*(y*cosSkew+x*sinSkew+centre)
		s, sinU := -math.Sinh(v), math.Sin(u)
		psi := (math.Atanh((sinU*cosGamma+s*sinGamma)/math.Cosh(v)) - logH) / b
		return lon0 - math.Atan2(s*cosGamma-sinU*sinGamma, math.Cos(u))/b, el.fromIsometric(psi)
	}
}
