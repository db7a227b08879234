package export

import (
	"math"
	"sort"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/simplify"

	"beatplan/geo/internal/plane"
	"beatplan/geo/unit"
)

const (
	// mostTrackPoints is all that many Garmin units hold of a track. They drop the rest unannounced.
	mostTrackPoints = 10_000
	// trackSpacing is shorter than the gap between neighbouring streets, so that a device that
	// snaps a track to its own map has no room to choose another way. A long route may stretch it
	// to widestSpacing, which is about a block.
	trackSpacing  unit.Metres = 25
	widestSpacing unit.Metres = 100
	// trackTolerance is how far a thinned track may stray from the middle of the street.
	trackTolerance unit.Metres = 1
	// cornerAngle is the least change of heading at which a point always stays.
	cornerAngle = 30 * math.Pi / 180
)

// tracksOf returns a route's line as tracks of at most limit points. It gives up the points that
// do not shape the line first, then close spacing, and only then cuts the line into several tracks,
// each of which begins where the last ended.
func tracksOf(line orb.LineString, limit int) (tracks []orb.LineString) {
	if pointsAt(line, trackSpacing) <= limit {
		return []orb.LineString{densify(line, trackSpacing)}
	}
	line = thin(line)
	count := math.Ceil(float64(pointsAt(line, widestSpacing)-1) / float64(limit-1))
	room := int(count)*(limit-1) + 1
	wider := sort.Search(int(widestSpacing-trackSpacing), func(wider int) bool {
		return pointsAt(line, trackSpacing+unit.Metres(wider)) <= room
	})
	for line = densify(line, trackSpacing+unit.Metres(wider)); len(line) > limit; line = line[limit-1:] {
		tracks = append(tracks, line[:limit])
	}
	return append(tracks, line)
}

// thin drops the points that add nothing to a line's shape. It simplifies from corner to corner,
// since a street that is driven out and back would otherwise vanish into the line beside it.
func thin(line orb.LineString) orb.LineString {
	flat := plane.Under([]orb.LineString{line})
	path := orb.LineString(flat.FlatLine(line))
	kept, start := plane.Path{path[0]}, 0
	for i := 1; i < len(path); i++ {
		if i == len(path)-1 || isCorner(path[i-1], path[i], path[i+1]) {
			stretch := simplify.DouglasPeucker(float64(trackTolerance)).LineString(path[start : i+1].Clone())
			kept, start = append(kept, stretch[1:]...), i
		}
	}
	return flat.GlobeLine(kept)
}

func isCorner(before, at, after orb.Point) bool {
	heading := func(a, b orb.Point) float64 { return math.Atan2(b.Y()-a.Y(), b.X()-a.X()) }
	return math.Abs(math.Remainder(heading(at, after)-heading(before, at), 2*math.Pi)) >= cornerAngle
}

// partsOf is into how many equal parts densify cuts a segment.
func partsOf(a, b orb.Point, spacing unit.Metres) int {
	return max(int(math.Ceil(float64(plane.Distance(a, b)/spacing))), 1)
}

// pointsAt counts the points that densify returns.
func pointsAt(line orb.LineString, spacing unit.Metres) int {
	count := min(len(line), 1)
	for i := 1; i < len(line); i++ {
		count += partsOf(line[i-1], line[i], spacing)
	}
	return count
}

// densify adds points until none is further than spacing from the last.
func densify(line orb.LineString, spacing unit.Metres) (dense orb.LineString) {
	for i, point := range line {
		if i > 0 {
			flat, parts := plane.At(line[i-1]), partsOf(line[i-1], point, spacing)
			for k := 1; k < parts; k++ {
				dense = append(dense, flat.Globe(plane.Between(orb.Point{}, flat.Flat(point), float64(k)/float64(parts))))
			}
		}
		dense = append(dense, point)
	}
	return dense
}
