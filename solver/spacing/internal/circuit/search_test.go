package circuit

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"beatplan/solver"
	"beatplan/solver/internal/solvertest"
	"beatplan/solver/tabu"
)

// awkwardSearch has delays, long bans, zones and a car that ends elsewhere.
func awkwardSearch(t *testing.T, seed uint64) (*solver.Problem, *Search) {
	p := solvertest.LongShift(seed, 8, 2)
	solvertest.AddTurns(p, rand.New(rand.NewPCG(seed, 0)), 20, 4)
	p.Vehicles[0].Zone, p.Vehicles[1].Zone, p.Vehicles[1].End = 1, 2, 20
	for e := range p.Edges {
		p.Edges[e].Zone = solver.Zone(3 * e / len(p.Edges))
	}
	opts := solver.Options{Seed: seed, Threads: 1, Iterations: 3000}
	first, err := tabu.Solve(t.Context(), p, opts)
	if err != nil {
		t.Fatal(err)
	}
	score, _ := solver.Evaluate(p, first.Routes)
	return p, NewSearch(p, Start{Routes: first.Routes, Rival: first.Routes, Score: score, Settled: make([]bool, 2)}, opts)
}

func near(a, b float64) bool { return math.Abs(a-b) <= 1e-5*max(1, math.Abs(b)) }

func TestEveryJoinIsLegalAndOnTheClock(t *testing.T) {
	circuits := 0
	for seed := range uint64(8) {
		p, s := awkwardSearch(t, seed)
		unlimited := *p
		unlimited.Vehicles = slices.Clone(p.Vehicles)
		unlimited.Vehicles[0].Limit, unlimited.Vehicles[1].Limit = 1e9, 1e9
		before, _ := solver.Evaluate(p, s.from)
		for turn := range Turns {
			s.Turn(t.Context(), 150, float64(turn)/Turns)
			score, err := solver.Evaluate(&unlimited, []solver.Route{s.cars[0].route.written(), s.cars[1].route.written()})
			if err != nil {
				t.Fatalf("seed %d, turn %d: %v", seed, turn, err)
			}
			for v, c := range s.cars {
				if !near(c.route.total.time, float64(score.Times[v])) {
					t.Fatalf("seed %d, turn %d: car %d counts %g s, and takes %g s", seed, turn, v, c.route.total.time, score.Times[v])
				}
			}
		}
		routes, found := s.Routes()
		if after, err := solver.Evaluate(p, routes); !found || err != nil || after.Undriven > before.Undriven {
			t.Fatalf("seed %d: %+v, after %+v: %v", seed, after.Score, before.Score, err)
		}
		circuits += len(routes[0].Parts)
	}
	if circuits == 0 {
		t.Error("no route had circuits")
	}
}

func TestCostsAreThoseOfTheEvaluator(t *testing.T) {
	p, s := awkwardSearch(t, 11)
	for turn := range Turns {
		s.Turn(t.Context(), 100, float64(turn)/Turns)
	}
	s.traffic.record(s.n, s.terms, s.cars)
	routes := []solver.Route{s.cars[0].route.written(), s.cars[1].route.written()}
	score, err := solver.Evaluate(p, routes)
	if err != nil {
		t.Fatal(err)
	}
	presence, w := solver.MeasurePresence(p, routes), s.workers[0]
	w.take(s.cars[0], s.cars[0].route)
	var got, want float64
	for e := range s.terms.edges {
		s.terms.edges[e].hot = false
		got += w.timingCost(solver.EdgeID(e), w.visits[e], w.car.route.slotsOf(w.visits[e]))
		want += s.terms.perSquare * 2 * s.terms.shift * float64(p.Edges[e].Benefit) * float64(presence.Waits[e])
	}
	if want -= s.terms.perBenefit * float64(score.Benefit); !near(got, want) || !near(s.traffic.benefit, float64(score.Benefit)) {
		t.Errorf("the cost is %g, want %g; the benefit is %g, want %g", got, want, s.traffic.benefit, score.Benefit)
	}
}

func TestMovesKeepTheVisitsInStep(t *testing.T) {
	_, s := awkwardSearch(t, 12)
	for turn := range Turns / 4 {
		s.Turn(t.Context(), 100, float64(turn)/Turns)
	}
	c, w, fresh := s.cars[0], s.workers[0], newWorker(s.n, s.terms, s.traffic)
	w.take(c, c.route)
	c.temperature *= 10
	w.anneal(t.Context(), 3000)
	kept := w.totalCost()
	if fresh.take(c, c.route.clone(s.n)); !near(kept, fresh.totalCost()) {
		t.Errorf("the cost is %g after the moves, and %g afresh", kept, fresh.totalCost())
	}
}
