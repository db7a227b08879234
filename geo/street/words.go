package street

import (
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"beatplan/geo/internal/plane"
)

// mostNamed is how many examples a warning spells out.
const mostNamed = 3

func (b *builder) wordPlaces(flat []orb.Point) string {
	places := make([]string, min(len(flat), mostNamed))
	for i := range places {
		places[i] = plane.Word(b.plane.Globe(flat[i]))
	}
	if len(flat) > len(places) {
		return "at " + strings.Join(places, "; ") + " and elsewhere"
	}
	return "at " + strings.Join(places, "; ")
}

// wordNames gives the first few names after a colon, or nothing if no street has one.
func wordNames(edges []*edge) string {
	var names []string
	for _, e := range edges {
		if e.Name == "" || slices.Contains(names, e.Name) {
			continue
		}
		if len(names) == mostNamed {
			return ": " + strings.Join(names, ", ") + " and others"
		}
		names = append(names, e.Name)
	}
	if len(names) == 0 {
		return ""
	}
	return ": " + strings.Join(names, ", ")
}
