// Package address places street addresses and crossings, from the names and house numbers of
// the centerlines alone.
package address

import (
	"maps"
	"slices"
	"strings"

	"beatplan/geo/street"
)

// A Book is the named streets of a city.
type Book struct {
	streets []*street.Street
	// roads holds the roads of each base name, and bases lists those names in order.
	roads map[string][]*road
	bases []string
	// aliases leads from initials, and typos from a base with one letter gone, to the bases.
	aliases, typos map[string][]string
	numbered       bool
}

// A road is all the streets of one name.
type road struct {
	name    name
	streets []int
}

// shortestMisspelt keeps short names, which are often one letter apart, from being mended.
const shortestMisspelt = 6

// NewBook indexes streets. A Place refers to them by their position here.
func NewBook(streets []*street.Street) *Book {
	b := &Book{streets: streets, roads: map[string][]*road{}, aliases: map[string][]string{}, typos: map[string][]string{}}
	byText := map[string]*road{}
	for i, s := range streets {
		r, seen := byText[s.Name]
		if !seen {
			r = b.roadNamed(s.Name)
			byText[s.Name] = r
		}
		if r != nil {
			r.streets = append(r.streets, i)
			b.numbered = b.numbered || s.Left != street.Numbers{} || s.Right != street.Numbers{}
		}
	}
	b.bases = slices.Sorted(maps.Keys(b.roads))
	return b
}

// Numbered reports whether any street has house numbers. Without them only crossings are placed.
func (b *Book) Numbered() bool { return b.numbered }

func (b *Book) roadNamed(text string) *road {
	n, baseWords := parseName(wordsOf(text))
	if n.base == "" || len(text) > longestText {
		return nil
	}
	for _, r := range b.roads[n.base] {
		if r.name == n {
			return r
		}
	}
	if b.roads[n.base] == nil {
		for _, alias := range aliasesOf(baseWords) {
			b.aliases[alias] = append(b.aliases[alias], n.base)
		}
		for _, slip := range slipsOf(n.base) {
			b.typos[slip] = append(b.typos[slip], n.base)
		}
	}
	r := &road{name: n}
	b.roads[n.base] = append(b.roads[n.base], r)
	return r
}

// aliasesOf gives the short forms of a name: Martin Luther King Jr is also Martin Luther King, MLK
// and MLK Jr, and Rue Saint-Denis is also Saint-Denis.
func aliasesOf(baseWords []string) (aliases []string) {
	if len(baseWords) > 1 && leadingKinds[baseWords[0]] {
		return []string{strings.Join(baseWords[1:], "")}
	}
	suffix := ""
	if len(baseWords) > 2 && baseWords[0] == "dr" {
		baseWords = baseWords[1:]
		aliases = append(aliases, strings.Join(baseWords, ""))
	}
	if len(baseWords) > 2 && baseWords[len(baseWords)-1] == "jr" {
		baseWords, suffix = baseWords[:len(baseWords)-1], "jr"
		aliases = append(aliases, strings.Join(baseWords, ""))
	}
	if len(baseWords) >= 3 {
		initials := ""
		for _, word := range baseWords {
			initials += word[:1]
		}
		aliases = append(aliases, initials, initials+suffix)
	}
	return aliases
}

// slipsOf gives a base, and the base without each of its letters in turn. Two bases that share
// one of these are a slip of the finger apart. Numbers are never mended.
func slipsOf(base string) []string {
	if len(base) < shortestMisspelt || strings.ContainsAny(base, "0123456789") {
		return nil
	}
	slips := []string{base}
	for i := 1; i < len(base); i++ {
		slips = append(slips, base[:i]+base[i+1:])
	}
	return slips
}

// candidates returns the roads that the words may mean, in groups from the closest fit down.
func (b *Book) candidates(said []string) [][]*road {
	n, _ := parseName(said)
	if n.base == "" {
		return nil
	}
	// What looks like a kind or a direction may be part of the name: Roland Park for Roland Park
	// Pl, and North Point Blvd for Northpoint Blvd.
	readings := []name{n, {base: strings.Join(said, "")}}
	if last := len(said) - 1; n.direction != "" && kinds[said[last]] != "" {
		readings = append(readings, name{base: strings.Join(said[:last], ""), kind: n.kind})
	}
	for _, n := range readings {
		if groups := fitting(n, b.roads[n.base]); groups != nil {
			return groups
		}
	}
	if groups := fitting(n, b.lookalikes(n)); groups != nil {
		return groups
	}
	// St for Ave is a common slip, and safe to pass over where the city has only one of that name.
	roads := slices.DeleteFunc(slices.Clone(b.roads[n.base]), func(r *road) bool { return !agree(r.name.direction, n.direction) })
	if len(roads) == 1 {
		return [][]*road{roads}
	}
	// A town or a flat may follow the street with no comma.
	for end := len(said) - 1; end > 1; end-- {
		if kinds[said[end-1]] != "" || directions[said[end-1]] != "" && kinds[said[end-2]] != "" {
			short, _ := parseName(said[:end])
			if groups := fitting(short, b.roads[short.base]); groups != nil {
				return groups
			}
		}
	}
	return nil
}

func fitting(n name, roads []*road) (groups [][]*road) {
	var same, agreeing []*road
	for _, r := range roads {
		if r.name.kind == n.kind && r.name.direction == n.direction {
			same = append(same, r)
		} else if r.name.agrees(n) {
			agreeing = append(agreeing, r)
		}
	}
	if same != nil {
		groups = append(groups, same)
	}
	if agreeing != nil {
		groups = append(groups, agreeing)
	}
	return groups
}

// lookalikes returns the roads of the one base that n abbreviates or misspells, if there is just one.
func (b *Book) lookalikes(n name) []*road {
	const shortestAbbreviation, mostCompletions = 4, 20
	var misspelt, completed []string
	for _, slip := range slipsOf(n.base) {
		misspelt = append(misspelt, b.typos[slip]...)
	}
	if digits, _ := cutDigits(n.base); digits == "" && len(n.base) >= shortestAbbreviation {
		first, _ := slices.BinarySearch(b.bases, n.base)
		for _, base := range b.bases[first:min(len(b.bases), first+mostCompletions)] {
			if strings.HasPrefix(base, n.base) {
				completed = append(completed, base)
			}
		}
	}
	for _, bases := range [][]string{slices.Clone(b.aliases[n.base]), misspelt, completed} {
		bases = slices.DeleteFunc(bases, func(base string) bool {
			return !slices.ContainsFunc(b.roads[base], func(r *road) bool { return r.name.agrees(n) })
		})
		slices.Sort(bases)
		if bases = slices.Compact(bases); len(bases) == 1 {
			return b.roads[bases[0]]
		} else if len(bases) > 1 {
			return nil
		}
	}
	return nil
}
