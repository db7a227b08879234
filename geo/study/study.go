// Package study answers the questions that an analyst is asked about a plan, each with a plot, a
// table and one sentence.
package study

import (
	"context"
	"fmt"

	"beatplan/geo/internal/prose"
	"beatplan/geo/patrol"
	"beatplan/geo/source"
)

// Name is a study, as the command line spells it.
type Name string

// The values of Name.
const (
	Replications Name = "replications"
	Fleet        Name = "fleet"
	TravelTimes  Name = "travel-times"
	BackTest     Name = "back-test"
	Fairness     Name = "fairness"
)

var catalogue = map[Name]struct {
	label, question string
	run             func(*lab) (*Result, error)
	searches        func(Options) int
}{
	Replications: {
		"Replications", "How much does the plan depend on chance, and how do the methods compare?",
		replications, func(o Options) int { return o.Seeds * len(o.Methods) },
	},
	Fleet: {
		"Fleet", "How many cars and minutes cover every street, and from which stations?",
		fleet, func(Options) int { return fleetSearches },
	},
	TravelTimes: {
		"Travel times", "How often will a route overrun in traffic, and what reserve prevents it?",
		travelTimes, func(o Options) int { return o.searchesForPlan() + 1 },
	},
	BackTest: {
		"Back-test", "Would a plan made from earlier reports have been where the later ones were?",
		backTest, func(Options) int { return 3 },
	},
	Fairness: {
		"Fairness", "Does each beat get patrol in proportion to its crime and its streets?",
		fairness, Options.searchesForPlan,
	},
}

// Names lists the studies in the order in which to offer them.
func Names() []Name { return []Name{Replications, Fleet, TravelTimes, BackTest, Fairness} }

// Label names the study for people.
func (n Name) Label() string { return catalogue[n].label }

// Question is what the study answers.
func (n Name) Question() string { return catalogue[n].question }

// Searches is about how many searches the study makes. They take nearly all its time.
func (n Name) Searches(opts Options) int {
	if study, known := catalogue[n]; known {
		return study.searches(opts)
	}
	return 0
}

// Validate returns a *source.InputError if there is no such study.
func (n Name) Validate() error {
	if _, known := catalogue[n]; known {
		return nil
	}
	fault := fmt.Sprintf("there is none called %q", n)
	if n == "" {
		fault = "none is named"
	}
	return &source.InputError{File: "study", Fault: fault, Cure: "Choose " + prose.List(Names(), "or")}
}

// Run carries out a study of one day of the settings, for which the survey was prepared. Each search
// is limited as the settings say. If the context ends first there is no result, only its error.
func Run(ctx context.Context, name Name, s patrol.Settings, survey *patrol.Survey, opts Options) (*Result, error) {
	if err := name.Validate(); err != nil {
		return nil, err
	}
	if err := opts.Validate(); err != nil {
		return nil, err
	}
	if survey == nil {
		survey = new(patrol.Survey)
	}
	s = s.Clone()
	s.Shift.Days, s.Shift.Rotate = 1, false
	problem, err := patrol.NewProblem(survey.City, s)
	if err != nil {
		return nil, err
	}
	return catalogue[name].run(&lab{
		ctx: ctx, opts: opts, expected: name.Searches(opts), settings: s, survey: survey, problem: problem,
	})
}
