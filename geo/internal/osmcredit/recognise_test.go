package osmcredit

import (
	"slices"
	"strings"
	"testing"
)

func TestInTable(t *testing.T) {
	for _, c := range []struct {
		name, header, row string
		want              bool
	}{
		{"GDAL", "osm_id,name,other_tags", "17,Elm,", true},
		{"Geofabrik", "OSM_ID,code,fclass", "17,5122,residential", true},
		{"OSMnx", "u,v,osmid", "1,2,[17 18]", true},
		{"osm2gmns", "link_id,osm_way_id", "0,17", true},
		{"Overpass turbo", "@id,name", "way/17,Elm", true},
		{"tags alone", "name,highway", "Elm,residential", true},
		{"Overture", "id,subtype,class,connectors", "08f,road,residential,", true},
		{"Overture's sources", "id,sources", `08f,[{"dataset":"OpenStreetMap"}]`, true},
		{"a city that names its source", "NAME,DATA_SOURCE", "ELM ST,OSM", true},
		{"a city", "ID,NAME,SOURCE", "17,ELM ST,Survey", false},
		{"route numbers", "NAME,HIGHWAY", "ELM ST,I-83", false},
		{"a city's own classes", "NAME,HIGHWAY", "ELM ST,Residential", false},
		{"an empty cross-reference", "NAME,OSM_ID", "ELM ST,", false},
		{"a street's name", "NAME", "OpenStreetMap Way", false},
		{"connecting ramps", "NAME,CONNECTOR", "ELM ST,Y", false},
		{"a short row", "name,osm_id", "Elm", false},
	} {
		rows := [][]string{nil, strings.Split(c.row, ",")}
		if got := InTable(strings.Split(c.header, ","), slices.Values(rows)); got != c.want {
			t.Errorf("%s: got %v", c.name, got)
		}
	}
}

func TestInFileName(t *testing.T) {
	for path, want := range map[string]bool{
		`C:\maps\Town.OSM`: true, "town.osm.pbf": true, "town.osm.bz2": true, "town.osm.xml": true,
		"cosmos.json": false, "town.osm/streets.shp": false, "": false,
	} {
		if got := InFileName(path); got != want {
			t.Errorf("%q: got %v", path, got)
		}
	}
}
