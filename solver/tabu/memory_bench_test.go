package tabu

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"beatplan/solver"
	"beatplan/solver/internal/solvertest"
	"beatplan/solver/tabu/internal/tuning"
)

func noTabuList(p *tuning.Parameters)   { p.Walk.Tenure, p.Pool.Tenure = 0, 0 }
func noAspiration(p *tuning.Parameters) { p.Walk.Aspiration = false }
func noFrequency(p *tuning.Parameters)  { p.Walk.FrequencyCost = 0 }
func fixedPenalties(p *tuning.Parameters) {
	p.Lagrangian.PenaltyRise, p.Lagrangian.PenaltyFall = 1, 1
}

// BenchmarkMemory shows what each part of the search's memory adds, by leaving it out. Each of its
// loops is one more seed. docs/search.md has its table.
func BenchmarkMemory(b *testing.B) {
	for _, set := range []struct {
		name, files string
		iterations  int
	}{
		{"college-park", "thesis/college-park-a.json", 100_000},
		{"cambridge", "streets/cambridge.json", 200_000},
		{"san-francisco", "streets/san-francisco.json", 300_000},
		{"baltimore", "streets/baltimore.json", 400_000},
		{"published", "published/*.json", 15_000},
	} {
		for _, variant := range []struct {
			name   string
			change func(*tuning.Parameters)
		}{
			{"all", func(*tuning.Parameters) {}}, {"no-tabu-list", noTabuList}, {"no-aspiration", noAspiration},
			{"no-frequency", noFrequency}, {"fixed-penalties", fixedPenalties},
		} {
			b.Run(set.name+"/"+variant.name, func(b *testing.B) {
				benchmarkMemory(b, sharedProblems(b, set.files), set.iterations, variant.change)
			})
		}
	}
}

func sharedProblems(b *testing.B, pattern string) (problems []*solver.Problem) {
	paths, _ := filepath.Glob(filepath.Join(os.Getenv("BEATPLAN_DATA"), "problems", pattern))
	if len(paths) == 0 {
		b.Skip("BEATPLAN_DATA lacks these problems: see docs/measuring.md")
	}
	for _, path := range paths {
		problems = append(problems, solvertest.Shared(b, filepath.Join(filepath.Dir(pattern), filepath.Base(path))))
	}
	return problems
}

func benchmarkMemory(b *testing.B, problems []*solver.Problem, iterations int, change func(*tuning.Parameters)) {
	var benefits []float64
	var sum, covered float64
	for b.Loop() {
		for _, p := range problems {
			s := newSearch(p, solver.Options{Seed: uint64(len(benefits) + 1), Threads: 1, Iterations: iterations})
			change(s.tune)
			if err := s.solve(b.Context()); err != nil {
				b.Fatal(err)
			}
			if s.best.score.Uncovered == 0 {
				covered++
			}
			benefits, sum = append(benefits, float64(s.best.score.Benefit)), sum+float64(s.best.score.Benefit)
		}
	}
	b.ReportMetric(sum/float64(len(benefits)), "benefit")
	b.ReportMetric(slices.Max(benefits)-slices.Min(benefits), "range")
	b.ReportMetric(covered/float64(b.N), "covered")
}
