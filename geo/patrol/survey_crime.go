package patrol

import (
	"context"
	"path/filepath"
	"strings"

	"beatplan/geo/crime"
	"beatplan/geo/patrol/internal/cache"
	"beatplan/geo/patrol/internal/tallies"
	"beatplan/geo/source"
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
	if absent != "" && v.kept.tallied.Made && !v.kept.reports.MadeFrom(reportFiles{s.Files, s.Read}) && cache.SameSaved(v.kept.tallied.From.Files, s.Files) {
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
	v.kept.tallied = cache.Step[ReportSettings, *City]{From: s, Value: city, Made: true}
	return nil
}

func (v *Survey) addSavedCrime(s ReportSettings, absent string) error {
	if !v.kept.tallied.MadeFrom(s) {
		return &source.InputError{
			File: absent, Fault: "the reports are needed to count them in another way, and a project holds only each street's total",
			Cure: "Open the report file again, or undo the change",
		}
	}
	saved, city := v.kept.tallied.Value, v.City
	city.Crime, city.Reports = tallies.CarryOver(saved.Crime, saved.Network, city.Network, s.Join.Within), saved.Reports
	city.Warnings = append(city.Warnings, source.Warning{
		Text: absent + " is not on this computer, so the crime that was saved in the project is used",
	})
	return nil
}

// absentFiles names the files that do not exist, or is empty.
func absentFiles(files []source.File) string {
	var names []string
	for _, file := range files {
		if !cache.Present(file) {
			names = append(names, baseName(file.Path))
		}
	}
	return strings.Join(names, " or ")
}

// baseName is the last part of a path, which may have been written on another system.
func baseName(path string) string { return filepath.Base(strings.ReplaceAll(path, `\`, "/")) }
