package spacing_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"testing"

	"beatplan/solver"
	"beatplan/solver/internal/solvertest"
	"beatplan/solver/spacing"
	"beatplan/solver/tabu"
)

var (
	solve = spacing.After(tabu.Solve)
	brief = solver.Options{Seed: 1, Threads: 1, Iterations: 25_000}
)

func solved(t *testing.T, method solver.Method, p *solver.Problem, opts solver.Options) (solver.Solution, solver.Evaluation) {
	t.Helper()
	solution, err := method(t.Context(), p, opts)
	if err != nil {
		t.Fatal(err)
	}
	score, err := solver.Evaluate(p, solution.Routes)
	if err != nil || score.Benefit != solution.Benefit {
		t.Fatalf("it claims %g and earns %g: %v", solution.Benefit, score.Benefit, err)
	}
	return solution, score
}

// printed counts the steps of the different parts.
func printed(routes []solver.Route) (steps int) {
	for _, route := range routes {
		seen, first := map[string]bool{}, 0
		for _, end := range append(slices.Clone(route.Parts), len(route.Steps)) {
			if part := fmt.Sprint(route.Steps[first:end]); !seen[part] {
				seen[part], steps = true, steps+end-first
			}
			first = end
		}
	}
	return steps
}

// firstPasses is for problems without delays.
func firstPasses(p *solver.Problem, routes []solver.Route) []float64 {
	first := slices.Repeat([]float64{math.Inf(1)}, len(p.Edges))
	for _, route := range routes {
		clock := 0.0
		for _, step := range route.Steps {
			first[step.Edge], clock = min(first[step.Edge], clock), clock+float64(p.Edges[step.Edge].Time)
		}
	}
	return first
}

func TestALongShiftWaitsLessOnFewerSteps(t *testing.T) {
	p := solvertest.LongShift(1, 9, 2)
	plain, before := solved(t, tabu.Solve, p, brief)
	spaced, after := solved(t, solve, p, brief)
	if after.Uncovered > 0 || after.Benefit < 0.97*before.Benefit {
		t.Errorf("got %+v, beside %+v", after.Score, before.Score)
	}
	if was, is := solver.MeasurePresence(p, plain.Routes).Wait, solver.MeasurePresence(p, spaced.Routes).Wait; is > 0.85*was {
		t.Errorf("the wait went from %.0f s to %.0f s", was, is)
	}
	if was, is := printed(plain.Routes), printed(spaced.Routes); 3*is > 2*was {
		t.Errorf("the steps to print went from %d to %d", was, is)
	}
}

func TestNoSpacingIsTheFirstMethodAlone(t *testing.T) {
	p, opts := solvertest.LongShift(2, 6, 1), solver.Options{Seed: 3, Threads: 1, Iterations: 2000}
	p.Spacing = 0
	want, _ := solved(t, tabu.Solve, p, opts)
	if got, _ := solved(t, solve, p, opts); !reflect.DeepEqual(got, want) {
		t.Error("the routes differ")
	}
}

func TestTheSameSeedThreadsAndIterationsGiveTheSameRoutes(t *testing.T) {
	p, opts := solvertest.LongShift(3, 9, 3), solver.Options{Seed: 5, Threads: 3, Iterations: 4000}
	first, _ := solved(t, solve, p, opts)
	if again, _ := solved(t, solve, p, opts); !reflect.DeepEqual(first, again) || first.Routes[0].Parts == nil {
		t.Errorf("the routes differ, or have no circuits: %v", first.Routes[0].Parts)
	}
}

func TestAnyProblemStaysValidAndAsCovered(t *testing.T) {
	for seed := range uint64(60) {
		p := solvertest.RandomWithTurns(seed, 4)
		p.Spacing = 1
		// Every other fleet has hours to fill.
		for i := range p.Edges {
			p.Edges[i].Time *= solver.Seconds(1 + seed%2*60)
		}
		for v := range p.Vehicles {
			p.Vehicles[v].Limit *= solver.Seconds(1 + seed%2*600)
		}
		opts := solver.Options{Seed: seed, Threads: 1, Iterations: 1000}
		_, before := solved(t, tabu.Solve, p, opts)
		if _, after := solved(t, solve, p, opts); after.Undriven > before.Undriven+solver.Slack {
			t.Errorf("seed %d: %g s are undriven, and were %g s", seed, after.Undriven, before.Undriven)
		}
	}
}

func TestEarlyEdgesComeEarly(t *testing.T) {
	p := solvertest.LongShift(4, 9, 2)
	usual, _ := solved(t, solve, p, brief)
	was := firstPasses(p, usual.Routes)
	latest := slices.Sorted(slices.Values(was))[len(was)-15]
	for e := range p.Edges {
		if was[e] >= latest {
			p.Edges[e].Early = 1
		}
	}
	hurried, _ := solved(t, solve, p, brief)
	var before, after float64
	for e, time := range firstPasses(p, hurried.Routes) {
		before, after = before+p.Edges[e].Early*was[e], after+p.Edges[e].Early*time
	}
	if after > before/2 {
		t.Errorf("their first passes sum to %.0f s, and did to %.0f s", after, before)
	}
}

func TestAnotherDayComesAtOtherTimes(t *testing.T) {
	p, opts := solvertest.LongShift(5, 9, 2), brief
	monday, _ := solved(t, solve, p, opts)
	opts.Unlike = []solver.Solution{monday}
	tuesday, _ := solved(t, solve, p, opts)
	same, earlier := 0, firstPasses(p, monday.Routes)
	for e, time := range firstPasses(p, tuesday.Routes) {
		if math.Abs(time-earlier[e]) <= 600 {
			same++
		}
	}
	if 4*same > len(p.Edges) { // both days leave one station, so some must be
		t.Errorf("%d of %d edges are first passed at the same time", same, len(p.Edges))
	}
}

func TestAWarmStartKeepsTheCircuitsOfOtherCars(t *testing.T) {
	p, opts := solvertest.LongShift(6, 11, 3), brief
	was, _ := solved(t, solve, p, opts)
	opts.From = &solver.WarmStart{Routes: was.Routes, Changed: []solver.EdgeID{solver.EdgeID(len(p.Edges) - 1)}}
	is, score := solved(t, solve, p, opts)
	kept := 0
	for v, route := range is.Routes {
		if route.Parts == nil {
			t.Errorf("car %d has no circuits", v)
		} else if reflect.DeepEqual(route, was.Routes[v]) {
			kept++
		}
	}
	if kept < 2 || score.Uncovered > 0 {
		t.Errorf("%d cars are as they were, and %d edges uncovered", kept, score.Uncovered)
	}
}

func TestACancelledSearchReturnsAWholeShift(t *testing.T) {
	p := solvertest.LongShift(7, 8, 2)
	for _, at := range []float64{0.2, 0.5, 0.97} {
		ctx, cancel := context.WithCancel(t.Context())
		opts, last := solver.Options{Threads: 1, Iterations: 8000}, 0.0
		opts.Progress = func(progress solver.Progress) {
			if _, err := solver.Evaluate(p, progress.Best.Routes); err != nil || progress.Done < last {
				t.Errorf("at %g after %g: %v", progress.Done, last, err)
			}
			if last = progress.Done; last > at {
				cancel()
			}
		}
		solution, err := solve(ctx, p, opts)
		cancel()
		score, fault := solver.Evaluate(p, solution.Routes)
		if err != nil || fault != nil || score.Uncovered > 0 || score.Driving < 1.6*p.Vehicles[0].Limit {
			t.Errorf("cancelled at %g: %+v, %v, %v", at, score.Score, err, fault)
		}
	}
}

func TestAPanicKeepsTheFirstRoutes(t *testing.T) {
	p := solvertest.LongShift(8, 7, 1)
	solution, err := solve(t.Context(), p, solver.Options{Threads: 1, Iterations: 4000, Progress: func(progress solver.Progress) {
		if progress.Done > 0.5 {
			panic("boom")
		}
	}})
	if fault, ok := errors.AsType[*solver.PanicError](err); !ok || fault.Message != "boom" {
		t.Fatalf("got %#v", err)
	}
	if score, err := solver.Evaluate(p, solution.Routes); err != nil || score.Uncovered > 0 {
		t.Errorf("kept %+v, %v", score.Score, err)
	}
}
