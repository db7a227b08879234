package thesis

import (
	"context"
	"errors"
	"reflect"
	"slices"
	"testing"
	"time"

	"beatplan/solver"
	"beatplan/solver/internal/graph"
	"beatplan/solver/internal/solvertest"
)

func TestGivesACompleteValidSolutionOrSaysThatItHasNone(t *testing.T) {
	coverable, covered := 0, 0
	for seed := range uint64(500) {
		p := solvertest.Random(seed)
		if seed%2 == 1 {
			p = solvertest.RandomWithTurns(seed, 2)
		}
		_, optimum := solvertest.BruteForce(p)
		if optimum.Uncovered == 0 {
			coverable++
		}
		solution, err := Solve(t.Context(), p, solver.Options{Seed: seed, Iterations: 60})
		if errors.Is(err, ErrNoFirstSolution) {
			continue
		}
		covered++
		result, invalid := solver.Evaluate(p, solution.Routes)
		if err != nil || invalid != nil || result.Uncovered > 0 || result.Benefit != solution.Benefit || result.Better(optimum) {
			t.Fatalf("seed %d: %+v (%v, %v) against the optimum %+v", seed, result.Score, err, invalid, optimum)
		}
	}
	if covered < coverable*2/3 {
		t.Errorf("covered %d of %d coverable problems", covered, coverable)
	}
}

// bowTie is two triangles that meet at node 0. Edges 3 to 5 make the profitable one.
func bowTie(limit solver.Seconds) *solver.Problem {
	p := &solver.Problem{Nodes: 5, Decay: 1, Vehicles: []solver.Vehicle{{Limit: limit}}}
	for _, ends := range [][2]solver.NodeID{{0, 1}, {1, 2}, {2, 0}, {0, 3}, {3, 4}, {4, 0}} {
		p.Edges = append(p.Edges, solver.Edge{From: ends[0], To: ends[1], Time: 1, Required: true})
	}
	p.Edges[4].Benefit = 5
	return p
}

func searchOf(t *testing.T, p *solver.Problem, walk ...graph.Arc) (*search, *cycles) {
	t.Helper()
	s, err := newSearch(t.Context(), p, 1)
	if err != nil {
		t.Fatal(err)
	}
	c := &cycles{graph: s.Graph, walks: []graph.Walk{walk}}
	if err := c.evaluate(); err != nil {
		t.Fatal(err)
	}
	s.best = c
	return s, c
}

func TestEachImprovementAddsAProfitableEdgeOnce(t *testing.T) {
	s, c := searchOf(t, bowTie(100), 0, 2, 4, 6, 8, 10)
	for i, improve := range []func(*cycles){s.improveEachCycle, s.improveNearestCycle} {
		improve(c)
		if want := solver.Benefit(10 + 5*i); c.evaluate() != nil || c.score.Benefit != want {
			t.Errorf("procedure %d gives %+v, want the benefit %g", i+1, c.score, want)
		}
	}
}

func TestOnlyEdgesCoveredElsewhereAreRemoved(t *testing.T) {
	s, c := searchOf(t, bowTie(9), 0, 2, 4, 0, 2, 4, 6, 8, 10)
	for first, end := range []int{3, 4, 5, 6, 6, 6, 6, 7, 8} {
		if hole := s.removable(c, c.covering(), 0, first); hole.end != end {
			t.Errorf("from step %d the gap ends at %d, want %d", first, hole.end, end)
		}
	}
}

func TestAMoveTradesASpareLoopForAProfitableOneAndMakesItTabu(t *testing.T) {
	s, c := searchOf(t, bowTie(9), 0, 2, 4, 0, 2, 4, 6, 8, 10)
	path := &trajectory{current: c}
	for range 5 {
		if err := s.move(path); err != nil {
			t.Fatal(err)
		}
	}
	undo := neighbour{cycles: c, added: stretch{0, graph.Walk{0, 2, 4}}}
	if s.best.score.Benefit != 10 || s.admissible(path, undo) {
		t.Fatalf("the best is %+v, and the tabu list %v", s.best.score, path.tabu)
	}
	if record := (neighbour{cycles: &cycles{score: solver.Score{Benefit: 11}}, added: undo.added}); !s.admissible(path, record) {
		t.Error("a tabu move that beats the best solution is refused")
	}
	for range tenure {
		if err := s.move(path); err != nil {
			t.Fatal(err)
		}
	}
	if !s.admissible(path, undo) {
		t.Errorf("after its tenure the move is still in %v", path.tabu)
	}
}

func TestNoFirstSolution(t *testing.T) {
	if _, err := Solve(t.Context(), bowTie(5), solver.Options{Iterations: 20}); !errors.Is(err, ErrNoFirstSolution) {
		t.Errorf("got %v", err)
	}
}

func TestIterationsRepeat(t *testing.T) {
	opts := solver.Options{Seed: 7, Iterations: 100}
	first, err := Solve(t.Context(), bowTie(30), opts)
	if again, _ := Solve(t.Context(), bowTie(30), opts); err != nil || !reflect.DeepEqual(first, again) {
		t.Errorf("%+v (%v), then %+v", first, err, again)
	}
}

func TestCancellingKeepsTheBest(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var shown solver.Solution
	solution, err := Solve(ctx, bowTie(30), solver.Options{Time: time.Hour, Progress: func(p solver.Progress) {
		shown = p.Best
		cancel()
	}})
	if err != nil || !slices.Equal(solution.Routes[0].Steps, shown.Routes[0].Steps) {
		t.Errorf("got %+v (%v) after showing %+v", solution, err, shown)
	}
}

func TestALongBanIsRefusedByName(t *testing.T) {
	p := bowTie(100)
	p.Bans = []solver.Ban{{0, 2, 4}}
	_, err := Solve(t.Context(), p, solver.Options{Iterations: 10})
	if fault, ok := errors.AsType[*solver.FieldError](err); !ok || fault.Field != "bans[0]" {
		t.Errorf("got %v", err)
	}
}
