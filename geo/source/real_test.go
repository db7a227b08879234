package source

import (
	"bytes"
	"fmt"
	"testing"

	"github.com/paulmach/orb"
)

const (
	baltimore = "baltimore/streets_epsg2804.geojson.gz"
	chicago   = "awkward/chicago_aggravated_assaults.csv.gz"
)

// The counts are those of ogrinfo, osmium and Python's csv module.
func TestRealFiles(t *testing.T) {
	for _, test := range []struct {
		name, layer string
		shape       Shape
		rows        int
		// near is in the town, where the file has geometries.
		near orb.Point
	}{
		{"awkward/SacramentocrimeJanuary2006.csv", "", Points, 1000, orb.Point{}},
		{"awkward/West-Oakland.osm.bz2", "", Lines, 31, orb.Point{-122.3, 37.807}},
		{"awkward/aggravated_assaults.xlsx", "Seattle", Points, 2529, orb.Point{}},
		{chicago, "", Points, 148_636, orb.Point{}},
		{"awkward/manch_cc_burglary_bng.geojson", "", Points, 735, orb.Point{-2.24, 53.48}},
		{"awkward/medellin_homicides.csv", "", Points, 9360, orb.Point{}},
		{"awkward/montreal_networks.gpkg", "mtl_network", Lines, 2945, orb.Point{-73.57, 45.52}},
		{"awkward/sf_arteries_xyz.json", "", Lines, 2609, orb.Point{-122.42, 37.77}},
		{"awkward/stlouis_January2018.CSV.html", "", Points, 3825, orb.Point{}},
		{baltimore, "", Lines, 48_473, orb.Point{-76.61, 39.29}},
		{"baltimore/baltimore.osm.pbf", "", Lines, 3844, orb.Point{-76.58, 39.28}},
		{"berkeley/Berkeley_PD_-_Calls_for_Service.csv", "", Points, 5313, orb.Point{}},
		{"berkeley/target_north_berkeley.osm", "", Lines, 594, orb.Point{-122.26, 37.89}},
		{"cambridge/PUBLICSAFETY_PoliceSectors.geojson", "", Polygons, 5, orb.Point{-71.1, 42.37}},
		{"mesa/crimes.shp", "", Points, 287, orb.Point{-111.831, 33.415}},
		{"mesa/streets.shp", "", Lines, 293, orb.Point{-111.831, 33.415}},
	} {
		t.Run(test.name, func(t *testing.T) {
			file := sharedFile(t, test.name)
			file.Layer = test.layer
			table := mustRead(t, file, test.shape)
			if len(table.Rows) != test.rows {
				t.Errorf("got %d rows, want %d", len(table.Rows), test.rows)
			}
			if box := orb.MultiPoint(table.Sample()).Bound(); test.near != (orb.Point{}) && !box.Contains(test.near) {
				t.Errorf("it lies in %v, not round %v", box, test.near)
			}
			for _, row := range table.Rows {
				if row.Fault != "" {
					t.Fatalf("%s: %s", table.Place(row), row.Fault)
				}
			}
		})
	}
}

func TestStLouisIsProposedMissouriEast(t *testing.T) {
	table := mustRead(t, sharedFile(t, "awkward/stlouis_January2018.CSV.html"), Points)
	var sample []orb.Point
	for _, row := range table.Rows[:200] {
		x, _ := ParseNumber(row.Cell(table.Column("XCoord")))
		y, _ := ParseNumber(row.Cell(table.Column("YCoord")))
		sample = append(sample, orb.Point{x, y})
	}
	if got := Propose(sample, orb.Point{-90.2, 38.63}.Bound()); len(got) == 0 || got[0].Code != 102696 {
		t.Errorf("proposed %v", got)
	}
}

func benchmarkRead(b *testing.B, file File, shape Shape) {
	b.ReportAllocs()
	for b.Loop() {
		mustRead(b, file, shape)
	}
}

func BenchmarkBaltimore(b *testing.B) { benchmarkRead(b, sharedFile(b, baltimore), Lines) }

func BenchmarkChicago(b *testing.B) { benchmarkRead(b, sharedFile(b, chicago), Points) }

func BenchmarkReports(b *testing.B) {
	for _, rows := range []int{100_000, 1_000_000} {
		b.Run(fmt.Sprint(rows), func(b *testing.B) {
			text := bytes.NewBufferString("case,date,offense,address,latitude,longitude\n")
			for i := range rows {
				fmt.Fprintf(text, "%d,2024-03-04 12:%02d,Theft,\"%d00 ELM ST, TOWN\",45.%06d,-93.%06d\n", i, i%60, i%90, i, i)
			}
			benchmarkRead(b, File{Data: text.Bytes()}, Points)
		})
	}
}
