package patrol_test

import (
	"slices"
	"strings"
	"testing"

	"beatplan/geo/patrol"
	"beatplan/geo/street"
)

func TestASmallCorrectionMendsTheLastPlan(t *testing.T) {
	s := patrol.Sample()
	s.Search.Iterations, s.Search.Threads = 20_000, 1
	replan := func(s patrol.Settings, earlier []*patrol.Plan) []*patrol.Plan {
		plans, err := patrol.PlanDays(t.Context(), prepare(t, s, nil).City, s, patrol.PlanOptions{Amend: earlier, SkipNeeds: true, SkipBound: true})
		if err != nil || !patrol.Complete(plans) {
			t.Fatalf("complete %t: %v", patrol.Complete(plans), err)
		}
		return plans
	}
	earlier := replan(s, nil)
	streets := earlier[0].City.Network.Streets
	closed := 0
	for streets[closed].Length < 80 || earlier[0].Passes[closed] != 1 {
		closed++
	}
	line := streets[closed].Line
	corrected := s.Clone()
	corrected.Streets.Corrections = []street.Correction{{At: line[len(line)/2-1].Bound().Extend(line[len(line)/2]).Center(), Change: street.Close}}

	plan := replan(corrected, earlier)[0]
	if len(plan.Passes) >= len(streets) || plan.Amendment == nil || len(plan.Amendment.Changed) == 0 || len(plan.Amendment.Changed) > 2 {
		t.Fatalf("%d streets after %d, with the amendment %+v", len(plan.Passes), len(streets), plan.Amendment)
	}
	for car, route := range plan.Routes {
		changed := slices.Contains(plan.Amendment.Changed, car)
		if changed == (route.Length == earlier[0].Routes[car].Length) || changed != strings.Contains(plan.AmendmentInWords(), route.Car) {
			t.Errorf("%s drives %g m after %g m: %s", route.Car, route.Length, earlier[0].Routes[car].Length, plan.AmendmentInWords())
		}
	}

	if replan(s, earlier)[0].Amendment != nil {
		t.Error("with no correction, planning again kept routes")
	}
	corrected.Fleet.Minutes += 10
	if replan(corrected, earlier)[0].Amendment != nil {
		t.Error("with other minutes, planning again kept routes")
	}
}

func TestASmallFleetIsToldTheMostThatCouldBeCovered(t *testing.T) {
	s := grid()
	s.Fleet.Minutes = 10
	plan := planned(t, s).Plans[0]
	// 20 minutes of driving, on 35 minutes of street.
	if most := plan.MostCovered; most == nil || *most < plan.Covered || *most > 0.62 || plan.Nearness() != "" ||
		!strings.Contains(plan.CoverageLimit(), patrol.Percent(*most)) {
		t.Errorf("covered %g: %q, %q", plan.Covered, plan.CoverageLimit(), plan.Nearness())
	}
	if plan = planned(t, grid()).Plans[0]; plan.CoverageLimit() != "" || plan.Nearness() == "" {
		t.Errorf("a complete plan says %q, %q", plan.CoverageLimit(), plan.Nearness())
	}
}

func TestAPlanWarnsOfASearchThatEndedTooEarly(t *testing.T) {
	s := patrol.Sample()
	s.Search.Iterations, s.Search.Threads = 100, 1
	plans, err := patrol.PlanDays(t.Context(), prepare(t, s, nil).City, s, patrol.PlanOptions{SkipNeeds: true})
	if err != nil || !strings.Contains(strings.Join(plans[0].Warnings(), "\n"), "ended too early") {
		t.Errorf("got %v, %v", plans[0].Warnings(), err)
	}
}
