package source

import (
	"fmt"
	"os"
	"strings"
	"testing"
)

var smallOSM = testdata("town.osm")

func testdata(name string) string { return string(must(os.ReadFile("testdata/" + name))) }

const smallOSMStreets = "highway|name|oneway\n" +
	"residential|Peña & Oak|yes LINESTRING(-93.2 45,-93.1 45)\n" +
	"service|| MULTILINESTRING((-93.2 45,-93.1 45),(-93.1 45.1,-93.2 45.1))\n" +
	"service|| !its nodes are not in the file"

func TestOSMInEachForm(t *testing.T) {
	for _, name := range []string{"town.osm", "town.osm.pbf", "town-plain.osm.pbf"} {
		t.Run(name, func(t *testing.T) {
			file := inMemory(testdata(name))
			table := wantTable(t, file, Lines, smallOSMStreets)
			wantNote(t, table, "Only a part was read of 1 way")
			if place := table.Place(table.Rows[0]); place != "way 10" {
				t.Errorf("the first row is %s", place)
			}
			wantTable(t, file, Points, "amenity\npolice POINT(-93.2 45.1)")
			wantTable(t, file, Polygons, "type|boundary|name\nboundary|police|Beat 1 POLYGON((-93.2 45,-93.2 45.1,-93.1 45.1,-93.1 45,-93.2 45))")
		})
	}
}

const overpassStreets = `{"elements": [
{"type": "way", "id": 10, "nodes": [1, 2], "tags": {"highway": "service"}},
{"type": "way", "id": 10, "nodes": [1, 2], "tags": {"highway": "service"}},
{"type": "way", "id": 11, "nodes": [2, 3, 4], "geometry": [{"lat": 2, "lon": 3}, {"lat": 4, "lon": 5}, null], "tags": {"highway": "primary"}},
{"type": "node", "id": 2, "lat": 2, "lon": 3}, {"type": "node", "id": 1, "lat": 0, "lon": 1}], "remark": "timed out"}`

func TestOverpass(t *testing.T) {
	wantNote(t, wantTable(t, inMemory(overpassStreets), Lines, "highway\nservice LINESTRING(1 0,3 2)\nprimary LINESTRING(3 2,5 4)"), "timed out")
}

func TestOSMFaults(t *testing.T) {
	wantFault(t, inMemory(smallOSM[:300]), Lines, "the file ends early")
	wantFault(t, inMemory(testdata("town.osm.pbf")[:200]), Lines, "the file ends early")
	wantFault(t, inMemory(strings.Replace(smallOSM, `lat="45"`, `lat="north"`, 1)), Lines, `line 3: lat="north" is not a number`)
	wantFault(t, inMemory(strings.ReplaceAll(smallOSM, "<node ", `<node action="delete" `)), Lines, "not their nodes")
	wantFault(t, inMemory(strings.ReplaceAll(smallOSM, "highway", "railway")), Lines, "no streets")
}

func TestRareTagsAreDroppedButNotRoadRules(t *testing.T) {
	var tags strings.Builder
	for i := range 3000 {
		fmt.Fprintf(&tags, `<tag k="note:%d" v="x"/>`, i)
	}
	table := mustRead(t, inMemory(strings.Replace(smallOSM, `<tag k="oneway"`, tags.String()+`<tag k="oneway"`, 1)), Lines)
	if len(table.Columns) > 100 || table.Rows[0].Cell(table.Column("oneway")) != "yes" {
		t.Errorf("the columns are %q", table.Columns)
	}
}
