package crime

import (
	"strings"

	"beatplan/geo/internal/column"
	"beatplan/geo/internal/field"
	"beatplan/geo/source"
)

// Columns gives the heading of each field's column. Headings joined by " + " make one text, as in
// "Number + Street" or "Year + Month + Day".
type Columns map[Field]string

// NoColumn as a heading in Columns says that no column holds the field.
const NoColumn = field.None

const columnJoint = " + "

var roles = map[Field]column.Role{
	Offence: column.Offence, Detail: column.Detail, Date: column.Date, Time: column.Time,
	Latitude: column.Latitude, Longitude: column.Longitude, Coordinates: column.Coordinates, Address: column.Address,
	CrossStreet: column.CrossStreet, Case: column.Case, EndDate: column.EndDate, EndTime: column.EndTime,
	Reported: column.Reported, Count: column.Count, Status: column.Status, Town: column.Town,
}

// choose turns the headings into a table's columns. Headings that the table lacks are left open,
// and their faults returned, since they may be meant for another file.
func (c Columns) choose(table *source.Table) (choice column.Choice, lacking map[Field]error) {
	lacking = map[Field]error{}
	for f, role := range roles {
		switch heading := c[f]; heading {
		case "":
		case NoColumn:
			choice[role] = []int{}
		default:
			choice[role], lacking[f] = columnsNamed(table, heading)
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

func headingsOf(choice *column.Choice, table *source.Table) Columns {
	chosen := Columns{}
	for f, role := range roles {
		var headings []string
		for _, i := range choice[role] {
			headings = append(headings, table.Columns[i])
		}
		if headings != nil {
			chosen[f] = strings.Join(headings, columnJoint)
		}
	}
	return chosen
}
