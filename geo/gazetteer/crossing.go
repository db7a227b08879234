package gazetteer

import (
	"regexp"
	"slices"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
)

// widestCrossing is how far apart the corners of one crossing may lie, in metres, as on a divided road.
const widestCrossing = 80

var and = regexp.MustCompile(`(?i)[&/@+]|\s(?:and|at)(?:\s|$)`)

// crossingsWithoutAnd reads "elm broadway" as a crossing.
func (x *Index) crossingsWithoutAnd(text string) (matches []Match) {
	said := strings.Fields(text)
	for cut := len(said) - 1; cut > 0 && matches == nil; cut-- {
		matches = x.meetings(x.startingAs(strings.Join(said[:cut], " ")), strings.Join(said[cut:], " "))
	}
	return matches
}

// meetings returns the places where some roads meet one that a text names, or any if it is empty.
func (x *Index) meetings(fits []fit, text string) (matches []Match) {
	typed, canonical := typedWords(text)
	alike := func(*road) bool { return false }
	if len(typed) > 0 && x.startingAs(text) == nil {
		others := x.resembling(text)
		alike = func(r *road) bool { return slices.ContainsFunc(others, func(f fit) bool { return f.road == r }) }
	}
	for _, f := range fits {
		others, corners := x.cornersOf(f.road)
		for _, r := range others {
			other, fitting := r.fit(typed, canonical)
			if !fitting && !alike(r) {
				continue
			}
			for _, near := range clusters(corners[r]) {
				matches = append(matches, x.crossing(f.name+" & "+r.name, near, f.exact && fitting && other.exact))
			}
		}
		if len(matches) >= mostMatches {
			break
		}
	}
	return matches
}

// cornersOf returns the roads that meet one, and where each does.
func (x *Index) cornersOf(own *road) (others []*road, corners map[*road][]orb.Point) {
	corners = map[*road][]orb.Point{}
	for _, b := range own.blocks {
		for _, end := range x.ends(b) {
			for _, other := range x.ending[end] {
				r := x.roadOf[other]
				if r == own || r == x.unnamed || slices.Contains(corners[r], end) {
					continue
				}
				if corners[r] == nil {
					others = append(others, r)
				}
				corners[r] = append(corners[r], end)
			}
		}
	}
	return others, corners
}

// clusters tells apart the separate places where two roads meet.
func clusters(corners []orb.Point) (all [][]orb.Point) {
	for _, corner := range corners {
		i := slices.IndexFunc(all, func(near []orb.Point) bool { return geo.Distance(near[0], corner) <= widestCrossing })
		if i < 0 {
			i, all = len(all), append(all, nil)
		}
		all[i] = append(all[i], corner)
	}
	return all
}

func (x *Index) crossing(name string, corners []orb.Point, exact bool) Match {
	m := Match{Kind: Crossing, Name: name, Note: "Crossing", Exact: exact, At: corners[0], corners: corners}
	for _, corner := range corners {
		for _, b := range x.ending[corner] {
			if !slices.Contains(m.Blocks, b) {
				m.Blocks = append(m.Blocks, b)
			}
		}
	}
	return m
}
