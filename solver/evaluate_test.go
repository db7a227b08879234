package solver_test

import (
	"slices"
	"strings"
	"testing"

	"beatplan/solver"
)

// lollipop is a triangle 0-1-2, whose side 2→0 is one-way, with a dead end from node 1 to node 3.
func lollipop() *solver.Problem {
	return &solver.Problem{
		Nodes: 4, Decay: 0.5, Cooldown: 30,
		Edges: []solver.Edge{
			{From: 0, To: 1, Time: 10, Benefit: 4, Required: true},
			{From: 1, To: 2, Time: 10, Required: true},
			{From: 2, To: 0, Time: 10, OneWay: true, Required: true},
			{From: 1, To: 3, Time: 5, Benefit: 2, Required: true, Urgency: 1},
		},
		Vehicles: []solver.Vehicle{{Limit: 100, Stops: 1}},
	}
}

func steps(edges ...int) (walk []solver.Step) {
	for _, e := range edges {
		walk = append(walk, solver.Step{Edge: solver.EdgeID(max(e, -e)), Reverse: e < 0})
	}
	return walk
}

func waiting(walk []solver.Step, wait solver.Seconds, after ...int) []solver.Step {
	for _, i := range after {
		walk[i].Wait = wait
	}
	return walk
}

func TestEvaluateScores(t *testing.T) {
	for name, c := range map[string]struct {
		steps []solver.Step
		want  solver.Score
	}{
		"idle":                           {nil, solver.Score{Uncovered: 4, Undriven: 40}},
		"a lap misses the urgent edge":   {steps(0, 1, 2), solver.Score{Uncovered: 1, Undriven: 10, Benefit: 4, Driving: 30}},
		"a lap after the cooldown earns": {steps(0, 1, 2, 0, 1, 2), solver.Score{Uncovered: 1, Undriven: 10, Benefit: 6, Driving: 60}},
		"the way back comes too soon":    {steps(0, 3, -3, 1, 2), solver.Score{Benefit: 6, Driving: 40}},
		"a wait clears the cooldown":     {waiting(steps(0, 3, -3, 1, 2), 25, 1), solver.Score{Benefit: 7, Driving: 40}},
	} {
		if got, err := solver.Evaluate(lollipop(), []solver.Route{{Steps: c.steps}}); err != nil || got.Score != c.want {
			t.Errorf("%s: got %+v, %v; want %+v", name, got.Score, err, c.want)
		}
	}
}

func TestEvaluateNamesTheBrokenRule(t *testing.T) {
	for want, walk := range map[string][]solver.Step{
		"no edge 9":      steps(9),
		"jumps":          steps(1),
		"wrong way":      steps(-2),
		"twice in a row": steps(0, 1, -1),
		"ends at node 1": steps(0),
		"over its limit": waiting(steps(0, 1, 2), 71, 0),
		"waits 2 times":  waiting(steps(0, 1, 2), 1, 0, 1),
		"a wait of -1":   waiting(steps(0, 1, 2), -1, 0),
	} {
		if _, err := solver.Evaluate(lollipop(), []solver.Route{{Steps: walk}}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestOnlyItsOwnZoneCoversAnEdgeButAnyVehicleEarns(t *testing.T) {
	p := lollipop()
	p.Edges[0].Zone, p.Edges[1].Zone, p.Vehicles[0].Zone = 2, 1, 1
	got, err := solver.Evaluate(p, []solver.Route{{Steps: steps(0, 3, -3, 1, 2)}})
	if err != nil || !slices.Equal(got.Missed, []solver.EdgeID{0}) || got.Benefit != 6 {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestScoresRankByUndrivenThenBenefitThenDriving(t *testing.T) {
	ranked := []solver.Score{
		{Benefit: 2, Driving: 9}, {Benefit: 1, Driving: 5}, {Benefit: 1, Driving: 6},
		{Uncovered: 1, Benefit: 9}, {Uncovered: 2, Undriven: 3}, {Uncovered: 1, Undriven: 4, Benefit: 9},
	}
	for i, a := range ranked {
		for j, b := range ranked {
			if a.Better(b) != (i < j) {
				t.Errorf("%+v better than %+v: %t", a, b, a.Better(b))
			}
		}
	}
}
