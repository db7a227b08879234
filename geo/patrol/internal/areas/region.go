package areas

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
	"github.com/paulmach/orb/planar"
	"github.com/paulmach/orb/project"

	"beatplan/geo/internal/plane"
	"beatplan/geo/street"
	"beatplan/geo/unit"
)

// Boundaries are drawn along streets, so one whose middle is just outside every beat still belongs
// to the nearest.
const beatMargin unit.Metres = 30

// None stands for the area of a street that is in none.
const None = -1

// region answers quickly whether points are inside polygons.
type region struct {
	shape orb.MultiPolygon
	boxes []orb.Bound
	area  float64
}

func newRegion(shape orb.MultiPolygon) region {
	r := region{shape: shape, area: planar.Area(shape)}
	for _, polygon := range shape {
		r.boxes = append(r.boxes, polygon.Bound())
	}
	return r
}

func (r region) holds(at orb.Point) bool {
	for i, box := range r.boxes {
		if box.Contains(at) && planar.PolygonContains(r.shape[i], at) {
			return true
		}
	}
	return false
}

// distance is how far a point is from the region's edge, or infinity if that is well over within.
func (r region) distance(at orb.Point, within unit.Metres) unit.Metres {
	local := plane.At(at).Flat
	around := geo.NewBoundAroundPoint(at, float64(within))
	nearest := math.Inf(1)
	for i, box := range r.boxes {
		if box.Intersects(around) {
			nearest = min(nearest, planar.DistanceFrom(project.Polygon(r.shape[i].Clone(), local), orb.Point{}))
		}
	}
	return unit.Metres(nearest)
}

// HoldsAStreet reports whether the middle of any street lies in the shape.
func HoldsAStreet(shape orb.MultiPolygon, network *street.Network) bool {
	r := newRegion(shape)
	return slices.ContainsFunc(network.Streets, func(s street.Street) bool { return r.holds(middle(s)) })
}

// Inside reports for each street whether its middle lies in the shape.
func Inside(shape orb.MultiPolygon, streets []street.Street) []bool {
	r, inside := newRegion(shape), make([]bool, len(streets))
	for id, s := range streets {
		inside[id] = r.holds(middle(s))
	}
	return inside
}

// OfStreets returns each street's index into the shapes, or None.
func OfStreets(shapes []orb.MultiPolygon, streets []street.Street) []int {
	all := make(regions, len(shapes))
	for i, shape := range shapes {
		all[i] = newRegion(shape)
	}
	index := make([]int, len(streets))
	for id, s := range streets {
		index[id] = all.ofStreet(s)
	}
	return index
}

func middle(s street.Street) orb.Point { return s.PointAt(s.Length / 2) }

type regions []region

// ofStreet finds the region that holds a street's middle. A boundary that wanders along a street can
// cut the middle off, so a region that holds both ends and most of the length comes first.
func (all regions) ofStreet(s street.Street) int {
	found, ends := all.at(middle(s)), all.at(s.Line[0])
	if ends != None && ends != found && ends == all.at(s.Line[len(s.Line)-1]) && all.mostIn(ends, s) {
		return ends
	}
	if found == None {
		return all.nearest(middle(s))
	}
	return found
}

// at finds the region that holds a point; of several, the smallest, as one may be drawn over another.
func (all regions) at(point orb.Point) int {
	found := None
	for i, r := range all {
		if (found == None || r.area < all[found].area) && r.holds(point) {
			found = i
		}
	}
	return found
}

func (all regions) mostIn(index int, s street.Street) bool {
	const pieces = 21
	held := 0
	for piece := range pieces {
		if all.at(s.PointAt(s.Length*(unit.Metres(piece)+0.5)/pieces)) == index {
			held++
		}
	}
	return held > pieces/2
}

func (all regions) nearest(point orb.Point) int {
	found, least := None, beatMargin
	for i, r := range all {
		if d := r.distance(point, beatMargin); d < least {
			found, least = i, d
		}
	}
	return found
}
