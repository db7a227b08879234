package review

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"beatplan/geo/driven"
	"beatplan/geo/patrol"
	"beatplan/geo/unit"
)

// Trial is the outcome of planning day after day to keep the rule.
type Trial struct {
	// Every is the rule's days, and Days how many were planned: fewer if every street was reached sooner.
	Every int `json:"every"`
	Days  int `json:"days"`
	// RouteShare is the part of each route that was taken as driven.
	RouteShare float64 `json:"route_share"`
	// Left is the required streets that no car got to.
	Left driven.Amount `json:"left"`
}

// Fleet is one shift's city and settings.
type Fleet struct {
	City     *patrol.City
	Settings patrol.Settings
}

// TryingRule is the stage of TryRule.
const TryingRule patrol.Stage = "Trying whether the fleet can keep the rule"

// TryRule finds whether the fleets can drive every street within the days of the first one's rule. It plans
// those days in turn, each making up for the last, with the cars called away as early as at the latest
// review. Progress may be nil.
func TryRule(ctx context.Context, fleets []Fleet, progress func(patrol.Progress)) (Trial, error) {
	rule, city := fleets[0].Settings, fleets[0].City
	if err := rule.Review.Validate(); err != nil {
		return Trial{}, err
	}
	trial := Trial{Every: rule.Review.Every, RouteShare: 1}
	if share, known := rule.Review.History.RouteShare(); known {
		trial.RouteShare = share
	}
	rule.Review.History = driven.History{}
	for trial.Days < trial.Every {
		if progress != nil {
			progress(patrol.Progress{Stage: TryingRule, Done: float64(trial.Days) / float64(trial.Every)})
		}
		trial.Days++
		for _, fleet := range fleets {
			plan, err := fleet.quickPlan(ctx, rule.Review, trial.Days)
			if err != nil {
				return Trial{}, err
			}
			sheets := Sheets{Plan: plan, Day: driven.DayOf(plan.Date), Reached: make([]int, len(plan.Routes))}
			for car, route := range plan.Routes {
				sheets.Reached[car] = ReachedBy(route, trial.RouteShare)
			}
			r, err := Run(ctx, Input{Settings: rule, City: city, Sheets: []Sheets{sheets}}, nil)
			if err != nil {
				return Trial{}, err
			}
			rule.Review.History = r.History
			trial.Left = r.Standing.Measure(r.Standing.Unseen)
		}
		if trial.Kept() {
			break
		}
	}
	return trial, nil
}

// quickPlan plans one day of a trial, which ends today.
func (f Fleet) quickPlan(ctx context.Context, rule patrol.ReviewSettings, day int) (*patrol.Plan, error) {
	const longestSearch = 3 * time.Second
	s := f.Settings
	s.Review, s.Shift.Days, s.Shift.Rotate = rule, 1, false
	s.Shift.Date, s.Search.Seed = (driven.Today() + driven.Day(day-rule.Every)).String(), s.Search.Seed+uint64(day)
	if s.Search.Iterations == 0 && (s.Search.Time == 0 || s.Search.Time > longestSearch) {
		s.Search.Time = longestSearch
	}
	plans, err := patrol.PlanDays(ctx, f.City, s, patrol.PlanOptions{SkipNeeds: true, SkipBound: true})
	if err = cmp.Or(ctx.Err(), err); err != nil {
		return nil, err
	}
	return plans[0], nil
}

// Kept reports whether every street was reached in time.
func (t Trial) Kept() bool { return t.Left.Blocks == 0 }

// String words the outcome as sentences.
func (t Trial) String() string {
	driving := "each car drives its whole route"
	if t.RouteShare < 1 {
		driving = fmt.Sprintf("each car drives %.0f%% of its route, as at the latest review", 100*t.RouteShare)
	}
	if t.Kept() {
		return fmt.Sprintf("The fleet can keep the rule. If %s, every street is driven within %s", driving, unit.Count(t.Days, "day"))
	}
	return fmt.Sprintf("The fleet falls short of the rule. If %s, %s of the street length is driven within %s, and %s would be overdue",
		driving, patrol.Percent(1-t.Left.Share), unit.Count(t.Days, "day"), unit.Count(t.Left.Blocks, "block"))
}
