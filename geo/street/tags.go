package street

import (
	"slices"
	"strings"

	"beatplan/geo/internal/osmcar"
	"beatplan/geo/internal/words"
	"beatplan/geo/source"
	"beatplan/geo/street/internal/layout"
)

// osmTags are the columns that mean something only by OpenStreetMap's conventions. They are read
// wherever they occur, since its data comes in every format.
type osmTags struct {
	table *source.Table
	// highway is absent unless that column holds OpenStreetMap's values. Elsewhere it holds route numbers.
	highway int
	// hasIDs is set where every line is known to be a way, so that one with no highway tag is no road.
	hasIDs  bool
	columns map[string]int
}

// osmRoads and osmPaths are the values of the highway tag that are for cars, and those that are known not to be.
var (
	osmRoads = words.SetOf(`motorway trunk primary secondary tertiary unclassified residential living_street service road
		motorway_link trunk_link primary_link secondary_link tertiary_link residential_link unclassified_link`)
	osmPaths = words.SetOf(`footway pedestrian path cycleway bridleway track trail busway bus_guideway
		steps corridor elevator platform crossing via_ferrata raceway escape emergency_bay rest_area services bus_stop
		construction proposed planned abandoned disused razed no railway waterway`)
	// osmOpenable are the paths that a tag such as motor_vehicle=yes can open to cars.
	osmOpenable = words.SetOf("footway pedestrian path cycleway bridleway track busway")
)

func isHighwayValue(cell string) bool { return osmRoads[cell] || osmPaths[cell] }

func findTags(p *profile) *osmTags {
	t := &osmTags{table: p.table, highway: p.table.Column("highway"), hasIDs: layout.WayID(p.table) != absent, columns: map[string]int{}}
	if p.tally(t.highway).share(isHighwayValue) <= 0.5 && p.table.RowWord != "way" {
		t.highway = absent
	}
	return t
}

// kinds reads the highway tag. A router drives no value that it does not know. One that
// at least sounds like a road, such as "minor" or "residential;service", is optional.
func (t *osmTags) kinds(values tally) map[string]roadKind {
	kinds := map[string]roadKind{}
	if t.hasIDs {
		kinds[""] = roadKind{class: Path}
	}
	for cell := range values {
		switch kind := kindOf(cell); {
		case osmRoads[cell]:
			kinds[cell] = kind
		case osmPaths[cell], kind.class == "", !isClassWording(cell):
			kinds[cell] = roadKind{class: Path}
		default:
			kind.access = osmcar.Private
			kinds[cell] = kind
		}
	}
	return kinds
}

// value returns a row's tag, or "".
func (t *osmTags) value(row source.Row, key string) string {
	column, known := t.columns[key]
	if !known {
		// A Shapefile's "motor_vehi" is motor_vehicle, but none of the keys that begin so.
		if column = t.table.Column(key); column != absent && strings.Contains(key, ":") && source.Key(t.table.Columns[column]) != source.Key(key) {
			column = absent
		}
		t.columns[key] = column
	}
	if cell := row.Cell(column); !source.Missing(cell) {
		return cell
	}
	return ""
}

func (t *osmTags) is(row source.Row, key string, values ...string) bool {
	cell := t.value(row, key)
	return cell != "" && slices.Contains(values, source.Key(cell))
}

func (t *osmTags) isSet(row source.Row, key string) bool {
	cell := t.value(row, key)
	return cell != "" && !noWords[plain(cell)]
}

func (t *osmTags) isRoundabout(row source.Row) bool {
	return t.is(row, "junction", "roundabout", "circular")
}

// impliesOneWay reports whether a way runs as it is drawn unless it is tagged otherwise. A slip road
// with no tag may be two-way, but driving it as drawn is legal even then.
func (t *osmTags) impliesOneWay(row source.Row) bool {
	class := row.Cell(t.highway)
	return t.isRoundabout(row) || class == "motorway" || class == "motorway_link"
}

// isNoRoad reports whether the line is a railway, a river, the outline of a square or the like.
func (t *osmTags) isNoRoad(row source.Row) bool {
	if t.highway == absent {
		return false
	}
	if !source.Missing(row.Cell(t.highway)) {
		return t.is(row, "area", "yes")
	}
	return slices.ContainsFunc(layout.OtherFeatures, func(key string) bool { return t.isSet(row, key) })
}

// of returns a row's tags.
func (t *osmTags) of(row source.Row) osmcar.Tags {
	return func(key string) string { return t.value(row, key) }
}

// way says who may drive a row's line. General is what the access column says, and stands in for
// the access tag unless it is that tag. In a table from elsewhere, a "width" or a "status" is not
// OpenStreetMap's, and only the columns for vehicles are believed.
func (t *osmTags) way(row source.Row, general osmcar.Access, isAccessTag bool) osmcar.Way {
	if t.highway != absent && isAccessTag {
		general = osmcar.Open
	}
	return osmcar.Read(func(key string) string {
		switch {
		case t.highway != absent && (isAccessTag || key != "access"):
			return t.value(row, key)
		case key == "emergency":
			return strings.ToLower(t.value(row, key))
		case key != "motorcar" && key != "motor_vehicle" && key != "vehicle" || t.value(row, key) == "":
			return ""
		}
		return [...]string{osmcar.Open: "destination", osmcar.Private: "private", osmcar.Closed: "no"}[accessOf("motorcar", t.value(row, key))]
	}, general)
}
