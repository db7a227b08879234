package main

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"text/tabwriter"
	"time"
	"unicode"

	"beatplan/geo/crime"
	"beatplan/geo/patrol"
	"beatplan/geo/street"
	"beatplan/geo/unit"
)

func printPlan(w io.Writer, shift string, plan *patrol.Plan, units unit.System, sheets string) {
	headline := patrol.Percent(plan.Covered) + " of the required streets covered"
	if r := plan.Rotation; r != nil {
		headline = fmt.Sprintf("%s of the required streets covered today, and %s over the rotation", patrol.Percent(r.Today), patrol.Percent(r.Together))
	}
	if plan.Days > 1 {
		headline = fmt.Sprintf("Day %d of %d: %s", plan.Day, plan.Days, headline)
	}
	headline += fmt.Sprintf("; benefit %.1f", plan.Solution.Benefit)
	if nearness := plan.Nearness(); nearness != "" {
		headline += ", " + nearness
	}
	say(w, "%s%s", shift, headline)
	if wait := plan.WaitInWords(); wait != "" {
		say(w, "%s", wait)
	}
	table := newTable(w)
	for _, route := range plan.Routes {
		stations := route.From.Name
		if route.To != route.From {
			stations += " to " + route.To.Name
		}
		cells := []string{route.Car, stations, fmt.Sprintf("%.0f min", route.Time/60), units.Long(route.Length)}
		if stops := route.Stops(); stops > 0 {
			cells = append(cells, unit.Count(stops, "stop"))
		}
		if len(route.Beats) > 0 {
			cells = append(cells, "beat "+joined(route.Beats))
		}
		table.row(cells...)
	}
	table.end()
	if leftOut := plan.LeftOut().String(); leftOut != "" {
		say(w, "%s", leftOut)
	}
	for _, text := range []string{plan.CoverageLimit(), plan.AmendmentInWords()} {
		if text != "" {
			say(w, "%s", printable(text))
		}
	}
	say(w, "The sheets are in %s", sheets)
}

func printSurvey(w io.Writer, survey *patrol.Survey, units unit.System) {
	summary, table := survey.Summary(), newTable(w)
	if roads := summary.Roads; roads != nil {
		say(w, "Streets: %s make %s, %s in all; %s one-way",
			unit.Count(roads.Features, "feature"), unit.Count(roads.Streets, "block"), units.Long(roads.Metres), unit.Number(roads.OneWay))
		columnRows(table, street.Fields(), survey.Centerlines.Columns)
		table.row("turn bans", unit.Number(roads.TurnBans))
		table.row("barriers", unit.Number(roads.Barriers))
		leftOutRows(table, roads.LeftOut)
		table.end()
		printClasses(w, roads.Classes, units)
	}
	if city := survey.City; city != nil && len(city.Beats) > 0 {
		names := make([]string, len(city.Beats))
		for i, beat := range city.Beats {
			names[i] = printable(beat.Name)
		}
		say(w, "Beats: %s", joined(names))
	}
	if crimes := summary.Crimes; crimes != nil {
		say(w, "Reports: %s of %s used, with a weight of %.1f", unit.Number(crimes.Joined), unit.Count(crimes.Rows, "row"), crimes.Weight)
		if crimes.First != "" {
			table.row("dates", crimes.First+" to "+crimes.Last)
		}
		if survey.Reports != nil {
			for _, preview := range survey.Reports.Previews {
				table.row("file", preview.Name)
				columnRows(table, crime.Fields(), preview.Chosen)
			}
		}
		leftOutRows(table, crimes.LeftOut)
		table.end()
	}
	if survey.Joined != nil {
		printWeek(w, &survey.Joined.Week)
	}
	if len(summary.Offences) > 0 {
		say(w, "Offences:")
		table.row("rows", "weight", "type")
		for _, offence := range summary.Offences {
			name := offence.Name
			if !offence.Known {
				name += " (unknown)"
			}
			table.row(unit.Number(offence.Count), fmt.Sprintf("%g", offence.Weight), name)
		}
		table.end()
	}
}

func printWeek(w io.Writer, week *crime.Week) {
	const hoursEach = 3
	if *week == (crime.Week{}) {
		return
	}
	say(w, "Reports by hour and weekday:")
	table, hours := newTable(w), []string{"from"}
	for hour := 0; hour < 24; hour += hoursEach {
		hours = append(hours, crime.Clock(60*hour).String())
	}
	table.row(hours...)
	for day := time.Monday; day <= 7; day++ {
		cells := []string{(day % 7).String()[:3]}
		for stretch := range slices.Chunk(week[day%7][:], hoursEach) {
			cells = append(cells, fmt.Sprintf("%.0f", stretch[0]+stretch[1]+stretch[2]))
		}
		table.row(cells...)
	}
	table.end()
}

func printClasses(w io.Writer, classes []street.ClassValue, units unit.System) {
	if len(classes) == 0 {
		return
	}
	say(w, "Road classes:")
	table := newTable(w)
	table.row("column", "value", "length", "treatment", "of which optional", "not drivable")
	for _, class := range classes {
		treatment := string(class.Treatment)
		if class.Unknown {
			treatment += " (unknown value)"
		}
		table.row(class.Column, class.Value, units.Long(class.Metres), treatment, units.Long(class.Optional), units.Long(class.NotDrivable))
	}
	table.end()
}

func columnRows[F ~string](t table, fields []F, columns map[F]string) {
	for _, field := range fields {
		if column := columns[field]; column != "" {
			t.row("column for "+string(field), column)
		}
	}
}

func leftOutRows[R ~string](t table, counts map[R]int) {
	for _, reason := range slices.Sorted(maps.Keys(counts)) {
		t.row("left out, "+strings.ReplaceAll(string(reason), "_", " "), unit.Number(counts[reason]))
	}
}

// table lines up indented columns.
type table struct{ w *tabwriter.Writer }

func newTable(w io.Writer) table { return table{tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)} }

func (t table) row(cells ...string) {
	for i, cell := range cells {
		cells[i] = printable(cell)
	}
	say(t.w, "  %s", strings.Join(cells, "\t"))
}

func (t table) end() { _ = t.w.Flush() }

// printable keeps text from a user's file from steering the terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}
