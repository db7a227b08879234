package review

import (
	"cmp"
	"maps"
	"slices"

	"github.com/paulmach/orb"

	"beatplan/geo/driven"
	"beatplan/geo/gazetteer"
	"beatplan/geo/street"
	"beatplan/geo/unit"
)

// Stretch is adjoining blocks of one street that last saw a car on the same day.
type Stretch struct {
	// Where is such as "between Oak St and Elm St", or empty.
	Name, Where string
	Lines       []orb.LineString
	Length      unit.Metres
	Last        driven.Day
	// Days is how many it has gone without a car. Where Last is driven.Never, they are all those on record.
	Days    int
	Overdue bool
}

// Neglected lists the required streets that no car drove on the latest day. Those that have waited longest
// come first and, among equals, the longest.
func Neglected(standing *driven.Standing) []Stretch {
	return stretchesOf(standing, func(id int) bool { return standing.Required[id] && standing.Last[id] < standing.Latest })
}

// Skipped lists the streets that were planned and not driven, in the order of Neglected.
func (r *Review) Skipped() []Stretch {
	return stretchesOf(r.Standing, func(id int) bool { return r.Outcomes[id] == Skipped })
}

func stretchesOf(standing *driven.Standing, listed func(id int) bool) (stretches []Stretch) {
	names := gazetteer.New(standing.Network)
	byDay := map[driven.Day][]gazetteer.Block{}
	for id, last := range standing.Last {
		if listed(id) {
			byDay[last] = append(byDay[last], gazetteer.Block(id))
		}
	}
	for _, last := range slices.Sorted(maps.Keys(byDay)) {
		first := len(stretches)
		for _, group := range names.Groups(byDay[last]) {
			for _, s := range group.Stretches {
				id, name := street.ID(s.Blocks[0]), group.Name
				if standing.Network.Streets[id].Name == "" {
					name = "Unnamed street"
				}
				stretches = append(stretches, Stretch{name, s.Where, names.Lines(s.Blocks), s.Length, last, standing.Age(id), standing.Overdue(id)})
			}
		}
		slices.SortStableFunc(stretches[first:], func(a, b Stretch) int { return cmp.Compare(b.Length, a.Length) })
	}
	return stretches
}

// Wait words how long the stretch has gone without a car, such as "3 days" or "5 days or more".
func (s Stretch) Wait() string {
	if s.Last == driven.Never {
		return unit.Count(s.Days, "day") + " or more"
	}
	return unit.Count(s.Days, "day")
}
