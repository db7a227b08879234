package gazetteer

import (
	"fmt"
	"slices"

	"beatplan/geo/internal/prose"
)

// Choose returns what a text must mean, for a caller that cannot ask: its exact matches, or else its
// only match. The error says what the text might mean instead.
func (x *Index) Choose(text string) ([]Match, error) {
	matches := x.Find(text)
	if exact := slices.DeleteFunc(slices.Clone(matches), func(m Match) bool { return !m.Exact }); len(exact) > 0 {
		return exact, nil
	}
	switch len(matches) {
	case 0:
		return nil, fmt.Errorf("the street file has no street, crossing or address like %q", text)
	case 1:
		return matches, nil
	}
	return nil, mayMean(text, matches)
}

// Place returns the one place that a text means: an address, a crossing or coordinates.
func (x *Index) Place(text string) (Match, error) {
	matches, err := x.Choose(text)
	switch {
	case err != nil:
		return Match{}, err
	case len(matches) > 1:
		return Match{}, mayMean(text, matches)
	case matches[0].Kind == Street:
		return Match{}, fmt.Errorf("%q gives no place on %s: it needs a cross street, or a house number that the street file has", text, matches[0].Name)
	}
	return matches[0], nil
}

func mayMean(text string, matches []Match) error {
	const listed = 6
	var names []string
	for i, m := range matches[:min(len(matches), listed)] {
		same := func(other Match) bool { return other.Name == m.Name }
		if slices.ContainsFunc(matches[:i], same) || slices.ContainsFunc(matches[i+1:], same) {
			m.Name += fmt.Sprintf(" (at %.5f,%.5f)", m.At.Lat(), m.At.Lon())
		}
		names = append(names, m.Name)
	}
	if len(matches) > listed {
		names = append(names, "others")
	}
	return fmt.Errorf("%q may mean %s", text, prose.List(names, "or"))
}
