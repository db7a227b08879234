package shapefile

import (
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

// Polygons groups rings as Esri's formats mean them: an anticlockwise ring is a hole in the
// smallest clockwise ring around it. One with nothing around it was only drawn the wrong way.
func Polygons(rings []orb.Ring) orb.Geometry {
	var polygons orb.MultiPolygon
	var bounds []orb.Bound
	var holes []orb.Ring
	for _, ring := range rings {
		switch {
		case len(ring) < 3:
		case ring.Orientation() == orb.CCW:
			holes = append(holes, ring)
		default:
			polygons, bounds = append(polygons, orb.Polygon{ring}), append(bounds, ring.Bound())
		}
	}
	for _, hole := range holes {
		owner, least, box := -1, math.Inf(1), hole.Bound()
		for i, bound := range bounds {
			if bound.Contains(box.Min) && bound.Contains(box.Max) && planar.Area(bound) < least && planar.RingContains(polygons[i][0], hole[0]) {
				owner, least = i, planar.Area(bound)
			}
		}
		if owner < 0 {
			polygons = append(polygons, orb.Polygon{hole})
		} else {
			polygons[owner] = append(polygons[owner], hole)
		}
	}
	if len(polygons) == 1 {
		return polygons[0]
	}
	return polygons
}
