package review

import (
	"bytes"
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/paulmach/orb"

	"beatplan/geo/directions"
	"beatplan/geo/driven"
	"beatplan/geo/internal/patroltest"
	"beatplan/geo/patrol"
	"beatplan/geo/review/internal/fictional"
	"beatplan/geo/source"
	"beatplan/geo/street"
	"beatplan/geo/unit"
)

// logOf is the log of driving a share of each route, and the streets that this drives.
func logOf(plan *patrol.Plan, share float64, every time.Duration, leaves time.Time) (source.File, []bool) {
	rng, log, truth := rand.New(rand.NewPCG(5, 0)), bytes.NewBufferString(fictional.Header), make([]bool, len(plan.Passes))
	for car, route := range plan.Routes {
		passes := route.Passes[:ReachedBy(route, share)]
		fictional.Drive{Unit: "Officer " + strconv.Itoa(car), Leaves: leaves, Passes: passes, Every: every, Noise: 8}.Write(log, plan.City, rng)
		for _, pass := range passes {
			truth[pass.Street] = true
		}
	}
	return source.File{Path: "officer-smith.csv", Data: log.Bytes()}, truth
}

func morningOf(plan *patrol.Plan) time.Time { return plan.Date.Add(8 * time.Hour) }

func reviewed(t *testing.T, in Input) *Review {
	t.Helper()
	r, err := Run(t.Context(), in, nil)
	if err != nil {
		t.Fatal(err)
	}
	if logs := r.Logs; logs != nil {
		counted := logs.Matched
		for _, n := range logs.LeftOut {
			counted += n
		}
		if counted != logs.Rows {
			t.Errorf("not every fix is accounted for: %+v", logs)
		}
	}
	return r
}

func TestLogsOfTheSampleTown(t *testing.T) {
	project := patroltest.Project(t, func(s *patrol.Settings) { s.Fleet.Stops, s.Fleet.Minutes = 2, 120 })
	plan := project.Plans[0]
	in := func(logs ...source.File) Input {
		return Input{Settings: project.Settings, Plans: project.Plans, Logs: logs}
	}
	log, truth := logOf(plan, 0.5, 15*time.Second, morningOf(plan))
	r := reviewed(t, in(log))

	t.Run("the streets are found", func(t *testing.T) {
		length := func(test func(street.ID) bool) float64 { return float64(r.Standing.Measure(test).Metres) }
		right := length(func(id street.ID) bool { return truth[id] && r.Passes[id] > 0 })
		precision, recall := right/length(func(id street.ID) bool { return r.Passes[id] > 0 }), right/length(func(id street.ID) bool { return truth[id] })
		if precision < 0.98 || recall < 0.95 || len(r.Warnings) > 0 {
			t.Errorf("precision %.3f, recall %.3f, warnings %v", precision, recall, r.Warnings)
		}
		if share, _ := r.History.RouteShare(); math.Abs(share-0.5) > 0.1 || math.Abs(float64(r.Speed-project.Settings.Fleet.Speed)) > 2.5 {
			t.Errorf("route share %g, speed %g", share, r.Speed)
		}
	})
	t.Run("the plan has no say", func(t *testing.T) {
		if alone := reviewed(t, Input{Settings: project.Settings, City: plan.City, Logs: []source.File{log}}); !slices.Equal(alone.Passes, r.Passes) {
			t.Error("without the plan, other streets are found")
		}
	})
	t.Run("sheets find the same stops", func(t *testing.T) {
		sheets := Whole(plan)
		for car, route := range plan.Routes {
			sheets.Reached[car] = ReachedBy(route, 0.5)
		}
		input := in()
		input.Sheets = []Sheets{sheets}
		if bySheets := reviewed(t, input); bySheets.Stops != r.Stops || r.Stops.Visited == 0 || r.Stops.Visited == r.Stops.Of {
			t.Errorf("the log shows %+v, and the sheets %+v", r.Stops, bySheets.Stops)
		}
	})
	t.Run("a second reading changes nothing", func(t *testing.T) {
		input := in(log, log)
		input.Settings.Review.History = r.History
		if again := reviewed(t, input); again.History != r.History || !slices.Equal(again.Passes, r.Passes) {
			t.Error("the history or the passes changed")
		}
		if plan.Stale(plan.City, input.Settings) {
			t.Error("the history makes the plan stale")
		}
	})
	t.Run("other days do not count for the plan", func(t *testing.T) {
		earlier, _ := logOf(plan, 1, 15*time.Second, morningOf(plan).AddDate(0, 0, -3))
		if both := reviewed(t, in(earlier, log)); math.Abs(both.OfPlan-r.OfPlan) > 0.01 || both.Covered.Share < 0.95 || both.Last-both.First != 3 {
			t.Errorf("%g of the plan, and before %g; %g covered from %s to %s", both.OfPlan, r.OfPlan, both.Covered.Share, both.First, both.Last)
		}
	})
	t.Run("a night's driving is the plan's after midnight too", func(t *testing.T) {
		night, _ := logOf(plan, 0.5, 15*time.Second, plan.Date.Add(23*time.Hour+45*time.Minute))
		if late := reviewed(t, in(night)); late.OfPlan != r.OfPlan || late.Last != late.First+1 {
			t.Errorf("%g of the plan, and by day %g", late.OfPlan, r.OfPlan)
		}
	})
	t.Run("a sparse log is warned of", func(t *testing.T) {
		for every, claims := range map[time.Duration]bool{100 * time.Second: true, 5 * time.Minute: false} {
			sparse, _ := logOf(plan, 1, every, morningOf(plan))
			if got := reviewed(t, in(sparse)); !strings.Contains(strings.Join(got.PublicWarnings(), ""), "too sparse") || got.Covered.Blocks > 0 != claims || got.Speed != 0 {
				t.Errorf("a fix every %s: %d blocks, speed %g, warnings %v", every, got.Covered.Blocks, got.Speed, got.Warnings)
			}
		}
	})
	t.Run("the history outlives a moved station", func(t *testing.T) {
		s := project.Settings.Clone()
		s.Review.History, s.Stations[0].At = r.History, orb.Point{s.Stations[0].At.Lon() + 0.004, s.Stations[0].At.Lat() + 0.002}
		city := patroltest.Survey(t, s).City
		moved := city.Standing(s)
		if before, after := r.Standing.Measure(r.Standing.Unseen).Metres, moved.Measure(moved.Unseen).Metres; city.Network == plan.City.Network || math.Abs(float64(before-after)) > 5 {
			t.Errorf("%g m were unseen, and now %g", before, after)
		}
	})
	t.Run("it can be cancelled", func(t *testing.T) {
		ctx, cancel := context.WithCancel(t.Context())
		_, err := Run(ctx, in(log), func(p patrol.Progress) {
			if p.Stage == MatchingLogs {
				cancel()
			}
		})
		if cancel(); !errors.Is(err, context.Canceled) {
			t.Errorf("got %v", err)
		}
	})
}

func TestHowFarACarGot(t *testing.T) {
	plan := patroltest.Plan(t)
	route := plan.Routes[0]
	timetable := directions.NewGuide(plan.City).Timetable(route)
	for answer, want := range map[string]int{
		"All": len(route.Passes), "100%": len(route.Passes), "none": 0, "0 %": 0, "line 1": timetable[0].End,
		"step 2": timetable[0].Steps[1].End, "Line 1, step 2": timetable[0].Steps[1].End,
		"": -1, "70": -1, "101%": -1, "NaN%": -1, "line 0": -1, "line 99": -1, "step 99999": -1, "line 2 step 1": -1,
	} {
		if got, err := Reached(route, timetable, answer); (err != nil) != (want < 0) || err == nil && got != want {
			t.Errorf("%q gives %d and the error %v, want %d", answer, got, err, want)
		}
	}
}

// A short fleet that is called away every day sees far more of the town if each plan knows of the last.
func TestPlansMakeUpForWhatWasLeft(t *testing.T) {
	seen := map[bool]float64{}
	for _, remembers := range []bool{false, true} {
		var history driven.History
		for day := range 3 {
			project := patroltest.Project(t, func(s *patrol.Settings) {
				s.Fleet.Count, s.Search.Seed, s.Shift.Date = 2, uint64(day), "2025-06-0"+strconv.Itoa(day+1)
				if remembers {
					s.Review.History = history
				}
			})
			sheets := Whole(project.Plans[0])
			for car, route := range sheets.Plan.Routes {
				sheets.Reached[car] = ReachedBy(route, 0.7)
			}
			project.Settings.Review.History = history
			r := reviewed(t, Input{Settings: project.Settings, Plans: project.Plans, Sheets: []Sheets{sheets}})
			history, seen[remembers] = r.History, 1-r.Standing.Measure(r.Standing.Unseen).Share
		}
	}
	if seen[true] < seen[false]+0.1 {
		t.Errorf("%.2f of the town is seen with a history, and %.2f without", seen[true], seen[false])
	}
}

func TestDueStreetsComeEarly(t *testing.T) {
	project := patroltest.Project(t)
	sheets := Whole(project.Plans[0])
	for car, route := range sheets.Plan.Routes {
		sheets.Reached[car] = ReachedBy(route, 0.7)
	}
	r := reviewed(t, Input{Settings: project.Settings, Plans: project.Plans, Sheets: []Sheets{sheets}})
	next := patroltest.Plans(t, func(s *patrol.Settings) { s.Review.History = r.History })
	if c := patrol.CatchUpOf(next, r.Standing); c.Due < 20 || c.Planned != c.Due || float64(c.Early) < 0.8*float64(c.Due) {
		t.Errorf("got %+v", c)
	}
}

func TestTryingTheRule(t *testing.T) {
	for minutes, kept := range map[unit.Minutes]bool{90: true, 15: false} {
		s := patroltest.Settings(func(s *patrol.Settings) { s.Fleet.Minutes, s.Review.Every = minutes, 2 })
		if trial, err := TryRule(t.Context(), []Fleet{{patroltest.Survey(t, s).City, s}}, nil); err != nil || trial.Kept() != kept {
			t.Errorf("with %g minutes: %s; error %v", minutes, trial, err)
		}
	}
}
