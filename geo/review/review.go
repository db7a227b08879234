// Package review finds what was really driven, from vehicle logs or returned sheets. It sets that
// against the plans, and adds it to the history by which the next plan makes up for what was left.
package review

import (
	"context"
	"math"
	"slices"

	"beatplan/geo/driven"
	"beatplan/geo/internal/when"
	"beatplan/geo/patrol"
	"beatplan/geo/source"
	"beatplan/geo/street"
	"beatplan/geo/unit"
)

// Input is what a review is made from. With neither logs nor sheets it shows the history as it is.
type Input struct {
	Settings patrol.Settings
	// Plans may be of several days and shifts, or none. The first one's streets are reviewed, or else City's.
	Plans  []*patrol.Plan
	City   *patrol.City
	Logs   []source.File
	Sheets []Sheets
}

// The stages of a review.
const (
	ReadingLogs  patrol.Stage = "Reading the logs"
	MatchingLogs patrol.Stage = "Matching the logs to the streets"
)

// Review is what was driven, street by street. It holds no track and names no vehicle.
type Review struct {
	City *patrol.City
	// Plans are those that the driving is set against: the plans of its days or, if there are none, all.
	Plans []*patrol.Plan
	// First and Last are the days on which something was driven, or driven.Never.
	First, Last driven.Day
	// Passes is how often each street was driven, and Outcomes how that compares with the plans.
	Passes   []int
	Outcomes []Outcome
	// History is that of the settings with this review added, and Standing is the same on the city's streets.
	History  driven.History
	Standing *driven.Standing
	// Logs is nil where there were none.
	Logs *Logs

	// Covered is the required streets that were driven.
	Covered driven.Amount
	// OfPlan is the share of the planned streets' length that was driven on the plans' days.
	OfPlan float64
	// Hot counts the streets with the most crime, and Stops the plans' stops.
	Hot, Stops Visited
	// Speed is the patrol speed that the logs show, or 0 if they show too little.
	Speed unit.KMH
	// Trial is nil, unless the caller adds what TryRule found.
	Trial *Trial
	// Warnings may name a log or quote it. Their Public texts do neither.
	Warnings []source.Warning
}

// Outcome is how a street fared against the plans.
type Outcome uint8

// The values of Outcome.
const (
	Untouched Outcome = iota
	AsPlanned
	Skipped
	Unplanned
)

// Visited is so many of so many.
type Visited struct {
	Visited int `json:"visited"`
	Of      int `json:"of"`
}

// A drive is one pass of a street, at a time on the local clock.
type drive struct {
	street street.ID
	time   when.Moment
}

// Run makes a review. A fault in a log or a setting is a *source.InputError. Progress may be nil.
func Run(ctx context.Context, in Input, progress func(patrol.Progress)) (*Review, error) {
	r := &Review{City: in.City}
	if len(in.Plans) > 0 {
		r.City = in.Plans[0].City
	}
	if r.City == nil {
		return nil, &source.InputError{File: "streets", Fault: "there are none", Cure: "Open a file of road centerlines"}
	}
	if err := in.Settings.Review.Validate(); err != nil {
		return nil, err
	}
	// A car may well be on a street that plans leave out, and must not be put on the next one for that.
	streets := slices.Clone(r.City.Network.Streets)
	for _, omitted := range r.City.Network.Omitted {
		if omitted.Class != street.Path && len(omitted.Line) > 1 {
			streets = append(streets, omitted.Street)
		}
	}
	var seen evidence
	if len(in.Logs) > 0 {
		if err := r.readLogs(ctx, in, streets, &seen, progress); err != nil {
			return nil, err
		}
	}
	if err := seen.addSheets(in.Sheets, r.City.Network); err != nil {
		return nil, err
	}
	report := r.count(&seen, streets)
	report.RouteShare = r.compare(&seen, in)
	in.Settings.Review.History = in.Settings.Review.History.With(report)
	r.History, r.Standing = in.Settings.Review.History, r.City.Standing(in.Settings)
	r.Covered = r.Standing.Measure(func(id street.ID) bool { return r.Passes[id] > 0 })
	r.Hot = r.hotStreets()
	return r, nil
}

// count fills in the passes and the days, and returns the last day of each street.
func (r *Review) count(seen *evidence, streets []street.Street) driven.Report {
	report := driven.Report{Streets: streets, Last: make([]driven.Day, len(streets))}
	for _, drives := range [][]drive{seen.logged, seen.reported} {
		for _, d := range drives {
			day := driven.DayOf(d.time.Time())
			if r.First == driven.Never || day < r.First {
				r.First = day
			}
			r.Last, report.Last[d.street] = max(r.Last, day), max(report.Last[d.street], day)
		}
	}
	report.First, r.Passes = r.First, seen.passes(len(r.City.Network.Streets), func(when.Moment) bool { return true })
	if r.Last > driven.Today()+1 {
		r.warn("Some of the driving is dated " + r.Last.String() + ", which is still to come. Days without a car are counted to that day")
	}
	return report
}

// warn gives a warning that may be handed on.
func (r *Review) warn(text string) {
	r.Warnings = append(r.Warnings, source.Warning{Text: text, Public: text})
}

// Empty reports whether the review has neither logs nor driving, and so shows only the history.
func (r *Review) Empty() bool { return r.Logs == nil && r.Last == driven.Never }

// OffersSpeed reports whether the logs show a speed that is worth using in place of the planned one.
func (r *Review) OffersSpeed(planned unit.KMH) bool {
	return r.Speed > 0 && math.Abs(float64(r.Speed-planned)) > 0.05*float64(planned)
}
