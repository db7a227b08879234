package patrol_test

import (
	"math"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"

	"beatplan/geo/patrol"
	"beatplan/geo/street"
	"beatplan/geo/unit"
	"beatplan/solver"
)

func problemOf(t *testing.T, s patrol.Settings) (*patrol.City, *solver.Problem) {
	t.Helper()
	city := prepare(t, s, nil).City
	problem, err := patrol.NewProblem(city, s)
	if err != nil {
		t.Fatal(err)
	}
	return city, problem
}

func TestSettingsShapeTheProblem(t *testing.T) {
	motorway := shape{orb.LineString{at(0, 0), at(-1, 2), at(0, 4)}, geojson.Properties{"name": "M1", "highway": "motorway", "oneway": "no"}}
	tests := []struct {
		name     string
		change   func(*patrol.Settings)
		required int
		benefit  solver.Benefit
	}{
		{"defaults", func(*patrol.Settings) {}, 58, 35},
		{"cover crime", func(s *patrol.Settings) { s.Coverage.Cover = patrol.CoverCrime }, 6, 35},
		{"a drawn area", func(s *patrol.Settings) { s.Coverage.Area = orb.MultiPolygon{box(-0.1, -0.1, 1.1, 1.1)} }, 4, 9},
		{"an area's file and a box", func(s *patrol.Settings) {
			s.Coverage.Area = orb.MultiPolygon{box(-0.1, -0.1, 1.1, 1.1)}
			s.Coverage.AreaFile = features("area.geojson", shape{Geometry: box(4.9, 2.9, 6.1, 4.1)})
		}, 8, 21},
		{"a base benefit", func(s *patrol.Settings) { s.Benefit.Base = 0.5 }, 58, 35 + 29},
		{"a field", func(s *patrol.Settings) {
			s.Streets.Read.Columns, s.Benefit.FieldScale = map[street.Field]string{street.FieldValue: "people"}, 0.1
		}, 58, 35 + 30},
		{"a motorway is not required and has no base", func(s *patrol.Settings) {
			s.Streets.File, s.Benefit.Base = gridStreets(6, 4, motorway), 1
		}, 58, 35 + 58},
		{"a priority counts as crime", func(s *patrol.Settings) {
			s.Coverage.Cover = patrol.CoverCrime
			s.Streets.Corrections = []street.Correction{{At: at(2.5, 0), Change: street.Prioritise, Priority: 7}}
		}, 7, 42},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			s := grid()
			test.change(&s)
			_, problem := problemOf(t, s)
			required, benefit := 0, solver.Benefit(0)
			for _, edge := range problem.Edges {
				if benefit += edge.Benefit; edge.Required {
					required++
				}
			}
			if required != test.required || math.Abs(float64(benefit-test.benefit)) > 1e-3 {
				t.Errorf("%d required and benefit %g, want %d and %g", required, benefit, test.required, test.benefit)
			}
		})
	}
}

func TestALowerSpeedLimitWins(t *testing.T) {
	s := grid()
	s.Streets.File = gridStreets(6, 4,
		shape{orb.LineString{at(0, 0), at(-1, 0)}, geojson.Properties{"name": "Slow Lane", "maxspeed": "10 km/h"}},
		shape{orb.LineString{at(0, 1), at(-1, 1)}, geojson.Properties{"name": "Fast Lane", "maxspeed": "80 km/h"}})
	city, problem := problemOf(t, s)
	for north, want := range []solver.Seconds{90, 36} {
		if got := problem.Edges[streetAt(t, city, -0.5, float64(north))].Time; math.Abs(float64(got-want)) > 0.05 {
			t.Errorf("lane %d takes %g s, want %g", north, got, want)
		}
	}
}

func TestEachCarHasItsOwnStationsAndMinutes(t *testing.T) {
	s := grid()
	s.Fleet.Count, s.Fleet.Reserve = 4, 5
	s.Fleet.Cars = []patrol.Car{{Name: "Adam", Station: 2, End: 1, Minutes: 20}}
	plan := planned(t, s).Plans[0]
	west, east := solver.NodeID(plan.City.Network.Stations[0]), solver.NodeID(plan.City.Network.Stations[1])
	want := []solver.Vehicle{
		{Start: east, End: west, Limit: 900}, {Start: west, End: west, Limit: 2400},
		{Start: east, End: east, Limit: 2400}, {Start: west, End: west, Limit: 2400},
	}
	if !slices.Equal(plan.Problem.Vehicles, want) {
		t.Errorf("vehicles are %+v, want %+v", plan.Problem.Vehicles, want)
	}
	if r := plan.Routes[0]; r.Car != "Adam" || r.From.Name != "East" || r.To.Name != "West" || plan.Routes[1].Car != "Car 2" {
		t.Errorf("the first routes are %s from %s to %s, and %s", r.Car, r.From.Name, r.To.Name, plan.Routes[1].Car)
	}
}

func TestWrongSettingsAreRefused(t *testing.T) {
	tests := map[string]func(*patrol.Settings){
		"stations: there is none":    func(s *patrol.Settings) { s.Stations = nil },
		"cars: 0 is out of range":    func(s *patrol.Settings) { s.Fleet.Count = 0 },
		"cars: 1000000 is out":       func(s *patrol.Settings) { s.Fleet.Count = 1_000_000 },
		"speed: NaN":                 func(s *patrol.Settings) { s.Fleet.Speed = unit.KMH(math.NaN()) },
		"decay: 1.5":                 func(s *patrol.Settings) { s.Benefit.Decay = 1.5 },
		"reserve: it takes all":      func(s *patrol.Settings) { s.Fleet.Reserve = 45 },
		"stops: 5 stops":             func(s *patrol.Settings) { s.Fleet.Stops = 5 },
		"there is no station 3":      func(s *patrol.Settings) { s.Fleet.Cars = []patrol.Car{{End: 3}} },
		"two cars have this name":    func(s *patrol.Settings) { s.Fleet.Cars = []patrol.Car{{Name: "Car 2"}} },
		"West to East takes 3.6":     func(s *patrol.Settings) { s.Fleet.Cars = []patrol.Car{{End: 2, Minutes: 3}} },
		`there is no beat "9"`:       func(s *patrol.Settings) { s.Fleet.Cars = []patrol.Car{{Beat: "9"}} },
		`"2025-02-30" is not a date`: func(s *patrol.Settings) { s.Shift.Date = "2025-02-30" },
		`"25:00" is not a time`:      func(s *patrol.Settings) { s.Shift.Start = "25:00" },
		`cover: "some"`:              func(s *patrol.Settings) { s.Coverage.Cover = "some" },
		"without reports no street":  func(s *patrol.Settings) { s.Coverage.Cover, s.Reports.Files = patrol.CoverCrime, nil },
		"area: no street":            func(s *patrol.Settings) { s.Coverage.Area = orb.MultiPolygon{box(20, 20, 21, 21)} },
		"area: it has fewer":         func(s *patrol.Settings) { s.Coverage.Area = orb.MultiPolygon{{{at(0, 0)}}} },
		"far.geojson: no street lies": func(s *patrol.Settings) {
			s.Coverage.Beats = features("far.geojson", shape{Geometry: box(20, 20, 21, 21)})
		},
		"streets: there are none": func(s *patrol.Settings) { s.Streets = patrol.Defaults().Streets },
	}
	for want, change := range tests {
		t.Run(want, func(t *testing.T) {
			s := grid()
			change(&s)
			survey, err := patrol.Prepare(t.Context(), s, nil, nil)
			if err == nil {
				_, err = patrol.PlanDays(t.Context(), survey.City, s, patrol.PlanOptions{})
			}
			wantInputError(t, err, want)
		})
	}
}

func TestLeastCars(t *testing.T) {
	s := grid()
	s.Fleet.Minutes = 10
	if got := patrol.LeastCars(prepare(t, s, nil).City, s); got != 4 {
		t.Errorf("got %d cars for 35 minutes of street, want 4", got)
	}
}
