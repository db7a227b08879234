package directions_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"beatplan/geo/directions"
	"beatplan/geo/internal/patroltest"
	"beatplan/geo/internal/realdata"
	"beatplan/geo/patrol"
	"beatplan/geo/street"
)

// checkFollowable has a driver follow the route's sentences, and returns its steps.
func checkFollowable(t *testing.T, network *street.Network, guide *directions.Guide, passes []patrol.Pass, parts ...int) []directions.Step {
	t.Helper()
	steps := guide.Steps(patrol.Route{Passes: passes, Parts: parts})
	var cues []cue
	for _, step := range steps {
		cues = append(cues, cue{step.Text(), step.Length})
	}
	start := network.Streets[passes[0].Street].From
	if passes[0].Reverse {
		start = network.Streets[passes[0].Street].To
	}
	driven, err := follow(network, start, cues)
	if err != nil {
		t.Fatal(err)
	}
	if !slices.EqualFunc(driven, passes, func(a, b patrol.Pass) bool {
		return a.Street == b.Street && a.Reverse == b.Reverse && (a.Stop > 0) == (b.Stop > 0)
	}) {
		t.Fatalf("the directions lead along\n%v\ninstead of\n%v", driven, passes)
	}
	return steps
}

func TestDirectionsAloneRetraceAnyRoute(t *testing.T) {
	used := map[directions.Turn]bool{}
	for seed := range uint64(500) {
		random := rand.New(rand.NewPCG(seed, 0))
		network := awkwardTown(random)
		passes := newWanderer(network).route(random, 80)
		for _, step := range checkFollowable(t, network, directions.NewGuide(cityOf(network)), passes) {
			used[step.Turn] = true
		}
	}
	if len(used) != 16 {
		t.Errorf("the towns call for only these turns: %v", used)
	}
}

func TestDirectionsAloneRetraceAPlan(t *testing.T) {
	plan := patroltest.Plan(t, func(s *patrol.Settings) { s.Fleet.Stops = 2 })
	guide := directions.NewGuide(plan.City)
	for _, route := range plan.Routes {
		checkFollowable(t, plan.City.Network, guide, route.Passes, route.Parts...)
		steps := guide.Steps(route)
		end := steps[len(steps)-1]
		if gap := end.Driven - route.Length; gap < -0.01 || gap > 0.01 {
			t.Errorf("%s ends after %.2f m of %.2f", route.Car, end.Driven, route.Length)
		}
		if gap := end.Begins - route.Time; gap < -0.01 || gap > 0.01 {
			t.Errorf("%s ends after %.2f s of %.2f", route.Car, end.Begins, route.Time)
		}
	}
}

func TestDirectionsAloneRetraceRealStreets(t *testing.T) {
	for _, name := range []string{"cambridge/TRANS_Centerlines.geojson", "awkward/West-Oakland.osm.bz2"} {
		t.Run(name, func(t *testing.T) {
			settings := patrol.Defaults()
			settings.Streets.File.Path = realdata.Path(t, name)
			city := patroltest.Survey(t, settings).City
			guide, wanderer, random := directions.NewGuide(city), newWanderer(city.Network), rand.New(rand.NewPCG(1, 0))
			for range 40 {
				checkFollowable(t, city.Network, guide, wanderer.route(random, 200))
			}
		})
	}
}
