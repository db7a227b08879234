package street

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"beatplan/geo/internal/plane"
	"beatplan/geo/unit"
)

const (
	// widestGap, in metres, is the most that is taken for a slip in the drawing.
	widestGap = 10
	// fallsApart is the share of street length that may be unreachable before the file is suspect.
	fallsApart = 0.15
)

// warnOfUnreachable says which streets were lost and why, and where the drawing may be at fault.
func (b *builder) warnOfUnreachable() {
	lost := map[Obstacle][]*edge{}
	var allLength float64
	for i := range b.edges {
		e := &b.edges[i]
		allLength += e.path.Length()
		if e.leftOut == Unreachable {
			lost[e.cutOffBy] = append(lost[e.cutOffBy], e)
		}
	}
	if edges := lost[""]; len(edges) > 0 {
		origin := "a station"
		if len(b.stations) == 0 {
			origin = "the largest piece of the network"
		}
		text, places := wordLost(edges, "cannot be reached on a round trip from "+origin)
		if share := lengthOf(edges) / allLength; share > fallsApart {
			text = fmt.Sprintf("The network falls apart, and %.0f%% of it is left out. %s. "+
				"Look at them on the map: the cure may be a wider snap distance, joining at crossings, or another one-way column", 100*share, text)
		}
		b.warn(text, places...)
		b.warnOfGaps()
		if !b.options.JoinCrossings {
			b.warnOfCrossings()
		}
	}
	if edges := lost[Barrier]; len(edges) > 0 {
		text, places := wordLost(edges, "cannot be reached on a round trip, because a barrier stops a car")
		b.warn(text+". If your cars can pass it, open the barrier on the map", places...)
	}
	if edges := lost[BannedTurn]; len(edges) > 0 {
		text, places := wordLost(edges, "cannot be reached on a round trip without a banned turn, or a U-turn on a motorway or ramp")
		if slices.ContainsFunc(edges, func(e *edge) bool { return !e.Optional }) {
			text += ". If the turn is in fact allowed, correct it on the map"
		}
		b.warn(text, places...)
	}
}

// wordLost returns a sentence about some lost streets, and flat places on the chief ones.
func wordLost(lost []*edge, predicate string) (text string, places []orb.Point) {
	// The streets that should have been driven come first, and of those the longest.
	weight := func(e *edge) float64 {
		if e.Optional {
			return 0
		}
		return e.path.Length()
	}
	slices.SortStableFunc(lost, func(p, q *edge) int { return cmp.Compare(weight(q), weight(p)) })
	for _, e := range lost[:min(len(lost), mostPlaces)] {
		places = append(places, e.path.At(e.path.Length()/2))
	}
	return fmt.Sprintf("%s (%s) %s%s", unit.Count(len(lost), "block"), unit.Both(unit.Metres(lengthOf(lost))), predicate, wordNames(lost)), places
}

func lengthOf(edges []*edge) (length float64) {
	for _, e := range edges {
		length += e.path.Length()
	}
	return length
}

// severed reports whether joining two edges might bring a street that should be driven within reach.
func (b *builder) severed(e, f *edge) bool {
	wanted := func(e *edge) bool { return e.leftOut == Unreachable && e.cutOffBy == "" && !e.Optional }
	meet := e.From == f.From || e.From == f.To || e.To == f.From || e.To == f.To
	return (wanted(e) || wanted(f)) && !meet && e.leftOut != Excluded && f.leftOut != Excluded &&
		e.Class != Motorway && f.Class != Motorway && b.pieceOf[e.From] != b.pieceOf[f.From]
}

// warnOfGaps finds the loose ends that stop just short of another piece of the network.
func (b *builder) warnOfGaps() {
	arms := b.arms()
	var gaps []plane.Hit // At is the middle of the gap, and Distance its width
	seen := map[orb.Point]bool{}
	for i := range b.edges {
		e := &b.edges[i]
		for _, end := range []NodeID{e.From, e.To} {
			if arms[end] != 1 {
				continue
			}
			hits := b.index().Within(b.nodes[end], widestGap, func(hit plane.Hit) bool { return b.severed(e, &b.edges[hit.Path]) })
			if len(hits) == 0 || hits[0].Distance <= float64(b.options.Snap) {
				continue
			}
			gap := hits[0]
			if _, nearer := e.path.Locate(gap.At); nearer < gap.Distance/2 {
				continue // the far end of a short street, or the tip of one that crosses
			}
			gap.At = plane.Between(b.nodes[end], gap.At, 0.5)
			// Two loose ends that face each other make one gap.
			if spot := (orb.Point{math.Round(gap.At[0]), math.Round(gap.At[1])}); !seen[spot] {
				seen[spot], gaps = true, append(gaps, gap)
			}
		}
	}
	if len(gaps) == 0 {
		return
	}
	slices.SortStableFunc(gaps, func(p, q plane.Hit) int { return cmp.Compare(p.Distance, q.Distance) })
	places := make([]orb.Point, len(gaps))
	for i, gap := range gaps {
		places[i] = gap.At
	}
	// The margin keeps the figure enough when it is rounded to feet.
	enough := unit.Metres(math.Ceil(gaps[len(gaps)-1].Distance + float64(unit.MetresPerFoot)/2))
	b.warn(fmt.Sprintf("%s in the drawing may be cutting streets off (%s). If the streets meet on the ground, draw a link across each gap, or widen the snap distance to %s",
		unit.Count(len(gaps), "small gap"), b.wordPlaces(places), unit.Both(min(enough, MaxSnap))), places...)
}

// warnOfCrossings finds where a lost street crosses another with no junction and no known bridge.
func (b *builder) warnOfCrossings() {
	var places []orb.Point
	for i := range b.edges {
		e := &b.edges[i]
		if e.leftOut != Unreachable {
			continue
		}
		line := nodingLine(e.path, e.Class, e.level)
		b.index().Crossings(e.path, func(_ float64, hit plane.Hit) {
			other := &b.edges[hit.Path]
			otherLine := nodingLine(other.path, other.Class, other.level)
			once := other.leftOut != Unreachable || hit.Path < i
			if once && line.MayCross(&otherLine) && b.severed(e, other) {
				places = append(places, hit.At)
			}
		})
	}
	if len(places) > 0 {
		b.warn(fmt.Sprintf("Streets that cannot be reached cross others with no junction in %s (%s). Unless those are bridges, turn on joining at crossings",
			unit.Count(len(places), "place"), b.wordPlaces(places)), places...)
	}
}
