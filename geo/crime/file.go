package crime

import (
	"context"
	"slices"

	"github.com/paulmach/orb"

	"beatplan/geo/internal/column"
	"beatplan/geo/internal/coordinate"
	"beatplan/geo/internal/when"
	"beatplan/geo/source"
)

// A file is one table, with a report for each of its rows.
type file struct {
	table   *source.Table
	columns column.Choice
	reports []report
	dates   when.Finding
	// hasPoints is set where places come from the rows' geometry before any column.
	hasPoints bool
	// endIsGuessed is set where only its values made a column the end of a span.
	endIsGuessed bool
	// standIns counts the reports whose midnight was taken for an unknown time.
	standIns int
}

// A report is what was read from one row.
type report struct {
	// at is x and y as the file gives them, in whatever system.
	at     orb.Point
	span   when.Span
	number caseKey
	// count is how many reports the row stands for.
	count     float32
	offence   typeID
	origin    origin
	unfounded bool
	standing  standing
}

// origin is where a report's coordinates come from.
type origin uint8

const (
	nowhere origin = iota
	// garbled coordinates are filled in, but are no numbers.
	garbled
	fromCells
	fromGeometry
)

func (r *report) hasCoordinates() bool { return r.origin >= fromCells }

func newFile(table *source.Table, chosen column.Choice) *file {
	placeChosen := chosen.Has(column.Latitude) || chosen.Has(column.Longitude) || chosen.Has(column.Coordinates)
	f := &file{
		table: table, columns: column.Find(table, chosen), reports: make([]report, len(table.Rows)),
		hasPoints: !placeChosen && slices.ContainsFunc(table.Rows, func(row source.Row) bool { return row.Geometry != nil }),
	}
	if end := f.columns[column.EndDate]; len(end) > 0 && !chosen.Has(column.EndDate) {
		f.endIsGuessed = !column.SaysEnd(table.Columns[end[0]]) && !column.SaysEnd(table.Columns[f.columns[column.Date][0]])
	}
	return f
}

func (f *file) readRows(ctx context.Context, types *typeList) error {
	status := column.NewStatusTest(f.table, f.columns[column.Status])
	for i, row := range f.table.Rows {
		if err := cancelled(ctx, i); err != nil {
			return err
		}
		r := &f.reports[i]
		r.offence = types.intern(f.columns.Text(row, column.Offence), f.columns.Text(row, column.Detail))
		r.span, r.number = f.spanOf(row), keyOfCase(f.columns.Text(row, column.Case))
		r.at, r.origin = f.coordinatesOf(row)
		r.count, r.unfounded = f.countOf(row), status.IsUnfounded(row)
	}
	return f.dropStandInTimes(ctx)
}

func (f *file) coordinatesOf(row source.Row) (orb.Point, origin) {
	if f.hasPoints && row.Geometry != nil {
		if at := row.Geometry.Bound().Center(); !coordinate.IsStandIn(at) {
			return at, fromGeometry
		}
	}
	xText, yText := f.columns.Text(row, column.Longitude), f.columns.Text(row, column.Latitude)
	x, hasX := coordinate.One(xText)
	y, hasY := coordinate.One(yText)
	at, found := orb.Point{x, y}, hasX && hasY
	if !found {
		at, found = coordinate.Pair(f.columns.Text(row, column.Coordinates))
	}
	switch {
	case found && !coordinate.IsStandIn(at):
		return at, fromCells
	case !found && xText != "" && yText != "":
		return orb.Point{}, garbled
	}
	return orb.Point{}, nowhere
}

// countOf is 0 for the negative count by which some systems withdraw an earlier report.
func (f *file) countOf(row source.Row) float32 {
	const most = 1e6
	if count, ok := source.ParseNumber(f.columns.Text(row, column.Count)); ok {
		return float32(min(max(count, 0), most))
	}
	return 1
}

func (f *file) addressOf(row source.Row) string {
	address, cross := f.columns.Text(row, column.Address), f.columns.Text(row, column.CrossStreet)
	if address != "" && cross != "" {
		return address + " & " + cross
	}
	return address
}
