package layout

import (
	"encoding/json"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"beatplan/geo/internal/osmcar"
	"beatplan/geo/source"
	"beatplan/geo/unit"
)

// OtherFeatures are the keys of OpenStreetMap's lines that are something else than roads.
var OtherFeatures = []string{"railway", "waterway", "aeroway", "aerialway", "building", "barrier", "boundary", "power",
	"natural", "landuse", "leisure", "amenity", "man_made", "route"}

// hstorePair matches one "key"=>"value", as GDAL and PostGIS write the tags that have no column.
var hstorePair = regexp.MustCompile(`"((?:[^"\\]|\\.)*)" *=> *(?:"((?:[^"\\]|\\.)*)"|NULL)`)

var unescape = strings.NewReplacer(`\"`, `"`, `\\`, `\`)

// unpackTags gives a column to each tag that matters, from any column that holds many tags.
func (e *editor) unpackTags() {
	for column, heading := range slices.Clone(e.Columns) {
		first := e.firstValue(column)
		holder, key, nested := strings.Cut(heading, ".")
		switch isHolder := strings.HasSuffix(source.Key(holder), "tags"); {
		case isHolder && nested:
			e.unpackColumn(column, func(cell string) (map[string]string, bool) { return map[string]string{key: cell}, true })
		case isHolder && strings.HasPrefix(first, "{"):
			e.unpackColumn(column, jsonTags)
		case strings.HasPrefix(first, `"`) && hstorePair.MatchString(first):
			// A Shapefile keeps 254 bytes of a cell, and may cut it between two tags.
			const shapefileWidth = 254
			capped := !slices.ContainsFunc(e.Rows, func(row source.Row) bool { return len(row.Cell(column)) > shapefileWidth })
			e.unpackColumn(column, func(cell string) (map[string]string, bool) {
				tags, whole := hstoreTags(cell)
				return tags, whole && (!capped || len(cell) < shapefileWidth)
			})
		}
	}
}

func (e *editor) unpackColumn(column int, parse func(cell string) (tags map[string]string, whole bool)) {
	var damaged []source.Row
	for i := range e.Rows {
		row := &e.Rows[i]
		if source.Missing(row.Cell(column)) {
			continue
		}
		tags, whole := parse(row.Cell(column))
		if !whole {
			damaged = append(damaged, *row)
		}
		for _, key := range slices.Sorted(maps.Keys(tags)) {
			const mostColumns = 2_000
			if (osmcar.Governs(key) || slices.Contains(OtherFeatures, key)) && len(e.Columns) < mostColumns {
				e.fill(row, key, tags[key])
			}
		}
	}
	if len(damaged) > 0 {
		e.Notes = append(e.Notes, fmt.Sprintf("the tags in %s are cut short for %s (the first is %s), so one-way and closed streets may be missed. "+
			"A Shapefile cuts long text; export the layer as a GeoPackage", e.Columns[column], unit.Count(len(damaged), "line"), e.Place(damaged[0])))
	}
}

func hstoreTags(cell string) (tags map[string]string, whole bool) {
	tags = map[string]string{}
	last := "nothing"
	for _, pair := range hstorePair.FindAllStringSubmatch(cell, -1) {
		tags[pair[1]], last = unescape.Replace(pair[2]), pair[0]
	}
	return tags, strings.HasSuffix(cell, last)
}

func jsonTags(cell string) (tags map[string]string, whole bool) {
	var raw map[string]json.RawMessage
	if json.Unmarshal([]byte(cell), &raw) != nil {
		return nil, false
	}
	tags = map[string]string{}
	for key, value := range raw {
		tags[key] = jsonText(value)
	}
	return tags, true
}

// jsonText returns a string's content, "" for null, and any other value as it is written.
func jsonText(value json.RawMessage) string {
	var text string
	if json.Unmarshal(value, &text) != nil {
		return string(value)
	}
	return text
}
