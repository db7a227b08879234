package document

import (
	"slices"

	"beatplan/geo/crime"
	"beatplan/geo/source"
)

// ReportSummary accounts for the reports, or is nil while there are none.
func (d *Document) ReportSummary() *crime.Summary {
	switch {
	case d.survey.Joined != nil:
		return &d.survey.Joined.Summary
	case d.survey.City != nil:
		return d.survey.City.Reports
	}
	return nil
}

// StreetWarnings are those about the street file.
func (d *Document) StreetWarnings() []source.Warning {
	if d.city == nil {
		return nil
	}
	return d.city.Network.Warnings
}

// ReportWarnings are those about the report files.
func (d *Document) ReportWarnings() []source.Warning {
	switch {
	case d.survey.Joined != nil:
		return d.survey.ReportWarnings()
	case d.HasReports():
		// Only the project's totals are at hand, and the city's warnings say so.
		return without(d.survey.Warnings(), d.StreetWarnings())
	}
	return nil
}

// BeatWarnings are all that are neither the streets' nor the reports'.
func (d *Document) BeatWarnings() []source.Warning {
	return without(d.survey.Warnings(), slices.Concat(d.StreetWarnings(), d.ReportWarnings()))
}

func without(warnings, others []source.Warning) []source.Warning {
	return slices.DeleteFunc(slices.Clone(warnings), func(w source.Warning) bool {
		return slices.ContainsFunc(others, func(other source.Warning) bool { return other.Text == w.Text })
	})
}
