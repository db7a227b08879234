package gui

import (
	"reflect"
	"runtime"
	"slices"
	"testing"
	"time"
	"weak"

	"fyne.io/fyne/v2"

	"beatplan/geo/patrol"
	"beatplan/geo/street"
	"beatplan/solver"
)

func TestTheSampleGivesRoutesInOneClick(t *testing.T) {
	u := newUser(t)
	u.sees("fictional")
	u.planSample()
	u.sees("100% covered", "Car 1", "Print sheets…", fictionalLabel)
	u.w.quit()
	if !u.closed {
		t.Error("trying the sample counts as unsaved work")
	}
}

// searchAtLength starts a search that would take an hour, and waits until it shows its routes.
func (u *user) searchAtLength() {
	u.t.Helper()
	u.set(func(s *patrol.Settings) { s.Search = patrol.Defaults().Search })
	u.set(func(s *patrol.Settings) { s.Search.Time, s.Search.Threads = time.Hour, 1 })
	u.menuItem("Plan", "Plan routes").Action()
	u.await("Best so far")
}

func TestStopKeepsTheBestRoutes(t *testing.T) {
	u := newUser(t)
	u.searchAtLength()
	u.until("the curve", func() bool { return len(u.w.doc.Planner.Status().Curve) > 1 })
	shown := u.w.doc.Planner.Status().Best
	u.tap("Stop")
	u.sees("Print sheets…")
	if kept := u.w.doc.Plan(); len(kept.Routes) != len(shown.Routes) || kept.Covered < shown.Covered {
		t.Errorf("the plan covers %g, and the best so far covered %g", kept.Covered, shown.Covered)
	}
}

func TestCoverageListsNoOldPlanDuringASearch(t *testing.T) {
	u := newUser(t)
	u.planSample()
	u.searchAtLength()
	u.press("Coverage")
	u.seesNo("blocks missed")
	u.tap("Stop")
	u.sees("required blocks driven")
}

func TestAnotherPlanDiffersAndCanBeTakenBack(t *testing.T) {
	u := newUser(t)
	u.planSample()
	first := u.w.doc.Plan().Solution
	u.tap("Another plan")
	if reflect.DeepEqual(u.w.doc.Plan().Solution.Routes, first.Routes) {
		t.Error("the other plan is the same")
	}
	u.menu("Plan", "Back to the previous plan")
	if !reflect.DeepEqual(u.w.doc.Plan().Solution.Routes, first.Routes) {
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
		u.sees("blocks missed", "To cover every street")
		u.tap(remedy)
		if !patrol.Complete(u.w.doc.Plans()) {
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
	if u.w.doc.Plan().Day != 2 {
		t.Errorf("the map shows day %d", u.w.doc.Plan().Day)
	}
}

func TestANumberThatWillNotDoIsRefused(t *testing.T) {
	u := newUser(t)
	u.planSample()
	u.tap("Fleet")
	u.fill("Cars", "7.5")
	u.sees("Enter a whole number from 1 to 1000.")
	u.w.window.Canvas().Unfocus()
	u.seesNo("7.5", "Enter a whole number")
	u.sees("6 cars")
}

func TestPlanningFiftyTimesKeepsOnlyTheLastTwoPlans(t *testing.T) {
	u := newUser(t)
	u.drop(u.twoStreetsApart())
	u.tap("Fleet", "By address…")
	u.find("Add a station", "50, 10.01")
	u.fill("Cars", "1")
	u.hurry()
	u.tap("Plan routes")
	var problems []weak.Pointer[solver.Problem] // copies of a plan share its problem
	for range 50 {
		u.menu("Plan", "Another plan")
		u.w.drawer.showCar(1)
		u.settle()
		problems = append(problems, weak.Make(u.w.doc.Plan().Problem))
	}
	u.until("the backup", func() bool { return !u.w.doc.Autosave.Busy() })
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
	u.w.quit()
	u.restart()
	u.tap("North side")
	u.sees(fictionalLabel, "Car 1")
}

func TestALongerSearchIsOfferedOnlyAfterAShortOne(t *testing.T) {
	u := newUser(t)
	u.planSample()
	for limit, want := range map[time.Duration]string{time.Second / 10: "Search for a minute", 10 * time.Second: "given up for fewer turns"} {
		plan := u.w.doc.Plan()
		plan.Bound = new(2 * plan.Solution.Benefit)
		u.set(func(s *patrol.Settings) { s.Search.Time, s.Shift.Name = limit, want }) // a new label shows the plan anew
		u.sees(want)
	}
}

func TestAfterASmallCorrectionPlanMendsTheRoutes(t *testing.T) {
	u := newUser(t)
	u.planSample()
	u.set(func(s *patrol.Settings) { s.Search.Iterations = 20_000 })
	u.menu("Plan", "Plan routes")
	_, at := u.someStreet()
	u.set(func(s *patrol.Settings) { s.Streets.Corrections = []street.Correction{{At: at, Change: street.Close}} })
	u.menu("Plan", "Plan routes")
	u.sees("The last plan was mended", "100% covered")
	u.tap("Plan all routes afresh")
	u.seesNo("The last plan was mended")

	u.set(func(s *patrol.Settings) { s.Fleet.Count = 1 })
	u.menu("Plan", "Plan routes")
	u.sees("No plan with these cars and minutes could cover more than")
}

func TestACarsFiguresStayInsideThePanel(t *testing.T) {
	u := newUser(t)
	u.w.window.Resize(fyne.NewSize(1200, 1100))
	u.planSample()
	u.w.window.Canvas().Capture()
	u.set(func(s *patrol.Settings) { s.Fleet.Count = 1 })
	u.tap("Plan again")
	figures := u.from(routeFigures(u.w.doc.Plan().Routes[0], u.w.prefs.Units()))[0].object()
	if right := u.app.Driver().AbsolutePositionForObject(figures).X + figures.MinSize().Width; right > panelWidth {
		t.Errorf("the figures end at %g, and the panel at %d", right, panelWidth)
	}
}
