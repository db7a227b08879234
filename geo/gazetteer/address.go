package gazetteer

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"beatplan/geo/street"
	"beatplan/geo/unit"
)

var (
	numberFirst = regexp.MustCompile(`(?i)^(\d{1,6})[a-z]?\s+(?:block\s+(?:of\s+)?)?(.+)$`)
	numberLast  = regexp.MustCompile(`(?i)^(.+)\s(\d{1,6})[a-z]?$`)
)

// nearNumbers is how far outside a block's range a house number may lie, since ranges often stop at
// the last house that stood when they were drawn.
const nearNumbers = 20

// addresses returns the blocks that have a house number. A street that lacks it is offered whole,
// after them, and says so.
func (x *Index) addresses(text string) []Match {
	var digits, name string
	if m := numberFirst.FindStringSubmatch(text); m != nil {
		digits, name = m[1], m[2]
	} else if m := numberLast.FindStringSubmatch(text); m != nil {
		digits, name = m[2], m[1]
	}
	if digits == "" || and.MatchString(name) {
		return nil
	}
	number, _ := strconv.Atoi(digits)
	var found, lacking []Match
	for _, f := range x.named(name) {
		houses := x.houses(f, number)
		if found = append(found, houses...); houses == nil && f.leads {
			whole := f.street()
			whole.Note, whole.Exact = "The street file has no number "+digits+" on this street", false
			lacking = append(lacking, whole)
		}
	}
	if len(x.startingAs(text)) > 0 {
		// The number is part of a name, as in "5 Ave".
		return slices.DeleteFunc(found, func(m Match) bool { return !m.Exact })
	}
	return append(found, lacking...)
}

// A house is where on a block a number lies.
type house struct {
	block Block
	// along is its share of the way down the block, and off how far it is outside the block's numbers.
	along float64
	off   int
}

// houses returns each separate place that has the number, or else the place of the nearest number.
func (x *Index) houses(f fit, number int) (matches []Match) {
	var all []house
	for _, b := range f.blocks {
		for _, side := range []street.Numbers{x.blocks[b].Left, x.blocks[b].Right} {
			if h, near := houseOn(side, number); near {
				h.block = b
				all = append(all, h)
			}
		}
	}
	slices.SortStableFunc(all, func(a, b house) int { return cmp.Compare(a.off, b.off) })
	var blocks []Block
	for _, h := range all {
		if h.off == all[0].off && !slices.Contains(blocks, h.block) {
			blocks = append(blocks, h.block)
		}
	}
	// A station, or a join at a crossing, may have cut a block in two.
	for _, s := range x.stretches(blocks) {
		h := all[slices.IndexFunc(all, func(h house) bool { return h.block == s.Blocks[0] })]
		on := x.blocks[h.block]
		m := Match{Kind: Address, Name: strconv.Itoa(number) + " " + f.name, Note: s.Where, Exact: f.exact && h.off == 0, Blocks: s.Blocks}
		if m.At = on.PointAt(on.Length * unit.Metres(h.along)); h.off > 0 {
			m.Note = "not in the street file; the nearest number is " + cmp.Or(s.Where, "here")
		}
		m.Note = strings.TrimSuffix("Address, "+m.Note, ", ")
		matches = append(matches, m)
	}
	return matches
}

func houseOn(side street.Numbers, number int) (h house, near bool) {
	if side == (street.Numbers{}) {
		return h, false
	}
	nearest := min(max(number, min(side.First, side.Last)), max(side.First, side.Last))
	h = house{along: 0.5, off: max(number-nearest, nearest-number)}
	if side.First != side.Last {
		h.along = float64(nearest-side.First) / float64(side.Last-side.First)
	}
	if side.First%2 == side.Last%2 && side.First%2 != number%2 {
		h.off += nearNumbers / 2 // it is on the other side, where the blocks may end elsewhere
	}
	return h, h.off <= nearNumbers
}
