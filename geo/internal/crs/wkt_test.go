package crs

import (
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
)

const (
	esriLongIsland = `PROJCS["Long_Island",GEOGCS["GCS_North_American_1983",DATUM["D_North_American_1983",
		SPHEROID["GRS_1980",6378137.0,298.257222101]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],
		PROJECTION["Lambert_Conformal_Conic"],PARAMETER["False_Easting",984250.0],PARAMETER["False_Northing",0.0],
		PARAMETER["Central_Meridian",-74.0],PARAMETER["Standard_Parallel_1",40.66666666666666],
		PARAMETER["Standard_Parallel_2",41.03333333333333],PARAMETER["Latitude_Of_Origin",40.16666666666666],
		UNIT["Foot_US",0.3048006096012192]]`
	ogcBritain = `PROJCS["Grid",GEOGCS["Old",DATUM["Unheard of",SPHEROID["Airy",6377563.396,299.3249646],
		TOWGS84[446.448,-125.157,542.06,0.15,0.247,0.842,-20.489]],PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]],
		PROJECTION["Transverse_Mercator"],PARAMETER["latitude_of_origin",49],PARAMETER["central_meridian",-2],
		PARAMETER["scale_factor",0.9996012717],PARAMETER["false_easting",400000],PARAMETER["false_northing",-100000],
		UNIT["metre",1],AXIS["Easting",EAST],AXIS["Northing",NORTH]]`
)

func TestParseWKT(t *testing.T) {
	withCode := func(text, code string) string {
		return strings.TrimSuffix(text, "]") + `,AUTHORITY["EPSG","` + code + `"]]`
	}
	for name, test := range map[string]struct {
		text string
		same int
	}{
		"Esri":                         {esriLongIsland, 2263},
		"its own datum shift":          {ogcBritain, 27700},
		"with heights":                 {`COMPD_CS["Both",` + ogcBritain + `,VERT_CS["Newlyn",UNIT["metre",1]]]`, 27700},
		"feet under a code for metres": {withCode(esriLongIsland, "32118"), 2263},
		"a code and little else":       {`PROJCS["Grid",AUTHORITY["EPSG","27700"]]`, 27700},
	} {
		system, err := ParseWKT(test.text)
		if err != nil {
			t.Errorf("%s: %v", name, err)
			continue
		}
		p := orb.Point{400_100, 210_000}
		if off := geo.DistanceHaversine(system.ToWGS84(p), Lookup(test.same).ToWGS84(p)); !(off < 0.01) {
			t.Errorf("%s: %.2f m from EPSG:%d", name, off, test.same)
		}
	}
}

func TestParseWKTRefuses(t *testing.T) {
	for _, test := range []struct{ text, says string }{
		{strings.Replace(esriLongIsland, "Lambert_Conformal_Conic", "Robinson", 1), `"Robinson", is not supported`},
		{strings.Replace(esriLongIsland, "False_Northing", "Twist", 1), `"Twist" is not supported`},
		{strings.Replace(esriLongIsland, "984250.0", "far", 1), "not a number"},
		{strings.Replace(esriLongIsland, "6378137.0", "3396190", 1), "not the Earth's"},
		{strings.Replace(esriLongIsland, "0.3048006096012192", "0", 1), "impossible"},
		{strings.Replace(ogcBritain, "TOWGS84", "REMARK", 1), "no known shift"},
		{esriLongIsland[:200], "damaged"},
		{strings.Repeat("A[", 1000), "damaged"},
	} {
		if _, err := ParseWKT(test.text); err == nil || !strings.Contains(err.Error(), test.says) {
			t.Errorf("got %v, want %q", err, test.says)
		}
	}
}

func TestALocalSystemDeclaresNothing(t *testing.T) {
	if system, err := ParseWKT(`LOCAL_CS["Unknown",UNIT["metre",1]]`); system != nil || err != nil {
		t.Errorf("got %v, %v", system, err)
	}
}

func FuzzParseWKT(f *testing.F) {
	f.Add(esriLongIsland)
	f.Add(ogcBritain)
	f.Add(`GEOGCRS["a ""b""",ENSEMBLE["WGS 84",ELLIPSOID["c",6378137,298.257]],AXIS["d",north,ANGLEUNIT["e",0.017]],ID["EPSG",4326]]`)
	f.Fuzz(func(t *testing.T, text string) {
		system, err := ParseWKT(text)
		if system == nil {
			return
		}
		if err != nil || !(system.unit > 0) {
			t.Errorf("a system with unit %v and error %v", system.unit, err)
		}
		system.Serves(system.ToWGS84(orb.Point{500_000, 4_000_000}))
	})
}
