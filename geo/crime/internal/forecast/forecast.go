// Package forecast estimates the weight to be expected on each street in a shift. It mixes a street's
// own reports in the shift with its reports at all hours and with its neighbours', in the proportions
// that best foretell the latest reports from the earlier ones.
package forecast

import (
	"context"
	"errors"
	"math"
	"slices"

	"beatplan/geo/internal/when"
	"beatplan/geo/street"
)

// Report is all that a forecast knows of a report: its streets, its day and its weight.
type Report struct {
	Parts []Part
	// Day is the midnight before it happened, if it is Dated.
	Day   when.Moment
	Dated bool
	// Weight is that at all hours. InShift is the share of it that falls in the shift, and Fade the
	// share that its age leaves.
	Weight, InShift, Fade float64
}

// Part is one street's share of a report.
type Part struct {
	Street street.ID
	Share  float64
}

// Forecast is the weight to be expected on each street, and how well the method did.
type Forecast struct {
	// Expected adds up to the weight of the reports in the shift.
	Expected []float64
	Mix      Mix
	Trial    Trial
}

// The reasons for which there is no forecast.
var (
	ErrNoDates = errors.New("the reports have no dates")
	ErrTooFew  = errors.New("there are too few reports, or they are of too few days")
)

const (
	// heldShare is the part of the reports, the latest, that is held back from a fit.
	heldShare = 0.25
	// fewestHeld is how many reports in the shift must be held back for their figures to mean anything.
	fewestHeld = 20
)

// A stage is the reports before a day. Each stage's mix is fitted on what it adds to the one before.
type stage int

const (
	earliest stage = iota
	earlier
	all
	stages
)

// Make fits a forecast. Its trial is of another, made in the same way without the latest reports.
func Make(ctx context.Context, network *street.Network, reports []Report) (*Forecast, error) {
	added, err := divide(reports)
	if err != nil {
		return nil, err
	}
	sources, err := newSources(ctx, network, added)
	if err != nil {
		return nil, err
	}
	latest := dated(added[all])
	tried := sources[earlier].mixed(fit(&sources[earliest], added[earlier]).grown(len(added[earliest]), len(added[earlier])))
	f := &Forecast{
		Mix:   fit(&sources[earlier], latest).grown(len(reports)-len(added[all]), len(added[all])),
		Trial: try(network, sources[earlier][ownShift], tried, latest),
	}
	f.Expected = sources[all].mixed(f.Mix)
	total := 0.0
	for _, r := range reports {
		total += r.Weight * r.InShift * r.Fade
	}
	for id := range f.Expected {
		f.Expected[id] *= total
	}
	return f, ctx.Err()
}

// divide returns the reports that each stage adds. Undated ones come last, and no fit looks at them.
func divide(reports []Report) (added [stages][]Report, err error) {
	if !slices.ContainsFunc(reports, func(r Report) bool { return r.Dated }) {
		return added, ErrNoDates
	}
	var days []when.Moment
	for _, r := range reports {
		if r.Dated && r.InShift > 0 {
			days = append(days, r.Day)
		}
	}
	slices.Sort(days)
	var from [stages]when.Moment
	for s := all; s > earliest; s-- {
		kept := cut(days)
		if kept < fewestHeld || len(days)-kept < fewestHeld {
			return added, ErrTooFew
		}
		from[s], days = days[kept], days[:kept]
	}
	for _, r := range reports {
		s := all
		for r.Dated && s > earliest && r.Day < from[s] {
			s--
		}
		added[s] = append(added[s], r)
	}
	return added, nil
}

// cut returns how many of the sorted days to keep, so that about heldShare is held back and no day is split.
func cut(days []when.Moment) int {
	if len(days) == 0 {
		return 0
	}
	kept, _ := slices.BinarySearch(days, days[int(math.Floor((1-heldShare)*float64(len(days))))])
	return kept
}

func dated(reports []Report) []Report {
	return slices.DeleteFunc(slices.Clone(reports), func(r Report) bool { return !r.Dated })
}
