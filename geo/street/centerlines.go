package street

import (
	"github.com/paulmach/orb"

	"beatplan/geo/source"
	"beatplan/geo/unit"
)

// Centerlines is a street file as it was read, before its lines are snapped together.
type Centerlines struct {
	// Name names the file in messages.
	Name string `json:"name"`
	// Features counts the file's records. Each gave one or more Lines, or is counted in Skipped.
	Features int            `json:"features"`
	Skipped  map[Reason]int `json:"skipped,omitempty"`
	Lines    []Centerline   `json:"lines"`

	// Columns holds the column that was used for each field that has one.
	Columns map[Field]string `json:"columns,omitempty"`
	// Header and Preview are the file's column names and its first rows.
	Header   []string         `json:"header,omitempty"`
	Preview  [][]string       `json:"preview,omitempty"`
	Warnings []source.Warning `json:"warnings,omitempty"`
}

// Centerline is one line of the file. Its From, To and Length are not set.
type Centerline struct {
	Street
	// Closed is set where the file says that cars may not use a road.
	Closed bool `json:"closed,omitempty"`
	// Level is above 0 on a bridge and below 0 in a tunnel.
	Level int `json:"level,omitempty"`
}

func (c *Centerline) drivable() bool { return !c.Closed && c.Class != Path }

// Bound returns the box round all lines.
func (c *Centerlines) Bound() orb.Bound { return orb.MultiLineString(c.lineStrings()).Bound() }

func (c *Centerlines) lineStrings() []orb.LineString {
	lines := make([]orb.LineString, len(c.Lines))
	for i := range c.Lines {
		lines[i] = c.Lines[i].Line
	}
	return lines
}

// ReadOptions overrides what Read finds unaided.
type ReadOptions struct {
	// Columns names the column for a field, or NoColumn.
	Columns map[Field]string `json:"columns,omitempty"`
	// SpeedUnit is the unit of speed limits that state none. If it is empty, Read works it out.
	SpeedUnit unit.System `json:"speed_unit,omitempty"`
	// Near is roughly where the streets lie, if that is known. It serves only to propose a
	// coordinate system for a file that declares none.
	Near orb.Bound `json:"-"`
}

// NoColumn is the entry of ReadOptions.Columns that leaves a field unread.
const NoColumn = "-"

// Field is something that a column can say about a street.
type Field string

// The values of Field.
const (
	FieldName      Field = "name"
	FieldPrefix    Field = "name_prefix"
	FieldType      Field = "name_type"
	FieldSuffix    Field = "name_suffix"
	FieldOneWay    Field = "one_way"
	FieldClass     Field = "class"
	FieldMain      Field = "main"
	FieldAccess    Field = "access"
	FieldStatus    Field = "status"
	FieldSpeed     Field = "speed"
	FieldLeftFrom  Field = "left_from"
	FieldLeftTo    Field = "left_to"
	FieldRightFrom Field = "right_from"
	FieldRightTo   Field = "right_to"
	// FieldValue is read only where the user names its column.
	FieldValue Field = "value"
)

var fieldLabels = []struct {
	field Field
	label string
}{
	{FieldName, "Street name"},
	{FieldOneWay, "One-way"},
	{FieldClass, "Road class"},
	{FieldAccess, "Access"},
	{FieldSpeed, "Speed limit"},
	{FieldLeftFrom, "First number, left"},
	{FieldLeftTo, "Last number, left"},
	{FieldRightFrom, "First number, right"},
	{FieldRightTo, "Last number, right"},
	{FieldPrefix, "Name prefix (N, W)"},
	{FieldType, "Name type (St, Ave)"},
	{FieldSuffix, "Name suffix (NW)"},
	{FieldMain, "Main road"},
	{FieldStatus, "Open or closed"},
	{FieldValue, "Base benefit"},
}

// Fields lists every field, the commonest first.
func Fields() []Field {
	fields := make([]Field, len(fieldLabels))
	for i, entry := range fieldLabels {
		fields[i] = entry.field
	}
	return fields
}

// Label words the field for people. It is empty for a field that does not exist.
func (f Field) Label() string {
	for _, entry := range fieldLabels {
		if entry.field == f {
			return entry.label
		}
	}
	return ""
}
