package crime

import "beatplan/geo/internal/field"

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
	// Status may say that a report was unfounded, or no crime.
	Status Field = "status"
	// Town is that of the address.
	Town Field = "town"
)

var fields = field.List[Field]{
	{Name: Offence, Label: "Offence"},
	{Name: Detail, Label: "Offence detail"},
	{Name: Date, Label: "Date"},
	{Name: Time, Label: "Time"},
	{Name: Latitude, Label: "Latitude or Y"},
	{Name: Longitude, Label: "Longitude or X"},
	{Name: Coordinates, Label: "Both coordinates"},
	{Name: Address, Label: "Address"},
	{Name: CrossStreet, Label: "Cross street"},
	{Name: Town, Label: "Town"},
	{Name: Status, Label: "Status"},
	{Name: Case, Label: "Case number"},
	{Name: EndDate, Label: "End date"},
	{Name: EndTime, Label: "End time"},
	{Name: Reported, Label: "Date reported"},
	{Name: Count, Label: "Count"},
}

// Fields lists every Field, in the order in which to show them.
func Fields() []Field { return fields.Names() }

// Label names the field for people.
func (f Field) Label() string { return fields.Label(f) }
