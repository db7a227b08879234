package crime

import (
	"math"
	"slices"

	"github.com/paulmach/orb"

	"beatplan/geo/internal/coordinate"
	"beatplan/geo/internal/plane"
	"beatplan/geo/source"
)

// A converter turns one file's coordinates into longitude and latitude, and puts right the two
// slips that the streets give away: swapped columns, and a longitude without its sign.
type converter struct {
	declared source.Projection
	// city is the box round the streets, and region that in which a report may just be out of
	// town. Both are zero without a network.
	city, region orb.Bound
	// projected is a sample of the cells' coordinates that are not degrees.
	projected []orb.Point
	// allSwapped is set where most latitudes lie beyond the poles.
	allSwapped bool
	// swapped and unsigned count the repairs.
	swapped, unsigned int
}

func newConverter(f *file, streets *streets, near orb.Bound) (*converter, error) {
	const sampleSize, regionDegrees = 200, 0.25
	c := &converter{declared: f.table.Declared}
	if streets != nil {
		near, c.city, c.region = streets.bound, streets.bound, streets.bound.Pad(regionDegrees)
	}
	var sampled, polar int
	for stretch := range slices.Chunk(f.reports, len(f.reports)/sampleSize+1) {
		if i := slices.IndexFunc(stretch, func(r report) bool { return r.hasCoordinates() }); i >= 0 {
			sampled++
			if at := stretch[i].at; !coordinate.IsDegrees(at) {
				c.projected = append(c.projected, at)
			} else if math.Abs(at.Lat()) > 90 {
				polar++
			}
		}
	}
	c.allSwapped = 2*polar > sampled
	if c.declared == nil && 2*len(c.projected) > sampled {
		fault := source.Undeclared(f.table.Name, c.projected, near)
		if len(fault.Systems) == 0 {
			if other := source.Undeclared(f.table.Name, allSwapped(c.projected), near); len(other.Systems) > 0 {
				return nil, other
			}
		}
		return nil, fault
	}
	return c, nil
}

func (c *converter) convert(r *report) orb.Point {
	p := c.project(r.at, r.origin)
	if c.region.Contains(p) {
		return p
	}
	other := c.project(swap(r.at), r.origin)
	switch unsigned := (orb.Point{-p.Lon(), p.Lat()}); {
	case c.city.Contains(other), c.allSwapped && plane.OnEarth(other):
		c.swapped++
		return other
	case p.Lon() > 0 && c.city.Contains(unsigned):
		c.unsigned++
		return unsigned
	}
	return p
}

func (c *converter) project(p orb.Point, from origin) orb.Point {
	const widestDatumShift = 0.1 // degrees
	if c.declared == nil || from == fromGeometry {
		return p
	}
	converted := c.declared(p)
	// A layer in a projected system may well carry columns of plain degrees.
	if shift := math.Hypot(converted[0]-p[0], converted[1]-p[1]); coordinate.IsDegrees(p) && !(shift < widestDatumShift) {
		return p
	}
	return converted
}

// otherSystems proposes systems for projected coordinates that were given the wrong one.
func (c *converter) otherSystems() []source.System {
	if c.projected == nil {
		return nil
	}
	return source.Propose(c.projected, c.city)
}

func swap(p orb.Point) orb.Point { return orb.Point{p[1], p[0]} }

func allSwapped(points []orb.Point) []orb.Point {
	swapped := make([]orb.Point, len(points))
	for i, p := range points {
		swapped[i] = swap(p)
	}
	return swapped
}
