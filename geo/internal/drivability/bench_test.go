package drivability

import (
	"testing"
	"time"

	"github.com/paulmach/orb"

	"beatplan/geo/internal/patroltest"
	"beatplan/geo/internal/realdata"
	"beatplan/geo/patrol"
	"beatplan/geo/unit"
)

// A city without files is the sample town, which has its own stations and fleet.
type city struct {
	name, streets, reports string
	stations               []orb.Point
	cars                   int
	minutes                unit.Minutes
	search                 time.Duration
}

var cities = []city{
	{name: "sample", search: 5 * time.Second},
	{"cambridge", "cambridge/TRANS_Centerlines.geojson", "cambridge/crime_reports_broken.csv",
		[]orb.Point{{-71.08612, 42.36721}, {-71.10367, 42.36511}}, 9, 150, 20 * time.Second},
	{"san-francisco", "san-francisco/streets_sweeping_blocks.json", "san-francisco/sf_crime.csv",
		[]orb.Point{{-122.422, 37.763}, {-122.464, 37.780}, {-122.446, 37.725}}, 30, 240, 20 * time.Second},
	{"baltimore", "baltimore/streets_epsg2804.geojson.gz", "baltimore/Baltimore_2019_Crime_Only.csv",
		[]orb.Point{{-76.608, 39.290}, {-76.685, 39.345}, {-76.583, 39.341}}, 63, 240, 40 * time.Second},
}

func (c city) settings(b *testing.B) patrol.Settings {
	s := patrol.Sample()
	if c.streets != "" {
		s = patrol.Defaults()
		s.Streets.File.Path = realdata.Path(b, c.streets)
		s.Reports.Replace(realdata.Path(b, c.reports))
		for _, at := range c.stations {
			s.Stations = append(s.Stations, patrol.Station{At: at})
		}
		s.Fleet.Count, s.Fleet.Minutes = c.cars, c.minutes
	}
	s.Search.Time, s.Search.Threads = c.search, 2
	return s
}

// BenchmarkDrivability plans each city with the defaults, and again for benefit alone to show what
// drivability costs.
func BenchmarkDrivability(b *testing.B) {
	for _, c := range cities {
		b.Run(c.name+"/defaults", func(b *testing.B) { report(b, c.settings(b)) })
		b.Run(c.name+"/benefit-alone", func(b *testing.B) {
			s := c.settings(b)
			s.Search.Turns, s.Search.Territory, s.Search.Spacing = 0, 0, 0
			report(b, s)
		})
	}
}

func report(b *testing.B, s patrol.Settings) {
	city := patroltest.Survey(b, s).City
	var plan *patrol.Plan
	for b.Loop() {
		plans, err := patrol.PlanDays(b.Context(), city, s, patrol.PlanOptions{SkipNeeds: true, SkipBound: true})
		if err != nil {
			b.Fatal(err)
		}
		plan = plans[0]
	}
	f := Measure(plan)
	for name, value := range map[string]float64{
		"benefit": float64(plan.Summary().Plan.Benefit), "%-covered": 100 * plan.Covered,
		"turns/km": f.TurnsPerKM, "U-turns": float64(f.UTurns), "%-soon-again": 100 * f.SoonAgain, "most-passes": float64(f.MostPasses),
		"%-one-car": 100 * f.OneCar, "%-compact": 100 * f.Compactness, "wait-minutes": float64(plan.Presence.Wait / 60),
	} {
		b.ReportMetric(value, name)
	}
}
