package graph_test

import (
	"math/rand/v2"
	"testing"

	"beatplan/solver"
	"beatplan/solver/internal/graph"
	"beatplan/solver/internal/solvertest"
)

func TestTurnsAreChangesOfHeadingOver45Degrees(t *testing.T) {
	for _, c := range []struct {
		arrive, leave solver.Degrees
		want          int
	}{{0, 0, 0}, {350, 20, 0}, {20, -20, 0}, {350, 50, 1}, {90, 0, 1}, {0, 180, 1}} {
		g := graph.New(&solver.Problem{Nodes: 3, Edges: []solver.Edge{{From: 0, To: 1, Arrive: c.arrive}, {From: 1, To: 2, Leave: c.leave}}})
		first, second := graph.Forward(0), graph.Forward(1)
		if there, back := g.Turns(first, second), g.Turns(second.Opposite(), first.Opposite()); there != c.want || back != c.want {
			t.Errorf("%v° to %v°: %d turns there and %d back, want %d", c.arrive, c.leave, there, back, c.want)
		}
	}
}

func problem(seed uint64) *solver.Problem {
	if seed%4 == 0 {
		return solvertest.Random(seed)
	}
	return solvertest.RandomWithTurns(seed, 5)
}

// eachWalk visits every legal walk of up to so many steps, by the rules as they are written.
func eachWalk(g *graph.Graph, steps int, visit func(w graph.Walk)) {
	rule := solver.NewTurnRule(g.Problem)
	var grow func(w graph.Walk)
	grow = func(w graph.Walk) {
		visit(w)
		for _, a := range g.Exits(g.Head(w[len(w)-1])) {
			if len(w) < steps && solvertest.MayDrive(g.Problem, rule, w, a) {
				grow(append(w, a))
			}
		}
	}
	for a := range graph.Arc(2 * g.Edges()) {
		if g.Drivable(a) {
			grow(graph.Walk{a})
		}
	}
}

func TestStatesAllowExactlyTheLegalWalks(t *testing.T) {
	insideBans := 0
	for seed := range uint64(150) {
		g := graph.New(problem(seed))
		rule := solver.NewTurnRule(g.Problem)
		eachWalk(g, 5, func(w graph.Walk) {
			state, last := g.Advance(graph.Start, w), w[len(w)-1]
			if state == graph.Forbidden || state != g.StateAfter(w) || g.Arc(state) != last {
				t.Fatalf("seed %d: walk %v has state %d, and %d by its end", seed, w, state, g.StateAfter(w))
			}
			if state != graph.State(last) {
				insideBans++
			}
			for _, a := range g.Exits(g.Head(last)) {
				next, turn := g.Follow(state, a)
				if legal := solvertest.MayDrive(g.Problem, rule, w, a); legal != (next != graph.Forbidden) || turn.Delay != rule.Delay(last, a) {
					t.Fatalf("seed %d: arc %d after %v is legal: %t, but leads to state %d with %+v", seed, a, w, legal, next, turn)
				}
			}
		})
	}
	if insideBans < 1000 {
		t.Errorf("only %d walks ended inside a long ban", insideBans)
	}
}

func TestAHubOfManyEdgesNeedsNoTableOfItsTurns(t *testing.T) {
	const spokes = 100_000 // whose turns would fill 160 GB
	p := &solver.Problem{Nodes: spokes + 1, Delays: []solver.Delay{{From: 1, To: 2, Time: 5}}}
	for n := range solver.NodeID(spokes) {
		p.Edges = append(p.Edges, solver.Edge{To: n + 1, Time: 1})
	}
	g, rng := graph.New(p), rand.New(rand.NewPCG(1, 1))
	for range 1000 {
		out := graph.Forward(graph.Edge(rng.IntN(spokes - 1)))
		if in := out.Opposite(); !g.MayFollow(out, in) || g.MayFollow(in, out) || !g.MayFollow(in, out+2) {
			t.Fatalf("spoke %d has the wrong turns", out.Edge())
		}
	}
}

func TestNoShortLoopIsRicherThanTheRichest(t *testing.T) {
	for seed := range uint64(100) {
		g := graph.New(problem(seed))
		usable := make([]bool, g.States())
		for s := range graph.State(g.States()) {
			usable[s] = g.Drivable(g.Arc(s))
		}
		// rateOf is 0 for a walk that cannot be driven lap after lap.
		rateOf := func(w graph.Walk) (benefit float64) {
			state := graph.Start
			for lap := 0; lap < 6 && g.Head(w[len(w)-1]) == g.Tail(w[0]); lap++ {
				state = g.Advance(state, w)
			}
			if state < 0 {
				return 0
			}
			for _, a := range w {
				benefit += float64(g.Problem.Edges[a.Edge()].Benefit)
			}
			return benefit / float64(g.Duration(w)+g.Delay(w[len(w)-1], w[0]))
		}
		best := 0.0
		eachWalk(g, 5, func(w graph.Walk) { best = max(best, rateOf(w)) })
		states, rate := g.RichestLoop(t.Context(), usable)
		var loop graph.Walk
		for _, s := range states {
			loop = append(loop, g.Arc(s))
		}
		if rate < best-1e-9 || rate > 0 && rateOf(loop) != rate {
			t.Errorf("seed %d: loop %v claims %g a second, and another earns %g", seed, loop, rate, best)
		}
	}
}
