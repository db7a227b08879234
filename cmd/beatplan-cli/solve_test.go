package main

import (
	"path/filepath"
	"strings"
	"testing"

	"beatplan/solver"
)

func TestEachMethodWritesAValidSolutionWithABound(t *testing.T) {
	problem := decoded[*solver.Problem](t, content(t, "testdata/problem.json"))
	// Twice round the triangle and once along the tail and back.
	const best = (4 + 2 + 1) * 1.5
	for method, optimal := range map[string]bool{"tabu": true, "exact": true, "thesis": false} {
		t.Run(method, func(t *testing.T) {
			out := filepath.Join(t.TempDir(), "solution.json")
			cli(t, "solve", "testdata/problem.json", "--method", method, "--iterations", "1000", "--out", out).want(t, exitComplete)
			solution := decoded[solver.Solution](t, content(t, out))
			result, err := solver.Evaluate(problem, solution.Routes)
			if err != nil || result.Benefit != solution.Benefit || optimal && result.Benefit != best {
				t.Errorf("earns %g and claims %g, with error %v", result.Benefit, solution.Benefit, err)
			}
			if solution.Bound == nil || *solution.Bound < best || method == "exact" && *solution.Bound != best {
				t.Errorf("the bound is wrong in %s", content(t, out))
			}
		})
	}
}

func TestAnIncompleteSolutionExits3(t *testing.T) {
	problem := written(t, "short.json", strings.Replace(content(t, "testdata/problem.json"), `"limit": 80`, `"limit": 35`, 1))
	out := filepath.Join(t.TempDir(), "solution.json")
	cli(t, "solve", problem, "--time", "100ms", "--out", out).want(t, exitIncomplete, "misses 1 required edge")
	if steps := decoded[solver.Solution](t, content(t, out)).Routes[0].Steps; len(steps) != 3 {
		t.Errorf("the route is %v", steps)
	}
}

func TestTheModelIsWrittenWithoutASearch(t *testing.T) {
	model := filepath.Join(t.TempDir(), "model.lp")
	got := cli(t, "solve", "testdata/problem.json", "--lp", model).want(t, exitComplete)
	if text := strings.ToLower(content(t, model)); got.stdout != "" || !strings.Contains(text, "subject to") {
		t.Errorf("printed %q and wrote %s", got.stdout, text)
	}
}

func TestAnEndThatCannotBeReachedInTimeIsAFaultInTheProblem(t *testing.T) {
	problem := written(t, "far.json", `{"format": "beatplan-problem/1", "nodes": 2,
		"vehicles": [{"start": 0, "end": 1, "limit": 5}], "edges": [{"from": 0, "to": 1, "time": 9}]}`)
	for _, method := range []string{"tabu", "thesis", "exact"} {
		cli(t, "solve", problem, "--method", method, "--out", filepath.Join(t.TempDir(), "solution.json")).want(t, exitBadInput, "far.json", "vehicles[0]")
	}
}
