package source

import (
	"math"
	"strings"
	"testing"

	"github.com/paulmach/orb/planar"
)

const arcGISStreets = `{"spatialReference": {"wkid": 4326}, "exceededTransferLimit": true, "features": [
{"attributes": {"name": "Elm"}, "geometry": {"paths": [[[1, 2], [3, 4]]]}}]}`

func TestGeoJSONHoweverItWasSaved(t *testing.T) {
	features := strings.TrimSuffix(twoStreets[strings.Index(twoStreets, "\n"):], "]}")
	for name, text := range map[string]string{
		"clean":            twoStreets,
		"byte-order mark":  "\ufeff" + twoStreets,
		"escapes":          strings.Replace(twoStreets, "ñ", `\u00f1`, 1),
		"Latin-1":          strings.Replace(twoStreets, "ñ", "\xf1", 1),
		"heights":          strings.ReplaceAll(twoStreets, "45]", "45, 250, null]"),
		"quoted numbers":   strings.ReplaceAll(twoStreets, "-93.1,", `"-93.1",`),
		"comments":         "// Roads\n" + strings.Replace(twoStreets, "}}]}", "}}, /* more */ ]}", 1),
		"a bare array":     "[" + features + "]",
		"a feature a line": strings.ReplaceAll(features, "}},\n", "}}\n\x1e"),
	} {
		t.Run(name, func(t *testing.T) { wantTable(t, inMemory(text), Lines, twoStreetsShown) })
	}
}

func TestABadGeometrySpoilsOnlyItsFeature(t *testing.T) {
	for geometry, want := range map[string]string{
		`null`:                                 "",
		`{"type": "Point", "coordinates": []}`: "",
		`{"type": "Point", "coordinates": [null, null]}`:                   "",
		`{"type": "Point", "coordinates": [1]}`:                            " !" + badGeometry,
		`{"type": "Point", "coordinates": [1, NaN]}`:                       " !" + badGeometry,
		`{"type": "Point", "coordinates": [1, 1e300]}`:                     " !its coordinates are nowhere on Earth",
		`{"type": "LineString", "coordinates": [[1, 2], []]}`:              " !" + badGeometry,
		`{"type": "LineString", "coordinates": [[[1, 2], [3, 4]]]}`:        " !" + badGeometry,
		`{"type": "Spiral", "coordinates": [1, 2]}`:                        " !" + badGeometry,
		`{"geometries": [null, {"coordinates": [1, 2], "type": "Point"}]}`: " GEOMETRYCOLLECTION(POINT(1 2))",
	} {
		text := strings.TrimSuffix(twoStreets, "]}") + `, {"type": "Feature", "properties": null, "geometry": ` + geometry + "}]}"
		wantTable(t, inMemory(text), Lines, twoStreetsShown+"\n|"+want)
	}
}

func TestOtherJSON(t *testing.T) {
	wantNote(t, wantTable(t, inMemory(arcGISStreets), Lines, "name\nElm MULTILINESTRING((1 2,3 4))"), "cut this download short")
	wantTable(t, inMemory(`{"features": [{"attributes": {"id": 1}, "geometry": {"x": 1, "y": 2}}]}`), Points, "id\n1 POINT(1 2)")
	wantTable(t, inMemory(`{"type": "Polygon", "coordinates": [[[0, 1], [1, 1], [1, 2], [0, 1]]]}`), Polygons, "\n POLYGON((0 1,1 1,1 2,0 1))")
	wantTable(t, inMemory(`[{"type": "Theft", "case": 20240000000000000001, "location": {"latitude": "45"}, "at": {"type": "Point", "coordinates": [1, 2]}}]`),
		Points, "type|case|location.latitude\nTheft|20240000000000000001|45 POINT(1 2)")
	wantTable(t, inMemory(`{"count": 2, "data": [{"a": true}, {"b": null}]}`), Points, "a|b\ntrue|\n|")
}

func TestJSONFaultsSayWhere(t *testing.T) {
	wantFault(t, inMemory(twoStreets[:len(twoStreets)-20]), Lines, "line 3, column 118: the file ends early")
	wantFault(t, inMemory(strings.Replace(twoStreets, "}},\n", "}}\n", 1)), Lines, "line 3, column 1: a comma or ] is missing")
	wantFault(t, inMemory(`{"error": {"message": "Token required"}}`), Lines, "Token required")
	wantFault(t, inMemory(`{"type": "FeatureCollection", "features": []}`), Lines, "no features")
}

func TestArcGISCurves(t *testing.T) {
	for curve, want := range map[string]float64{
		`{"c": [[2, 0], [1, 1]]}`:                           math.Pi,
		`{"a": [[1, 1], [1, 0], 1, 1]}`:                     math.Pi / 2,
		`{"a": [[1, 1], [1, 0], 0, 0]}`:                     3 * math.Pi / 2,
		`{"a": [[0, 0], [1, 0], 0, 1, 0, 1, 0.5]}`:          4.844,
		`{"b": [[3, 0, 9], [0, 1], [3, 1]]}, [3, -1, null]`: 4.666,
	} {
		row := mustRead(t, inMemory(`{"features": [{"attributes": {}, "geometry": {"curvePaths": [[[0, 0], `+curve+`]]}}]}`), Lines).Rows[0]
		if got := planar.Length(row.Geometry); math.Abs(got-want) > 0.02 {
			t.Errorf("%s is %.3f long, want %.3f", curve, got, want)
		}
	}
	wantFault(t, inMemory(`{"features": [{"attributes": {}, "geometry": {"curvePaths": [[{"c": [[2, 0], [1, 1]]}]]}}]}`), Lines, badGeometry)
}
