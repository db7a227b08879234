package street

import (
	"os/exec"
	"path/filepath"
	"testing"

	"beatplan/geo/source"
)

const openStreetMapTown = "../source/testdata/town.osm"

func TestOpenStreetMapIsKnownByFormatOrNotice(t *testing.T) {
	const features = `"features": [{"type": "Feature", "properties": {"name": "Elm"},
		"geometry": {"type": "LineString", "coordinates": [[10, 50], [10.001, 50]]}}]`
	for text, want := range map[string]bool{
		`{` + features + `}`:                                                 false,
		`{"copyright": "City of Elm", ` + features + `}`:                     false,
		`{"copyright": "Data from www.openstreetmap.org", ` + features + `}`: true,
		`{` + features + `, "attribution": "OpenStreetMap", "license": {}}`:  true,
		`<osm><node id="1" lat="50" lon="10"/><node id="2" lat="50" lon="10.001"/>
			<way id="1"><nd ref="1"/><nd ref="2"/><tag k="highway" v="road"/></way></osm>`: true,
	} {
		if _, network := load(t, source.File{Path: "streets", Data: []byte(text)}); network.FromOpenStreetMap() != want {
			t.Errorf("got %v for %s", !want, text)
		}
	}
}

func TestOpenStreetMapIsKnownAfterGDAL(t *testing.T) {
	if _, err := exec.LookPath("ogr2ogr"); err != nil {
		t.Skip("ogr2ogr is not installed")
	}
	for _, name := range []string{"streets.shp", "streets.gpkg", "streets.geojson"} {
		path := filepath.Join(t.TempDir(), name)
		if out, err := exec.Command("ogr2ogr", "-oo", "USE_CUSTOM_INDEXING=NO", path, openStreetMapTown, "lines").CombinedOutput(); err != nil {
			t.Fatalf("%v: %s", err, out)
		}
		if _, network := load(t, source.File{Path: path}); !network.FromOpenStreetMap() {
			t.Errorf("%s is not credited", name)
		}
	}
}
