package patrol

import (
	"context"
	"slices"
	"strings"

	"beatplan/geo/crime"
	"beatplan/geo/patrol/internal/cache"
	"beatplan/geo/patrol/internal/projectfile"
	"beatplan/geo/patrol/internal/tallies"
	"beatplan/geo/source"
)

// addCrime gives the survey's city a tally for each street: from the report files if they are at
// hand, and otherwise from those that a project saved.
func (v *Survey) addCrime(ctx context.Context, s ReportSettings, risk Risk, progress listener) error {
	city := v.City
	city.Crime = make([]crime.Tally, len(city.Network.Streets))
	if len(s.Files) == 0 {
		return nil
	}
	absent := absentFiles(s.Files)
	if absent != "" && v.kept.tallied.Made && !v.kept.reports.MadeFrom(reportFiles{s.Files, s.Read}) && cache.SameSaved(v.kept.tallied.From.Files, s.Files) {
		return v.addSavedCrime(s, risk, absent)
	}
	if err := v.joinReports(ctx, s, city.Network, progress); err != nil {
		return err
	}
	city.Crime, city.Reports = v.Joined.Tallies, new(v.Joined.Summary.Public())
	city.Warnings = append(city.Warnings, publicWarnings(v.Joined.Warnings)...)
	if risk == RiskForecast {
		city.useForecast(v.Joined)
	}
	v.kept.tallied = cache.Step[tallyRecipe, *City]{From: tallyRecipe(s), Value: city, Made: true}
	return nil
}

// publicWarnings words the warnings about reports for a city, which is saved and handed on.
func publicWarnings(warnings []source.Warning) (public []source.Warning) {
	for _, warning := range warnings {
		if warning.Public != "" {
			public = append(public, source.Warning{Text: warning.Public})
		}
	}
	return public
}

func (v *Survey) addSavedCrime(s ReportSettings, risk Risk, absent string) error {
	if !v.kept.tallied.MadeFrom(tallyRecipe(s)) {
		return &source.InputError{
			File: absent, Fault: "the reports are needed to count them in another way, and a project holds only each street's total",
			Cure: "Open the report file again, or undo the change",
		}
	}
	saved, city := v.kept.tallied.Value, v.City
	city.Crime, city.Reports = tallies.CarryOver(saved.Crime, saved.Network, city.Network, s.Join.Within), saved.Reports
	city.keepForecast(saved.Forecast, risk)
	why := " is not on this computer"
	if slices.ContainsFunc(s.Files, func(f source.File) bool { return f.Withheld }) {
		why = " is in a place that you have not agreed to have read"
	}
	city.Warnings = append(city.Warnings, source.Warning{Text: absent + why + ", so the crime that was saved in the project is used"})
	return nil
}

// absentFiles names the files that do not exist, or is empty.
func absentFiles(files []source.File) string {
	var names []string
	for _, file := range files {
		if !cache.Present(file) {
			names = append(names, projectfile.BaseName(file.Path))
		}
	}
	return strings.Join(names, " or ")
}
