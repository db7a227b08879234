package crime

import (
	"fmt"
	"slices"
	"strings"

	"beatplan/geo/crime/internal/column"
	"beatplan/geo/source"
)

// Field is something that a column of a report file can hold.
type Field string

// The values of Field.
const (
	Offence Field = "offence"
	// Detail narrows the offence, as "from locked auto" narrows "larceny".
	Detail  Field = "detail"
	Date    Field = "date"
	Time    Field = "time"
	EndDate Field = "end_date"
	EndTime Field = "end_time"
	// Reported stands in for the date in rows that have none.
	Reported  Field = "reported"
	Case      Field = "case"
	Latitude  Field = "latitude"
	Longitude Field = "longitude"
	// Coordinates is both coordinates in one cell.
	Coordinates Field = "coordinates"
	Address     Field = "address"
	CrossStreet Field = "cross_street"
	// Count is how many reports a row stands for.
	Count Field = "count"
)

type fieldInfo struct {
	field Field
	role  column.Role
	label string
}

var fields = []fieldInfo{
	{Offence, column.Offence, "Offence"},
	{Detail, column.Detail, "Offence detail"},
	{Date, column.Date, "Date"},
	{Time, column.Time, "Time"},
	{Latitude, column.Latitude, "Latitude or Y"},
	{Longitude, column.Longitude, "Longitude or X"},
	{Coordinates, column.Coordinates, "Both coordinates"},
	{Address, column.Address, "Address"},
	{CrossStreet, column.CrossStreet, "Cross street"},
	{Case, column.Case, "Case number"},
	{EndDate, column.EndDate, "End date"},
	{EndTime, column.EndTime, "End time"},
	{Reported, column.Reported, "Date reported"},
	{Count, column.Count, "Count"},
}

// Fields lists every Field, in the order in which to show them.
func Fields() []Field {
	all := make([]Field, len(fields))
	for i, info := range fields {
		all[i] = info.field
	}
	return all
}

// Label names the field for people.
func (f Field) Label() string {
	if i := slices.Index(Fields(), f); i >= 0 {
		return fields[i].label
	}
	return string(f)
}

// Columns gives the heading of each field's column. Headings joined by " + " make one text, as in
// "Number + Street" or "Year + Month + Day".
type Columns map[Field]string

// NoColumn as a heading in Columns says that no column holds the field.
const NoColumn = "-"

const columnJoint = " + "

// choose turns the headings into a table's columns. Headings that the table lacks are left open,
// and their faults returned, since they may be meant for another file.
func (c Columns) choose(table *source.Table) (choice column.Choice, lacking map[Field]error) {
	lacking = map[Field]error{}
	for _, info := range fields {
		switch heading := c[info.field]; heading {
		case "":
		case NoColumn:
			choice[info.role] = []int{}
		default:
			choice[info.role], lacking[info.field] = columnsNamed(table, heading)
		}
	}
	return choice, lacking
}

func columnsNamed(table *source.Table, heading string) ([]int, error) {
	if i := table.Column(heading); i >= 0 {
		return []int{i}, nil
	}
	var columns []int
	for part := range strings.SplitSeq(heading, "+") {
		i, err := table.Chosen(strings.TrimSpace(part))
		if err != nil {
			return nil, err
		}
		columns = append(columns, i)
	}
	return columns, nil
}

func (c Columns) validate() error {
	for field := range c {
		if !slices.Contains(Fields(), field) {
			return &source.InputError{
				File: "report columns", Fault: fmt.Sprintf("there is no field %q", field),
				Cure: "Use one of " + strings.ReplaceAll(strings.Trim(fmt.Sprint(Fields()), "[]"), " ", ", "),
			}
		}
	}
	return nil
}

func headingsOf(choice *column.Choice, table *source.Table) Columns {
	chosen := Columns{}
	for _, info := range fields {
		var headings []string
		for _, i := range choice[info.role] {
			headings = append(headings, table.Columns[i])
		}
		if headings != nil {
			chosen[info.field] = strings.Join(headings, columnJoint)
		}
	}
	return chosen
}
