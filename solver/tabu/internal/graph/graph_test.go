package graph_test

import (
	"math"
	"slices"
	"testing"

	"beatplan/solver"
	"beatplan/solver/tabu/internal/fixture"
	"beatplan/solver/tabu/internal/graph"
)

func TestTurnsAreChangesOfHeadingOver45Degrees(t *testing.T) {
	for _, c := range []struct {
		arrive, leave solver.Degrees
		want          int
	}{{0, 0, 0}, {350, 20, 0}, {20, -20, 0}, {350, 50, 1}, {90, 0, 1}, {0, 180, 1}} {
		g := graph.New(&solver.Problem{Nodes: 3, Edges: []solver.Edge{{From: 0, To: 1, Arrive: c.arrive}, {From: 1, To: 2, Leave: c.leave}}})
		first, second := graph.Forward(0), graph.Forward(1)
		if there, back := g.Turns(first, second), g.Turns(second.Reverse(), first.Reverse()); there != c.want || back != c.want {
			t.Errorf("%v° to %v°: %d turns there and %d back, want %d", c.arrive, c.leave, there, back, c.want)
		}
	}
}

func TestCyclesAreSimpleAndMissOnlyBridges(t *testing.T) {
	for seed := range uint64(30) {
		g := graph.New(fixture.Awkward(seed))
		bridges := g.Bridges()
		cycles := graph.FindCycles(t.Context(), g, bridges)
		for e := range graph.Edge(g.Edges()) {
			if bridge := isBridge(g, e); bridge != (bridges[e] >= 0) || bridge != (cycles.Count(e) == 0) {
				t.Fatalf("seed %d: edge %d is a bridge: %t; beyond %g, %d cycles", seed, e, bridge, bridges[e], cycles.Count(e))
			}
			for nth := range cycles.Count(e) {
				cycle, seen := cycles.Through(e, nth), map[graph.Node]bool{}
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

func TestNoShortLoopIsRicherThanTheRichest(t *testing.T) {
	for seed := range uint64(20) {
		g := graph.New(fixture.Awkward(seed))
		usable := make([]bool, 2*g.Edges())
		for a := range usable {
			usable[a] = g.Drivable(graph.Arc(a))
		}
		rate := func(w graph.Walk) (benefit float64) {
			for _, a := range w {
				benefit += float64(g.Problem.Edges[a.Edge()].Benefit)
			}
			return benefit / float64(g.Duration(w))
		}
		closes := func(w graph.Walk) bool { return g.Head(w[len(w)-1]) == g.Tail(w[0]) && g.MayFollow(w[len(w)-1], w[0]) }
		best := 0.0
		var grow func(graph.Walk)
		grow = func(w graph.Walk) {
			if closes(w) {
				best = math.Max(best, rate(w))
			}
			for _, a := range g.Exits(g.Head(w[len(w)-1])) {
				if len(w) < 6 && g.MayFollow(w[len(w)-1], a) {
					grow(append(w, a))
				}
			}
		}
		for a := range usable {
			if usable[a] {
				grow(graph.Walk{graph.Arc(a)})
			}
		}
		if loop := g.RichestLoop(t.Context(), usable); best > 0 && (!closes(loop) || rate(loop) < best-1e-9) {
			t.Errorf("seed %d: loop %v earns %g a second, and another %g", seed, loop, rate(loop), best)
		}
	}
}
