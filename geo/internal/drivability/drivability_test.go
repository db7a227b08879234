package drivability

import (
	"fmt"
	"testing"

	"github.com/paulmach/orb"

	"beatplan/geo/internal/plane"
	"beatplan/geo/patrol"
	"beatplan/geo/street"
	"beatplan/solver"
)

// planOf has four streets of 100 m. The first two run east, the third turns
// north, and the last lies far away.
func planOf(routes ...[]patrol.Pass) *patrol.Plan {
	network := new(street.Network)
	for _, path := range []plane.Path{{{0, 0}, {100, 0}}, {{100, 0}, {200, 0}}, {{200, 0}, {200, 100}}, {{5100, 0}, {5200, 0}}} {
		for i := range path {
			path[i][1] += path[i][0] / 100 // off the grid's lines
		}
		network.Streets = append(network.Streets, street.Street{Line: plane.At(orb.Point{10, 50}).GlobeLine(path), Length: 100})
	}
	plan := &patrol.Plan{City: &patrol.City{Network: network}}
	for _, passes := range routes {
		plan.Routes = append(plan.Routes, patrol.Route{Passes: passes})
	}
	return plan
}

func along(id street.ID, begins solver.Seconds) patrol.Pass {
	return patrol.Pass{Street: id, Begins: begins}
}

func back(id street.ID, begins solver.Seconds) patrol.Pass {
	return patrol.Pass{Street: id, Begins: begins, Reverse: true}
}

func TestMeasure(t *testing.T) {
	for name, c := range map[string]struct {
		plan *patrol.Plan
		want Figures
	}{
		"an idle car": {planOf(nil), Figures{}},
		"out and back": {
			planOf([]patrol.Pass{along(0, 0), along(1, 100), along(2, 200), back(2, 300), back(1, 400), back(0, 500)}),
			Figures{TurnsPerKM: 5, UTurns: 1, SoonAgain: 1.0 / 6, MostPasses: 2, OneCar: 1, Compactness: 1},
		},
		"two cars share a street": {
			planOf([]patrol.Pass{along(0, 100), along(1, 200)}, []patrol.Pass{along(0, 0)}),
			Figures{MostPasses: 2, OneCar: 0.5, Compactness: 0.75},
		},
		"two cars far apart": {
			planOf([]patrol.Pass{along(0, 0)}, []patrol.Pass{along(3, 0)}),
			Figures{MostPasses: 1, OneCar: 1, Compactness: 1},
		},
	} {
		if got, want := fmt.Sprintf("%+.4v", Measure(c.plan)), fmt.Sprintf("%+.4v", c.want); got != want {
			t.Errorf("%s:\n got %s\nwant %s", name, got, want)
		}
	}
}
