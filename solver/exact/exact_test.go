package exact

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"testing"
	"time"

	"beatplan/solver"
	"beatplan/solver/internal/graph"
	"beatplan/solver/internal/solvertest"
)

// proveUnaided starts from the direct walks, so that no head start can hide a fault in the proof.
func proveUnaided(t testing.TB, p *solver.Problem, opts solver.Options) (solver.Solution, solver.Score) {
	t.Helper()
	g := graph.New(p)
	walks, err := g.DirectWalks()
	if err != nil {
		t.Fatal(err)
	}
	var routes []solver.Route
	for _, walk := range walks {
		routes = append(routes, solver.Route{Steps: walk.Steps()})
	}
	solution, err := prove(g, classesOf(p), routes, &meter{ctx: t.Context(), began: time.Now(), opts: opts})
	if err != nil {
		t.Fatal(err)
	}
	return solution, scoreOf(t, p, solution)
}

func scoreOf(t testing.TB, p *solver.Problem, solution solver.Solution) solver.Score {
	t.Helper()
	result, err := solver.Evaluate(p, solution.Routes)
	if err != nil || result.Benefit != solution.Benefit {
		t.Fatalf("the solution claims %g and earns %g: %v", solution.Benefit, result.Benefit, err)
	}
	return result.Score
}

func TestAgreesWithBruteForce(t *testing.T) {
	generators := map[string]func(uint64) *solver.Problem{
		"whole times": solvertest.Random,
		"stops":       solvertest.RandomWithStops,
		"turns":       func(seed uint64) *solver.Problem { return solvertest.RandomWithTurns(seed, 4) },
		"turns and stops": func(seed uint64) *solver.Problem {
			rng := rand.New(rand.NewPCG(seed, 0))
			return solvertest.Tailored(seed, func(p *solver.Problem) {
				p.Cooldown, p.Vehicles[0].Stops = 7, 1
				solvertest.AddTurns(p, rng, 3, 3)
			})
		},
		"odd numbers": func(seed uint64) *solver.Problem {
			return solvertest.Tailored(seed, func(p *solver.Problem) {
				for e := range p.Edges {
					p.Edges[e].Time *= solver.Seconds(1 + math.Sin(float64(e))/7)
					p.Edges[e].Benefit *= solver.Benefit(1 + math.Cos(float64(e))/7)
				}
			})
		},
	}
	for name, generate := range generators {
		for seed := range uint64(250) {
			p := generate(seed)
			_, want := solvertest.BruteForce(p)
			solution, got := proveUnaided(t, p, solver.Options{})
			if want.Better(got) || got.Better(want) || solution.Bound == nil || *solution.Bound != solution.Benefit {
				t.Fatalf("%s, seed %d: got %+v with the bound %v, want %+v", name, seed, got, solution.Bound, want)
			}
		}
	}
}

func TestStoppedEarlyItsBoundIsHonest(t *testing.T) {
	unproved := 0
	for seed := range uint64(300) {
		p := solvertest.Random(seed)
		solution, got := proveUnaided(t, p, solver.Options{Iterations: 1 + int(seed%8)})
		solvertest.EachSolution(p, func(_ []solver.Route, other solver.Score) {
			if other.Undriven <= got.Undriven && other.Benefit > *solution.Bound+1e-9 {
				t.Fatalf("seed %d: the bound for %+v is %g, below %+v", seed, got, *solution.Bound, other)
			}
		})
		if *solution.Bound > solution.Benefit {
			unproved++
		}
	}
	if unproved < 10 {
		t.Errorf("only %d searches were stopped early", unproved)
	}
}

func TestCampusOptima(t *testing.T) {
	for name, want := range map[string]solver.Benefit{"campus-a": 83, "campus-plus-a": 81} {
		solution, score := proveUnaided(t, solvertest.Shared(t, "thesis/"+name+".json"), solver.Options{})
		if score.Uncovered > 0 || score.Benefit != want || *solution.Bound != want {
			t.Errorf("%s: got %+v with the bound %g, want %g", name, score, *solution.Bound, want)
		}
	}
}

func grid(side int, limit solver.Seconds) *solver.Problem {
	p := &solver.Problem{Nodes: side * side, Decay: 0.5, Vehicles: []solver.Vehicle{{Limit: limit}}}
	for v := range solver.NodeID(p.Nodes) {
		if right := v + 1; int(right)%side > 0 {
			p.Edges = append(p.Edges, solver.Edge{From: v, To: right, Time: 1, Benefit: 1})
		}
		if below := v + solver.NodeID(side); int(below) < p.Nodes {
			p.Edges = append(p.Edges, solver.Edge{From: v, To: below, Time: 1, Benefit: 1})
		}
	}
	return p
}

func TestSizeIsJudgedByWalksAndNotByEdges(t *testing.T) {
	opts := solver.Options{Iterations: 1000}
	if _, err := Solve(t.Context(), grid(30, 500), opts); !errors.Is(err, ErrTooLarge) {
		t.Errorf("a long shift on a large grid: %v", err)
	}
	if solution, err := Solve(t.Context(), grid(30, 8), opts); err != nil || solution.Benefit != 8 || *solution.Bound != 8 {
		t.Errorf("a short shift on a large grid: %+v, %v", solution, err)
	}
}

func TestIterationsRepeatAndAnEndedContextGivesASolution(t *testing.T) {
	p, opts := grid(5, 40), solver.Options{Seed: 3, Threads: 1, Iterations: 20}
	first, err := Solve(t.Context(), p, opts)
	if again, _ := Solve(t.Context(), p, opts); err != nil || !reflect.DeepEqual(first, again) {
		t.Errorf("%+v (%v), then %+v", first, err, again)
	}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	solution, err := Solve(ended, p, solver.Options{Time: time.Hour})
	if err != nil || *solution.Bound < first.Benefit {
		t.Fatalf("got %+v, %v", solution, err)
	}
	scoreOf(t, p, solution)
}

func TestEdgesThatTakeNoTime(t *testing.T) {
	p := &solver.Problem{
		Nodes: 2, Decay: 1, Cooldown: 2, UTurns: solver.Anywhere, Vehicles: []solver.Vehicle{{Limit: 4}},
		Edges: []solver.Edge{{To: 1, Required: true}, {From: 1, To: 1, Benefit: 1}, {From: 1, To: 1, Time: 1}},
	}
	if solution, score := proveUnaided(t, p, solver.Options{}); score.Benefit != 3 || *solution.Bound != 3 {
		t.Errorf("with a cooldown: %+v", score)
	}
	p.Cooldown = 0
	if solution, _ := proveUnaided(t, p, solver.Options{Iterations: 2}); solution.Bound != nil {
		t.Errorf("endless benefit has the bound %g", *solution.Bound)
	}
}

func TestAnEndOutOfReachIsNamed(t *testing.T) {
	p := grid(3, 3)
	p.Vehicles[0].End = 8
	_, err := Solve(t.Context(), p, solver.Options{})
	if fault, ok := errors.AsType[*solver.FieldError](err); !ok || fault.Field != "vehicles[0].end" {
		t.Errorf("got %v", err)
	}
}

func BenchmarkSolve(b *testing.B) {
	for _, name := range []string{"campus-a", "campus-plus-a"} {
		b.Run(name, func(b *testing.B) {
			p := solvertest.Shared(b, "thesis/"+name+".json")
			for b.Loop() {
				if solution, err := Solve(b.Context(), p, solver.Options{}); err != nil || *solution.Bound != solution.Benefit {
					b.Fatalf("unproved: %v", err)
				}
			}
		})
	}
}
