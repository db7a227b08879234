package tabu_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"beatplan/solver"
	"beatplan/solver/tabu/internal/fixture"
)

func TestAWarmStartChangesFewCars(t *testing.T) {
	town := fixture.Grid(1, 18, 6)
	town.Territory, town.TurnCost = 1, 10
	fixture.AddTurnTimes(town)
	opts := solver.Options{Threads: 2, Iterations: 30_000}
	earlier, before := solve(t, town, opts)
	steps := earlier.Routes[0].Steps
	at := len(steps) / 2
	for before.Passes[steps[at].Edge] != 1 {
		at++
	}
	for name, c := range map[string]struct {
		change  func(*solver.Problem) []solver.EdgeID
		changes int
	}{
		"nothing": {func(*solver.Problem) []solver.EdgeID { return nil }, 0},
		"a ban": {func(p *solver.Problem) []solver.EdgeID {
			p.Bans = []solver.Ban{{steps[at].Arc(), steps[at+1].Arc()}}
			return nil
		}, 1},
		"a new dead end": {func(p *solver.Problem) []solver.EdgeID {
			p.Edges = append(p.Edges, solver.Edge{From: p.Edges[steps[at].Edge].From, To: solver.NodeID(p.Nodes), Time: 20, Required: true})
			p.Nodes++
			return nil
		}, 1},
		"more benefit": {func(p *solver.Problem) []solver.EdgeID {
			p.Edges[steps[at].Edge].Benefit = 100
			return []solver.EdgeID{steps[at].Edge}
		}, 1},
	} {
		p := *town
		p.Edges = slices.Clone(p.Edges)
		opts.From = &solver.WarmStart{Routes: earlier.Routes, Changed: c.change(&p)}
		solution, result := solve(t, &p, opts)
		changed := 0
		for car, route := range solution.Routes {
			if !slices.Equal(route.Steps, earlier.Routes[car].Steps) {
				changed++
			}
		}
		if changed != c.changes || result.Uncovered > 0 || result.Benefit < 0.98*before.Benefit {
			t.Errorf("%s: %d routes changed, %d edges uncovered, benefit %g after %g", name, changed, result.Uncovered, result.Benefit, before.Benefit)
		}
	}
}

func TestAWarmStartFromAnyRoutesIsValid(t *testing.T) {
	for seed := range uint64(40) {
		p, rng := fixture.Mixed(seed, 4), rand.New(rand.NewPCG(seed, 0))
		from := &solver.WarmStart{Routes: make([]solver.Route, len(p.Vehicles)+int(seed%10/9)), Changed: []solver.EdgeID{-1, 0, 1000}}
		for car := range from.Routes {
			for range rng.IntN(40) {
				from.Routes[car].Steps = append(from.Routes[car].Steps, solver.Step{Edge: solver.EdgeID(rng.IntN(len(p.Edges)+2) - 1), Reverse: rng.IntN(2) == 0})
			}
		}
		solve(t, p, solver.Options{Seed: seed, Threads: 1, Iterations: 1000, From: from})
	}
}
