package patrol

import (
	"context"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"beatplan/geo/crime"
	"beatplan/geo/source"
	"beatplan/geo/street"
	"beatplan/geo/unit"
)

// addCrime gives the survey's city a tally for each street: from the report files if they are at
// hand, and otherwise from those that a project saved.
func (v *Survey) addCrime(ctx context.Context, s ReportSettings, progress listener) error {
	city := v.City
	city.Crime = make([]crime.Tally, len(city.Network.Streets))
	if len(s.Files) == 0 {
		return nil
	}
	absent := absentFiles(s.Files)
	if absent != "" && v.kept.tallied.made && !v.kept.reports.madeFrom(reportFiles{s.Files, s.Read}) && sameSaved(v.kept.tallied.From.Files, s.Files) {
		return v.addSavedCrime(s, absent)
	}
	if err := v.joinReports(ctx, s, city.Network, progress); err != nil {
		return err
	}
	summary := v.Joined.Summary
	city.Crime, city.Reports = v.Joined.Tallies, &summary
	for _, warning := range v.Joined.Warnings {
		// Its places are those of reports, which a city must not hold.
		city.Warnings = append(city.Warnings, warning.WithoutPlaces())
	}
	v.kept.tallied = stage[ReportSettings, *City]{From: s, Value: city, made: true}
	return nil
}

func (v *Survey) addSavedCrime(s ReportSettings, absent string) error {
	if !v.kept.tallied.madeFrom(s) {
		return &source.InputError{
			File: absent, Fault: "the reports are needed to count them in another way, and a project holds only each street's total",
			Cure: "Open the report file again, or undo the change",
		}
	}
	saved, city := v.kept.tallied.Value, v.City
	city.Crime, city.Reports = carryOver(saved, city.Network, s.Join.Within), saved.Reports
	city.Warnings = append(city.Warnings, source.Warning{
		Text: absent + " is not on this computer, so the crime that was saved in the project is used",
	})
	return nil
}

// absentFiles names the files that do not exist, or is empty.
func absentFiles(files []source.File) string {
	var names []string
	for _, file := range files {
		if _, present := stampOf([]source.File{file}); !present {
			names = append(names, baseName(file.Path))
		}
	}
	return strings.Join(names, " or ")
}

// baseName is the last part of a path, which may have been written on another system.
func baseName(path string) string { return filepath.Base(strings.ReplaceAll(path, `\`, "/")) }

// carryOver moves a city's crime to another network of the same place. A street that is unchanged
// keeps its tally; that of any other is spread along it and goes to the nearest streets.
func carryOver(from *City, to *street.Network, within unit.Metres) []crime.Tally {
	if from.Network == to {
		return from.Crime
	}
	unchanged := make(map[streetKey]street.ID, len(to.Streets))
	for id, s := range to.Streets {
		unchanged[keyOf(s)] = street.ID(id)
	}
	index := street.NewIndex(to.Streets, (*street.Street).TakesCrime)
	tallies := make([]crime.Tally, len(to.Streets))
	for id, tally := range from.Crime {
		if tally.Reports == 0 && tally.Weight == 0 {
			continue
		}
		old := from.Network.Streets[id]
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
	return tallies
}

// streetKey recognises a street in another network, whichever way it is drawn there.
type streetKey struct {
	box    orb.Bound
	middle [2]float64
}

func keyOf(s street.Street) streetKey {
	at := middle(s)
	return streetKey{s.Line.Bound(), [2]float64{math.Round(at[0] * 1e6), math.Round(at[1] * 1e6)}}
}

func addShare(to *crime.Tally, from crime.Tally, share float64) {
	to.Weight += from.Weight * crime.Weight(share)
	to.Reports += from.Reports * share
	for _, kind := range from.Kinds {
		if !slices.Contains(to.Kinds, kind) {
			to.Kinds = append(to.Kinds, kind)
		}
	}
}

func middle(s street.Street) orb.Point { return s.PointAt(s.Length / 2) }
