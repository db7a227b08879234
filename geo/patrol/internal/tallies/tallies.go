// Package tallies moves the crime that a project saved onto streets that have since changed.
package tallies

import (
	"math"
	"slices"

	"github.com/paulmach/orb"

	"beatplan/geo/crime"
	"beatplan/geo/street"
	"beatplan/geo/unit"
)

// CarryOver moves each street's crime to another network of the same place. A street that is unchanged
// keeps its tally; that of any other is spread along it and goes to the nearest streets.
func CarryOver(crimes []crime.Tally, from, to *street.Network, within unit.Metres) []crime.Tally {
	if from == to {
		return crimes
	}
	unchanged := make(map[streetKey]street.ID, len(to.Streets))
	for id, s := range to.Streets {
		unchanged[keyOf(s)] = street.ID(id)
	}
	index := street.NewIndex(to.Streets, (*street.Street).TakesCrime)
	tallies := make([]crime.Tally, len(to.Streets))
	for id, tally := range crimes {
		if tally.Reports == 0 && tally.Weight == 0 && tally.Forecast == 0 {
			continue
		}
		old := from.Streets[id]
		if same, ok := unchanged[keyOf(old)]; ok {
			addShare(&tallies[same], tally, 1)
			continue
		}
		const pieces = 20
		for piece := range pieces {
			at := old.PointAt(old.Length * (unit.Metres(piece) + 0.5) / pieces)
			if near, ok := index.Nearest(at, within); ok {
				addShare(&tallies[near.Street], tally, 1.0/pieces)
			}
		}
	}
	for id := range tallies {
		tallies[id] = tallies[id].Public() // a part of a street may be left with a single report
	}
	return tallies
}

// streetKey recognises a street in another network, whichever way it is drawn there.
type streetKey struct {
	box    orb.Bound
	middle [2]float64
}

func keyOf(s street.Street) streetKey {
	at := s.PointAt(s.Length / 2)
	return streetKey{s.Line.Bound(), [2]float64{math.Round(at[0] * 1e6), math.Round(at[1] * 1e6)}}
}

func addShare(to *crime.Tally, from crime.Tally, share float64) {
	to.Weight += from.Weight * crime.Weight(share)
	to.Forecast += from.Forecast * crime.Weight(share)
	to.Reports += from.Reports * share
	for _, kind := range from.Kinds {
		if !slices.Contains(to.Kinds, kind) {
			to.Kinds = append(to.Kinds, kind)
		}
	}
}
