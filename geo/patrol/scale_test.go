package patrol_test

import (
	"context"
	"fmt"
	"runtime"
	"runtime/metrics"
	"testing"
	"time"

	"beatplan/geo/patrol"
	"beatplan/geo/sample"
	"beatplan/geo/source"
	"beatplan/solver"
	"beatplan/solver/tabu"
)

// BenchmarkScale gives the search the same work for each street in towns of growing size.
func BenchmarkScale(b *testing.B) {
	const iterationsPerEdge = 40
	for _, size := range []int{1, 10, 100} {
		b.Run(fmt.Sprint(size, "x"), func(b *testing.B) {
			p := townProblem(b, size)
			var covered time.Duration
			var peak uint64
			opts := solver.Options{Threads: 2, Iterations: iterationsPerEdge * len(p.Edges), Progress: func(at solver.Progress) {
				if covered == 0 && at.Score.Uncovered == 0 {
					covered = at.Elapsed
				}
				peak = max(peak, heapInUse())
			}}
			runtime.GC()
			for b.Loop() {
				if _, err := tabu.Solve(b.Context(), p, opts); err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(float64(len(p.Edges)), "edges")
			b.ReportMetric(float64(len(p.Vehicles)), "cars")
			b.ReportMetric(covered.Seconds(), "s-to-cover")
			b.ReportMetric(float64(peak)/1e6, "MB-peak-heap")
		})
	}
}

// BenchmarkFirstCover ends each search at its first complete cover.
func BenchmarkFirstCover(b *testing.B) {
	for _, size := range []int{10, 100} {
		b.Run(fmt.Sprint(size, "x"), func(b *testing.B) {
			p := townProblem(b, size)
			for b.Loop() {
				ctx, stop := context.WithCancel(b.Context())
				_, err := tabu.Solve(ctx, p, solver.Options{Threads: 2, UntilSettled: true, Progress: func(at solver.Progress) {
					if at.Score.Uncovered == 0 {
						stop()
					}
				}})
				if stop(); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func townProblem(b *testing.B, size int) *solver.Problem {
	b.Helper()
	s, town := patrol.Defaults(), sample.Generate(size, 1)
	s.Streets.File, s.Reports.Files = town.Roads, []source.File{town.Reports}
	s.Fleet.Count, s.Fleet.Minutes = town.Cars, town.Minutes
	for _, station := range town.Stations {
		s.Stations = append(s.Stations, patrol.Station{At: station.At})
	}
	survey, err := patrol.Prepare(b.Context(), s, nil, nil)
	if err != nil {
		b.Fatal(err)
	}
	p, err := patrol.NewProblem(survey.City, s)
	if err != nil {
		b.Fatal(err)
	}
	return p
}

func heapInUse() uint64 {
	heap := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	metrics.Read(heap)
	return heap[0].Value.Uint64()
}
