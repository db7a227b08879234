package directions_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"beatplan/geo/directions"
	"beatplan/geo/internal/patroltest"
	"beatplan/geo/patrol"
)

// timed gives each pass ten seconds.
func timed(route patrol.Route) patrol.Route {
	for i := range route.Passes {
		route.Passes[i].Begins, route.Passes[i].Takes = route.Time, 10
		route.Time += 10 + route.Passes[i].Stop
	}
	return route
}

func TestALoopIsPrintedOnceWithTheStopsOfAllItsLaps(t *testing.T) {
	var town town
	mainStreet(&town)
	town.road("Oak St", 0, 200, 100, 200)
	town.road("Elm St", 100, 200, 100, 100)
	town.road("Ash St", 100, 100, 0, 100)
	route := patrol.Route{Passes: drive(1, 2, 4, 5, 6, 2, 4, 5, 6, 2, 3), Parts: []int{2, 6, 10}}
	route.Passes[7].Stop = 600
	lines := directions.NewGuide(cityOf(&town.Network)).Timetable(timed(route))
	var got []string
	for _, l := range lines {
		got = append(got, fmt.Sprintf("%s from %s %s at %g for %g, %.0f m new, steps %d-%d, %d driven, %d printed",
			l.Name, l.Corner, l.Heading, l.Begins, l.Takes, l.Fresh, l.FirstStep, l.LastStep, len(l.Steps), len(l.Printed)))
	}
	want := []string{
		"Part 1 from the station  at 0 for 20, 200 m new, steps 1-2, 2 driven, 2 printed",
		"Loop A from Main St at Oak St north at 20 for 40, 300 m new, steps 3-8, 5 driven, 6 printed",
		"Loop A from Main St at Oak St north at 60 for 640, 0 m new, steps 3-8, 6 driven, 0 printed",
		"Part 2 from Main St at Oak St north at 700 for 10, 100 m new, steps 9-10, 2 driven, 2 printed",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got\n%s", strings.Join(got, "\n"))
	}
	for _, test := range []struct {
		line, step, passes int
		ok                 bool
	}{{2, 0, 6, true}, {2, 5, 4, true}, {3, 3, 7, true}, {4, 10, 11, true}, {3, 9, 0, false}, {5, 0, 0, false}, {0, 1, 0, false}} {
		if passes, ok := lines.Reached(test.line, test.step); ok != test.ok || ok && passes != test.passes {
			t.Errorf("%+v: got %d, %t", test, passes, ok)
		}
	}
}

func TestDirectionsAloneRetraceARouteInParts(t *testing.T) {
	for seed := range uint64(300) {
		random := rand.New(rand.NewPCG(seed, 1))
		network := awkwardTown(random)
		passes := newWanderer(network).route(random, 80)
		var parts []int
		for first := 1 + random.IntN(20); first < len(passes); first += 15 + random.IntN(10) {
			parts = append(parts, first)
		}
		checkFollowable(t, network, directions.NewGuide(cityOf(network)), passes, parts...)
	}
}

func TestARouteWithoutCircuitsIsCutAtNamedCorners(t *testing.T) {
	plan := patroltest.Plan(t, func(s *patrol.Settings) { s.Search.Spacing = 0 })
	route := plan.Routes[0]
	lines, next := directions.NewGuide(plan.City).Timetable(route), 0
	for i, line := range lines {
		if line.First != next || i > 0 && !strings.Contains(line.Corner, " at ") || line.Takes > 40*60 {
			t.Errorf("after pass %d comes %s, from %q at pass %d for %g s", next, line.Name, line.Corner, line.First, line.Takes)
		}
		next = line.End
	}
	if len(lines) < 2 || next != len(route.Passes) {
		t.Errorf("%d lines hold %d of %d passes", len(lines), next, len(route.Passes))
	}
}
