package street

import "beatplan/geo/internal/field"

// NoColumn is the entry of ReadOptions.Columns that leaves a field unread.
const NoColumn = field.None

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
	FieldLevel     Field = "level"
	FieldFromLevel Field = "from_level"
	FieldToLevel   Field = "to_level"
	// FieldValue is read only where the user names its column.
	FieldValue Field = "value"
)

var fields = field.List[Field]{
	{Name: FieldName, Label: "Street name"},
	{Name: FieldOneWay, Label: "One-way"},
	{Name: FieldClass, Label: "Road class"},
	{Name: FieldAccess, Label: "Access"},
	{Name: FieldSpeed, Label: "Speed limit"},
	{Name: FieldLeftFrom, Label: "First number, left"},
	{Name: FieldLeftTo, Label: "Last number, left"},
	{Name: FieldRightFrom, Label: "First number, right"},
	{Name: FieldRightTo, Label: "Last number, right"},
	{Name: FieldPrefix, Label: "Name prefix (N, W)"},
	{Name: FieldType, Label: "Name type (St, Ave)"},
	{Name: FieldSuffix, Label: "Name suffix (NW)"},
	{Name: FieldMain, Label: "Main road"},
	{Name: FieldStatus, Label: "Open or closed"},
	{Name: FieldLevel, Label: "Level (bridge, tunnel)"},
	{Name: FieldFromLevel, Label: "Level at the start"},
	{Name: FieldToLevel, Label: "Level at the end"},
	{Name: FieldValue, Label: "Base benefit"},
}

// Fields lists every Field, the commonest first.
func Fields() []Field { return fields.Names() }

// Label names the field for people.
func (f Field) Label() string { return fields.Label(f) }
