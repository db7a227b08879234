package start_test

import (
	"testing"

	"beatplan/solver"
	"beatplan/solver/internal/graph"
	"beatplan/solver/internal/solvertest"
	"beatplan/solver/tabu/internal/fixture"
	"beatplan/solver/tabu/internal/random"
	"beatplan/solver/tabu/internal/start"
	"beatplan/solver/tabu/internal/tuning"
)

func TestUsableEdgesAreThoseThatSomeSolutionCovers(t *testing.T) {
	for seed := range uint64(200) {
		p := solvertest.Random(seed)
		if seed%2 == 1 {
			p = solvertest.RandomWithTurns(seed, 4)
		}
		covered := make([]bool, len(p.Edges))
		solvertest.EachSolution(p, func(routes []solver.Route, _ solver.Score) {
			for v, route := range routes {
				for _, step := range route.Steps {
					covered[step.Edge] = covered[step.Edge] || p.Vehicles[v].Covers(p.Edges[step.Edge])
				}
			}
		})
		usable := start.FindUsable(t.Context(), graph.New(p))
		for e, edge := range p.Edges {
			if got := usable.Edges[e]; edge.Required && got != covered[e] {
				t.Errorf("seed %d: edge %d is usable: %t, and covered by some solution: %t", seed, e, got, covered[e])
			}
		}
	}
}

func TestTerritoriesAreCompactAndMatchEachCarsTime(t *testing.T) {
	p := fixture.Grid(1, 30, 5)
	p.Vehicles[0].Limit *= 2
	g := graph.New(p)
	load, _ := start.Workload(g, start.FindUsable(t.Context(), g), tuning.Default().Start)
	home := start.Territories(t.Context(), g, load, nil, random.New(1, 0), tuning.Default().Start)
	shares, total, border := make([]graph.Seconds, len(p.Vehicles)), graph.Seconds(0), 0
	for e, car := range home {
		shares[car], total = shares[car]+load[e], total+load[e]
		if next := g.Touching(p.Edges[e].To)[0]; home[next.Edge()] != car {
			border++
		}
	}
	for car, share := range shares {
		want := total / 6
		if car == 0 {
			want *= 2
		}
		if share < 0.9*want || share > 1.1*want {
			t.Errorf("car %d has a load of %.0f s, want about %.0f", car, share, want)
		}
	}
	if border > len(home)/10 {
		t.Errorf("%d of %d edges lie on a border", border, len(home))
	}
}
