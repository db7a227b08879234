package tabu_test

import (
	"fmt"
	"testing"

	"beatplan/solver"
	"beatplan/solver/tabu"
	"beatplan/solver/tabu/internal/fixture"
)

// BenchmarkIteration shows that an iteration costs about the same in a town and in a city.
func BenchmarkIteration(b *testing.B) {
	for _, side := range []int{20, 50, 150} {
		p := fixture.Grid(1, side, side*side/200)
		b.Run(fmt.Sprint(len(p.Edges), " edges"), func(b *testing.B) {
			const iterations = 1_000_000
			for b.Loop() {
				if _, err := tabu.Solve(b.Context(), p, solver.Options{Threads: 1, Iterations: iterations}); err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*iterations), "ns/iteration")
		})
	}
}
