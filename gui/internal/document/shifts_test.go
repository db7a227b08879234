package document

import (
	"path/filepath"
	"slices"
	"testing"

	"github.com/paulmach/orb"

	"beatplan/geo/patrol"
	"beatplan/geo/street"
)

// twoShifts has days with one car and nights with two, and shows the nights.
func twoShifts(t *testing.T) *fixture {
	f := openBlock(t)
	f.do(func() {
		if err := f.Shifts.Add("Days", "Nights", "22:00"); err != nil {
			t.Fatal(err)
		}
	})
	f.edit("cars", func(s *patrol.Settings) { s.Fleet.Count = 2 })
	return f
}

func (f *fixture) carsOfShifts() (cars []int) {
	for _, plans := range f.Shifts.Plans() {
		cars = append(cars, len(plans[0].Routes))
	}
	return cars
}

func TestPlanTodayPlansEveryShiftAndAProjectKeepsThem(t *testing.T) {
	f := twoShifts(t)
	f.do(f.Planner.PlanToday)
	path := filepath.Join(t.TempDir(), "both.beatplan")
	f.do(func() { f.Shifts.Show(1) })
	f.Save(path, patrol.Sheets{}, func() {})
	g := newFixture(t, t.TempDir())
	g.do(func() { g.Open(path, func() {}) })
	if names := g.Shifts.Names(); !slices.Equal(names, []string{"Days", "Nights"}) || !slices.Equal(g.carsOfShifts(), []int{1, 2}) || g.Shifts.Behind() != nil {
		t.Errorf("opened %v with %v cars, of which %v are behind", names, g.carsOfShifts(), g.Shifts.Behind())
	}
	if g.do(func() { g.Shifts.Show(1) }); g.Plan().Shift != "Nights" || g.Stale() || g.Unsaved() {
		t.Errorf("shows %q; stale is %t and unsaved %t", g.Plan().Shift, g.Stale(), g.Unsaved())
	}
}

func TestACorrectionOutdatesEveryShiftAndACarOnlyItsOwn(t *testing.T) {
	f := twoShifts(t)
	f.do(f.Planner.PlanAll)
	f.edit("minutes", func(s *patrol.Settings) { s.Fleet.Minutes++ })
	if behind := f.Shifts.Behind(); !slices.Equal(behind, []string{"Days"}) {
		t.Errorf("after a change of the days' minutes, %v are behind", behind)
	}
	f.do(f.Undo)
	f.edit("close", func(s *patrol.Settings) {
		s.Streets.Corrections = []street.Correction{{At: orb.Point{10.005, 50.005}, Change: street.Close}}
	})
	if behind := f.Shifts.Behind(); len(behind) != 2 {
		t.Errorf("after a street is closed, only %v are behind", behind)
	}
	if f.do(f.Undo); f.Shifts.Behind() != nil {
		t.Errorf("after undo, %v are behind", f.Shifts.Behind())
	}
}

func TestUndoReturnsToTheShiftThatWasChanged(t *testing.T) {
	f := twoShifts(t)
	f.do(f.Planner.Plan)
	if f.do(f.Shifts.Remove); f.Shifts.Several() || f.Plan() != nil {
		t.Fatalf("%v are left", f.Shifts.Names())
	}
	if f.do(f.Undo); f.Shifts.Shown() != 1 || f.Plan() == nil || f.Stale() {
		t.Fatal("the nights did not come back with their plan")
	}
	f.do(func() { f.Shifts.Show(0) })
	if f.do(f.Undo); f.Shifts.Shown() != 1 || f.Settings().Fleet.Count != 1 {
		t.Errorf("shows shift %d with %d cars, want the nights with 1", f.Shifts.Shown()+1, f.Settings().Fleet.Count)
	}
}

func TestStopLeavesTheLaterShiftsUnplanned(t *testing.T) {
	f := twoShifts(t)
	f.edit("time", func(s *patrol.Settings) { s.Search.Iterations = 1e12 })
	f.Planner.PlanAll()
	f.until(func() bool { return f.Planner.Status().Best != nil })
	if f.Shifts.Show(1); f.Shifts.Shown() != 0 {
		t.Error("the shift was changed under its search")
	}
	if f.do(f.Stop); !slices.Equal(f.carsOfShifts(), []int{1}) || !slices.Equal(f.Shifts.Behind(), []string{"Nights"}) {
		t.Errorf("the shifts have %v cars planned, and %v are behind", f.carsOfShifts(), f.Shifts.Behind())
	}
}
