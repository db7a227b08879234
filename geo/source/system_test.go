package source

import (
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
)

// manhattanFeet is manhattan in EPSG:2263.
const manhattanFeet = "988212.24, 211939.28"

var manhattan = orb.Point{-73.9857, 40.7484}

func pointIn(system, coordinates string) File {
	return inMemory(`{"features": [{"type": "Feature", "geometry": {"type": "Point", "coordinates": [` + coordinates + `]}}], "crs": ` + system + `}`)
}

func crsNamed(name string) string { return `{"type": "name", "properties": {"name": "` + name + `"}}` }

func wantManhattan(t *testing.T, file File) *Table {
	t.Helper()
	table := mustRead(t, file, Points)
	if got := table.Rows[0].Geometry.(orb.Point); !(geo.Distance(got, manhattan) < 0.1) || table.Projected() {
		t.Errorf("%s: got %v", file.Data, got)
	}
	return table
}

func TestDeclaredSystems(t *testing.T) {
	for _, system := range []string{
		crsNamed("urn:ogc:def:crs:EPSG::2263"), crsNamed("urn:ogc:def:crs:EPSG:6.6:2263"), crsNamed("EPSG:2263"), crsNamed("ESRI:102718"),
		crsNamed("http://www.opengis.net/def/crs/EPSG/0/2263"), `{"type": "EPSG", "properties": {"code": 2263}}`, `"epsg:2263"`,
		`{"type": "link", "properties": {"href": "http://example.org/ref/epsg/2263/proj4/"}}`, `{"wkid": 1, "latestWkid": 2263}`,
	} {
		if table := wantManhattan(t, pointIn(system, manhattanFeet)); table.Notes != nil {
			t.Errorf("%s: %q", system, table.Notes)
		}
	}
	wantManhattan(t, pointIn(crsNamed("urn:ogc:def:crs:OGC:1.3:CRS84"), "-73.9857, 40.7484"))
}

func TestAnUnknownSystemIsAnErrorUntilOneIsGiven(t *testing.T) {
	file := pointIn(crsNamed("EPSG:99999"), manhattanFeet)
	wantFault(t, file, Points, `"EPSG:99999" is unknown`)
	file.CRS = 2263
	wantManhattan(t, file)
	file.CRS = 12
	wantFault(t, file, Points, "unknown")
}

func TestWrongLabels(t *testing.T) {
	wantNote(t, wantManhattan(t, pointIn(crsNamed("EPSG:2263"), "-73.9857, 40.7484")), "longitude and latitude")
	wantNote(t, mustRead(t, pointIn(crsNamed("EPSG:2263"), "9988212, 211939"), Points), "far from where")
	if !mustRead(t, pointIn(crsNamed("EPSG:4326"), manhattanFeet), Points).Projected() {
		t.Error("feet were taken for degrees")
	}
}

func TestUndeclaredProposes(t *testing.T) {
	table := mustRead(t, pointIn("null", manhattanFeet), Points)
	if !table.Projected() {
		t.Fatal("feet were taken for degrees")
	}
	fault := Undeclared(table.Name, table.Sample(), orb.Point{-74, 40.7}.Bound())
	if !strings.Contains(fault.Error(), "right place: EPSG:2263 (NAD83 / New York Long Island (ftUS))") {
		t.Errorf("got %v", fault)
	}
	if fault := Undeclared(table.Name, table.Sample(), orb.Bound{}); fault.Systems != nil {
		t.Errorf("with no place to go by, proposed %v", fault.Systems)
	}
}

func TestParseEPSG(t *testing.T) {
	for text, want := range map[string]EPSG{"2263": 2263, " epsg:2263 ": 2263, "ESRI:102696": 102696, "WGS 84": 4326, "": 0, "2263.5": 0, "feet": 0, "1234567": 0} {
		if got, err := ParseEPSG(text); got != want || (err == nil) != (want != 0) {
			t.Errorf("ParseEPSG(%q) = %v, %v", text, got, err)
		}
	}
}
