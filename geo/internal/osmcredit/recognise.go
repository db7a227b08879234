package osmcredit

import (
	"iter"
	"regexp"
	"slices"
	"strings"
)

// ownColumns are names that only converters of OpenStreetMap give: GDAL, QGIS and Geofabrik (osm_id,
// other_tags), osm2gmns (osm_way_id), OSMnx (osmid) and others. They are folded as fold does.
var ownColumns = strings.Fields("osmid osmwayid osmtype othertags")

// overtureColumns hold a segment's junctions in Overture Maps, whose roads are OpenStreetMap's under
// the same licence. A Shapefile cuts names to ten letters.
var overtureColumns = strings.Fields("connectors connectorids connector")

// highways are values of the highway tag. Agencies use a column of that name for route numbers, or
// for classes in capitals.
var highways = strings.Fields(`motorway trunk primary secondary tertiary unclassified residential living_street service
	motorway_link trunk_link primary_link secondary_link tertiary_link pedestrian track footway cycleway path steps`)

// wayID is how Overpass turbo and osmtogeojson name a feature.
var wayID = regexp.MustCompile(`^way/\d+$`)

// InTable reports whether a table of streets shows signs of being OpenStreetMap's.
func InTable(header []string, rows iter.Seq[[]string]) bool {
	names := make([]string, len(header))
	signs := map[int]func(cell string) bool{}
	for column, name := range header {
		names[column] = fold(name)
		if sign := signIn(names[column]); sign != nil {
			signs[column] = sign
		}
	}
	isOverture := slices.Contains(names, "subtype") && slices.ContainsFunc(names, func(name string) bool { return slices.Contains(overtureColumns, name) })
	if isOverture || len(signs) == 0 {
		return isOverture
	}
	for cells := range rows {
		for column, sign := range signs {
			if column < len(cells) && sign(cells[column]) {
				return true
			}
		}
	}
	return false
}

// signIn returns the test for the cells of a column, or nil where they tell nothing.
func signIn(name string) func(cell string) bool {
	switch {
	case slices.Contains(ownColumns, name):
		return func(cell string) bool { return cell != "" }
	case name == "highway":
		return func(cell string) bool { return slices.Contains(highways, cell) }
	case name == "id":
		return wayID.MatchString
	case strings.Contains(name, "source"), IsNotice(name):
		return func(cell string) bool { return strings.EqualFold(cell, "OSM") || Mentions(cell) }
	}
	return nil
}

// IsNotice reports whether a column or a JSON member of this name says whose the data is.
func IsNotice(name string) bool {
	return slices.Contains([]string{"attribution", "attributio", "copyright", "copyrighttext", "license", "licence"}, fold(name))
}

// fold drops the letter case and the marks in which converters differ.
func fold(name string) string {
	return strings.ToLower(strings.NewReplacer("_", "", "@", "", ":", "", " ", "").Replace(name))
}

// InFileName reports whether a file is named as OpenStreetMap's own formats are.
func InFileName(path string) bool {
	path = strings.ToLower(path)
	for _, packing := range []string{".gz", ".bz2", ".zip", ".xml", ".json"} {
		path = strings.TrimSuffix(path, packing)
	}
	return strings.HasSuffix(path, ".osm") || strings.HasSuffix(path, ".pbf")
}
