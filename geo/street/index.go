package street

import (
	"github.com/paulmach/orb"

	"beatplan/geo/internal/plane"
	"beatplan/geo/unit"
)

// Index finds the streets near a point. It is safe for concurrent use.
type Index struct {
	plane plane.Plane
	paths *plane.Index
}

// Hit is the point of a street that is nearest to the point asked about.
type Hit struct {
	// Street is the position in the slice given to NewIndex.
	Street   ID
	At       orb.Point
	Distance unit.Metres
	// Along is how far At is from the street's start.
	Along unit.Metres
}

// NewIndex indexes the streets that keep accepts, or all if it is nil.
func NewIndex(streets []Street, keep func(*Street) bool) *Index {
	lines := make([]orb.LineString, len(streets))
	for i := range streets {
		if keep == nil || keep(&streets[i]) {
			lines[i] = streets[i].Line
		}
	}
	flat := plane.Under(lines)
	paths := make([]plane.Path, len(lines))
	for i, line := range lines {
		paths[i] = flat.FlatLine(line)
	}
	return &Index{flat, plane.NewIndex(paths)}
}

// Nearest returns the nearest street, if one lies within the distance, which may be infinite.
func (x *Index) Nearest(p orb.Point, within unit.Metres) (Hit, bool) {
	hit, found := x.paths.Nearest(x.plane.Flat(p), float64(within))
	if !found {
		return Hit{}, false
	}
	return x.onGlobe(hit), true
}

// Within returns a hit for each street within the radius, nearest first.
func (x *Index) Within(p orb.Point, radius unit.Metres) []Hit {
	flat := x.paths.Within(x.plane.Flat(p), float64(radius), nil)
	hits := make([]Hit, len(flat))
	for i, hit := range flat {
		hits[i] = x.onGlobe(hit)
	}
	return hits
}

func (x *Index) onGlobe(hit plane.Hit) Hit {
	return Hit{ID(hit.Path), x.plane.Globe(hit.At), unit.Metres(hit.Distance), unit.Metres(hit.Along)}
}
