package patrol_test

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"beatplan/geo/patrol"
)

// keeping returns a plan of the grid, and the settings that keep its territories.
func keeping(t *testing.T, cars int, change func(*patrol.Settings)) (*patrol.Plan, patrol.Settings) {
	t.Helper()
	s := grid()
	s.Fleet.Count = cars
	change(&s)
	plan := planned(t, s).Plans[0]
	s.Fleet.KeepTerritories(plan.Territories())
	return plan, s
}

func asItIs(*patrol.Settings) {}

func TestKeptTerritoriesHoldEveryStreetAndLeaveThePlanValid(t *testing.T) {
	for name, change := range map[string]func(*patrol.Settings){
		"a full fleet":     asItIs,
		"a short fleet":    func(s *patrol.Settings) { s.Fleet.Minutes = 8 },
		"cars that mingle": func(s *patrol.Settings) { s.Search.Territory, s.Fleet.Minutes = 0, 18 },
		"only crime":       func(s *patrol.Settings) { s.Coverage.Cover = patrol.CoverCrime },
	} {
		plan, s := keeping(t, 3, change)
		city := prepare(t, s, nil).City
		if slices.Contains(city.BeatOfStreets(), -1) || plan.Stale(city, s) {
			t.Errorf("%s: the beats of the streets are %v, and stale is %t", name, city.BeatOfStreets(), plan.Stale(city, s))
		}
	}
}

func TestEachCarKeepsItsTerritory(t *testing.T) {
	_, s := keeping(t, 2, asItIs)
	path := filepath.Join(t.TempDir(), "kept.beatplan")
	if err := (patrol.Project{Settings: s}).Save(path); err != nil {
		t.Fatal(err)
	}
	opened, err := patrol.OpenProject(path)
	if err != nil {
		t.Fatal(err)
	}
	s.Fleet, s.Search.Seed = opened.Settings.Fleet, 9
	for _, test := range []struct {
		cars  int
		asked []patrol.Car
		want  string
	}{
		{2, nil, "[[1] [2]]"}, {1, nil, "[[1 2]]"}, {2, []patrol.Car{{Beat: "2"}}, "[[2] [1]]"},
	} {
		s.Fleet.Count, s.Fleet.Cars, s.Fleet.Minutes = test.cars, test.asked, 60
		plan := planned(t, s).Plans[0]
		var beats [][]string
		for _, route := range plan.Routes {
			beats = append(beats, route.Beats)
		}
		if fmt.Sprint(beats) != test.want || plan.Covered != 1 {
			t.Errorf("%d cars have the beats %v, want %s, and cover %g", test.cars, beats, test.want, plan.Covered)
		}
	}
}

func TestGivingBlocksChangesThoseAlone(t *testing.T) {
	plan, s := keeping(t, 2, asItIs)
	city := prepare(t, s, nil).City
	want, given := city.BeatOfStreets(), city.StreetsIn(box(1.8, 0.8, 3.2, 2.2))
	for _, id := range given {
		want[id] = 2
	}
	s.Fleet.Territories.Shared = []orb.Point{at(2.5, 1), at(0.5, 0)}
	s.Fleet.Count, s.Fleet.Territories = 3, s.Fleet.Territories.Give(city, given, 3)
	city = prepare(t, s, nil).City
	if got := city.BeatOfStreets(); len(given) != 4 || !slices.Equal(got, want) || !plan.Stale(city, s) {
		t.Fatalf("after giving %v the beats are %v, want %v", given, got, want)
	}
	problem, err := patrol.NewProblem(city, s)
	if err != nil {
		t.Fatal(err)
	}
	if zone := problem.Edges[streetAt(t, city, 2.5, 1)].Zone; zone != problem.Vehicles[2].Zone || problem.Edges[streetAt(t, city, 0.5, 0)].Zone != 0 {
		t.Errorf("the given street is in zone %d, or the shared one is in a zone", zone)
	}
}

func TestTerritoriesThatDoNotFitAreRefused(t *testing.T) {
	for want, polygon := range map[string]orb.Polygon{"no street lies inside": box(20, 20, 21, 21), "car 1 is damaged": {{at(0, 0)}}} {
		s := grid()
		s.Fleet.Territories.Shapes = []orb.MultiPolygon{{polygon}}
		_, err := patrol.Prepare(t.Context(), s, nil, nil)
		wantInputError(t, err, want)
	}
}

func TestAShortSearchRepeatsRoutesRatherThanMissStreets(t *testing.T) {
	s := patrol.Sample()
	s.Search.Time, s.Search.Iterations, s.Search.Threads, s.Search.Spacing = 0, 20_000, 1, 0
	s.Fleet.Minutes = 55
	earlier := planned(t, s).Plans
	s.Fleet.KeepTerritories(earlier[0].Territories())
	s.Search.Iterations, s.Search.Seed = 1, 2
	city := prepare(t, s, nil).City
	for _, unlike := range [][]*patrol.Plan{nil, earlier} {
		plans, err := patrol.PlanDays(t.Context(), city, s, patrol.PlanOptions{Unlike: unlike, SkipNeeds: true, SkipBound: true})
		if err != nil {
			t.Fatal(err)
		}
		said := strings.Contains(fmt.Sprint(plans[0].Warnings()), "repeat an earlier plan")
		if want := unlike != nil; patrol.Complete(plans) != want || said != want {
			t.Errorf("after %d plans that cover %g, it covers %g and warns %q", len(unlike), earlier[0].Covered, plans[0].Covered, plans[0].Warnings())
		}
	}
}
