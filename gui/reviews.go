package gui

import (
	"context"
	"errors"
	"slices"

	"beatplan/geo/driven"
	"beatplan/geo/patrol"
	"beatplan/geo/review"
	"beatplan/geo/source"
	"beatplan/gui/internal/document"
)

// reviews holds the review in hand. Only its history is part of the project: the logs are forgotten
// once another project is opened.
type reviews struct {
	doc *document.Document
	// given is what the result was made from, and before the history that it was added to.
	given  reviewInputs
	before driven.History
	result *review.Review
	// failed is what could not be reviewed, and failure why not.
	failed  reviewInputs
	failure error

	// againstPlan is set while the map shows the review against its plans, and not the days without a car.
	againstPlan bool
	standingOf  standingKey
	standingNow *driven.Standing
}

type reviewInputs struct {
	plans  []*patrol.Plan
	logs   []source.File
	sheets []review.Sheets
}

type standingKey struct {
	city    *patrol.City
	history driven.History
	every   int
	cover   patrol.Cover
	lookIn  float64
}

func (r *reviews) reset() { *r = reviews{doc: r.doc} }

// current is the review in hand, unless it has been undone or the history forgotten.
func (r *reviews) current() *review.Review {
	if r.result == nil || r.result.History != r.doc.Settings().Review.History {
		return nil
	}
	return r.result
}

// standing is the history on the city's streets, or nil if either is missing.
func (r *reviews) standing() *driven.Standing {
	s := r.doc.Settings()
	if key := (standingKey{r.doc.City(), s.Review.History, s.Review.Every, s.Coverage.Cover, float64(s.Coverage.LookIn)}); key != r.standingOf {
		if r.standingOf, r.standingNow = key, nil; key.city != nil && !key.history.IsZero() {
			r.standingNow = key.city.Standing(s)
		}
	}
	return r.standingNow
}

// inputs returns those that a further log or sheet joins. After new plans, a new review begins.
func (r *reviews) inputs() reviewInputs {
	plans := slices.Concat(r.doc.Shifts.Plans()...)
	if r.current() == nil || !slices.EqualFunc(plans, r.given.plans, sameRoutes) {
		return reviewInputs{plans: plans}
	}
	// Renaming a car copies its plan, so the sheets must follow.
	in := reviewInputs{plans, slices.Clone(r.given.logs), slices.Clone(r.given.sheets)}
	for i, sheets := range in.sheets {
		in.sheets[i].Plan = plans[slices.Index(r.given.plans, sheets.Plan)]
	}
	return in
}

func sameRoutes(a, b *patrol.Plan) bool { return a.Problem == b.Problem && a.Day == b.Day }

// run reviews the inputs. If they continue the review in hand, they take its place in the history.
func (r *reviews) run(dialogs *dialogs, in reviewInputs, continues bool, done func()) {
	input := review.Input{Settings: r.doc.Settings(), City: r.doc.City(), Plans: in.plans, Logs: in.logs, Sheets: in.sheets}
	if continues {
		input.Settings.Review.History = r.before
	}
	var result *review.Review
	var fault error
	dialogs.wait("Finding what was driven", func(ctx context.Context, report func(float64)) (err error) {
		result, err = review.Run(ctx, input, func(p patrol.Progress) {
			if p.Stage == review.MatchingLogs {
				p.Done++
			}
			report(p.Done / 2)
		})
		if _, mendable := errors.AsType[*source.InputError](err); mendable {
			fault, err = err, nil
		}
		return err
	}, func() {
		if r.failed, r.failure = in, fault; fault == nil {
			r.given, r.before, r.result, r.againstPlan = in, input.Settings.Review.History, result, true
			r.doc.Edit("review", func(s *patrol.Settings) { s.Review.History = result.History })
		}
		done()
	})
}

// printable returns the task that gives what the commander's page is made from: the review in hand
// under the present rule, or else the history alone.
func (r *reviews) printable() func(context.Context) (*review.Review, error) {
	settings, city, current := r.doc.Settings(), r.doc.City(), r.current()
	return func(ctx context.Context) (*review.Review, error) {
		if current == nil {
			return review.Run(ctx, review.Input{Settings: settings, City: city}, nil)
		}
		now := *current
		now.Standing = now.City.Standing(settings)
		return &now, nil
	}
}
