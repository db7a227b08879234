package bound

import (
	"context"
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"beatplan/solver"
	"beatplan/solver/internal/solvertest"
)

func TestBoundIsAboveEverySolutionAsComplete(t *testing.T) {
	for seed := range uint64(900) {
		p := solvertest.Random(seed)
		switch seed % 3 {
		case 0:
			p = solvertest.RandomWithStops(seed)
		case 1:
			p = solvertest.RandomWithTurns(seed, 4)
		}
		var scores []solver.Score
		solvertest.EachSolution(p, func(_ []solver.Route, s solver.Score) { scores = append(scores, s) })
		_, optimum := solvertest.BruteForce(p)
		for _, found := range []solver.Score{optimum, scores[int(seed)%len(scores)]} {
			bound, ok := Upper(t.Context(), p, found, Options{Rounds: 1 + int(seed)%400})
			for _, s := range scores {
				if s.Undriven <= found.Undriven && !(ok && bound >= s.Benefit) {
					t.Fatalf("seed %d: the bound for %+v is %g (%t), below %+v", seed, found, bound, ok, s)
				}
			}
		}
	}
}

func TestBestPassesAgreesWithTryingAll(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 20_000 {
		l := link{
			time: 1, benefit: float64(rng.IntN(4)), miss: rng.Float64(),
			fewest: float64(rng.IntN(2)), counted: float64(1 + rng.IntN(40)),
		}
		r := relaxation{links: []link{l}, decay: []float64{0, 0.5, 0.95, 1}[rng.IntN(4)]}
		p := prices{
			time: math.Pow(rng.Float64(), 3) * 4, miss: rng.Float64(), odd: []float64{rng.NormFloat64(), 0},
			turn: []float64{0, 0}, turnSum: []float64{rng.Float64() / 10},
		}
		most, want := float64(1+rng.IntN(40)), math.Inf(-1)
		if l.fewest == 0 {
			want = -p.miss * l.miss
		}
		for n := 1; n <= int(most); n++ {
			worth := (&solver.Problem{Decay: r.decay}).Worth(min(n, int(l.counted)))
			want = max(want, l.benefit*worth+float64(n)*(2*p.turnSum[0]-p.time)-float64(n%2)*p.odd[0])
		}
		if _, got := r.bestPasses(0, &p, most); math.Abs(got-want) > 1e-9 {
			t.Fatalf("%+v at %+v up to %g passes pays %g, want %g", r, p, most, got, want)
		}
	}
}

// Each of these optima is below the knapsack bound for one reason, which the relaxation must see.
func TestBoundSeesEachConstraint(t *testing.T) {
	type edges = []solver.Edge
	tests := map[string]struct {
		edges   edges
		limit   solver.Seconds
		found   solver.Score
		optimum solver.Benefit
	}{
		"no U-turn on a hot edge": {
			edges: edges{{From: 0, To: 1, Time: 1, Benefit: 1}, {From: 1, To: 2, Time: 1}, {From: 2, To: 0, Time: 1}},
			limit: 300, optimum: 100,
		},
		"a one-way edge needs a way back": {
			edges: edges{{From: 0, To: 1, Time: 1, Benefit: 1, OneWay: true}, {From: 1, To: 0, Time: 9, OneWay: true}},
			limit: 100, optimum: 10,
		},
		"a dead end is driven twice": {
			edges: edges{{From: 0, To: 0, Time: 1, Benefit: 1, Required: true}, {From: 0, To: 1, Time: 1}, {From: 0, To: 2, Time: 45, Required: true}},
			limit: 120, optimum: 11,
		},
		"a far edge is out of reach": {
			edges: edges{{From: 0, To: 1, Time: 1, Benefit: 1}, {From: 0, To: 2, Time: 60}, {From: 2, To: 3, Time: 1, Benefit: 50}},
			limit: 2, optimum: 2,
		},
		"an incomplete plan still spends time on cover": {
			edges: edges{
				{From: 0, To: 0, Time: 1, Benefit: 1}, {From: 0, To: 0, Time: 1, Benefit: 1},
				{From: 0, To: 0, Time: 90, Required: true}, {From: 0, To: 0, Time: 90, Required: true},
			},
			limit: 100, found: solver.Score{Uncovered: 1, Undriven: 90}, optimum: 10,
		},
	}
	for name, test := range tests {
		p := &solver.Problem{Nodes: 4, Decay: 1, Edges: test.edges, Vehicles: []solver.Vehicle{{Limit: test.limit}}}
		if bound, _ := Upper(t.Context(), p, test.found, Options{Rounds: 5000}); bound < test.optimum || bound > 1.1*test.optimum {
			t.Errorf("%s: the bound is %g, want just over %g", name, bound, test.optimum)
		}
	}
}

func TestBoundSeesTheDelaysThatNoOrderAvoids(t *testing.T) {
	// Each pass of a lone street takes 1 s, and turning round at either end 9 s.
	p := &solver.Problem{
		Nodes: 2, Decay: 1, Edges: []solver.Edge{{To: 1, Time: 1, Benefit: 1}}, Vehicles: []solver.Vehicle{{Limit: 991}},
		Delays: []solver.Delay{{From: 0, To: 1, Time: 9}, {From: 1, To: 0, Time: 9}},
	}
	if bound, _ := Upper(t.Context(), p, solver.Score{}, Options{}); bound < 100 || bound > 101 {
		t.Errorf("the bound is %g, want just over 100", bound)
	}
}

func TestRichestLoopObeysTheUTurnRule(t *testing.T) {
	// The hot edge 0 lies on a triangle of 6 s and on one of 4 s, whose last side is one-way.
	p := &solver.Problem{Nodes: 4, Decay: 1, Vehicles: []solver.Vehicle{{Limit: 100}}, Edges: []solver.Edge{
		{From: 0, To: 1, Time: 2, Benefit: 12}, {From: 1, To: 2, Time: 2}, {From: 2, To: 0, Time: 2, Benefit: 3},
		{From: 1, To: 3, Time: 1}, {From: 0, To: 3, Time: 1, OneWay: true},
	}}
	for rule, want := range map[solver.UTurns]float64{solver.AtDeadEnds: 3, solver.Anywhere: 6} {
		p.UTurns = rule
		r := relax(p, solver.Score{})
		if got := r.loopRate(t.Context(), Options{}); got != want {
			t.Errorf("%s: the rate is %g, want %g", rule, got, want)
		}
	}
}

func TestEdgesThatTakeNoTime(t *testing.T) {
	p := &solver.Problem{
		Nodes: 2, Decay: 0.5, UTurns: solver.Anywhere,
		Edges: []solver.Edge{{From: 0, To: 1, Benefit: 3}}, Vehicles: []solver.Vehicle{{}},
	}
	if bound, ok := Upper(t.Context(), p, solver.Score{}, Options{}); !ok || math.Abs(float64(bound)-6) > 1e-6 {
		t.Errorf("with decay the bound is %g (%t), want 6", bound, ok)
	}
	p.Decay = 1
	if bound, ok := Upper(t.Context(), p, solver.Score{}, Options{}); ok {
		t.Errorf("endless benefit has the bound %g", bound)
	}
}

func TestFixedWorkRepeatsAndAnEndedContextStillBounds(t *testing.T) {
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	for seed := range uint64(20) {
		p := solvertest.Random(seed)
		_, optimum := solvertest.BruteForce(p)
		first, _ := Upper(t.Context(), p, optimum, Options{})
		if again, _ := Upper(t.Context(), p, optimum, Options{}); again != first {
			t.Errorf("seed %d: %g, then %g", seed, first, again)
		}
		if quick, ok := Upper(ended, p, optimum, Options{Time: time.Hour}); !ok || quick < first {
			t.Errorf("seed %d: without work the bound is %g (%t), and with it %g", seed, quick, ok, first)
		}
	}
}

// cities are shared problems, with the benefit of a known plan and the time that a search is given.
var cities = []struct {
	name   string
	known  solver.Benefit
	search time.Duration
}{
	{"cambridge", 10509.9, 10 * time.Second},
	{"san-francisco", 7164.4, 20 * time.Second},
	{"cambridge-linear", 221860.8, 10 * time.Second},
	{"baltimore", 107652.3, 40 * time.Second},
}

func TestCitiesAreBoundWithinFourPercent(t *testing.T) {
	for _, city := range cities[:2] {
		p := solvertest.Shared(t, "streets/"+city.name+".json")
		if bound, _ := Upper(t.Context(), p, solver.Score{}, Options{Rounds: 300}); bound < city.known || bound > 1.04*city.known {
			t.Errorf("%s: the bound is %g, and a known plan earns %g", city.name, bound, city.known)
		}
	}
}

func BenchmarkUpper(b *testing.B) {
	for _, city := range cities {
		b.Run(city.name, func(b *testing.B) {
			p := solvertest.Shared(b, "streets/"+city.name+".json")
			b.ReportAllocs()
			var bound solver.Benefit
			for b.Loop() {
				bound, _ = Upper(b.Context(), p, solver.Score{}, Options{Time: city.search / 10})
			}
			b.ReportMetric(float64(bound), "bound")
		})
	}
}
