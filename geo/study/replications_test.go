package study

import (
	"math"
	"os"
	"path/filepath"
	"testing"

	"beatplan/geo/patrol"
	"beatplan/solver"
)

func TestMethodsSideBySideOnAProblemFile(t *testing.T) {
	// Two triangles meet at node 0, and there is time to drive the better one twice.
	const bowTie = `{"format": "beatplan-problem/1", "nodes": 5, "vehicles": [{"start": 0, "limit": 9}], "edges": [
		{"from": 0, "to": 1, "time": 1}, {"from": 1, "to": 2, "time": 1, "benefit": 1}, {"from": 2, "to": 0, "time": 1},
		{"from": 0, "to": 3, "time": 1}, {"from": 3, "to": 4, "time": 1, "benefit": 5}, {"from": 4, "to": 0, "time": 1}]}`
	path := filepath.Join(t.TempDir(), "bow-tie.json")
	if err := os.WriteFile(path, []byte(bowTie), 0o600); err != nil {
		t.Fatal(err)
	}
	opts := Defaults()
	opts.Seeds, opts.Methods = 3, []patrol.Method{patrol.Tabu, patrol.Thesis, patrol.Exact}
	result, err := Replicate(t.Context(), path, patrol.Search{Iterations: 500, Threads: 1}, opts)
	if err != nil {
		t.Fatal(err)
	}
	for _, method := range opts.Methods {
		wantSaid(t, result, methodWords[method]+" always earns 11 with routes 100% alike")
	}
	if bound := column(t, result, "bound", "exact", "0"); bound[0] != 11 {
		t.Errorf("the exact method's bound is %g", bound[0])
	}
}

func TestReplicationsOfATown(t *testing.T) {
	s, survey := town(t)
	opts := Defaults()
	opts.Seeds, opts.Methods = 2, []patrol.Method{patrol.Tabu, patrol.Exact}
	result := carryOut(t, Replications, s, survey, opts)
	wantSaid(t, result, "the exact method refuses")
	a, b := column(t, result, "benefit", "tabu", "1")[0], column(t, result, "benefit", "tabu", "2")[0]
	for row, want := range map[string]float64{"mean": (a + b) / 2, "deviation": math.Abs(a-b) / math.Sqrt2, "least": min(a, b), "most": max(a, b)} {
		if got := column(t, result, "benefit", "tabu", row)[0]; a == b || math.Abs(got-want) > 1e-3 {
			t.Errorf("the %s of %g and %g is %g", row, a, b, got)
		}
	}
}

func TestAMethodThatSometimesFailsIsReported(t *testing.T) {
	found, failed := &replication{score: solver.Score{Benefit: 7}}, &replication{failure: "finds no first solution"}
	for want, runs := range map[string][]*replication{
		"Over 2 seeds, the thesis's method finds no first solution.":                                     {failed, failed},
		"Over 2 seeds, the thesis's method always earns 7, but covers every street with only 1 of them.": {failed, found},
	} {
		if got := replicationSentence([]trial{{patrol.Thesis, runs}}); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestLikeness(t *testing.T) {
	p := &solver.Problem{Edges: []solver.Edge{{Time: 1}, {Time: 1}, {Time: 2}, {Time: 4}}}
	routes := func(walks ...[]solver.EdgeID) []solver.Route {
		all := make([]solver.Route, len(walks))
		for v, walk := range walks {
			for _, e := range walk {
				all[v].Steps = append(all[v].Steps, solver.Step{Edge: e})
			}
		}
		return all
	}
	type walk = []solver.EdgeID
	for name, test := range map[string]struct {
		a, b []solver.Route
		want float64
	}{
		"cars swapped":      {routes(walk{0, 1}, walk{2}), routes(walk{2, 2}, walk{1, 0}), 1},
		"nothing in common": {routes(walk{0}), routes(walk{3}), 0},
		"weighed by time":   {routes(walk{0, 2}, nil), routes(walk{1, 2}, nil), 0.5},
	} {
		if got := likeness(p, test.a, test.b); got != test.want {
			t.Errorf("%s: %g, want %g", name, got, test.want)
		}
	}
}
