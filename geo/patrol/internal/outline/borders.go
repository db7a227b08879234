package outline

import (
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"beatplan/geo/internal/boxtree"
	"beatplan/geo/internal/plane"
)

// borders are the lines between groups. Neighbours share their corners, and so always fit.
type borders struct {
	corners []corner
	// rings lists each group's, as corners with the group on their left.
	rings [][][]int
}

type corner struct {
	at      orb.Point
	links   []int
	removed bool
}

// trace draws borders through the middle of each edge of the mesh that joins two groups' points.
func trace(m *mesh, owners []int, groups int) *borders {
	b := &borders{rings: make([][][]int, groups)}
	// A corner is known by the lesser half of its edge, or by its triangle counted down from -1.
	known := map[int32]int{}
	cornerAt := func(key int32, at orb.Point) int {
		if _, made := known[key]; !made {
			known[key], b.corners = len(b.corners), append(b.corners, corner{at: at})
		}
		return known[key]
	}
	owner := func(h int32) int { return owners[m.origin[h]] }
	traced := make([]bool, len(m.origin))
	for start := range int32(len(m.origin)) {
		group := owner(start)
		if traced[start] || group == None || owner(next(start)) == group {
			continue
		}
		var ring []int
		for h := start; !traced[h]; {
			middle := plane.Between(m.at(h), m.at(next(h)), 0.5)
			traced[h], ring = true, append(ring, cornerAt(min(h, m.twin[h]), middle))
			third := owner(previous(h))
			if third == group {
				h = m.twin[next(h)]
				continue
			}
			if third != owner(next(h)) {
				ring = append(ring, cornerAt(-1-h/3, plane.Between(middle, m.at(previous(h)), 1.0/3)))
			}
			h = m.twin[previous(h)]
		}
		for i, v := range ring {
			b.link(v, ring[(i+1)%len(ring)])
		}
		b.rings[group] = append(b.rings[group], ring)
	}
	return b
}

func (b *borders) link(u, v int) {
	if !slices.Contains(b.corners[u].links, v) {
		b.corners[u].links, b.corners[v].links = append(b.corners[u].links, v), append(b.corners[v].links, u)
	}
}

// simplify cuts off corners, the flattest first, wherever no site or other corner changes sides.
func (b *borders) simplify(sites []orb.Point) {
	points := make([]orb.Point, len(b.corners), len(b.corners)+len(sites))
	for v := range b.corners {
		points[v] = b.corners[v].at
	}
	points = append(points, sites...)
	boxes := make([]orb.Bound, len(points))
	for i, p := range points {
		boxes[i] = p.Bound()
	}
	tree := boxtree.New(boxes)
	// clearance keeps a border further from a street than rounding could move either.
	const clearance = metre
	for _, tolerance := range []float64{2 * metre, 5 * metre, 10 * metre, 20 * metre, 30 * metre, 40 * metre, 40 * metre} {
		for v := range b.corners {
			c := &b.corners[v]
			if c.removed || len(c.links) != 2 {
				continue
			}
			u, w := c.links[0], c.links[1]
			if planar.DistanceFromSegment(points[u], points[w], c.at) > tolerance || slices.Contains(b.corners[u].links, w) {
				continue
			}
			cut, free := orb.Ring{points[u], c.at, points[w], points[u]}, true
			tree.Search(cut.Bound().Pad(clearance), func(i int) {
				if free && i != u && i != v && i != w && (i >= len(b.corners) || !b.corners[i].removed) {
					free = !planar.RingContains(cut, points[i]) && planar.DistanceFromSegment(points[u], points[w], points[i]) > clearance
				}
			})
			if free {
				c.removed = true
				b.corners[u].links[slices.Index(b.corners[u].links, v)] = w
				b.corners[w].links[slices.Index(b.corners[w].links, v)] = u
			}
		}
	}
}
