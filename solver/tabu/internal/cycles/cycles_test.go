package cycles_test

import (
	"slices"
	"testing"

	"beatplan/solver/internal/graph"
	"beatplan/solver/tabu/internal/cycles"
	"beatplan/solver/tabu/internal/fixture"
)

func TestCyclesAreSimpleAndMissOnlyBridges(t *testing.T) {
	for seed := range uint64(30) {
		g := graph.New(fixture.Awkward(seed))
		bridges := cycles.Bridges(g)
		catalogue := cycles.Find(t.Context(), g, bridges)
		for e := range graph.Edge(g.Edges()) {
			if bridge := isBridge(g, e); bridge != (bridges[e] >= 0) || bridge != (catalogue.Count(e) == 0) {
				t.Fatalf("seed %d: edge %d is a bridge: %t; beyond %g, %d cycles", seed, e, bridge, bridges[e], catalogue.Count(e))
			}
			for nth := range catalogue.Count(e) {
				cycle, seen := catalogue.Through(e, nth), map[graph.Node]bool{}
				for i, a := range cycle {
					if cycle[0].Edge() != e || seen[g.Head(a)] || g.Head(a) != g.Tail(cycle[(i+1)%len(cycle)]) {
						t.Fatalf("seed %d: %v is no simple cycle from edge %d", seed, cycle, e)
					}
					seen[g.Head(a)] = true
				}
			}
		}
	}
}

func isBridge(g *graph.Graph, e graph.Edge) bool {
	reached := []graph.Node{g.Tail(graph.Forward(e))}
	for i := 0; i < len(reached); i++ {
		for _, a := range g.Touching(reached[i]) {
			if a.Edge() != e && !slices.Contains(reached, g.Head(a)) {
				reached = append(reached, g.Head(a))
			}
		}
	}
	return !slices.Contains(reached, g.Head(graph.Forward(e)))
}
