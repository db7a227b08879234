package patrol_test

import (
	"cmp"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"

	"beatplan/geo/patrol"
	"beatplan/geo/street"
)

func TestEitherFigureOfNeedsCoversEverything(t *testing.T) {
	tests := map[string]func(*patrol.Settings){
		"plain":     func(*patrol.Settings) {},
		"beats":     func(s *patrol.Settings) { s.Coverage.Beats = threeBeats() },
		"stops":     func(s *patrol.Settings) { s.Fleet.Stops, s.Fleet.Minutes = 1, 27 },
		"reserve":   func(s *patrol.Settings) { s.Fleet.Reserve, s.Fleet.Minutes = 10, 24 },
		"named car": func(s *patrol.Settings) { s.Fleet.Cars = []patrol.Car{{Name: "Adam", End: 2, Minutes: 8}} },
	}
	for name, change := range tests {
		t.Run(name, func(t *testing.T) {
			s := grid()
			s.Fleet.Minutes = 14
			change(&s)
			plan := planned(t, s).Plans[0]
			if plan.Covered >= 1 || plan.Needs == nil || plan.Needs.Cars == nil || plan.Needs.Minutes == nil {
				t.Fatalf("covered %g, with needs %v", plan.Covered, plan.Needs)
			}
			more, longer := s, s
			more.Fleet.Count, longer.Fleet = *plan.Needs.Cars, s.Fleet.WithMinutes(*plan.Needs.Minutes)
			if !patrol.Complete(planned(t, more).Plans) || !patrol.Complete(planned(t, longer).Plans) {
				t.Errorf("%v, but one of these does not", plan.Needs)
			}
			if more.Fleet.Count > 7 || longer.Fleet.Minutes > s.Fleet.Minutes+20 {
				t.Errorf("%v, which is far too much", plan.Needs)
			}
		})
	}
}

func TestNoNumberOfCarsReachesAFarStreet(t *testing.T) {
	s := grid()
	s.Fleet.Minutes = 3
	plan := planned(t, s).Plans[0]
	if plan.Needs.Cars != nil || plan.Needs.Minutes == nil {
		t.Errorf("got %v", plan.Needs)
	}
	if days, known := plan.RotationDays(); known {
		t.Errorf("a rotation of %d days is offered, which would not reach it either", days)
	}
}

func TestNoMinutesReachAnIsland(t *testing.T) {
	s := grid()
	s.Streets.File = gridStreets(6, 4, shape{orb.LineString{at(9, 0), at(9, 1)}, geojson.Properties{"name": "Island Road"}})
	s.Stations[1].At, s.Fleet.Count, s.Fleet.Minutes = at(9, 0), 1, 70
	if needs := planned(t, s).Plans[0].Needs; needs.Minutes != nil || needs.Cars == nil || *needs.Cars != 2 {
		t.Errorf("got %v", needs)
	}
}

func TestQuietStreetsAreMissedFirst(t *testing.T) {
	s := grid()
	s.Fleet.Minutes, s.Search.Iterations = 10, 400_000
	plans, err := patrol.PlanDays(t.Context(), prepare(t, s, nil).City, s, patrol.PlanOptions{SkipNeeds: true})
	if err != nil {
		t.Fatal(err)
	}
	plan := plans[0]
	for _, hot := range plan.City.Hottest() {
		if plan.Passes[hot.Street] == 0 {
			t.Errorf("a street with crime %g is missed, while %g is covered", hot.Weight, plan.Covered)
		}
	}
	s = grid()
	s.Fleet.Minutes = 3
	plan = planned(t, s).Plans[0]
	crime := plan.City.Crime
	if crime[plan.Missed[0]].Weight == 0 || !slices.IsSortedFunc(plan.Missed, func(a, b street.ID) int { return cmp.Compare(crime[b].Weight, crime[a].Weight) }) {
		t.Error("the missed streets are not listed with most crime first")
	}
}

func TestARotationCoversEverythingWithHotStreetsDaily(t *testing.T) {
	s := grid()
	s.Fleet.Minutes = 14
	if days, known := planned(t, s).Plans[0].RotationDays(); !known || days < 2 || days > 3 {
		t.Errorf("the estimate is %d days, known %t", days, known)
	}
	s.Shift.Rotate = true
	plans := planned(t, s).Plans
	// 28 minutes a day cannot cover 35 minutes of street in one.
	if len(plans) != 2 || !patrol.Complete(plans) {
		t.Fatalf("%d days, complete %t", len(plans), patrol.Complete(plans))
	}
	for id := range plans[0].Passes {
		if plans[0].Passes[id]+plans[1].Passes[id] == 0 {
			t.Errorf("street %d is driven on no day", id)
		}
	}
	for _, plan := range plans {
		if r := plan.Rotation; r.Hot < 1 || r.Together != 1 || r.Today >= 1 || plan.Days != 2 {
			t.Errorf("day %d of %d has %+v", plan.Day, plan.Days, r)
		}
		for _, hot := range plan.City.Hottest()[:plan.Rotation.Hot] {
			if plan.Passes[hot.Street] == 0 {
				t.Errorf("day %d misses a hot street", plan.Day)
			}
		}
	}
}

func TestARotationOwnsUpToWhatNoDayReaches(t *testing.T) {
	s := grid()
	s.Fleet.Minutes, s.Shift.Rotate = 3, true
	plans := planned(t, s).Plans
	last := plans[len(plans)-1]
	if !slices.Contains(last.Missed, streetAt(t, last.City, 3, 0.5)) || last.Rotation.Together >= 1 || last.Needs == nil {
		t.Errorf("the last day misses %v, with %+v and needs %v", last.Missed, last.Rotation, last.Needs)
	}
}

func TestPercentIsNever100UnlessAll(t *testing.T) {
	for share, want := range map[float64]string{1: "100%", 0.999999: "99.9%", 0.5: "50%", 0.289: "28.9%", 0: "0%"} {
		if got := patrol.Percent(share); got != want {
			t.Errorf("Percent(%g) = %s, want %s", share, got, want)
		}
	}
}
