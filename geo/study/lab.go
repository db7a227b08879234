package study

import (
	"context"

	"beatplan/geo/patrol"
	"beatplan/solver"
)

// lab is what a study works with. It makes the searches, and reports their progress.
type lab struct {
	ctx      context.Context
	opts     Options
	settings patrol.Settings
	survey   *patrol.Survey
	problem  *solver.Problem
	// made counts the finished searches, of about expected.
	made, expected int
	shown          float64
}

// tell reports that a share of the present search is done.
func (l *lab) tell(stage string, share float64) {
	if l.opts.Progress != nil {
		l.shown = max(l.shown, (float64(l.made)+share)/float64(max(l.expected, l.made+1)))
		l.opts.Progress(stage, l.shown)
	}
}

// plan makes one search. One that was cut short would mislead, so it is an error.
func (l *lab) plan(stage string, city *patrol.City, s patrol.Settings) (*patrol.Plan, error) {
	plans, err := patrol.PlanDays(l.ctx, city, s, patrol.PlanOptions{
		SkipNeeds: true, SkipBound: true, Progress: func(p patrol.Progress) { l.tell(stage, p.Done) },
	})
	if l.made++; l.ctx.Err() != nil {
		return nil, l.ctx.Err()
	}
	if err != nil {
		return nil, err
	}
	return plans[0], nil
}

// present returns the plan for the settings as they are.
func (l *lab) present() (*patrol.Plan, error) {
	if l.opts.Plan != nil {
		return l.opts.Plan, nil
	}
	return l.plan("Planning", l.survey.City, l.settings)
}

// timeOnStreets returns the minutes that a plan's cars spend on each street, stops included.
func timeOnStreets(plan *patrol.Plan) []float64 {
	minutes := make([]float64, len(plan.City.Network.Streets))
	for _, route := range plan.Routes {
		for _, pass := range route.Passes {
			minutes[pass.Street] += float64(pass.Turn+pass.Takes+pass.Stop) / 60
		}
	}
	return minutes
}
