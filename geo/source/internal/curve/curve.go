// Package curve turns arcs and other curves into lines.
package curve

import (
	"math"
	"math/cmplx"

	"github.com/paulmach/orb"
)

// arcStep keeps a chord within a thousandth of the radius of its arc.
const arcStep = 5 * math.Pi / 180

// Arcs turns a chain of arcs, each through three points, into a line with the same ends.
func Arcs(points []orb.Point) orb.LineString {
	if len(points) < 3 {
		return points
	}
	line := orb.LineString{points[0]}
	for ; len(points) >= 3; points = points[2:] {
		line = append(AppendArc(line, points[0], points[1], points[2]), points[2])
	}
	return line
}

// AppendArc appends the points that lie strictly between start and end.
func AppendArc(line orb.LineString, start, via, end orb.Point) orb.LineString {
	// With start as the origin, large coordinates lose no precision.
	b, c := complex(via[0]-start[0], via[1]-start[1]), complex(end[0]-start[0], end[1]-start[1])
	centre, sweep := b/2, 2*math.Pi
	if c != 0 {
		cross := imag(cmplx.Conj(b) * c)
		if math.Abs(cross) <= 1e-9*cmplx.Abs(b)*cmplx.Abs(c) {
			return append(line, via)
		}
		centre = b * c * cmplx.Conj(b-c) / complex(0, 2*cross)
		if sweep = cmplx.Phase((c - centre) / -centre); sweep*cross < 0 {
			sweep += math.Copysign(2*math.Pi, cross)
		}
	}
	steps := math.Ceil(math.Abs(sweep) / arcStep)
	for step := 1.0; step < steps; step++ {
		p := centre - centre*cmplx.Rect(1, sweep*step/steps)
		line = append(line, orb.Point{start[0] + real(p), start[1] + imag(p)})
	}
	return line
}

// Ellipse is the course of an arc that is given by its centre.
type Ellipse struct {
	Centre orb.Point
	// Rotation is the angle of the major axis in radians, and Ratio is the minor axis over the major.
	Rotation, Ratio float64
	Clockwise       bool
}

// Append appends the points that lie strictly between start and end. If those are one, it goes all the way round.
func (e Ellipse) Append(line orb.LineString, start, end orb.Point) orb.LineString {
	axis := cmplx.Rect(1, e.Rotation)
	// Turned back and stretched, the ellipse is a circle.
	onCircle := func(p orb.Point) complex128 {
		z := complex(p[0]-e.Centre[0], p[1]-e.Centre[1]) / axis
		return complex(real(z), imag(z)/e.Ratio)
	}
	first := onCircle(start)
	sweep := cmplx.Phase(onCircle(end) * cmplx.Conj(first))
	if e.Clockwise && sweep >= 0 {
		sweep -= 2 * math.Pi
	} else if !e.Clockwise && sweep <= 0 {
		sweep += 2 * math.Pi
	}
	steps := math.Ceil(math.Abs(sweep) / arcStep)
	for step := 1.0; step < steps; step++ {
		z := first * cmplx.Rect(1, sweep*step/steps)
		z = complex(real(z), imag(z)*e.Ratio) * axis
		line = append(line, orb.Point{e.Centre[0] + real(z), e.Centre[1] + imag(z)})
	}
	return line
}

// AppendBezier appends the points of a cubic Bézier curve that lie strictly between start and end.
func AppendBezier(line orb.LineString, start, first, second, end orb.Point) orb.LineString {
	const steps = 16
	for step := 1.0; step < steps; step++ {
		t, u := step/steps, 1-step/steps
		var p orb.Point
		for axis := range p {
			p[axis] = u*u*u*start[axis] + 3*u*u*t*first[axis] + 3*u*t*t*second[axis] + t*t*t*end[axis]
		}
		line = append(line, p)
	}
	return line
}
