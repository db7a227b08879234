// Package samestreet finds a street again among the lines of another network, which may be cut at
// other places or drawn a few metres away.
package samestreet

import (
	"math"
	"slices"
	"sync"

	"github.com/paulmach/orb"

	"beatplan/geo/internal/plane"
)

const (
	// furthest is how many metres two drawings of one street may be apart, and widestAngle how
	// many degrees their directions may differ.
	furthest, widestAngle = 12.0, 30.0
	// spacing is about how many metres lie between the samples of a line.
	spacing = 20.0
)

// Index holds lines. It is safe for concurrent use.
type Index struct {
	lines  []orb.LineString
	byEnds map[[2]orb.Point][]int
	// near is built only once a line is sought that is not there exactly.
	near func() nearby
}

type nearby struct {
	plane plane.Plane
	paths []plane.Path
	index *plane.Index
}

// NewIndex indexes lines of two or more points.
func NewIndex(lines []orb.LineString) *Index {
	x := &Index{lines: lines, byEnds: make(map[[2]orb.Point][]int, len(lines))}
	for i, line := range lines {
		x.byEnds[ends(line)] = append(x.byEnds[ends(line)], i)
	}
	x.near = sync.OnceValue(func() nearby {
		n := nearby{plane: plane.Under(lines), paths: make([]plane.Path, len(lines))}
		for i, line := range lines {
			n.paths[i] = n.plane.FlatLine(line)
		}
		n.index = plane.NewIndex(n.paths)
		return n
	})
	return x
}

func ends(line orb.LineString) [2]orb.Point { return [2]orb.Point{line[0], line[len(line)-1]} }

// Value returns the highest value that the indexed lines reach along two thirds of a line. Where none
// of them runs along it, the value is 0.
func Value[T ~int | ~int32](x *Index, line orb.LineString, of func(indexed int) T) T {
	for _, i := range x.byEnds[ends(line)] {
		if x.lines[i].Equal(line) {
			return of(i)
		}
	}
	near := x.near()
	path := near.plane.FlatLine(line)
	length := path.Length()
	values := make([]T, 3*min(int(length/spacing/3)+1, 100))
	for k := range values {
		along := length * (float64(k) + 0.5) / float64(len(values))
		own := heading(path, along)
		parallel := func(hit plane.Hit) bool {
			return math.Abs(math.Remainder(heading(near.paths[hit.Path], hit.Along)-own, 180)) <= widestAngle
		}
		if hits := near.index.Within(path.At(along), furthest, parallel); len(hits) > 0 {
			values[k] = of(hits[0].Path)
		}
	}
	slices.Sort(values)
	return values[len(values)/3]
}

// heading is the direction of a path in degrees, over the few metres round a point on it.
func heading(path plane.Path, along float64) float64 {
	const half = 4
	a, b := path.At(along-half), path.At(along+half)
	return math.Atan2(b[1]-a[1], b[0]-a[0]) * 180 / math.Pi
}
