package review

import (
	"errors"
	"slices"

	"beatplan/geo/driven"
	"beatplan/geo/internal/when"
	"beatplan/geo/patrol"
	"beatplan/geo/street"
	"beatplan/solver"
)

// Sheets is how far each car of one plan got, by the sheets that came back.
type Sheets struct {
	Plan *patrol.Plan
	// Day is when the plan was driven.
	Day driven.Day
	// Reached is, for each route, how many of its passes were driven.
	Reached []int
}

// Whole returns the sheets of a plan that every car drove to the end, on its own day.
func Whole(plan *patrol.Plan) Sheets {
	sheets := Sheets{Plan: plan, Day: driven.DayOf(plan.Date)}
	for _, route := range plan.Routes {
		sheets.Reached = append(sheets.Reached, len(route.Passes))
	}
	return sheets
}

// ReachedBy counts the passes that are finished within a share of a route's time.
func ReachedBy(route patrol.Route, share float64) int {
	limit := solver.Seconds(share)*route.Time + solver.Slack
	if i := slices.IndexFunc(route.Passes, func(p patrol.Pass) bool { return p.Begins+p.Takes > limit }); i >= 0 {
		return i
	}
	return len(route.Passes)
}

// time stands for the whole day.
func (s Sheets) time() when.Moment { return when.At(s.Day.Time()) + when.Day/2 }

func (e *evidence) addSheets(all []Sheets, network *street.Network) error {
	e.stopsReported = map[*patrol.Plan]int{}
	for _, sheets := range all {
		plan := sheets.Plan
		if len(sheets.Reached) != len(plan.Routes) || sheets.Day == driven.Never {
			return errors.New("the sheets do not fit their plan")
		}
		passes, stops := make([]int, len(plan.Passes)), 0
		for car, route := range plan.Routes {
			for _, pass := range route.Passes[:min(max(sheets.Reached[car], 0), len(route.Passes))] {
				if passes[pass.Street]++; pass.Stop > 0 {
					stops++
				}
			}
		}
		e.stopsReported[plan] = stops
		for id, n := range onto(network, plan.City.Network, passes) {
			e.reported = append(e.reported, slices.Repeat([]drive{{street.ID(id), sheets.time()}}, n)...)
		}
	}
	return nil
}
