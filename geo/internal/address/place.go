package address

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"beatplan/geo/street"
)

// Failure is why an address has no place, in words for the user. It is empty on success.
type Failure string

// The values of Failure.
const (
	UnknownStreet Failure = "no street has this name"
	UnknownNumber Failure = "the street has no such house number"
	NoNumber      Failure = "the address has no house number"
	NoCrossing    Failure = "the streets do not meet"
	Ambiguous     Failure = "the address fits more than one place"
)

// Distances in metres.
const (
	// widestGap is how far apart two parts of one block may lie, as across a park or a railway.
	widestGap = 400
	// widestCrossing is how far apart the corners of one crossing may lie, as on a divided road.
	widestCrossing = 150
	// widestNearMiss is how far apart two streets may end and still be said to meet.
	widestNearMiss = 40
	// longestUnnumbered is the longest street on which an address needs no number.
	longestUnnumbered = 250
)

// Place is where an address lies.
type Place struct {
	At orb.Point
	// Parts are the streets that the address lies on. A crossing has none.
	Parts []Part
}

// Part is one street's share of an address.
type Part struct {
	Street int
	Share  float64
}

// Place finds an address, whose numbers are written in the given style.
func (b *Book) Place(text string, style Style) (Place, Failure) {
	text = streetPart(text)
	sides := crossing.Split(text, 3)
	if len(sides) == 1 || sides[0] == sides[1] || sides[1] == "" {
		place, failure := b.placeSite(parseSite(sides[0]), style)
		if s := siteAfterWords(sides[0]); failure == UnknownStreet && s.precision != noNumber {
			return b.placeSite(s, style)
		}
		return place, failure
	}
	place, failure := b.placeCrossing(sides[0], sides[1])
	if failure == "" {
		return place, ""
	}
	// The "and" may be part of a name, or a full address may stand beside a cross street or a shop.
	for _, text := range []string{text, sides[0], sides[1]} {
		if s := parseSite(text); s.precision != noNumber {
			if place, failure := b.placeSite(s, style); failure == "" {
				return place, ""
			}
		}
	}
	return Place{}, failure
}

func (b *Book) placeSite(s site, style Style) (Place, Failure) {
	groups := b.candidates(s.street)
	if last := len(s.street) - 1; s.precision == noNumber && last > 0 && !b.isNamed(s.street) {
		// Much of the world writes the number after the street.
		if s.number, s.precision = houseNumber(s.street[last]); s.precision != noNumber {
			groups = b.candidates(s.street[:last])
		}
	}
	if groups == nil && s.precision != noNumber && len(s.street) > 2 && len(s.street[0]) == 1 && directions[s.street[0]] == "" {
		// The letter of "1000 A Fleet St" belongs to the house.
		groups = b.candidates(s.street[1:])
	}
	if groups == nil {
		return Place{}, UnknownStreet
	}
	if s.precision == noNumber {
		return b.placeWhole(groups[0], NoNumber)
	}
	for _, numbers := range style.readings(s) {
		if place, failure := b.placeNumbers(groups, numbers); failure != UnknownNumber {
			return place, failure
		}
	}
	// A city with numbers often has none for its courts and private ways.
	if !b.numbered || slices.ContainsFunc(groups[0], b.hasNumbers) {
		return Place{}, UnknownNumber
	}
	return b.placeWhole(groups[0], UnknownNumber)
}

func (b *Book) isNamed(said []string) bool {
	n, _ := parseName(said)
	return b.roads[n.base] != nil
}

func (b *Book) hasNumbers(r *road) bool {
	return slices.ContainsFunc(r.streets, func(i int) bool {
		return b.streets[i].Left != street.Numbers{} || b.streets[i].Right != street.Numbers{}
	})
}

// placeWhole spreads an address over its road, if that is so short that no number is needed.
func (b *Book) placeWhole(roads []*road, otherwise Failure) (Place, Failure) {
	if len(roads) > 1 {
		return Place{}, otherwise
	}
	var hits []hit
	length := 0.0
	for _, i := range roads[0].streets {
		if length += float64(b.streets[i].Length); length > longestUnnumbered {
			return Place{}, otherwise
		}
		hits = append(hits, hit{street: i, houses: max(1, float64(b.streets[i].Length)), along: 0.5})
	}
	return b.spread(hits)
}

// A hit is a street that has some of the wanted house numbers.
type hit struct {
	street int
	houses float64
	// middle is the middle one of those numbers, and along its share of the way down the street.
	middle, along float64
}

func (b *Book) placeNumbers(groups [][]*road, wanted numbers) (Place, Failure) {
	for _, roads := range groups {
		var hits []hit
		for _, r := range roads {
			hits = append(hits, b.hits(r, wanted)...)
		}
		if hits == nil {
			continue
		}
		if slices.ContainsFunc(hits, func(h hit) bool { return !b.sameRoad(roads, hits[0].street, h.street) }) {
			return Place{}, Ambiguous
		}
		return b.spread(hits)
	}
	return Place{}, UnknownNumber
}

func (b *Book) sameRoad(roads []*road, one, other int) bool {
	return slices.ContainsFunc(roads, func(r *road) bool {
		_, hasOne := slices.BinarySearch(r.streets, one)
		_, hasOther := slices.BinarySearch(r.streets, other)
		return hasOne && hasOther
	})
}

func (b *Book) hits(r *road, wanted numbers) (hits []hit) {
	for _, i := range r.streets {
		h := hit{street: i}
		for _, side := range [2]street.Numbers{b.streets[i].Left, b.streets[i].Right} {
			low, high := max(wanted.low, min(side.First, side.Last)), min(wanted.high, max(side.First, side.Last))
			otherSide := wanted.low == wanted.high && side.First%2 == side.Last%2 && side.First%2 != low%2
			if side == (street.Numbers{}) || low > high || otherSide {
				continue
			}
			h.houses += float64((high-low)/2 + 1)
			h.middle, h.along = float64(low+high)/2, 0.5
			if side.First != side.Last {
				h.along = (h.middle - float64(side.First)) / float64(side.Last-side.First)
			}
		}
		if h.houses > 0 {
			hits = append(hits, h)
		}
	}
	return hits
}

// spread shares an address among streets by their houses, unless they lie in separate places.
func (b *Book) spread(hits []hit) (Place, Failure) {
	slices.SortStableFunc(hits, func(x, y hit) int { return cmp.Compare(x.middle, y.middle) })
	total := 0.0
	for i, h := range hits {
		if i > 0 && gap(b.streets[hits[i-1].street].Line, b.streets[h.street].Line) > widestGap {
			return Place{}, Ambiguous
		}
		total += h.houses
	}
	var place Place
	passed := 0.0
	for _, h := range hits {
		if passed < total/2 {
			line := b.streets[h.street].Line
			place.At, _ = geo.PointAtDistanceAlongLine(line, h.along*geo.Length(line))
		}
		passed += h.houses
		place.Parts = append(place.Parts, Part{h.street, h.houses / total})
	}
	return place, ""
}

func ends(line orb.LineString) [2]orb.Point { return [2]orb.Point{line[0], line[len(line)-1]} }

func gap(one, other orb.LineString) float64 {
	least := math.Inf(1)
	for _, p := range ends(one) {
		for _, q := range ends(other) {
			least = min(least, geo.Distance(p, q))
		}
	}
	return least
}
