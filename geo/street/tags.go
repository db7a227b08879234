package street

import (
	"slices"

	"beatplan/geo/source"
)

// osmTags are the columns that mean something only by OpenStreetMap's conventions. They are read
// wherever they occur, since its data comes in every format.
type osmTags struct {
	highway, junction, bridge, tunnel, layer, area, ref, emergency int
	// vehicles holds the access tags that overrule "access", the most specific first.
	vehicles []int
	// others are the tags of lines that are something else than roads.
	others []int
}

func findTags(table *source.Table) osmTags {
	each := func(names ...string) (columns []int) {
		for _, name := range names {
			if column := table.Column(name); column != absent {
				columns = append(columns, column)
			}
		}
		return columns
	}
	tags := osmTags{
		highway: table.Column("highway"), junction: table.Column("junction"), bridge: table.Column("bridge"),
		tunnel: table.Column("tunnel"), layer: table.Column("layer"), area: table.Column("area"), ref: table.Column("ref"),
		emergency: table.Column("emergency"), vehicles: each("motorcar", "motor_vehicle", "vehicle"),
		others: each("railway", "waterway", "aeroway", "aerialway", "building", "barrier", "boundary", "power", "natural",
			"landuse", "leisure", "amenity", "man_made", "route"),
	}
	// Elsewhere a column called "highway" holds route numbers.
	if !slices.ContainsFunc(table.Rows, func(row source.Row) bool { return kindOf(row.Cell(tags.highway)).class != "" }) {
		tags.highway = absent
	}
	return tags
}

func isSet(cell string) bool { return !source.Missing(cell) && !noWords[plain(cell)] }

func (t osmTags) is(row source.Row, column int, values ...string) bool {
	return row.Cell(column) != "" && slices.Contains(values, source.Key(row.Cell(column)))
}

func (t osmTags) isRoundabout(row source.Row) bool {
	return t.is(row, t.junction, "roundabout", "circular")
}
func (t osmTags) isMotorway(row source.Row) bool { return t.is(row, t.highway, "motorway") }

// isNoRoad reports whether the line is a railway, a river, the outline of a square or the like.
func (t osmTags) isNoRoad(row source.Row) bool {
	if t.highway == absent {
		return false
	}
	if !source.Missing(row.Cell(t.highway)) {
		return t.is(row, t.area, "yes")
	}
	return slices.ContainsFunc(t.others, func(column int) bool { return isSet(row.Cell(column)) })
}

// number returns a road's route number, such as "I 83".
func (t osmTags) number(row source.Row) string {
	if t.highway == absent || source.Missing(row.Cell(t.ref)) {
		return ""
	}
	return row.Cell(t.ref)
}

func (t osmTags) level(row source.Row) int {
	const highest = 5 // a greater number is a drawing's layer, not a height
	layer, _ := source.ParseNumber(row.Cell(t.layer))
	isHeight := t.highway != absent || t.bridge != absent || t.tunnel != absent
	switch {
	case isHeight && layer != 0 && layer >= -highest && layer <= highest:
		return int(layer)
	case isSet(row.Cell(t.bridge)):
		return 1
	case isSet(row.Cell(t.tunnel)) && !t.is(row, t.tunnel, "buildingpassage"):
		return -1
	}
	return 0
}

// accessForPolice refines a road's general access by the tags for cars and emergency vehicles.
func (t osmTags) accessForPolice(row source.Row, general access) access {
	for _, column := range t.vehicles {
		if cell := row.Cell(column); !source.Missing(cell) {
			general = accessOf("motorcar", cell)
			break
		}
	}
	if general == closed && t.is(row, t.emergency, "yes", "designated") {
		return private
	}
	return general
}
