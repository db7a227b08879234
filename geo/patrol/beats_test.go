package patrol_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"
	"github.com/paulmach/orb/planar"

	"beatplan/geo/patrol"
	"beatplan/geo/source"
)

// threeBeats cuts the grid into a narrow west, a narrow middle and a wide east.
func threeBeats() source.File {
	return features("beats.geojson",
		shape{box(2.25, -1, 7, 5), geojson.Properties{"Shape_Area": 9.5, "DISTRICT": "North", "BEAT_NO": "10"}},
		shape{box(-1, -1, 1.25, 5), geojson.Properties{"Shape_Area": 4.5, "DISTRICT": "North", "BEAT_NO": "1"}},
		shape{box(1.25, -1, 2.25, 5), geojson.Properties{"Shape_Area": 2.5, "DISTRICT": "North", "BEAT_NO": "2"}})
}

func TestEveryStreetIsDrivenByACarOfItsBeat(t *testing.T) {
	tests := []struct {
		cars  int
		fixed []patrol.Car
		want  string
	}{
		{cars: 1, want: "[[1 2 10]]"},
		{cars: 2, want: "[[1 2] [10]]"},
		{cars: 3, want: "[[1] [10] [2]]"},
		{cars: 4, want: "[[1] [10] [10] [2]]"},
		{cars: 2, fixed: []patrol.Car{{Beat: "10"}}, want: "[[1 2] [10]]"},
		{cars: 2, fixed: []patrol.Car{{Beat: "10"}, {Beat: "10"}}, want: "[[1 2 10] [1 2 10]]"},
	}
	for _, test := range tests {
		t.Run(fmt.Sprint(test.cars, test.fixed), func(t *testing.T) {
			s := grid()
			s.Coverage.Beats, s.Fleet.Count, s.Fleet.Cars, s.Fleet.Minutes = threeBeats(), test.cars, test.fixed, 60
			plan := planned(t, s).Plans[0]
			var beats []string
			for _, route := range plan.Routes {
				beats = append(beats, fmt.Sprint(route.Beats))
			}
			if len(test.fixed) > 0 && !slices.Contains(plan.Routes[0].Beats, "10") {
				t.Errorf("the first car has %v, not the beat that it was given", plan.Routes[0].Beats)
			}
			if slices.SortFunc(beats, func(a, b string) int { return strings.Compare(strings.Trim(a, "[]"), strings.Trim(b, "[]")) }); fmt.Sprint(beats) != test.want {
				t.Errorf("the cars have beats %v, want %s", beats, test.want)
			}
			checkBeats(t, plan)
		})
	}
}

func checkBeats(t *testing.T, plan *patrol.Plan) {
	t.Helper()
	drivenFor := make([][]string, len(plan.Passes))
	for _, route := range plan.Routes {
		for _, pass := range route.Passes {
			drivenFor[pass.Street] = append(drivenFor[pass.Street], route.Beats...)
		}
	}
	for id, s := range plan.City.Network.Streets {
		for _, beat := range plan.City.Beats {
			if planar.MultiPolygonContains(beat.Shape, s.PointAt(s.Length/2)) && !slices.Contains(drivenFor[id], beat.Name) {
				t.Errorf("%s is in beat %s, and driven only for %v", s.Name, beat.Name, drivenFor[id])
			}
		}
	}
}

func TestCarsGetTheBeatsNearTheirStations(t *testing.T) {
	s := grid()
	s.Coverage.Beats = features("halves.geojson",
		shape{box(3.25, -1, 7, 5), geojson.Properties{"name": "A"}}, shape{box(-1, -1, 3.25, 5), geojson.Properties{"name": "B"}})
	routes := planned(t, s).Plans[0].Routes
	if got := fmt.Sprint(routes[0].Beats, routes[1].Beats); got != "[B] [A]" {
		t.Errorf("the western and the eastern car have %s", got)
	}
}

func TestStreetsInNoBeatAreStillCovered(t *testing.T) {
	s := grid()
	// The edge runs 10 m short of Column 1, which therefore still belongs to the beat.
	s.Coverage.Beats = features("one.geojson", shape{Geometry: box(-1, -1, 0.96, 5)})
	plan := planned(t, s).Plans[0]
	if warnings := fmt.Sprint(plan.Summary().Warnings); !strings.Contains(warnings, "45 blocks in no beat") {
		t.Errorf("the warnings are %s", warnings)
	}
	if slices.Contains(plan.Passes, 0) {
		t.Error("a street is not driven")
	}
}

func TestWhichBeatAStreetIsIn(t *testing.T) {
	// The street is Row 0 between columns 0 and 1. Beat B lies over beat A, which holds the whole grid.
	tests := map[string]struct {
		over orb.Polygon
		want string
	}{
		"apart from B":            {box(2.2, -1, 4.2, 2), "A"},
		"inside B":                {box(-0.5, -0.5, 1.5, 0.5), "B"},
		"B clips only its middle": {box(0.45, -0.5, 0.55, 0.1), "A"},
		"B has all but its ends":  {box(0.1, -0.5, 0.9, 0.1), "B"},
		"B has one end":           {box(-0.5, -0.5, 0.3, 0.1), "A"},
		"B has an end and middle": {box(-0.5, -0.5, 0.6, 0.1), "B"},
	}
	for name, test := range tests {
		s := grid()
		s.Coverage.Beats = features("beats.geojson",
			shape{box(-1, -1, 7, 5), geojson.Properties{"name": "A"}}, shape{test.over, geojson.Properties{"name": "B"}})
		city := prepare(t, s, nil).City
		if got := city.Beats[city.BeatOfStreets()[streetAt(t, city, 0.5, 0)]].Name; got != test.want {
			t.Errorf("%s: it is in beat %s", name, got)
		}
	}
}
