package driven

import (
	"beatplan/geo/internal/field"
	"beatplan/geo/source"
)

// Field is something that a column of a vehicle log can hold.
type Field string

// The values of Field. FieldDate holds the time of day too, unless FieldTime does.
const (
	FieldUnit        Field = "unit"
	FieldDate        Field = "date"
	FieldTime        Field = "time"
	FieldLatitude    Field = "latitude"
	FieldLongitude   Field = "longitude"
	FieldCoordinates Field = "coordinates"
)

// NoColumn is the entry of LogFormat.Columns that leaves a field unread.
const NoColumn = field.None

var fields = field.List[Field]{
	{Name: FieldUnit, Label: "Vehicle"}, {Name: FieldDate, Label: "Date, or date and time"}, {Name: FieldTime, Label: "Time of day"},
	{Name: FieldLatitude, Label: "Latitude or Y"}, {Name: FieldLongitude, Label: "Longitude or X"}, {Name: FieldCoordinates, Label: "Both coordinates"},
}

// Fields lists every Field.
func Fields() []Field { return fields.Names() }

// Label names the field for people.
func (f Field) Label() string { return fields.Label(f) }

// LogFormat says what an agency's vehicle logs do not say of themselves. It names no file.
type LogFormat struct {
	// Columns names the column for a field, or NoColumn. The others are found.
	Columns map[Field]string `json:"columns,omitempty"`
	// Layer and CRS are as in source.File.
	Layer string      `json:"layer,omitempty"`
	CRS   source.EPSG `json:"crs,omitempty"`
}

// Validate returns a *source.InputError if a column is chosen for an unknown field.
func (f LogFormat) Validate() error { return fields.Validate("gps column", f.Columns) }
