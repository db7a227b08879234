package plane

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"

	"beatplan/geo/internal/boxtree"
)

// Index finds the paths near a flat point. It is safe for concurrent use.
type Index struct {
	segments []segment
	tree     *boxtree.Tree
}

type segment struct {
	a, b  orb.Point
	along float64 // of a
	path  int
}

// Hit is a point on an indexed path.
type Hit struct {
	Path int
	At   orb.Point
	// Along is measured from the path's start, and Distance from the point that was asked about.
	Along, Distance float64
}

// NewIndex indexes the paths. Empty ones keep their number and are never found.
func NewIndex(paths []Path) *Index {
	count := 0
	for _, path := range paths {
		count += len(path)
	}
	segments, boxes := make([]segment, 0, count), make([]orb.Bound, 0, count)
	for number, path := range paths {
		along := 0.0
		for i := 1; i < len(path); i++ {
			segments = append(segments, segment{path[i-1], path[i], along, number})
			boxes = append(boxes, path[i-1].Bound().Extend(path[i]))
			along += Gap(path[i-1], path[i])
		}
	}
	return &Index{segments, boxtree.New(boxes)}
}

func (s *segment) hit(at orb.Point, distance float64) Hit {
	return Hit{s.path, at, s.along + Gap(s.a, at), distance}
}

func (s *segment) nearest(p orb.Point) Hit {
	at := foot(p, s.a, s.b)
	return s.hit(at, Gap(p, at))
}

// Nearest returns the nearest point of any path, if one lies within the radius.
func (x *Index) Nearest(p orb.Point, radius float64) (Hit, bool) {
	i, found := x.tree.Nearest(p, radius, func(i int) float64 {
		return Gap(p, foot(p, x.segments[i].a, x.segments[i].b))
	})
	if !found {
		return Hit{}, false
	}
	return x.segments[i].nearest(p), true
}

// Within returns the nearest point of each path within the radius, nearest first. A filter, if
// given, is asked about the nearest point of each segment.
func (x *Index) Within(p orb.Point, radius float64, accept func(Hit) bool) []Hit {
	var hits []Hit
	x.tree.Search(p.Bound().Pad(radius), func(i int) {
		if hit := x.segments[i].nearest(p); hit.Distance <= radius && (accept == nil || accept(hit)) {
			hits = append(hits, hit)
		}
	})
	slices.SortFunc(hits, func(a, b Hit) int {
		return cmp.Or(cmp.Compare(a.Path, b.Path), cmp.Compare(a.Distance, b.Distance), cmp.Compare(a.Along, b.Along))
	})
	hits = slices.CompactFunc(hits, func(a, b Hit) bool { return a.Path == b.Path })
	slices.SortStableFunc(hits, func(a, b Hit) int { return cmp.Compare(a.Distance, b.Distance) })
	return hits
}

// Crossings visits each point where the path, which need not be indexed, meets an indexed one.
// along is measured on the path that is given.
func (x *Index) Crossings(path Path, visit func(along float64, other Hit)) {
	along := 0.0
	for i := 1; i < len(path); i++ {
		a, b := path[i-1], path[i]
		x.tree.Search(a.Bound().Extend(b), func(j int) {
			other := &x.segments[j]
			if at, meet := crossing(a, b, other.a, other.b); meet {
				visit(along+Gap(a, at), other.hit(at, 0))
			}
		})
		along += Gap(a, b)
	}
}
