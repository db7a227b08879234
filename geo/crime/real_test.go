package crime

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"strings"
	"testing"

	"beatplan/geo/crime/internal/forecast"
	"beatplan/geo/internal/realdata"
	"beatplan/geo/internal/when"
	"beatplan/geo/source"
	"beatplan/geo/street"
)

func sharedFile(t testing.TB, name string) source.File {
	t.Helper()
	return source.File{Path: realdata.Path(t, name)}
}

func sharedNetwork(t testing.TB, name string) *street.Network {
	t.Helper()
	lines, err := street.Read(t.Context(), sharedFile(t, name), street.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	network, err := street.Build(t.Context(), lines, street.BuildOptions{Snap: street.DefaultSnap})
	if err != nil {
		t.Fatal(err)
	}
	return network
}

func TestRealFiles(t *testing.T) {
	for _, c := range []struct {
		name, layer string
		crs         source.EPSG
		rows        int
		// lat and lon lie among the reports; last is the day of the newest.
		lat, lon float64
		last     string
	}{
		{"cambridge/crime_reports_geocoded.csv", "", 0, 7799, 42.37, -71.11, "2024-05-31"},
		{"san-francisco/sf_crime.csv", "", 0, 5866, 37.77, -122.42, "2015-01-25"},
		{"berkeley/Berkeley_PD_-_Calls_for_Service.csv", "", 0, 5313, 37.87, -122.27, "2019-12-18"},
		{"mesa/crimes.shp", "", 0, 287, 33.415, -111.831, ""},
		{"awkward/2025-02-cambridgeshire-street.csv", "", 0, 6152, 52.2, 0.12, "2025-02-28"},
		{"awkward/SacramentocrimeJanuary2006.csv", "", 0, 1000, 38.57, -121.47, "2006-01-05"},
		{"awkward/stlouis_January2018.CSV.html", "", 102696, 3825, 38.63, -90.24, "2018-01-31"},
		{"awkward/aggravated_assaults.xlsx", "Fort Worth", 0, 1577, 32.75, -97.33, "2019-12-31"},
		{"awkward/chicago_aggravated_assaults.csv.gz", "", 0, 148636, 41.85, -87.68, "2019-12-31"},
		{"awkward/medellin_homicides.csv", "", 0, 9360, 6.25, -75.57, "2019-12-31"},
		{"awkward/manch_cc_burglary_bng.geojson", "", 0, 735, 53.48, -2.24, "2017-12-31"},
	} {
		t.Run(filepath.Base(c.name), func(t *testing.T) {
			file := sharedFile(t, c.name)
			file.Layer, file.CRS = c.layer, c.crs
			s := mustJoin(t, mustRead(t, ReadOptions{}, file), nil, JoinOptions{}).Summary
			if s.Rows != c.rows || s.Last != c.last || 100*s.Joined < 95*s.Placeable() ||
				c.lon < s.BBox[0] || c.lat < s.BBox[1] || c.lon > s.BBox[2] || c.lat > s.BBox[3] {
				t.Errorf("got %+v", s)
			}
		})
	}
}

func TestRealAddresses(t *testing.T) {
	for _, c := range []struct {
		reports, streets string
		rounding         Rounding
	}{
		{"cambridge/crime_reports_broken.csv", "cambridge/TRANS_Centerlines.geojson", RoundNearest},
		{"baltimore/Baltimore_2019_Crime_Only.csv", "baltimore/streets_epsg2804.geojson.gz", RoundDown},
	} {
		t.Run(filepath.Dir(c.reports), func(t *testing.T) {
			joined := mustJoin(t, mustRead(t, ReadOptions{}, sharedFile(t, c.reports)), sharedNetwork(t, c.streets), JoinOptions{})
			addressed := joined.Summary.Placeable()
			for _, left := range joined.leftOut {
				if left.why == hasNoPlace {
					addressed--
				}
			}
			t.Logf("%d of %d weighted reports with an address are placed", joined.Summary.Joined, addressed)
			if 100*joined.Summary.Joined < 90*addressed || joined.Rounding != c.rounding {
				t.Errorf("too few are placed, or the rounding %q is wrong", joined.Rounding)
			}
			if c.rounding == RoundNearest {
				wantWarning(t, joined, "nearest hundred")
			}
		})
	}
}

// TestRealForecasts logs the figures of docs/forecast.md.
func TestRealForecasts(t *testing.T) {
	for _, city := range []struct{ reports, streets, recent, last, next string }{
		{"baltimore/Baltimore_2019_Crime_Only.csv", "baltimore/streets_epsg2804.geojson.gz", "2019-04-01", "2019-04-30", "2019-05-01"},
		{"cambridge/crime_reports_geocoded.csv", "cambridge/TRANS_Centerlines.geojson", "2018-01-01", "2018-12-31", "2019-01-01"},
	} {
		network, reports := sharedNetwork(t, city.streets), mustRead(t, ReadOptions{}, sharedFile(t, city.reports))
		for _, period := range []Period{{Hours: nights.Hours}, {From: city.recent}, {}} {
			period.To = city.last
			earlier := mustJoin(t, reports, network, JoinOptions{Period: period})
			later := mustJoin(t, reports, network, JoinOptions{Period: Period{From: city.next, Hours: period.Hours}})
			plain := caught(network, func(id int) Weight { return earlier.Tallies[id].Weight }, later)
			expected := caught(network, func(id int) Weight { return earlier.Forecast.Expected[id] }, later)
			t.Logf("%s %v, %d reports: plain %.3f, forecast %.3f", filepath.Dir(city.reports), period, earlier.Summary.Joined, plain, expected)
			if expected.Top5 < plain.Top5-0.01 || expected.Top25 < plain.Top25-0.01 {
				t.Error("the forecast is the worse")
			}
		}
	}
}

func BenchmarkChicago(b *testing.B) {
	file := sharedFile(b, "awkward/chicago_aggravated_assaults.csv.gz")
	b.ReportAllocs()
	for b.Loop() {
		mustJoin(b, mustRead(b, ReadOptions{}, file), nil, JoinOptions{})
	}
}

// BenchmarkForecast times the fit and the trial alone, on all of Baltimore's reports.
func BenchmarkForecast(b *testing.B) {
	network := sharedNetwork(b, "baltimore/streets_epsg2804.geojson.gz")
	joined := mustJoin(b, mustRead(b, ReadOptions{}, sharedFile(b, "baltimore/Baltimore_2019_Crime_Only.csv")), network, JoinOptions{})
	j := &joiner{Joined: joined, streets: newStreets(network, DefaultWithin)}
	for _, placed := range joined.Placed {
		j.known = append(j.known, forecast.Report{
			Parts: j.streets.near(placed.At), Day: when.At(placed.When.Truncate(day)), Dated: true, Weight: float64(placed.Weight), InShift: 1, Fade: 1,
		})
	}
	for b.Loop() {
		if err := j.makeForecast(b.Context()); err != nil {
			b.Fatal(err)
		}
	}
}

// BenchmarkRows reads and joins reports on Baltimore's streets. A tenth have only an address.
func BenchmarkRows(b *testing.B) {
	network := sharedNetwork(b, "baltimore/streets_epsg2804.geojson.gz")
	offences := []string{"Larceny", "Aggravated Assault", "Burglary", "Robbery", "Drugs"}
	for _, rows := range []int{10_000, 100_000, 1_000_000} {
		b.Run(fmt.Sprint(rows), func(b *testing.B) {
			random := rand.New(rand.NewPCG(1, 2))
			var text strings.Builder
			text.WriteString("Case Number,Date,Address," + header + "\n")
			for i := range rows {
				s := network.Streets[random.IntN(len(network.Streets))]
				at := fmt.Sprintf("%.6f,%.6f", s.Line[0].Lat()+random.Float64()/2000, s.Line[0].Lon()+random.Float64()/2000)
				if i%10 == 0 {
					at = ","
				}
				fmt.Fprintf(&text, "24-%d,%d/%d/2024 %d:30,\"%d %s\",%s,%s\n", i, 1+i%12, 1+i%28, i%24, s.Left.First, s.Name, offences[i%len(offences)], at)
			}
			file := csvFile(text.String())
			b.ReportAllocs()
			for b.Loop() {
				mustJoin(b, mustRead(b, ReadOptions{}, file), network, JoinOptions{})
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*rows), "ns/row")
		})
	}
}
