package lp

import (
	"bytes"
	"errors"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"beatplan/solver"
	"beatplan/solver/exact"
	"beatplan/solver/internal/solvertest"
)

// cbc returns the optimum of the problem's model, or false if it has no solution.
func cbc(t *testing.T, p *solver.Problem) (solver.Benefit, bool) {
	t.Helper()
	if _, err := exec.LookPath("cbc"); err != nil {
		t.Skip("CBC is not installed (Debian: coinor-cbc)")
	}
	var model bytes.Buffer
	if err := Write(&model, p); err != nil {
		t.Fatal(err)
	}
	in, out := filepath.Join(t.TempDir(), "model.lp"), filepath.Join(t.TempDir(), "answer.txt")
	if err := os.WriteFile(in, model.Bytes(), 0o600); err != nil {
		t.Fatal(err)
	}
	log, err := exec.CommandContext(t.Context(), "cbc", in, "cuts", "off", "heuristics", "off", "solve", "solution", out).CombinedOutput()
	answer, unread := os.ReadFile(out)
	if err != nil || unread != nil {
		t.Fatalf("%v, %v\n%s", err, unread, log)
	}
	status, _, _ := strings.Cut(string(answer), "\n")
	if strings.Contains(strings.ToLower(status), "infeasible") {
		return 0, false
	}
	optimum, err := strconv.ParseFloat(strings.TrimPrefix(status, "Optimal - objective value "), 64)
	if err != nil {
		t.Fatalf("CBC says %q", status)
	}
	return solver.Benefit(optimum), true
}

func TestCBCAgreesWithTheExactMethod(t *testing.T) {
	const seeds = 40
	complete := 0
	for seed := range uint64(seeds) {
		p := solvertest.Tailored(seed, func(p *solver.Problem) {
			if p.Cooldown, p.Vehicles = 0, p.Vehicles[:min(len(p.Vehicles), 2)]; seed%2 == 1 {
				solvertest.AddTurns(p, rand.New(rand.NewPCG(seed, 0)), 2, 2)
			}
		})
		got, feasible := cbc(t, p)
		solution, err := exact.Solve(t.Context(), p, solver.Options{Iterations: 100_000})
		if err != nil {
			t.Fatal(err)
		}
		want, _ := solver.Evaluate(p, solution.Routes)
		if feasible != (want.Uncovered == 0) || feasible && math.Abs(float64(got-want.Benefit)) > 1e-4 {
			t.Errorf("seed %d: CBC finds %g (feasible: %t), the exact method %+v", seed, got, feasible, want.Score)
		}
		if feasible {
			complete++
		}
	}
	if complete < seeds/4 {
		t.Errorf("only %d problems had a complete solution", complete)
	}
}

func TestUTurnsAndSubtours(t *testing.T) {
	type edges = []solver.Edge
	tests := map[string]struct {
		edges edges
		limit solver.Seconds
		want  solver.Benefit
	}{
		"a dead end may be left": {
			edges{{To: 1, Time: 1, Required: true}, {From: 1, To: 2, Time: 1, Benefit: 1, Required: true}}, 4, 2,
		},
		"no U-turn at the depot during the route": {
			edges{{To: 1, Time: 1, Benefit: 1}, {To: 2, Time: 10}}, 8, 2,
		},
		"a loop that the route never meets is not driven": {
			edges{{To: 1, Time: 1}, {From: 1, To: 2, Time: 50}, {From: 2, To: 2, Time: 1, Benefit: 1}, {From: 2, To: 2, Time: 1}}, 8, 0,
		},
	}
	for name, test := range tests {
		p := &solver.Problem{Nodes: 4, Decay: 1, Edges: test.edges, Vehicles: []solver.Vehicle{{Limit: test.limit}}}
		if got, feasible := cbc(t, p); !feasible || got != test.want {
			t.Errorf("%s: CBC finds %g (feasible: %t), want %g", name, got, feasible, test.want)
		}
	}
}

func TestWhatTheModelCannotExpressIsNamed(t *testing.T) {
	for field, change := range map[string]func(*solver.Problem){
		"cooldown":      func(p *solver.Problem) { p.Cooldown = 600 },
		"bans[1]":       func(p *solver.Problem) { p.Bans = []solver.Ban{{0, 1}, {0, 0, 0}} },
		"edges[0].time": func(p *solver.Problem) { p.Edges[0].Time = 0 },
		"edges":         func(p *solver.Problem) { p.Decay, p.Vehicles[0].Limit = 1-1e-9, 1e9 },
	} {
		p := &solver.Problem{Nodes: 1, Decay: 1, Edges: []solver.Edge{{Time: 1, Benefit: 1}}, Vehicles: []solver.Vehicle{{Limit: 5}}}
		change(p)
		var model bytes.Buffer
		if fault, ok := errors.AsType[*solver.FieldError](Write(&model, p)); !ok || fault.Field != field || model.Len() > 0 {
			t.Errorf("%s: got %v after %d bytes", field, fault, model.Len())
		}
	}
}
