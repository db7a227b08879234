// Package outline draws polygons round groups of streets. The polygons fit together, and each holds
// the streets of its own group and of no other.
package outline

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"beatplan/geo/internal/plane"
	"beatplan/geo/street"
)

// None is the group of a street that may fall in any polygon, or in none.
const None = -1

// Flat lengths in this package are whole decimetres.
const (
	metre = 10
	// siteSpacing is about how far apart the points lie that stand for a street.
	siteSpacing = 40 * metre
)

// Of returns the shape of each of so many groups, given each street's group.
func Of(streets []street.Street, groupOf []int, groups int) []orb.MultiPolygon {
	lines := make([]orb.LineString, len(streets))
	for i := range streets {
		lines[i] = streets[i].Line
	}
	flat, shapes := plane.Under(lines), make([]orb.MultiPolygon, groups)
	sites, owners := sitesOf(flat, lines, groupOf)
	if len(sites) == 0 {
		return shapes
	}
	m := triangulate(slices.Concat(sites, surround(sites)))
	borders := trace(m, append(owners, slices.Repeat([]int{None}, len(m.points)-len(sites))...), groups)
	borders.simplify(sites)
	for group, rings := range borders.rings {
		drawn := make([]orb.Ring, len(rings))
		for i, ring := range rings {
			for _, v := range ring {
				if corner := borders.corners[v]; !corner.removed {
					drawn[i] = append(drawn[i], flat.Globe(orb.Point{corner.at[0] / metre, corner.at[1] / metre}))
				}
			}
			drawn[i] = append(drawn[i], drawn[i][0])
		}
		shapes[group] = nest(drawn)
	}
	return shapes
}

// sitesOf returns points along the streets, with their groups. The middle of each street is one.
func sitesOf(flat plane.Plane, lines []orb.LineString, groupOf []int) (sites []orb.Point, owners []int) {
	taken := map[orb.Point]bool{}
	for i, line := range lines {
		if groupOf[i] == None {
			continue
		}
		path := flat.FlatLine(line)
		length := path.Length()
		count := max(int(length*metre/siteSpacing)|1, 3)
		for k := range count {
			at := path.At(length * (float64(k) + 0.5) / float64(count))
			if at = (orb.Point{math.Round(at[0] * metre), math.Round(at[1] * metre)}); !taken[at] {
				taken[at], sites, owners = true, append(sites, at), append(owners, groupOf[i])
			}
		}
	}
	return sites, owners
}

// nest puts each hole, which runs clockwise, in the smallest outer ring that holds it.
func nest(rings []orb.Ring) (shape orb.MultiPolygon) {
	slices.SortStableFunc(rings, func(a, b orb.Ring) int { return cmp.Compare(math.Abs(planar.Area(b)), math.Abs(planar.Area(a))) })
	for _, ring := range rings {
		if ring.Orientation() == orb.CCW {
			shape = append(shape, orb.Polygon{ring})
			continue
		}
		for i, polygon := range slices.Backward(shape) {
			if planar.RingContains(polygon[0], ring[0]) {
				shape[i] = append(polygon, ring)
				break
			}
		}
	}
	return shape
}
