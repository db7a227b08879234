package wkb

import (
	"math"
	"math/cmplx"

	"github.com/paulmach/orb"
)

// arcStep keeps a chord within a thousandth of the radius of its arc.
const arcStep = 5 * math.Pi / 180

// flatten turns a chain of arcs, each through three points, into a line with the same ends.
func flatten(points []orb.Point) orb.LineString {
	if len(points) < 3 {
		return points
	}
	line := orb.LineString{points[0]}
	for ; len(points) >= 3; points = points[2:] {
		line = append(appendArc(line, points[0], points[1], points[2]), points[2])
	}
	return line
}

// appendArc appends the points that lie strictly between start and end.
func appendArc(line orb.LineString, start, via, end orb.Point) orb.LineString {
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
