package gui

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"beatplan/geo/crime"
	"beatplan/geo/patrol"
	"beatplan/geo/source"
	"beatplan/geo/unit"
	"beatplan/gui/internal/parts"
)

// reportSummary accounts for the reports, or is nil while there are none.
func (doc *document) reportSummary() *crime.Summary {
	switch survey := doc.survey; {
	case survey.Joined != nil:
		return &survey.Joined.Summary
	case survey.City != nil:
		return survey.City.Reports
	}
	return nil
}

func (d *desk) reportsState() (parts.Tone, string) {
	summary := d.doc.reportSummary()
	switch {
	case d.atFault(d.reportsStep):
		return parts.Bad, "Needs your attention"
	case !d.doc.hasReports():
		return parts.Neutral, "None yet: every street counts the same"
	case summary == nil && d.reading.Busy():
		return parts.Neutral, "Reading…"
	case d.doc.survey.City == nil && d.atFault(d.fleetStep):
		return parts.Neutral, "Waiting for the station"
	case summary == nil || d.doc.survey.City == nil:
		return parts.Neutral, "Waiting for the streets"
	}
	state := fmt.Sprintf("%s of %s placed", unit.Number(summary.Joined), unit.Count(summary.Placeable(), "report"))
	return withWarnings(state, d.reportWarnings())
}

func (d *desk) reportWarnings() []source.Warning {
	switch survey := d.doc.survey; {
	case survey.Joined != nil:
		return survey.Joined.Warnings
	case d.doc.hasReports():
		// Only the project's totals are at hand, and the city's warnings say so.
		return without(survey.Warnings(), d.streetWarnings())
	}
	return nil
}

func (d *desk) reportsPanel() []fyne.CanvasObject {
	return []fyne.CanvasObject{
		d.form.When(func() bool { return !d.doc.hasReports() },
			parts.Paragraph("Crime reports tell the cars where to spend the time that is left once every street is driven."),
			parts.Hint("Export them from your records system as CSV or Excel, with coordinates or addresses. They never leave this computer."),
			widget.NewButton("Open reports…", d.chooseReports)),
		live(d, d.edition, d.reportFileRows),
		d.faultNotice(d.form, func() bool { return d.atFault(d.reportsStep) }),
		live(d, d.survey, d.reportFacts),
		d.form.When(func() bool { return d.doc.hasReports() }, parts.Column(0, d.periodFold(), d.placingFold())),
		// The reports' only warnings with a place are those of a pile.
		d.warningList(d.reportWarnings, func(pile source.Warning) fyne.CanvasObject {
			return parts.Link("Exclude these reports…", func() { d.askToExclude(pile.Places[0]) })
		}),
	}
}

func (d *desk) reportFileRows() (rows []fyne.CanvasObject) {
	for i, file := range d.doc.settings.Reports.Files {
		rows = append(rows, fileRow(file, d.removeButton("remove reports", func(s *patrol.Settings) {
			s.Reports.Files = slices.Delete(s.Reports.Files, i, i+1)
		})))
	}
	if len(rows) == 0 {
		return nil
	}
	links := parts.Line(0, parts.Link("Replace with a newer export…", d.chooseReports), parts.Link("Add a file…", d.addReports))
	return []fyne.CanvasObject{parts.Column(0, append(rows, links)...)}
}

func (d *desk) reportFacts() (objects []fyne.CanvasObject) {
	survey := d.doc.survey
	if summary := d.doc.reportSummary(); summary != nil {
		facts := parts.Column(2, parts.Fact("Rows", unit.Number(summary.Rows)), parts.Fact("Used", unit.Number(summary.Joined)))
		commonest := func(a, b crime.Reason) int { return cmp.Or(summary.LeftOut[b]-summary.LeftOut[a], cmp.Compare(a, b)) }
		for _, reason := range slices.SortedFunc(maps.Keys(summary.LeftOut), commonest) {
			if count := summary.LeftOut[reason]; count > 0 {
				facts.Add(parts.Fact("Left out: "+strings.TrimPrefix(strings.TrimPrefix(reason.Label(), "with "), "of "), unit.Number(count)))
			}
		}
		if summary.First != "" {
			facts.Add(parts.Fact("Dates", summary.First+" to "+summary.Last))
		}
		if survey.Joined != nil && summary.Joined < summary.Rows {
			facts.Add(parts.Link("Save the rows left out…", func() { d.saveFile("Reports left out.csv", d.doc.survey.SaveLeftOut) }))
		}
		objects = append(objects, facts)
	}
	if survey.Reports != nil {
		preview := survey.Reports.Previews[0]
		place := cmp.Or(preview.Chosen[crime.Coordinates], preview.Chosen[crime.Address])
		if latitude := preview.Chosen[crime.Latitude]; latitude != "" {
			place = latitude + ", " + preview.Chosen[crime.Longitude]
		}
		used := []namedColumn{{"Offence", preview.Chosen[crime.Offence]}, {"date", cmp.Or(preview.Chosen[crime.Date], preview.Chosen[crime.Reported])}}
		if !preview.HasPoints {
			used = append(used, namedColumn{"place", place})
		}
		objects = append(objects, columnsUsed(used),
			parts.Buttons(widget.NewButton("Preview and columns…", d.showReportColumns), widget.NewButton("Offence weights…", d.showWeights)))
	}
	return objects
}

func (d *desk) periodFold() fyne.CanvasObject {
	hours := parts.NewField("All day", func() string { return d.doc.settings.Reports.Join.Period.Hours.String() }, func(text string) error {
		hours, err := crime.ParseHours(text)
		if err != nil {
			return parts.Advice("Enter the hours as 22:00-06:00.")
		}
		d.adjust("hours", func(s *patrol.Settings) { s.Reports.Join.Period.Hours = hours })
		return nil
	})
	return d.steps.Fold("Which reports count",
		parts.Hint("Plan a night shift from the reports of nights, or a weekend from those of weekends."),
		d.text("From date", "YYYY-MM-DD", isDate, func(s *patrol.Settings) *string { return &s.Reports.Join.Period.From }),
		d.text("To date", "YYYY-MM-DD", isDate, func(s *patrol.Settings) *string { return &s.Reports.Join.Period.To }),
		d.form.Field("Hours (22:00-06:00)", parts.ChoiceWidth, hours),
		d.weekdays(),
		number(d, "Half-life in days (0: no fading)", parts.Range{Most: 36500}, func(s *patrol.Settings) *crime.Days { return &s.Reports.Join.HalfLife }),
	)
}

// weekdays is a row of the days of the week, lit where their reports count.
func (d *desk) weekdays() fyne.CanvasObject {
	week := []time.Weekday{time.Monday, time.Tuesday, time.Wednesday, time.Thursday, time.Friday, time.Saturday, time.Sunday}
	counts := func(day time.Weekday) bool {
		days := d.doc.settings.Reports.Join.Period.Days
		return len(days) == 0 || slices.Contains(days, day)
	}
	row := container.NewGridWithRows(1)
	for _, day := range week {
		button := widget.NewButton(day.String()[:3], func() {
			days := slices.DeleteFunc(slices.Clone(week), func(other time.Weekday) bool { return counts(other) == (other == day) })
			if len(days) == len(week) {
				days = nil
			}
			d.edit("days of the week", func(s *patrol.Settings) { s.Reports.Join.Period.Days = days })
		})
		d.form.OnSync(func() { parts.Light(button, counts(day)) })
		row.Add(button)
	}
	return row
}

func (d *desk) placingFold() fyne.CanvasObject {
	return d.steps.Fold("How reports are placed",
		d.distance("Furthest from a street", 1, 5000, func(s *patrol.Settings) *unit.Metres { return &s.Reports.Join.Within }),
		choice(d, d.form, "“1200 block” means", func(s *patrol.Settings) *crime.Rounding { return &s.Reports.Join.Rounding },
			option("Tell from the file", crime.Rounding("")), option("1200 to 1299", crime.RoundDown), option("1150 to 1249", crime.RoundNearest)),
		parts.Hint("Reports pile up at front desks and hospitals. To leave out those at a place, right-click it on the map."),
		live(d, d.edition, d.exclusionRows),
	)
}

func (d *desk) exclusionRows() (rows []fyne.CanvasObject) {
	for i, e := range d.doc.settings.Reports.Join.Exclusions {
		rows = append(rows, d.placeRow("Excluded place, "+d.prefs.Units().Short(cmp.Or(e.Radius, crime.DefaultExclusionRadius))+" around", e.At,
			d.removeButton("remove exclusion", func(s *patrol.Settings) { s.Reports.Join.Exclusions = slices.Delete(s.Reports.Join.Exclusions, i, i+1) })))
	}
	return rows
}
