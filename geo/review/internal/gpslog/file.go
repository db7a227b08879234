package gpslog

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"

	"beatplan/geo/driven"
	"beatplan/geo/internal/column"
	"beatplan/geo/internal/plane"
	"beatplan/geo/internal/when"
	"beatplan/geo/internal/words"
	"beatplan/geo/review/internal/match"
	"beatplan/geo/source"
)

// file is one log, with what has been found out about its columns.
type file struct {
	Options
	table   *source.Table
	columns column.Choice
	// unit is the column that names the vehicle, or -1.
	unit     int
	times    when.Finding
	places   places
	warnings []source.Warning
	// elsewhere is set where no fix lies near the streets.
	elsewhere *source.InputError
}

var roles = map[driven.Field]column.Role{
	driven.FieldDate: column.Date, driven.FieldTime: column.Time,
	driven.FieldLatitude: column.Latitude, driven.FieldLongitude: column.Longitude, driven.FieldCoordinates: column.Coordinates,
}

func newFile(ctx context.Context, table *source.Table, options Options) (*file, error) {
	f := &file{Options: options, table: table}
	for _, note := range table.Notes {
		f.warn(note, "")
	}
	if err := f.findColumns(); err != nil {
		return nil, err
	}
	if err := f.findPlaces(); err != nil {
		return nil, err
	}
	return f, f.findTimes(ctx)
}

// Columns returns the heading that is used for each field that has one. A chosen column that the table
// lacks is passed over.
func Columns(table *source.Table, format driven.LogFormat) map[driven.Field]string {
	f := &file{Options: Options{Format: format}, table: table}
	if f.findColumns() != nil {
		f.Format.Columns = nil
		_ = f.findColumns() // only a choice can be wrong
	}
	headings := map[driven.Field]string{}
	for field, role := range roles {
		if f.columns.Has(role) {
			headings[field] = table.Columns[f.columns[role][0]]
		}
	}
	if f.unit >= 0 {
		headings[driven.FieldUnit] = table.Columns[f.unit]
	}
	return headings
}

func (f *file) findColumns() error {
	if f.table.IsGPX() {
		f.unit, f.columns[column.Date] = 0, []int{1}
		return nil
	}
	var chosen column.Choice
	var unit []int
	for _, field := range driven.Fields() {
		heading, named := f.Format.Columns[field]
		if !named {
			continue
		}
		at := []int{}
		if heading != driven.NoColumn {
			i, err := f.table.Chosen(heading)
			if err != nil {
				return err
			}
			at = []int{i}
		}
		if field == driven.FieldUnit {
			unit = append(at, -1)
		} else {
			chosen[roles[field]] = at
		}
	}
	if f.columns, f.unit = column.FindInLog(f.table, chosen); unit != nil {
		f.unit = unit[0]
	}
	if !f.columns.Has(column.Date) {
		// The column that was chosen as the time may well hold the date too.
		f.columns[column.Date], f.columns[column.Time] = f.columns[column.Time], nil
	}
	return nil
}

func (f *file) choices() string { return words.Quote(f.table.Columns, 30) }

// warn notes a warning about the file. Public is its wording for what is handed on, or empty.
func (f *file) warn(text, public string) {
	f.warnings = append(f.warnings, source.Warning{Text: filepath.Base(f.table.Name) + ": " + text, Public: public})
}

// addTo reads the rows.
func (f *file) addTo(ctx context.Context, log *Log, progress func(float64)) error {
	const progressEvery = 1 << 14
	var names []string
	fixes := map[string][]match.Fix{}
	for i, row := range f.table.Rows {
		if i%progressEvery == 0 {
			if err := ctx.Err(); err != nil {
				return err
			}
			progress(float64(i) / float64(len(f.table.Rows)))
		}
		at, placed := f.places.of(row)
		span, name := f.times.Read(f.cells(row)), row.Cell(f.unit)
		switch {
		case row.Fault != "", f.unit >= 0 && source.Missing(name):
			log.Unreadable++
		case !placed:
			log.NoPlace++
		case !span.Dated || !span.Timed:
			log.NoTime++
		default:
			if fixes[name] == nil {
				names = append(names, name)
			}
			fixes[name] = append(fixes[name], match.Fix{At: at, Time: span.Start})
		}
	}
	if err := f.check(fixes); err != nil {
		return err
	}
	slices.Sort(names)
	for _, name := range names {
		// The name is copied, or it would keep the whole file in memory.
		key := unitKey{name: string([]byte(name)), utc: f.times.UTC}
		if f.unit < 0 {
			key.first = fixes[name][0]
		}
		log.add(key, fixes[name], f.Zone)
	}
	log.Rows, log.Warnings = log.Rows+len(f.table.Rows), append(log.Warnings, f.warnings...)
	return nil
}

// check sorts the fixes, and refuses a file that has none or in which vehicles are mixed up.
func (f *file) check(byUnit map[string][]match.Fix) error {
	if len(byUnit) == 0 {
		return f.noFixes()
	}
	var steps, jumps int
	for _, fixes := range byUnit {
		sortFixes(fixes)
		s, j := countJumps(fixes)
		steps, jumps = steps+s, jumps+j
	}
	const least, share = 5, 0.4
	if jumps < least || float64(jumps) < share*float64(steps) {
		return nil
	}
	fault := &source.InputError{
		File: f.table.Name, Fault: "its fixes jump about as no one vehicle could, and no column of vehicles was found",
		Cure: "Choose the column that names the vehicle from " + f.choices(),
	}
	if f.table.IsGPX() {
		fault.Fault, fault.Cure = "its fixes jump about as no one vehicle could", "Export a track for each vehicle"
	} else if f.unit >= 0 {
		fault.Fault = fmt.Sprintf("fixes with the same %q jump about as no one vehicle could", f.table.Columns[f.unit])
	}
	return fault
}

// countJumps counts the steps from fix to fix, and those that are too fast or that zigzag between two far places.
func countJumps(fixes []match.Fix) (steps, jumps int) {
	const fastest, far = 50, 300 // metres a second, and metres
	// A spreadsheet drops the seconds, and fixes of one minute then lie apart.
	slack := when.Moment(1)
	if !slices.ContainsFunc(fixes, func(f match.Fix) bool { return f.Time%60 != 0 }) {
		slack = 60
	}
	for i := 1; i < len(fixes); i++ {
		seconds, metres := fixes[i].Time-fixes[i-1].Time, float64(plane.Distance(fixes[i-1].At, fixes[i].At))
		if seconds > match.LongestGap || metres == 0 {
			continue
		}
		zigzag := i > 1 && float64(plane.Distance(fixes[i-2].At, fixes[i].At)) < metres/2 && metres > 15*float64(seconds+slack)
		if steps++; metres > far && (zigzag || metres > fastest*float64(seconds+slack)) {
			jumps++
		}
	}
	return steps, jumps
}

func (f *file) noFixes() error {
	row := f.table.Rows[0]
	fault := &source.InputError{File: f.table.Name, Place: f.table.Place(row), Cure: "Choose the columns from " + f.choices()}
	_, placed := f.places.of(row)
	switch span := f.times.Read(f.cells(row)); {
	case f.table.IsGPX():
		fault.Fault, fault.Cure = "no point has both a place and a time", "Use the track that a vehicle recorded, and not a planned route"
	case !placed:
		fault.Fault = "no row is a whole fix: this one has no place"
	case !span.Dated || !span.Timed:
		fault.Fault = "no row is a whole fix: this one lacks a date or a time of day"
	default:
		fault.Fault = "no row is a whole fix: this one names no vehicle"
	}
	return fault
}
