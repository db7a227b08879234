package address

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
)

func (b *Book) placeCrossing(one, other string) (Place, Failure) {
	ones, others := b.crossingCandidates(one), b.crossingCandidates(other)
	if ones == nil || others == nil {
		return Place{}, UnknownStreet
	}
	for _, reach := range []float64{0, widestNearMiss} {
		for _, these := range ones {
			for _, those := range others {
				if corners := b.corners(these, those, reach); corners != nil {
					return centralCorner(corners)
				}
			}
		}
	}
	return Place{}, NoCrossing
}

// crossingCandidates takes a leading number as the name, as in "5 Ave", before it takes it as a house.
func (b *Book) crossingCandidates(text string) [][]*road {
	if groups := b.candidates(wordsOf(text)); groups != nil {
		return groups
	}
	return b.candidates(parseSite(text).street)
}

// corners returns the ends of these roads' streets that lie within reach of an end of those.
func (b *Book) corners(these, those []*road, reach float64) (corners []orb.Point) {
	const metresPerDegree = 111_000
	if slices.ContainsFunc(these, func(r *road) bool { return slices.Contains(those, r) }) {
		return nil
	}
	theirs := b.ends(those)
	slices.SortFunc(theirs, func(p, q orb.Point) int { return cmp.Compare(p.Lat(), q.Lat()) })
	margin := reach / metresPerDegree
	for _, p := range b.ends(these) {
		i, _ := slices.BinarySearchFunc(theirs, p.Lat()-margin, func(q orb.Point, lat float64) int { return cmp.Compare(q.Lat(), lat) })
		for ; i < len(theirs) && theirs[i].Lat() <= p.Lat()+margin; i++ {
			if geo.Distance(p, theirs[i]) <= reach {
				corners = append(corners, p)
				break
			}
		}
	}
	return corners
}

func (b *Book) ends(roads []*road) (points []orb.Point) {
	for _, r := range roads {
		for _, i := range r.streets {
			both := ends(b.streets[i].Line)
			points = append(points, both[:]...)
		}
	}
	return points
}

// centralCorner picks the corner nearest the middle, unless the streets meet in separate places.
func centralCorner(corners []orb.Point) (Place, Failure) {
	bound := orb.MultiPoint(corners).Bound()
	if geo.Distance(bound.Min, bound.Max) > widestCrossing {
		return Place{}, Ambiguous
	}
	var place Place
	least := math.Inf(1)
	for _, corner := range corners {
		if d := geo.Distance(corner, bound.Center()); d < least {
			place.At, least = corner, d
		}
	}
	return place, ""
}
