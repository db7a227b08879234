package drivability

import (
	"fmt"
	"testing"

	"github.com/paulmach/orb"

	"beatplan/geo/patrol"
	"beatplan/geo/unit"
	"beatplan/solver"
)

// steeringCities each have a fleet with time to drive their streets about twice.
func steeringCities() []city {
	return []city{
		{"mesa", "mesa/streets.shp", "mesa/crimes.shp", []orb.Point{{-111.831, 33.415}}, 3, 60, 0},
		{"berkeley", "berkeley/target_north_berkeley.osm", "berkeley/Berkeley_PD_-_Calls_for_Service.csv", []orb.Point{{-122.269, 37.880}}, 4, 180, 0},
		cities[1], cities[2],
	}
}

// byIterations makes the search repeatable, however busy the computer is.
func byIterations(b *testing.B, c city) patrol.Settings {
	s := c.settings(b)
	s.Search.Time, s.Search.Iterations, s.Search.Spacing = 0, 50_000+10_000*c.cars, 0
	return s
}

// BenchmarkTurnCost shows what each turn cost does to turns and to benefit. docs/search.md has its table.
func BenchmarkTurnCost(b *testing.B) {
	for _, c := range steeringCities() {
		for _, cost := range []solver.Seconds{0, 15, 30, 62, 120} {
			b.Run(fmt.Sprintf("%s/%gs", c.name, cost), func(b *testing.B) {
				s := byIterations(b, c)
				s.Search.Turns = cost
				report(b, s)
			})
		}
	}
}

// BenchmarkTerritory shows how well territories hold as shifts grow, at several strengths.
func BenchmarkTerritory(b *testing.B) {
	for _, c := range steeringCities() {
		for _, longer := range []unit.Minutes{1, 3} {
			for _, territory := range []float64{0.25, 1, 2} {
				b.Run(fmt.Sprintf("%s/%gmin/%g", c.name, longer*c.minutes, territory), func(b *testing.B) {
					s := byIterations(b, c)
					s.Fleet.Minutes, s.Search.Territory = longer*c.minutes, territory
					report(b, s)
				})
			}
		}
	}
}
