// Package patroltest plans the sample town quickly and repeatably, for other packages' tests.
package patroltest

import (
	"sync"
	"testing"

	"beatplan/geo/patrol"
)

// iterations is little work, but enough to cover the town.
const iterations = 20_000

// Settings returns the sample's settings with a short search and a fixed date, after any changes.
func Settings(changes ...func(*patrol.Settings)) patrol.Settings {
	s := patrol.Sample()
	s.Search.Time, s.Search.Iterations, s.Search.Threads = 0, iterations, 1
	s.Shift.Date = "2025-06-02"
	for _, change := range changes {
		change(&s)
	}
	return s
}

// latest spares each test the reading of the same files.
var latest struct {
	sync.Mutex
	survey *patrol.Survey
}

// Survey reads the settings' files and builds their city.
func Survey(tb testing.TB, s patrol.Settings) *patrol.Survey {
	tb.Helper()
	latest.Lock()
	defer latest.Unlock()
	survey, err := patrol.Prepare(tb.Context(), s, latest.survey, nil)
	if err != nil {
		tb.Fatal(err)
	}
	latest.survey = survey
	return survey
}

// Project plans every day of Settings(changes...).
func Project(tb testing.TB, changes ...func(*patrol.Settings)) *patrol.Project {
	tb.Helper()
	s := Settings(changes...)
	survey := Survey(tb, s)
	plans, err := patrol.PlanDays(tb.Context(), survey.City, s, patrol.PlanOptions{})
	if err != nil {
		tb.Fatal(err)
	}
	return &patrol.Project{Settings: s, Survey: survey, Plans: plans}
}

// Plans returns the plans of Project.
func Plans(tb testing.TB, changes ...func(*patrol.Settings)) []*patrol.Plan {
	tb.Helper()
	return Project(tb, changes...).Plans
}

// Plan returns the first day of Project.
func Plan(tb testing.TB, changes ...func(*patrol.Settings)) *patrol.Plan {
	tb.Helper()
	return Plans(tb, changes...)[0]
}
