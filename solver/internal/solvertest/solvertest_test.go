package solvertest

import (
	"reflect"
	"testing"

	"beatplan/solver"
)

func TestRandomProblemsAreValidRepeatableAndVaried(t *testing.T) {
	const seeds = 200
	complete := 0
	for seed := range uint64(seeds) {
		p := Random(seed)
		if err := p.Validate(); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		if !reflect.DeepEqual(p, Random(seed)) {
			t.Fatalf("seed %d gave two problems", seed)
		}
		if _, score := BruteForce(p); score.Uncovered == 0 {
			complete++
		}
	}
	if complete < seeds/4 || complete > seeds*3/4 {
		t.Errorf("%d of %d problems can be covered; want a mixture", complete, seeds)
	}
}

func TestBruteForceWaitsOutTheCooldown(t *testing.T) {
	for stops, want := range []solver.Benefit{1, 2, 3} {
		p := &solver.Problem{
			Nodes: 1, Decay: 1, Cooldown: 4,
			Edges:    []solver.Edge{{Time: 1, Benefit: 1}},
			Vehicles: []solver.Vehicle{{Limit: 9, Stops: stops}},
		}
		if _, score := BruteForce(p); score.Benefit != want {
			t.Errorf("with %d stops the benefit is %g, want %g", stops, score.Benefit, want)
		}
	}
}
