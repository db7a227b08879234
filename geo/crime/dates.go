package crime

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"
	_ "time/tzdata" // Windows has no zone files.

	"beatplan/geo/internal/column"
	"beatplan/geo/internal/when"
	"beatplan/geo/source"
)

// DateOrder is how to read a date such as 01/02/03. The empty value leaves it to the file.
type DateOrder string

// The values of DateOrder.
const (
	MonthFirst DateOrder = "mdy"
	DayFirst   DateOrder = "dmy"
	YearFirst  DateOrder = "ymd"
)

var dateOrders = []DateOrder{when.MonthFirst: MonthFirst, when.DayFirst: DayFirst, when.YearFirst: YearFirst}

// Label names the order for people.
func (o DateOrder) Label() string {
	switch o {
	case MonthFirst:
		return "month first"
	case DayFirst:
		return "day first"
	case YearFirst:
		return "year first"
	}
	return "as the file shows"
}

const chooseDateOrder = "Set the date order to month first (mdy), day first (dmy) or year first (ymd)"

func (o DateOrder) validate() error {
	if o != "" && !slices.Contains(dateOrders, o) {
		return &source.InputError{File: "date order", Fault: fmt.Sprintf("%q is unknown", string(o)), Cure: chooseDateOrder}
	}
	return nil
}

func loadZone(name string) (*time.Location, error) {
	if name == "" {
		return nil, nil
	}
	zone, err := time.LoadLocation(name)
	if err != nil {
		return nil, wrongSetting("time zone", name, `Give a name such as "America/Chicago", or "Local" for this computer's`)
	}
	return zone, nil
}

func (f *file) surveyDates(ctx context.Context, order DateOrder, zone *time.Location) error {
	var survey when.Survey
	for i, row := range f.table.Rows {
		if err := cancelled(ctx, i); err != nil {
			return err
		}
		survey.Add(f.dateCells(row))
		survey.AddEvidence(f.columns.Text(row, column.Reported))
	}
	f.dates = survey.Finding()
	f.dates.Zone = zone
	for _, at := range slices.Concat(f.columns[column.Date], f.columns[column.Time]) {
		if column.SaysUTC(f.table.Columns[at]) {
			f.dates.UTC, f.dates.AllUTC = true, true
		}
	}
	if order != "" {
		f.dates.Order, f.dates.Ambiguous = when.Order(slices.Index(dateOrders, order)), ""
	}
	return nil
}

// dropStandInTimes reads the spans again if a heap at midnight, local or as written, or one time in
// every row stands for unknown times.
func (f *file) dropStandInTimes(ctx context.Context) error {
	var local, written when.Heaps
	asWritten := f.dates.Format
	asWritten.Zone = nil
	for i, r := range f.reports {
		if err := cancelled(ctx, i); err != nil {
			return err
		}
		if local.Add(r.span); f.dates.UTC && f.dates.Zone != nil {
			written.Add(asWritten.Read(f.dateCells(f.table.Rows[i])))
		}
	}
	f.dates.StandIns = cmp.Or(local.StandIns(), written.StandIns())
	f.dates.FixedClock = f.dates.StandIns == [2]bool{} && local.AllFixed(f.dates.UTC)
	if f.dates.StandIns == [2]bool{} && !f.dates.FixedClock {
		return nil
	}
	for i, row := range f.table.Rows {
		if err := cancelled(ctx, i); err != nil {
			return err
		}
		span := f.spanOf(row)
		if f.reports[i].span.Timed && !span.Timed && !f.dates.FixedClock {
			f.standIns++
		}
		f.reports[i].span = span
	}
	return nil
}

func (f *file) dateCells(row source.Row) when.Cells {
	return when.Cells{
		Date: f.columns.Text(row, column.Date), Time: f.columns.Text(row, column.Time),
		EndDate: f.columns.Text(row, column.EndDate), EndTime: f.columns.Text(row, column.EndTime),
	}
}

func (f *file) spanOf(row source.Row) when.Span {
	span := f.dates.Read(f.dateCells(row))
	if !span.Dated {
		if reported := f.dates.Read(when.Cells{Date: f.columns.Text(row, column.Reported)}); reported.Dated {
			return reported
		}
	}
	return span
}

// ambiguity words why the file's dates can be read in two ways.
func (f *file) ambiguity() string {
	return fmt.Sprintf("the dates in %s are ambiguous: none shows whether the day or the month comes first in %q",
		f.heading(column.Date), f.dates.Ambiguous)
}

// checkDates refuses a file whose dates cannot bear what the options rest on them.
func (f *file) checkDates(options JoinOptions) error {
	switch {
	case options.needsDates() && !slices.ContainsFunc(f.reports, func(r report) bool { return r.span.Dated }),
		options.Period.hasHours() && !slices.ContainsFunc(f.reports, func(r report) bool { return r.span != when.Span{} }):
		return &source.InputError{
			File: f.table.Name, Fault: "no dates were found, so reports cannot be picked or faded by date or time",
			Cure: "Choose the date column, or clear the period and the half-life",
		}
	case options.needsDates() && f.dates.Ambiguous != "":
		return &source.InputError{File: f.table.Name, Fault: f.ambiguity(), Cure: chooseDateOrder}
	}
	return nil
}
