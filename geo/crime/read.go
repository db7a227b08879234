// Package crime reads crime reports, weighs and locates them, and joins them to streets.
package crime

import (
	"cmp"
	"context"
	"fmt"
	"maps"

	"beatplan/geo/internal/column"
	"beatplan/geo/source"
)

// ReadOptions overrides what Read finds for itself. The zero value overrides nothing.
type ReadOptions struct {
	// Columns applies to each file that has the heading.
	Columns   Columns   `json:"columns,omitempty"`
	DateOrder DateOrder `json:"date_order,omitempty"`
	// TimeZone, such as "America/Chicago" or "Local", is where the city lies. Times that a file
	// marks as UTC are moved to it; without it they are taken as they are written.
	TimeZone string `json:"time_zone,omitempty"`
}

// Clone returns a copy that shares nothing with o.
func (o ReadOptions) Clone() ReadOptions {
	o.Columns = maps.Clone(o.Columns)
	return o
}

// Reports is the rows of one or more files, read but not yet weighed or placed. It never changes,
// so it may be joined many times, also at once.
type Reports struct {
	// Previews has an entry for each file.
	Previews []Preview

	files []*file
	types typeList
}

// Preview is the top of a file, and what was made of its columns.
type Preview struct {
	Name     string
	Headings []string
	Rows     [][]string
	// Total counts all the file's rows.
	Total  int
	Chosen Columns
	// HasPoints is set where the rows carry a geometry, and so need no column for their place.
	HasPoints bool
	// DateOrder is how dates were read. DatesAmbiguous is set where nothing in the file settled it.
	DateOrder      DateOrder
	DatesAmbiguous bool
	// TimesInUTC is set where the file marks its times so, and a time zone would move them.
	TimesInUTC bool
}

const previewRows = 50

// Read reads report files and finds their columns. What can be mended by choosing other columns
// is left for Join to refuse, so that there is a preview to choose from.
func Read(ctx context.Context, files []source.File, options ReadOptions) (*Reports, error) {
	zone, err := loadZone(options.TimeZone)
	if err := cmp.Or(fields.Validate("report columns", options.Columns), options.DateOrder.validate(), err); err != nil {
		return nil, err
	}
	reports := &Reports{}
	lackedBy := map[Field]int{}
	for _, from := range files {
		table, err := source.Read(ctx, from, source.Points)
		if err != nil {
			return nil, err
		}
		chosen, lacking := options.Columns.choose(table)
		for _, field := range Fields() {
			if lacking[field] != nil {
				if lackedBy[field]++; lackedBy[field] == len(files) {
					return nil, lacking[field]
				}
			}
		}
		f := newFile(table, chosen)
		if err := f.surveyDates(ctx, options.DateOrder, zone); err != nil {
			return nil, err
		}
		if err := f.readRows(ctx, &reports.types); err != nil {
			return nil, err
		}
		reports.files = append(reports.files, f)
		reports.Previews = append(reports.Previews, f.preview())
	}
	if err := reports.markDuplicates(ctx); err != nil {
		return nil, err
	}
	return reports, nil
}

func (f *file) preview() Preview {
	p := Preview{
		Name: f.table.Name, Headings: f.table.Columns, Total: len(f.table.Rows),
		Chosen: headingsOf(&f.columns, f.table), HasPoints: f.hasPoints,
		DateOrder: dateOrders[f.dates.Order], DatesAmbiguous: f.dates.Ambiguous != "", TimesInUTC: f.dates.UTC,
	}
	for _, row := range f.table.Rows[:min(previewRows, len(f.table.Rows))] {
		p.Rows = append(p.Rows, row.Cells)
	}
	return p
}

// heading is the name of a role's column, in quotes, for messages.
func (f *file) heading(role column.Role) string {
	return fmt.Sprintf("%q", f.table.Columns[f.columns[role][0]])
}

// cancelled looks at the context once in some thousand rows.
func cancelled(ctx context.Context, row int) error {
	if row%4096 != 0 {
		return nil
	}
	return ctx.Err()
}
