package pool_test

import (
	"math/rand/v2"
	"testing"

	"beatplan/solver"
	"beatplan/solver/internal/graph"
	"beatplan/solver/internal/solvertest"
	"beatplan/solver/tabu/internal/pool"
	"beatplan/solver/tabu/internal/random"
	"beatplan/solver/tabu/internal/start"
	"beatplan/solver/tabu/internal/tuning"
)

func TestPoolAloneFindsValidCoversAndMostOptima(t *testing.T) {
	tried, optimal := 0, 0
	for seed := range uint64(200) {
		p := solvertest.Tailored(seed, func(p *solver.Problem) {
			if p.Decay, p.Cooldown = 1, 0; seed%3 == 0 {
				solvertest.AddTurns(p, rand.New(rand.NewPCG(seed, 0)), 2, 3)
			}
		})
		g := graph.New(p)
		_, best := solvertest.BruteForce(p)
		if best.Uncovered > 0 || !pool.Suits(g, true, tuning.Default().Pool) {
			continue
		}
		required, walks := make([]bool, len(p.Edges)), make([]graph.Walk, len(p.Vehicles))
		for e, edge := range p.Edges {
			required[e] = edge.Required
		}
		for car, v := range p.Vehicles {
			walks[car], _ = start.NewGreedy(g, start.Usable{}).Finish(nil, v, v.Limit)
		}
		s := pool.New(g, required, 1, random.New(seed, 0), tuning.Default().Pool)
		s.Restart(walks)
		s.Improve(3000)
		if tried++; s.Best() == nil {
			continue
		}
		var routes []solver.Route
		for _, w := range s.Best() {
			routes = append(routes, solver.Route{Steps: w.Steps()})
		}
		result, err := solver.Evaluate(p, routes)
		if err != nil || result.Uncovered > 0 {
			t.Fatalf("seed %d: %+v, %v", seed, result.Score, err)
		}
		if !best.Better(result.Score) {
			optimal++
		}
	}
	if tried < 30 || optimal < tried*8/10 {
		t.Errorf("%d of %d are optimal", optimal, tried)
	}
}
