package street

import (
	"math"
	"testing"

	"beatplan/geo/internal/realdata"
	"beatplan/geo/sample"
	"beatplan/geo/source"
	"beatplan/geo/unit"
)

func realFile(t testing.TB, name string) source.File {
	t.Helper()
	return source.File{Path: realdata.Path(t, name)}
}

func load(t testing.TB, file source.File) (*Centerlines, *Network) {
	t.Helper()
	c, err := Read(t.Context(), file, ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	n, err := Build(t.Context(), c, BuildOptions{Snap: DefaultSnap})
	if err != nil {
		t.Fatal(err)
	}
	return c, n
}

func TestRealCities(t *testing.T) {
	for _, test := range []struct {
		file         string
		km           float64
		name, oneWay string
	}{
		{"cambridge/TRANS_Centerlines.geojson", 248, "Street", "Direction"},
		{"college-park/osm_gmns_link.geojson", 68.5, "name", "from_biway"},
		{"berkeley/target_north_berkeley.osm", 125, "name", "oneway"},
		{"mesa/streets.shp", 31.8, "", ""},
		{"awkward/major-roads.geojson", 147, "ST_NAME", "DIRECTIONALITY"},
		{"awkward/sf_centerlines.sample.geojson", 5.24, "streetname", "oneway"},
		{"awkward/tiger_tl_2018_51685_roads.json", 67.3, "FULLNAME", ""},
	} {
		t.Run(test.file, func(t *testing.T) {
			c, n := load(t, realFile(t, test.file))
			if fault := faultIn(n); fault != "" {
				t.Error(fault)
			}
			if km := float64(n.Summary.Metres) / 1000; math.Abs(km/test.km-1) > 0.01 || c.Columns[FieldName] != test.name || c.Columns[FieldOneWay] != test.oneWay {
				t.Errorf("got %.1f km from %v", km, c.Columns)
			}
		})
	}
}

// cities are Baltimore, and a generated town with as many lines for where that file is absent.
var cities = map[string]func(*testing.B) source.File{
	"Baltimore": func(b *testing.B) source.File { return realFile(b, "baltimore/streets_epsg2804.geojson.gz") },
	"generated": func(*testing.B) source.File { return sample.Generate(64, 1).Roads },
}

func BenchmarkReadAndBuild(b *testing.B) {
	for name, file := range cities {
		b.Run(name, func(b *testing.B) {
			roads := file(b)
			for b.Loop() {
				load(b, roads)
			}
		})
	}
}

func BenchmarkBuild(b *testing.B) {
	for name, file := range cities {
		b.Run(name, func(b *testing.B) {
			c, n := load(b, file(b))
			for b.Loop() {
				if _, err := Build(b.Context(), c, BuildOptions{Snap: DefaultSnap, Stations: n.Nodes[:2]}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func BenchmarkNearest(b *testing.B) {
	for name, file := range cities {
		b.Run(name, func(b *testing.B) {
			_, n := load(b, file(b))
			index := NewIndex(n.Streets, nil)
			for i := 0; b.Loop(); i++ {
				p := n.Nodes[i*7919%len(n.Nodes)]
				p[0] += 0.0003
				index.Nearest(p, unit.Metres(math.Inf(1)))
			}
		})
	}
}
