package patrol

import (
	"fmt"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
	"github.com/paulmach/orb/planar"
	"github.com/paulmach/orb/project"

	"beatplan/geo/internal/plane"
	"beatplan/geo/source"
	"beatplan/geo/street"
	"beatplan/geo/unit"
)

// Boundaries are drawn along streets, so one whose middle is just outside every beat still belongs
// to the nearest.
const beatMargin unit.Metres = 30

// noBeat stands for the beat of a street that is in none.
const noBeat = -1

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

func holdsAStreet(shape orb.MultiPolygon, network *street.Network) bool {
	r := newRegion(shape)
	return slices.ContainsFunc(network.Streets, func(s street.Street) bool { return r.holds(middle(s)) })
}

// inArea reports for each street whether it is in the area of interest.
func (c *City) inArea() []bool {
	area := newRegion(c.Area)
	inside := make([]bool, len(c.Network.Streets))
	for id, s := range c.Network.Streets {
		inside[id] = len(c.Area) == 0 || area.holds(middle(s))
	}
	return inside
}

// BeatOfStreets returns each street's index into c.Beats, or -1 if it is in none.
func (c *City) BeatOfStreets() []int {
	beats := make(regions, len(c.Beats))
	for i, beat := range c.Beats {
		beats[i] = newRegion(beat.Shape)
	}
	beatOf := make([]int, len(c.Network.Streets))
	for id, s := range c.Network.Streets {
		beatOf[id] = beats.ofStreet(s)
	}
	return beatOf
}

type regions []region

// ofStreet finds the region that holds a street's middle. A boundary that wanders along a street can
// cut the middle off, so a region that holds both ends and most of the length comes first.
func (all regions) ofStreet(s street.Street) int {
	found, ends := all.at(middle(s)), all.at(s.Line[0])
	if ends != noBeat && ends != found && ends == all.at(s.Line[len(s.Line)-1]) && all.mostIn(ends, s) {
		return ends
	}
	if found == noBeat {
		return all.nearest(middle(s))
	}
	return found
}

// at finds the region that holds a point; of several, the smallest, as one may be drawn over another.
func (all regions) at(point orb.Point) int {
	found := noBeat
	for i, r := range all {
		if (found == noBeat || r.area < all[found].area) && r.holds(point) {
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
	found, least := noBeat, beatMargin
	for i, r := range all {
		if d := r.distance(point, beatMargin); d < least {
			found, least = i, d
		}
	}
	return found
}

func (c *City) warnOfStreetsInNoBeat() {
	if len(c.Beats) == 0 {
		return
	}
	inside := c.inArea()
	var places []orb.Point
	for id, beat := range c.BeatOfStreets() {
		if s := c.Network.Streets[id]; beat == noBeat && inside[id] && !s.Optional {
			places = append(places, middle(s))
		}
	}
	if len(places) > 0 {
		c.Warnings = append(c.Warnings, source.Warning{
			Text: fmt.Sprintf("%s in no beat will be covered by any car. To leave out what is in no beat, give the beats' file as the area too",
				unit.Count(len(places), "street")),
			Places: places,
		})
	}
}
