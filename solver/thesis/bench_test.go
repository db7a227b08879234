package thesis

import (
	"errors"
	"math"
	"testing"
	"time"

	"beatplan/solver"
	"beatplan/solver/exact"
	"beatplan/solver/internal/solvertest"
	"beatplan/solver/tabu"
)

// BenchmarkMethods measures the table of docs/model.md. Each of its iterations is another seed.
func BenchmarkMethods(b *testing.B) {
	for _, network := range []struct {
		name  string
		limit time.Duration
	}{{"campus-a", 5 * time.Second}, {"campus-plus-a", 5 * time.Second}, {"college-park-a", 20 * time.Second}} {
		for _, method := range []struct {
			name  string
			solve solver.Method
		}{{"thesis", Solve}, {"tabu", tabu.Solve}, {"exact", exact.Solve}} {
			b.Run(network.name+"/"+method.name, func(b *testing.B) {
				measure(b, solvertest.Shared(b, "thesis/"+network.name+".json"), method.solve, network.limit)
			})
		}
	}
}

func measure(b *testing.B, p *solver.Problem, solve solver.Method, limit time.Duration) {
	var seed uint64
	var covered, total, toBest float64
	worst, bound := math.Inf(1), math.Inf(1)
	for b.Loop() {
		seed++
		var best solver.Progress
		solution, err := solve(b.Context(), p, solver.Options{Seed: seed, Threads: 2, Time: limit, Progress: func(now solver.Progress) {
			if now.Score.Benefit != best.Score.Benefit {
				best = now
			}
		}})
		if errors.Is(err, ErrNoFirstSolution) {
			continue
		}
		result, invalid := solver.Evaluate(p, solution.Routes)
		if err != nil || invalid != nil {
			b.Fatal(err, invalid)
		}
		if result.Uncovered > 0 {
			continue
		}
		covered, total, toBest = covered+1, total+float64(result.Benefit), toBest+best.Elapsed.Seconds()
		if worst = min(worst, float64(result.Benefit)); solution.Bound != nil {
			bound = min(bound, float64(*solution.Bound))
		}
	}
	b.ReportMetric(covered, "seeds-covered")
	if covered > 0 {
		b.ReportMetric(total/covered, "mean")
		b.ReportMetric(worst, "worst")
		b.ReportMetric(toBest/covered, "s-to-best")
	}
	if !math.IsInf(bound, 1) {
		b.ReportMetric(bound, "bound")
	}
}
