package gui

import (
	"reflect"
	"runtime"
	"slices"
	"testing"
	"time"
	"weak"

	"fyne.io/fyne/v2/widget"

	"beatplan/geo/patrol"
	"beatplan/geo/sample"
	"beatplan/solver"
)

func TestTheSampleGivesRoutesInOneClick(t *testing.T) {
	u := newUser(t)
	u.sees("fictional")
	u.planSample()
	u.sees("100% covered", "Car 1", "Print sheets…", fictionalLabel)
	u.d.quit()
	if !u.closed {
		t.Error("trying the sample counts as unsaved work")
	}
}

// searchAtLength starts a search that would take an hour, and waits until it shows its routes.
func (u *user) searchAtLength() {
	u.t.Helper()
	u.d.doc.settings.Search = patrol.Defaults().Search
	u.d.doc.settings.Search.Time, u.d.doc.settings.Search.Threads = time.Hour, 1
	u.menuItem("Plan", "Plan routes").Action()
	u.await("Best so far")
}

func TestStopKeepsTheBestRoutes(t *testing.T) {
	u := newUser(t)
	u.searchAtLength()
	u.until("the curve", func() bool { return u.d.search.curve.Len() > 1 })
	shown := u.d.search.draft
	u.tap("Stop")
	u.sees("Print sheets…")
	if kept := u.d.doc.plan(); len(kept.Routes) != len(shown.Routes) || kept.Covered < shown.Covered {
		t.Errorf("the plan covers %g, and the draft covered %g", kept.Covered, shown.Covered)
	}
}

func TestCoverageListsNoOldPlanDuringASearch(t *testing.T) {
	u := newUser(t)
	u.planSample()
	u.searchAtLength()
	u.press("Coverage")
	u.seesNo("streets missed")
	u.tap("Stop")
	u.sees("required streets driven")
}

func TestAnotherPlanDiffersAndCanBeTakenBack(t *testing.T) {
	u := newUser(t)
	u.planSample()
	first := u.d.doc.plan().Solution
	u.tap("Another plan")
	if reflect.DeepEqual(u.d.doc.plan().Solution.Routes, first.Routes) {
		t.Error("the other plan is the same")
	}
	u.menu("Plan", "Back to the previous plan")
	if !reflect.DeepEqual(u.d.doc.plan().Solution.Routes, first.Routes) {
		t.Error("the first plan did not come back")
	}
}

func TestAChangeMarksThePlanStaleUntilItIsUndone(t *testing.T) {
	u := newUser(t)
	u.planSample()
	u.tap("Days and shift")
	u.fill("Cars leave at", "22:00")
	u.seesNo("Out of date")
	u.sees("22:00 / 23:")
	u.tap("Fleet")
	u.fill("Minutes for each car", "150")
	u.sees("Out of date", "Plan again")
	u.menu("Edit", "Undo minutes for each car")
	u.seesNo("Out of date")
	u.menu("Edit", "Redo")
	u.sees("Out of date", "150 min")
}

func TestAFleetThatIsTooSmallIsOfferedWhatWouldDo(t *testing.T) {
	for _, remedy := range []string{"Plan with ", "Spread the streets over about "} {
		u := newUser(t)
		u.planSample()
		u.tap("Fleet")
		u.fill("Cars", "1")
		u.sees("takes at least")
		u.tap("Plan again")
		u.sees("streets missed", "To cover every street")
		u.tap(remedy)
		if !patrol.Complete(u.d.doc.plans) {
			t.Errorf("after “%s” the window shows:\n%s", remedy, u.screen())
		}
	}
}

func TestEachDayCanBeShown(t *testing.T) {
	u := newUser(t)
	u.planSample()
	u.tap("Days and shift")
	u.fill("Days (", "2")
	u.fill("First day", "2025-03-31")
	u.tap("Plan again")
	u.choose("On the map", "Day 2 · Tue 1 Apr")
	if u.d.pane.plan.Day != 2 {
		t.Errorf("the map shows day %d", u.d.pane.plan.Day)
	}
}

func TestEverySettingHasAControl(t *testing.T) {
	u := newUser(t)
	u.planSample()
	u.menu("View", "Kilometres")
	want := u.d.doc.settings.Clone()
	type entry struct{ label, text string }
	for _, step := range []struct {
		open    []string
		entries []entry
	}{
		{[]string{"Streets", "How lines are joined", "Join lines wherever they cross"}, []entry{{"Snap ends", "2,5"}}},
		{[]string{"Reports", "Which reports count"}, []entry{{"Half-life", "90"}}},
		{[]string{"Fleet", "Speed and reserve"}, []entry{{"Hot-spot stops", "2"}, {"Patrol speed", "30"}, {"Minutes kept free", "5"}}},
		{[]string{"Plan", "Days and shift", "What a pass is worth", "Search"}, []entry{
			{"Shift name", "Nights"}, {"City name", "Ely"}, {"Each further pass", "100"}, {"Minutes before a pass", "5"}, {"Base benefit", "0.5"},
			{"Scale of", "2"}, {"Search time", "3"}, {"Seed", "7"}, {"Processors", "2"}, {"Iterations", "99"},
		}},
	} {
		u.tap(step.open...)
		for _, e := range step.entries {
			u.fill(e.label, e.text)
		}
	}
	u.tap("Turns and territories")
	next[*widget.Slider](u, "Fewest turns").SetValue(0)
	next[*widget.Slider](u, "Cars mix freely").SetValue(0)
	u.tap("Streets", "What must be covered")
	u.choose("Streets to cover", "Streets with crime")
	u.menu("Edit", "Each car…")
	u.fill("Minutes", "Adam 12")
	u.choose("Where it starts", sample.Default().Stations[1].Name)
	u.tap("Done")

	want.Name, want.Shift.Name, want.Coverage.Cover = "Ely", "Nights", patrol.CoverCrime
	want.Streets.Snap, want.Streets.JoinCrossings, want.Reports.Join.HalfLife = 2.5, true, 90
	want.Fleet.Stops, want.Fleet.Speed, want.Fleet.Reserve, want.Fleet.Cars = 2, 30, 5, []patrol.Car{{Name: "Adam 12", End: 2}}
	want.Benefit = patrol.Benefit{Decay: 1, Cooldown: 300, Base: 0.5, FieldScale: 2}
	want.Search = patrol.Search{Time: 3 * time.Second, Iterations: 99, Seed: 7, Threads: 2}
	got := u.d.doc.settings
	got.Streets.File, got.Reports.Files, want.Streets.File, want.Reports.Files = want.Coverage.Beats, nil, want.Coverage.Beats, nil
	if !reflect.DeepEqual(got, want) {
		t.Errorf("the settings are\n%+v, want\n%+v", got, want)
	}
}

func TestANumberThatWillNotDoIsRefused(t *testing.T) {
	u := newUser(t)
	u.planSample()
	u.tap("Fleet")
	u.fill("Cars", "7.5")
	u.sees("Enter a whole number from 1 to 1000.")
	u.d.window.Canvas().Unfocus()
	u.seesNo("7.5", "Enter a whole number")
	u.sees("6 cars")
}

func TestPlanningFiftyTimesKeepsOnlyTheLastTwoPlans(t *testing.T) {
	u := newUser(t)
	u.drop(u.twoStreetsApart())
	u.tap("Fleet", "By coordinates…")
	u.answer("Add a station", "50, 10.01")
	u.fill("Cars", "1")
	u.hurry()
	u.tap("Plan routes")
	var problems []weak.Pointer[solver.Problem] // copies of a plan share its problem
	for range 50 {
		u.menu("Plan", "Another plan")
		u.d.showCar(1)
		u.settle()
		problems = append(problems, weak.Make(u.d.doc.plan().Problem))
	}
	u.until("the draft", func() bool { return !u.d.drafting.Busy() })
	runtime.GC()
	kept := slices.DeleteFunc(problems, func(p weak.Pointer[solver.Problem]) bool { return p.Value() == nil })
	if len(kept) != 2 {
		t.Errorf("%d plans are still in memory", len(kept))
	}
}

func TestTheSampleIsStillLabelledOnceSavedAndOpened(t *testing.T) {
	u := newUser(t)
	u.planSample()
	u.saveProject()
	u.d.quit()
	u.restart()
	u.tap("North side")
	u.sees(fictionalLabel, "Car 1")
}

func TestALongerSearchIsOfferedOnlyAfterAShortOne(t *testing.T) {
	u := newUser(t)
	u.planSample()
	for limit, want := range map[time.Duration]string{time.Second / 10: "Search for a minute", 10 * time.Second: "given up for fewer turns"} {
		plan := *u.d.doc.plan()
		plan.Bound, u.d.doc.settings.Search.Time = new(2*plan.Solution.Benefit), limit
		u.d.setPlans([]*patrol.Plan{&plan})
		u.sees(want)
	}
}
