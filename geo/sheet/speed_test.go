package sheet

import (
	"bytes"
	"testing"
	"time"

	"github.com/paulmach/orb"

	"beatplan/geo/internal/patroltest"
	"beatplan/geo/internal/realdata"
	"beatplan/geo/patrol"
	"beatplan/geo/source"
)

// BenchmarkPacks lays out and writes all of a city's sheets. Planning is not timed.
func BenchmarkPacks(b *testing.B) {
	for _, city := range []struct {
		name, roads, reports string
		fleet                func(*patrol.Fleet)
		stations             []orb.Point
	}{
		{"cambridge", "TRANS_Centerlines.geojson", "crime_reports_broken.csv",
			func(f *patrol.Fleet) { f.Count, f.Minutes = 9, 150 }, []orb.Point{{-71.08612, 42.36721}, {-71.10367, 42.36511}}},
		{"baltimore", "streets_epsg2804.geojson.gz", "Baltimore_2019_Crime_Only.csv",
			func(f *patrol.Fleet) { f.Count, f.Minutes = 63, 240 }, []orb.Point{{-76.608, 39.290}, {-76.685, 39.345}, {-76.583, 39.341}}},
	} {
		b.Run(city.name, func(b *testing.B) {
			settings := patrol.Defaults()
			settings.Streets.File.Path = realdata.Path(b, city.name+"/"+city.roads)
			settings.Reports.Files = []source.File{{Path: realdata.Path(b, city.name+"/"+city.reports)}}
			for _, at := range city.stations {
				settings.Stations = append(settings.Stations, patrol.Station{At: at})
			}
			city.fleet(&settings.Fleet)
			settings.Search.Time = 20 * time.Second
			plans, err := patrol.PlanDays(b.Context(), patroltest.Survey(b, settings).City, settings, patrol.PlanOptions{SkipNeeds: true})
			if err != nil {
				b.Fatal(err)
			}
			for b.Loop() {
				var file bytes.Buffer
				d := compose(b, Options{}, plans...)
				if err := d.WritePDF(b.Context(), &file, nil); err != nil {
					b.Fatal(err)
				}
				b.ReportMetric(float64(file.Len())/1e6, "file-MB")
				b.ReportMetric(float64(d.Pages()), "pages")
			}
		})
	}
}

func BenchmarkPreview(b *testing.B) {
	d := compose(b, Options{Form: Packs}, patroltest.Plan(b))
	for b.Loop() {
		d.Image(1, 120)
	}
}
