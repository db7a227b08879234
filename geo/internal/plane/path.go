package plane

import (
	"math"

	"github.com/paulmach/orb"
)

// Path is a line of flat points. Its methods need at least one.
type Path []orb.Point

// Gap is the distance between two flat points.
func Gap(a, b orb.Point) float64 {
	dx, dy := b[0]-a[0], b[1]-a[1]
	return math.Sqrt(dx*dx + dy*dy)
}

// Between returns the point that lies the given share of the way from a to b.
func Between(a, b orb.Point, share float64) orb.Point {
	return orb.Point{a[0] + (b[0]-a[0])*share, a[1] + (b[1]-a[1])*share}
}

// foot returns the point of the segment a–b that is nearest to p.
func foot(p, a, b orb.Point) orb.Point {
	dx, dy := b[0]-a[0], b[1]-a[1]
	dot, squared := (p[0]-a[0])*dx+(p[1]-a[1])*dy, dx*dx+dy*dy
	switch {
	case dot <= 0:
		return a
	case dot >= squared:
		return b
	}
	return Between(a, b, dot/squared)
}

// crossing returns where the segments a–b and c–d meet. Parallel segments never do.
func crossing(a, b, c, d orb.Point) (orb.Point, bool) {
	abX, abY, cdX, cdY := b[0]-a[0], b[1]-a[1], d[0]-c[0], d[1]-c[1]
	area := abX*cdY - abY*cdX
	if math.Abs(area) <= 1e-3*Gap(a, b)*Gap(c, d) {
		return orb.Point{}, false
	}
	alongAB := ((c[0]-a[0])*cdY - (c[1]-a[1])*cdX) / area
	alongCD := ((c[0]-a[0])*abY - (c[1]-a[1])*abX) / area
	const rounding = 1e-9
	return Between(a, b, alongAB), min(alongAB, alongCD) >= -rounding && max(alongAB, alongCD) <= 1+rounding
}

// Last returns the path's last point.
func (path Path) Last() orb.Point { return path[len(path)-1] }

// Length is the way along the path.
func (path Path) Length() float64 {
	sum := 0.0
	for i := 1; i < len(path); i++ {
		sum += Gap(path[i-1], path[i])
	}
	return sum
}

// At returns the point so far along the path, or the nearer end.
func (path Path) At(along float64) orb.Point {
	if along <= 0 {
		return path[0]
	}
	for i := 1; i < len(path); i++ {
		step := Gap(path[i-1], path[i])
		if along < step {
			return Between(path[i-1], path[i], along/step)
		}
		along -= step
	}
	return path.Last()
}

// Slice returns a copy of the part between two distances along the path.
func (path Path) Slice(begin, end float64) Path {
	const hair = 0.005 // a vertex this near a cut is the cut
	part, along := Path{path.At(begin)}, 0.0
	for i := 1; i < len(path)-1 && along < end; i++ {
		along += Gap(path[i-1], path[i])
		if along > begin+hair && along < end-hair {
			part = append(part, path[i])
		}
	}
	return append(part, path.At(end))
}

// Locate returns how far along the path its nearest point to p lies, and how far that is from p.
func (path Path) Locate(p orb.Point) (along, distance float64) {
	distance = Gap(p, path[0])
	walked := 0.0
	for i := 1; i < len(path); i++ {
		at := foot(p, path[i-1], path[i])
		if d := Gap(p, at); d < distance {
			along, distance = walked+Gap(path[i-1], at), d
		}
		walked += Gap(path[i-1], path[i])
	}
	return along, distance
}
