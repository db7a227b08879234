package stops

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"beatplan/solver"
)

// line is one route along n edges of a minute each.
func line(n, stops int, limit solver.Seconds) (*solver.Problem, []solver.Route) {
	p := &solver.Problem{Vehicles: []solver.Vehicle{{Stops: stops, Limit: limit}}}
	routes := make([]solver.Route, 1)
	for id := range n {
		p.Edges = append(p.Edges, solver.Edge{Time: 60})
		routes[0].Steps = append(routes[0].Steps, solver.Step{Edge: solver.EdgeID(id)})
	}
	return p, routes
}

func TestStopsAreSpreadOverTheHottest(t *testing.T) {
	tests := map[string]struct {
		heat map[int]float64
		want []int
	}{
		"the hottest of each third":    {map[int]float64{3: 5, 5: 9, 14: 2, 16: 1, 25: 3}, []int{5, 14, 25}},
		"not both sides of a boundary": {map[int]float64{8: 9, 10: 8, 15: 1, 25: 3}, []int{8, 15, 25}},
		"a third without crime":        {map[int]float64{1: 9, 7: 8, 25: 3}, []int{1, 7, 25}},
		"too little crime":             {map[int]float64{4: 1}, []int{4}},
	}
	for name, test := range tests {
		p, routes := line(30, 3, 7200)
		heat := make([]float64, 30)
		for id, h := range test.heat {
			heat[id] = h
		}
		var got []int
		for i, step := range Place(p, routes, heat, 1)[0].Steps {
			if step.Wait > 0 {
				got = append(got, i)
			}
		}
		if !slices.Equal(got, test.want) {
			t.Errorf("%s: stops after %v, want %v", name, got, test.want)
		}
	}
}

func TestStopsTakeJustTheTimeSetAside(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(1, 8).Draw(t, "stops")
		limit := solver.Seconds(rapid.IntRange(600*n+1, 30_000).Draw(t, "limit"))
		p, routes := line(20, n, limit)
		heat := rapid.SliceOfN(rapid.Float64Range(0.1, 9), 20, 20).Draw(t, "heat")
		count, total := 0, solver.Seconds(0)
		for i, step := range Place(p, routes, heat, rapid.Uint64().Draw(t, "seed"))[0].Steps {
			if routes[0].Steps[i].Wait != 0 || step.Wait != 0 && (step.Wait < 600 || step.Wait > 960) {
				t.Fatalf("step %d waits %g s, and the given route %g s", i, step.Wait, routes[0].Steps[i].Wait)
			}
			if total += step.Wait; step.Wait > 0 {
				count++
			}
		}
		if count != n || total != Time(n, limit) || total >= limit {
			t.Fatalf("%d stops take %g s of the %g set aside", count, total, Time(n, limit))
		}
	})
}
