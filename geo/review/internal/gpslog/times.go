package gpslog

import (
	"context"
	"fmt"
	"slices"

	"beatplan/geo/driven"
	"beatplan/geo/internal/column"
	"beatplan/geo/internal/when"
	"beatplan/geo/source"
)

func (f *file) cells(row source.Row) when.Cells {
	return when.Cells{Date: f.columns.Text(row, column.Date), Time: f.columns.Text(row, column.Time)}
}

// findTimes finds how the file writes its dates and times.
func (f *file) findTimes(ctx context.Context) error {
	if !f.columns.Has(column.Date) {
		return &source.InputError{File: f.table.Name, Fault: "no column of dates and times was found", Cure: "Choose it from " + f.choices()}
	}
	var survey when.Survey
	for i, row := range f.table.Rows {
		if i%4096 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		survey.Add(f.cells(row))
	}
	f.times = survey.Finding()
	for _, at := range slices.Concat(f.columns[column.Date], f.columns[column.Time]) {
		f.times.UTC = f.times.UTC || column.SaysUTC(f.table.Columns[at])
	}
	if f.times.UTC && f.Zone == nil {
		const text = "times are marked as UTC and were left so, which can put a drive on the day before or after. Set the logs' time zone"
		f.warn("its "+text, "A log's "+text)
	}
	return f.settleOrder()
}

// settleOrder decides between day first and month first. The log of one day seldom shows which it is.
func (f *file) settleOrder() error {
	const cure = "Set the logs' date order to month first (mdy), day first (dmy) or year first (ymd)"
	switch {
	case f.Order != nil:
		f.times.Order = *f.Order
		return nil
	case f.times.Mixed[0] != "":
		return &source.InputError{
			File: f.table.Name, Fault: fmt.Sprintf("%q has the month first and %q the day", f.times.Mixed[0], f.times.Mixed[1]),
			Cure: "Export it again with dates of one kind",
		}
	case f.times.Ambiguous == "":
		return nil
	}
	var fitting []when.Order
	var day driven.Day
	for order := range when.YearFirst + 1 {
		span := when.Format{Order: order}.Read(when.Cells{Date: f.times.Ambiguous})
		read := driven.DayOf(span.Start.Time())
		if read != day && span.Dated && slices.ContainsFunc(f.Planned, func(planned driven.Day) bool { return read >= planned-7 && read <= planned+7 }) {
			fitting, day = append(fitting, order), read
		}
	}
	if len(fitting) != 1 {
		return &source.InputError{File: f.table.Name, Fault: fmt.Sprintf("no date shows whether the day or the month comes first in %q", f.times.Ambiguous), Cure: cure}
	}
	f.times.Order = fitting[0]
	f.warn(fmt.Sprintf("%q was read as %s, which is near the plan's date. %s, if that is wrong", f.times.Ambiguous, day.Time().Format("2 January 2006"), cure), "")
	return nil
}
