package document

import (
	"context"
	"strings"
	"testing"
	"time"

	"beatplan/geo/patrol"
)

func TestAnotherPlansSeedIsAStepOfItsOwnInTheHistory(t *testing.T) {
	f := openBlock(t)
	f.do(f.Planner.Plan)
	first, seed := f.Plan(), f.Settings().Search.Seed
	f.edit("shift", func(s *patrol.Settings) { s.Shift.Name = "Nights" })
	f.do(f.Planner.PlanAnother)
	other := f.Settings().Search.Seed
	if f.do(f.Undo); other == seed || f.Settings().Search.Seed != seed || f.Settings().Shift.Name != "Nights" {
		t.Errorf("the seed went from %d to %d, and Undo left %+v, %+v", seed, other, f.Settings().Search, f.Settings().Shift)
	}
	if f.do(f.Redo); f.Settings().Search.Seed != other {
		t.Errorf("Redo gave seed %d, want %d", f.Settings().Search.Seed, other)
	}
	if f.Planner.SwapPlans(); f.Plan().Problem != first.Problem {
		t.Error("the first plan did not come back")
	}
}

func TestPlanTodayDropsTheDateUntilThatIsUndone(t *testing.T) {
	f := openBlock(t)
	f.edit("date", func(s *patrol.Settings) { s.Shift.Date = "2020-01-01" })
	if f.do(f.Planner.PlanToday); time.Since(f.Plan().Date).Abs() > 48*time.Hour {
		t.Errorf("the plan is for %v", f.Plan().Date)
	}
	if f.do(f.Undo); f.Settings().Shift.Date != "2020-01-01" {
		t.Errorf("after Undo the date is %q", f.Settings().Shift.Date)
	}
}

func TestSettingsThatWillNotDoAreRefusedAndLeftAlone(t *testing.T) {
	f := openBlock(t)
	f.edit("reserve", func(s *patrol.Settings) { s.Fleet.Reserve = 60 })
	if f.do(f.Planner.PlanAnother); len(f.errors) != 1 || f.Plan() != nil || f.Undoes() != "reserve" {
		t.Errorf("the errors are %v, and Undo would take back %q", f.errors, f.Undoes())
	}
}

func TestAShortFleetLearnsWhatWouldDo(t *testing.T) {
	f := openBlock(t)
	f.edit("minutes", func(s *patrol.Settings) { s.Fleet.Minutes = 10 })
	if f.do(f.Planner.Plan); len(f.Plan().Missed) == 0 || f.Plan().Needs == nil || *f.Plan().Needs.Minutes <= 10 {
		t.Errorf("the plan misses %v, and needs %v", f.Plan().Missed, f.Plan().Needs)
	}
}

func TestStoppingKeepsTheBestRoutesAndAnotherProjectDropsThem(t *testing.T) {
	f := openBlock(t)
	f.searchAtLength()
	var kept *patrol.Plan
	if f.do(func() { f.StopPlanning(func() { kept = f.Plan() }) }); kept == nil || len(kept.Missed) > 0 {
		t.Errorf("the plan that is kept is %v", kept)
	}
	f.searchAtLength()
	f.do(f.OpenEmpty)
	f.pool.Wait(patience)
	if f.until(func() bool { return len(f.queue) == 0 }); f.Plan() != nil || f.Planner.Status().Best != nil || f.Unsaved() {
		t.Error("the old project's search reached the new one")
	}
}

func TestAPanicInTheSearchKeepsTheBestRoutes(t *testing.T) {
	for name, inCallback := range map[string]bool{"on a search thread": true, "on the job's own goroutine": false} {
		t.Run(name, func(t *testing.T) {
			f, seen := openBlock(t), make(chan struct{})
			f.Planner.planDays = func(ctx context.Context, city *patrol.City, s patrol.Settings, opts patrol.PlanOptions) ([]*patrol.Plan, error) {
				ctx, cancel := context.WithCancel(ctx)
				defer cancel()
				show := opts.Progress
				opts.Progress = func(p patrol.Progress) {
					select {
					case <-seen:
						if inCallback {
							panic("on purpose")
						}
						cancel()
					default:
						show(p)
					}
				}
				plans, err := patrol.PlanDays(ctx, city, s, opts)
				if !inCallback {
					panic("on purpose")
				}
				return plans, err
			}
			f.searchAtLength()
			f.do(func() { close(seen) })
			if len(f.errors) != 1 || !strings.Contains(f.errors[0].Error(), "on purpose") || f.Plan() == nil || len(f.Plan().Missed) > 0 {
				t.Errorf("the errors are %v, and the plan %v", f.errors, f.Plan())
			}
		})
	}
}

func TestTheCurveStaysShortAndStartsAgainWithEachDay(t *testing.T) {
	var s Status
	for i := range 1000 {
		s.Done = float64(i) / 1000
		s.plot()
	}
	if n := len(s.Curve); n > curvePoints || s.Curve[0][0] != 0 || s.Curve[n-1][0] != s.Done {
		t.Errorf("the curve is %v", s.Curve)
	}
	s.Done = 0
	if s.plot(); len(s.Curve) != 1 {
		t.Errorf("the next day's curve has %d points", len(s.Curve))
	}
}
