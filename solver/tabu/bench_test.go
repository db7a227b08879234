package tabu_test

import (
	"context"
	"testing"
	"time"

	"beatplan/solver"
	"beatplan/solver/tabu"
	"beatplan/solver/tabu/internal/fixture"
)

// BenchmarkCancel reports the longest wait for a search of a large city, cancelled in each of its phases.
func BenchmarkCancel(b *testing.B) {
	p := fixture.Grid(1, 152, 63)
	var longest time.Duration
	for b.Loop() {
		for after := 10 * time.Millisecond; after < 4*time.Second; after = after * 3 / 2 {
			ctx, cancel := context.WithTimeout(b.Context(), after)
			began := time.Now()
			_, err := tabu.Solve(ctx, p, solver.Options{Time: 6 * time.Second})
			if cancel(); err != nil {
				b.Fatal(err)
			}
			longest = max(longest, time.Since(began)-after)
		}
	}
	b.ReportMetric(float64(longest.Milliseconds()), "ms-longest-wait")
}
