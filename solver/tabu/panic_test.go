package tabu

import (
	"errors"
	"strings"
	"testing"

	"beatplan/solver"
	"beatplan/solver/tabu/internal/fixture"
)

func TestAPanicInAWorkerIsAnErrorAndKeepsTheBestPlan(t *testing.T) {
	p := fixture.Grid(1, 18, 4)
	s := newSearch(p, solver.Options{Threads: 2, Iterations: 20_000})
	solution, err := s.guarded(func() error {
		if err := s.prepare(t.Context()); err != nil {
			return err
		}
		s.begin(t.Context())
		s.formTeams(t.Context())
		s.run(t.Context())
		s.teams[0].iterations, s.teams[0].workers[1].balance = 0, nil
		s.run(t.Context())
		return nil
	})
	if fault, ok := errors.AsType[*solver.PanicError](err); !ok || !strings.Contains(fault.Message, "nil pointer") || !strings.Contains(fault.Stack, "Improve") {
		t.Fatalf("got %#v", err)
	}
	if result, err := solver.Evaluate(p, solution.Routes); err != nil || result.Uncovered > 0 || result.Benefit != s.best.score.Benefit {
		t.Errorf("kept %+v, %v; the best was %+v", result.Score, err, s.best.score)
	}
}

func TestAPanicInProgressKeepsTheFirstPlan(t *testing.T) {
	p := fixture.Grid(1, 6, 2)
	solution, err := Solve(t.Context(), p, solver.Options{Iterations: 1000, Progress: func(solver.Progress) { panic("boom") }})
	if fault, ok := errors.AsType[*solver.PanicError](err); !ok || fault.Message != "boom" {
		t.Fatalf("got %#v", err)
	}
	if result, err := solver.Evaluate(p, solution.Routes); err != nil || result.Benefit == 0 {
		t.Errorf("kept %+v, %v", result.Score, err)
	}
}
