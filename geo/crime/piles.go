package crime

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"

	"beatplan/geo/internal/plane"
)

// warnOfPiles looks for points with a large part of all reports, and far more than is usual.
func (j *joiner) warnOfPiles() {
	const fewest, leastShare, timesUsual, overwhelming, mostNamed = 10, 0.02, 10, 0.25, 5
	counts := map[orb.Point]int{}
	for _, placed := range j.Placed {
		counts[placed.At]++
	}
	var piles []orb.Point
	for at, count := range counts {
		share := float64(count) / float64(len(j.Placed))
		if count >= fewest && (share >= overwhelming || share >= leastShare && count >= timesUsual*len(j.Placed)/len(counts)) {
			piles = append(piles, at)
		}
	}
	slices.SortFunc(piles, func(a, b orb.Point) int { return cmp.Or(counts[b]-counts[a], slices.Compare(a[:], b[:])) })
	for _, at := range piles[:min(len(piles), mostNamed)] {
		const advice = "If that is a front desk, a hospital or a geocoder's default, and not where the crimes happened, exclude the place"
		pile := publicText("%s (%s%%) lie on the same point", counted(counts[at], "report"), number(100*counts[at]/len(j.Placed)))
		w := j.warn("%s, %s%s. %s", pile, plane.Word(at), j.byStreet(at), advice)
		w.Places, w.Public = []orb.Point{at}, pile+". "+advice
	}
}

func (j *joiner) byStreet(at orb.Point) string {
	if j.streets != nil {
		if hit, ok := j.streets.index.Nearest(at, j.streets.within); ok && j.streets.network.Streets[hit.Street].Name != "" {
			return ", by " + j.streets.network.Streets[hit.Street].Name
		}
	}
	return ""
}
