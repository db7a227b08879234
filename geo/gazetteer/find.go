package gazetteer

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"beatplan/geo/internal/address"
	"beatplan/geo/internal/words"
	"beatplan/geo/unit"
)

// Kind is what a Match is.
type Kind int

// The values of Kind.
const (
	Street Kind = iota
	Crossing
	Address
	Coordinates
)

// Match is something that a text may mean.
type Match struct {
	Kind Kind
	// Name is in the street file's own spelling, and Note says more of what was found.
	Name, Note string
	// Exact is set where the text says all of the name, and not just its start or something like it.
	Exact bool
	// At is the place of all but a Street.
	At orb.Point
	// Blocks are those of a street, the one of an address, or those that meet at a crossing.
	Blocks []Block
	// corners are the junctions of a crossing, of which a divided road has several.
	corners []orb.Point
}

const (
	mostMatches = 50
	longestText = 200
)

var (
	coordinates = regexp.MustCompile(`^\(?([-+]?\d+(?:\.\d+)?)\s*[,;\s]\s*([-+]?\d+(?:\.\d+)?)\)?$`)
	// Decimal commas are clear only where something else stands between the two numbers.
	commaCoordinates = regexp.MustCompile(`^\(?([-+]?\d+,\d+)(?:\s*;\s*|,?\s+)([-+]?\d+,\d+)\)?$`)
)

// Find returns what a text may mean, the likeliest first. The text may be only the start of a name,
// such as "mass av", "elm & broad" or "125 sixth".
func (x *Index) Find(text string) []Match {
	if text = strings.TrimSpace(text); len(text) > longestText {
		return nil
	}
	if at, ok := ParseCoordinates(text); ok && strings.ContainsAny(text, ".,") {
		return []Match{{Kind: Coordinates, Name: fmt.Sprintf("%g, %g", at.Lat(), at.Lon()), Note: "Latitude and longitude", Exact: true, At: at}}
	}
	text, _, _ = strings.Cut(text, ",") // the town may follow
	sides := and.Split(text, 2)
	var matches []Match
	if len(sides) == 2 {
		matches = x.meetings(x.named(sides[0]), sides[1])
	}
	// The "and" may be part of a street's name.
	if matches == nil || strings.TrimSpace(sides[1]) != "" {
		matches = slices.Concat(matches, streets(x.startingAs(text)), x.addresses(text))
	}
	if matches == nil && len(sides) < 2 {
		if matches = x.crossingsWithoutAnd(text); matches == nil {
			matches = streets(x.resembling(text))
		}
	}
	slices.SortStableFunc(matches, func(a, b Match) int { return cmp.Compare(rank(b.Exact), rank(a.Exact)) })
	return matches[:min(len(matches), mostMatches)]
}

func rank(first bool) int {
	if first {
		return 1
	}
	return 0
}

// ParseCoordinates reads a latitude and then a longitude, in degrees.
func ParseCoordinates(text string) (at orb.Point, ok bool) {
	text = strings.TrimSpace(text)
	numbers := commaCoordinates.FindStringSubmatch(text)
	if numbers == nil {
		numbers = coordinates.FindStringSubmatch(text)
	}
	if numbers == nil {
		return at, false
	}
	for i, number := range numbers[1:] {
		at[1-i], _ = strconv.ParseFloat(strings.Replace(number, ",", ".", 1), 64) // too large a one is infinite
	}
	return at, orb.Bound{Min: orb.Point{-180, -90}, Max: orb.Point{180, 90}}.Contains(at)
}

func streets(fits []fit) (matches []Match) {
	for _, f := range fits {
		matches = append(matches, f.street())
	}
	return matches
}

// A fit is a road that a text may mean.
type fit struct {
	*road
	// whole counts the text's words that are whole words of the name, and spare the name's words
	// that the text lacks.
	whole, spare int
	exact, leads bool
}

func (f fit) street() Match {
	return Match{Kind: Street, Name: f.name, Note: unit.Count(len(f.blocks), "block"), Exact: f.exact, Blocks: f.blocks}
}

// startingAs returns the roads that have a word for each of the text's to begin, the best first.
func (x *Index) startingAs(text string) (fits []fit) {
	typed, canonical := typedWords(text)
	if len(typed) == 0 {
		return nil
	}
	for _, r := range x.roads {
		if f, ok := r.fit(typed, canonical); ok && len(r.blocks) > 0 {
			fits = append(fits, f)
		}
	}
	slices.SortStableFunc(fits, func(a, b fit) int {
		return cmp.Or(rank(b.exact)-rank(a.exact), rank(b.leads)-rank(a.leads), b.whole-a.whole, a.spare-b.spare, cmp.Compare(b.length, a.length))
	})
	return fits[:min(len(fits), mostMatches)]
}

// typedWords returns a text's words as they are, which may be unfinished, and in canonical form.
func typedWords(text string) (typed, canonical []string) {
	typed, canonical = words.Split(text), address.Words(text)
	if len(typed) != len(canonical) {
		typed = canonical // N.W. has become one word
	}
	return typed, canonical
}

func (r *road) fit(typed, canonical []string) (f fit, ok bool) {
	var taken uint64
	take := func(fits func(spellings []string) bool) (position int) {
		for i, spellings := range r.words[:min(len(r.words), 64)] {
			if taken&(1<<i) == 0 && fits(spellings) {
				taken |= 1 << i
				return i
			}
		}
		return -1
	}
	f = fit{road: r, spare: len(r.words) - len(typed)}
	for i, word := range typed {
		position := take(func(spellings []string) bool { return spellings[0] == canonical[i] })
		if position >= 0 {
			f.whole++
		} else if position = take(func(spellings []string) bool {
			return slices.ContainsFunc(spellings, func(s string) bool { return strings.HasPrefix(s, word) })
		}); position < 0 {
			return f, false
		}
		// A compass point may come before the name proper.
		f.leads = f.leads || i == 0 && (position == 0 || position == 1 && address.IsDirection(r.words[0][0]))
	}
	f.exact = f.whole == len(r.words)
	return f, true
}

// resembling returns the roads whose name the text misspells, runs together or gives as initials.
func (x *Index) resembling(text string) (fits []fit) {
	for _, b := range x.book().Named(text) {
		if r := x.roadOf[b]; len(r.blocks) > 0 && !slices.ContainsFunc(fits, func(f fit) bool { return f.road == r }) {
			fits = append(fits, fit{road: r, leads: true})
		}
	}
	return fits
}

func (x *Index) named(text string) []fit {
	if fits := x.startingAs(text); fits != nil {
		return fits
	}
	return x.resembling(text)
}
