package patrol_test

import (
	"context"
	"errors"
	"reflect"
	"runtime"
	"slices"
	"testing"
	"time"

	"beatplan/geo/internal/patroltest"
	"beatplan/geo/patrol"
	"beatplan/solver"
)

func TestTheSampleIsCoveredWithinItsBound(t *testing.T) {
	plan := patroltest.Plan(t)
	if plan.Covered != 1 || plan.Needs != nil {
		t.Errorf("covered %g, with needs %v", plan.Covered, plan.Needs)
	}
	if gap, known := plan.Gap(); !known || gap >= 1 || *plan.Solution.Bound < plan.Solution.Benefit {
		t.Errorf("benefit %g, gap %g, known %t", plan.Solution.Benefit, gap, known)
	}
}

func TestDaysDifferAndRepeat(t *testing.T) {
	s := grid()
	s.Shift.Days, s.Shift.Start = 3, "22:30"
	plans, again := planned(t, s).Plans, planned(t, s).Plans
	if len(plans) != 3 || !patrol.Complete(plans) {
		t.Fatalf("got %d days, complete %t", len(plans), patrol.Complete(plans))
	}
	for i, plan := range plans {
		if plan.Day != i+1 || plan.Days != 3 || plan.Date.Day() != 2+i || *plan.Start != 22*time.Hour+30*time.Minute {
			t.Errorf("plan %d is day %d of %d, on %s at %s", i, plan.Day, plan.Days, plan.Date, plan.Start)
		}
		if !reflect.DeepEqual(plan.Solution, again[i].Solution) {
			t.Errorf("day %d differs between two runs", plan.Day)
		}
		if reflect.DeepEqual(plan.Solution.Routes, plans[(i+1)%3].Solution.Routes) {
			t.Errorf("day %d has another day's routes", plan.Day)
		}
	}
}

func TestStopsAreOnHotStreetsInsideTheLimit(t *testing.T) {
	s := grid()
	s.Fleet.Stops, s.Fleet.Minutes = 2, 75
	plan := planned(t, s).Plans[0]
	for _, route := range plan.Routes {
		if route.Stops() != 2 || route.Time > 75*60+solver.Slack {
			t.Errorf("%s stops %d times in %g s", route.Car, route.Stops(), route.Time)
		}
		for _, pass := range route.Passes {
			if pass.Stop != 0 && (pass.Stop < 600 || pass.Stop > 960 || plan.City.Crime[pass.Street].Weight == 0) {
				t.Errorf("%s stops %g s at crime %g", route.Car, pass.Stop, plan.City.Crime[pass.Street].Weight)
			}
		}
	}
	if plan.Covered != 1 || *plan.Bound < plan.Solution.Benefit || *plan.Solution.Bound < plan.Solution.Benefit {
		t.Errorf("covered %g with benefit %g, and bounds %g and %g", plan.Covered, plan.Solution.Benefit, *plan.Bound, *plan.Solution.Bound)
	}
}

func TestNoTimeIsSetAsideForStopsWithoutCrime(t *testing.T) {
	s := grid()
	s.Reports.Files, s.Fleet.Stops = nil, 4
	if plan := planned(t, s).Plans[0]; plan.Covered != 1 || plan.Routes[0].Stops() != 0 || len(plan.Warnings()) == 0 {
		t.Errorf("covered %g with %d stops, and warns %q", plan.Covered, plan.Routes[0].Stops(), plan.Warnings())
	}
}

func TestStoppingKeepsTheBest(t *testing.T) {
	s := grid()
	s.Shift.Days, s.Search.Iterations, s.Search.Time = 5, 0, time.Hour
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	var shown *patrol.Plan
	plans, err := patrol.PlanDays(ctx, prepare(t, s, nil).City, s, patrol.PlanOptions{Progress: func(p patrol.Progress) {
		if best := p.Best(); best != nil && best.Covered == 1 {
			shown = best
			stop()
		}
	}})
	if err != nil || len(plans) != 1 {
		t.Fatalf("got %d plans and error %v", len(plans), err)
	}
	if plan := plans[0]; plan.Days != 1 || plan.Covered != 1 || shown == nil {
		t.Errorf("kept %d days that cover %g", plan.Days, plan.Covered)
	}
}

func TestVisitsAndHottest(t *testing.T) {
	plan := planned(t, grid()).Plans[0]
	hot := plan.City.Hottest()
	if len(hot) != 6 || hot[0].Street != streetAt(t, plan.City, 5.5, 4) || hot[1].CrimeShare != 0.6 || hot[5].CrimeShare != 1 {
		t.Fatalf("the hottest are %+v", hot)
	}
	visits := plan.Visits(hot[0].Street)
	if len(visits) != plan.Passes[hot[0].Street] || !slices.IsSortedFunc(visits, func(a, b patrol.Visit) int { return int(a.Begins - b.Begins) }) {
		t.Errorf("%d passes give the visits %+v", plan.Passes[hot[0].Street], visits)
	}
}

func TestFiftyPlansDoNotGrowMemory(t *testing.T) {
	s := grid()
	s.Search.Iterations, s.Search.Threads = 50, 2
	var survey *patrol.Survey
	var plans []*patrol.Plan
	// Like an analyst's morning: move a station, rebuild, and plan unlike the last.
	sitting := func(times int) (heap uint64, goroutines int) {
		for i := range times {
			s.Stations[0].At, s.Search.Seed = at(0, 1.2+0.2*float64(i%2)), s.Search.Seed+1
			survey = prepare(t, s, survey)
			var err error
			if plans, err = patrol.PlanDays(t.Context(), survey.City, s, patrol.PlanOptions{Unlike: plans, SkipNeeds: true}); err != nil {
				t.Fatal(err)
			}
		}
		runtime.GC()
		runtime.GC() // pools are emptied by the second
		var stats runtime.MemStats
		runtime.ReadMemStats(&stats)
		runtime.KeepAlive(survey)
		runtime.KeepAlive(plans)
		return stats.HeapAlloc, runtime.NumGoroutine()
	}
	heap, goroutines := sitting(4)
	// One plan of this town with its city takes over 20 kB, so keeping them all would take 1 MB.
	if laterHeap, laterGoroutines := sitting(50); laterHeap > heap+200<<10 || laterGoroutines > goroutines+2 {
		t.Errorf("the heap went from %d to %d bytes, and goroutines from %d to %d", heap, laterHeap, goroutines, laterGoroutines)
	}
}

func TestAPanicInTheSearchKeepsTheDaysSoFar(t *testing.T) {
	s := grid()
	s.Shift.Days = 3
	plans, err := patrol.PlanDays(t.Context(), prepare(t, s, nil).City, s, patrol.PlanOptions{Progress: func(p patrol.Progress) {
		if p.Day == 2 && p.Best() != nil {
			panic("a fault")
		}
	}})
	if _, crashed := errors.AsType[*solver.PanicError](err); !crashed || len(plans) == 0 || len(plans) > 2 || len(plans[0].Missed) > 0 {
		t.Errorf("got %d days, and the error %v", len(plans), err)
	}
}
