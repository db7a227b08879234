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
	"github.com/paulmach/orb"

	"beatplan/geo/crime"
	"beatplan/geo/patrol"
	"beatplan/geo/source"
	"beatplan/geo/unit"
	"beatplan/gui/internal/parts"
)

// reportsPanel is the step of the report files, and of which reports count.
type reportsPanel struct {
	controls
	dialogs      *dialogs
	inputs       *inputs
	point        pointer
	askToExclude func(orb.Point)
}

func (p *reportsPanel) state() (parts.Tone, string) {
	summary := p.doc.ReportSummary()
	switch {
	case !p.doc.HasReports():
		return parts.Neutral, "None yet: every street counts the same"
	case summary == nil && p.doc.Reader.Busy():
		return parts.Neutral, "Reading…"
	case p.doc.Survey().City == nil && stepAtFault(p.doc) == fleetStep:
		return parts.Neutral, "Waiting for the station"
	case summary == nil || p.doc.Survey().City == nil:
		return parts.Neutral, "Waiting for the streets"
	}
	state := fmt.Sprintf("%s of %s placed", unit.Number(summary.Joined), unit.Count(summary.Placeable(), "report"))
	if unsettled := p.offers().Settle.Value; unsettled != nil {
		return parts.Caution, dotted(unit.Count(len(unsettled), "offence type")+" to weigh", state)
	}
	if p.doc.Survey().ForecastOffer() != "" {
		state = dotted("A forecast does better", state)
	}
	return withWarnings(state, p.doc.ReportWarnings())
}

func (p *reportsPanel) content(more fyne.CanvasObject) (string, []fyne.CanvasObject) {
	return "Reports", []fyne.CanvasObject{
		p.form.When(func() bool { return !p.doc.HasReports() },
			parts.Paragraph("Crime reports tell the cars where to spend the time that is left once every street is driven."),
			parts.Hint("Export them from your records system as CSV or Excel, with coordinates or addresses. They never leave this computer."),
			widget.NewButton("Open reports…", p.inputs.chooseReports)),
		p.onChange(p.reportFileRows),
		errorNotice(p.binding, p.dialogs, reportsStep, p.showColumns),
		p.onSurvey(p.settleNotice),
		p.onSurvey(p.reportFacts),
		p.form.When(p.doc.HasReports, parts.Column(0, p.periodFold(), p.onSurvey(p.forecastNotice), p.placingFold(), more)),
		p.onSurvey(p.offerNotices),
		// The reports' only warnings with a place are those of a pile.
		warningList(p.binding, p.point, p.plainWarnings, func(pile source.Warning) fyne.CanvasObject {
			return parts.Link("Exclude these reports…", func() { p.askToExclude(pile.Places[0]) })
		}),
	}
}

func (p *reportsPanel) reportFileRows() (rows []fyne.CanvasObject) {
	for i, file := range p.doc.Settings().Reports.Files {
		rows = append(rows, fileRow(file, p.removeButton("remove reports", func(s *patrol.Settings) {
			s.Reports.Files = slices.Delete(s.Reports.Files, i, i+1)
		})))
	}
	if len(rows) == 0 {
		return nil
	}
	links := parts.Line(0, parts.Link("Replace with a newer export…", p.inputs.chooseReports), parts.Link("Add a file…", p.inputs.addReports))
	return []fyne.CanvasObject{parts.Column(0, append(rows, links)...)}
}

func (p *reportsPanel) reportFacts() (objects []fyne.CanvasObject) {
	survey := p.doc.Survey()
	if summary := p.doc.ReportSummary(); summary != nil {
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
			facts.Add(parts.Link("Save the rows left out…", func() { p.dialogs.saveFile("Reports left out.csv", p.doc.Survey().SaveLeftOut) }))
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
			parts.Buttons(widget.NewButton("Preview and columns…", p.showColumns), widget.NewButton("Offence weights…", func() { showWeights(p.doc, p.dialogs) })))
	}
	return objects
}

func (p *reportsPanel) periodFold() fyne.CanvasObject {
	hours := parts.NewField("All day", func() string { return p.doc.Settings().Reports.Join.Period.Hours.String() }, func(text string) error {
		hours, err := crime.ParseHours(text)
		if err != nil {
			return parts.Advice("Enter the hours as 22:00-06:00.")
		}
		p.doc.Adjust("hours", func(s *patrol.Settings) { s.Reports.Join.Period.Hours = hours })
		return nil
	})
	return p.fold("Which reports count",
		p.control("from"),
		p.control("to"),
		p.form.Field("Hours (22:00-06:00)", parts.ChoiceWidth, hours),
		p.weekdays(),
		p.weekChart(),
		p.control("half-life"),
		p.onChange(p.filterRows),
		p.control("risk"),
		parts.Hint("A shift's own reports are few, and miss blocks that will have crime. A forecast also draws on other hours and on the blocks nearby."),
	)
}

// weekdays is a row of the days of the week, lit where their reports count.
func (p *reportsPanel) weekdays() fyne.CanvasObject {
	week := []time.Weekday{time.Monday, time.Tuesday, time.Wednesday, time.Thursday, time.Friday, time.Saturday, time.Sunday}
	counts := func(day time.Weekday) bool {
		days := p.doc.Settings().Reports.Join.Period.Days
		return len(days) == 0 || slices.Contains(days, day)
	}
	row := container.NewGridWithRows(1)
	for _, day := range week {
		button := widget.NewButton(day.String()[:3], func() {
			days := slices.DeleteFunc(slices.Clone(week), func(other time.Weekday) bool { return counts(other) == (other == day) })
			if len(days) == len(week) {
				days = nil
			}
			p.doc.Edit("days of the week", func(s *patrol.Settings) { s.Reports.Join.Period.Days = days })
		})
		p.form.OnSync(func() { parts.Light(button, counts(day)) })
		row.Add(button)
	}
	return row
}

func (p *reportsPanel) placingFold() fyne.CanvasObject {
	return p.fold("How reports are placed",
		p.control("join"),
		p.control("rounding"),
		parts.Hint("Reports pile up at front desks and hospitals. To leave out those at a place, right-click it on the map."),
		p.onChange(p.exclusionRows),
	)
}

func (p *reportsPanel) exclusionRows() (rows []fyne.CanvasObject) {
	for i, e := range p.doc.Settings().Reports.Join.Exclusions {
		rows = append(rows, placeRow("Excluded place, "+p.prefs.Units().Short(cmp.Or(e.Radius, crime.DefaultExclusionRadius))+" around", e.At, p.point,
			p.removeButton("remove exclusion", func(s *patrol.Settings) { s.Reports.Join.Exclusions = slices.Delete(s.Reports.Join.Exclusions, i, i+1) })))
	}
	return rows
}
