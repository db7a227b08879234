package frontload

import (
	"math/rand/v2"
	"slices"
	"testing"

	"beatplan/solver"
)

func never(solver.Route) bool { return false }

// clover is loops of three edges that all meet at node 0, and a route that drives them in order.
func clover(loops int) (*solver.Problem, []solver.Route) {
	p, route := &solver.Problem{Nodes: 1 + 2*loops, Decay: 0.5, Vehicles: []solver.Vehicle{{Limit: solver.Seconds(30 * loops)}}}, solver.Route{}
	for i := range solver.NodeID(loops) {
		for _, ends := range [][2]solver.NodeID{{0, 2*i + 1}, {2*i + 1, 2*i + 2}, {2*i + 2, 0}} {
			route.Steps = append(route.Steps, solver.Step{Edge: solver.EdgeID(len(p.Edges))})
			p.Edges = append(p.Edges, solver.Edge{From: ends[0], To: ends[1], Time: 10, Required: true})
		}
	}
	return p, []solver.Route{route}
}

func TestTheMostUrgentEdgesComeFirst(t *testing.T) {
	p, routes := clover(4)
	p.Edges[11].Urgency, p.Edges[4].Urgency = 50, 10
	steps := Reorder(t.Context(), p, routes, never, 1)[0].Steps
	if steps[0].Edge != 11 || steps[4].Edge != 4 {
		t.Errorf("got %v", steps)
	}
	if kept := Reorder(t.Context(), p, routes, func(solver.Route) bool { return true }, 1); !slices.Equal(kept[0].Steps, routes[0].Steps) {
		t.Error("a fixed route was changed")
	}
}

func loss(p *solver.Problem, routes []solver.Route) (sum float64) {
	rule, first := solver.NewTurnRule(p), slices.Repeat([]float64{1}, len(p.Edges))
	for v, route := range routes {
		clock, previous := solver.Seconds(0), solver.NoArc
		for _, step := range route.Steps {
			clock, previous = clock+rule.Delay(previous, step.Arc())+p.Edges[step.Edge].Time, step.Arc()
			first[step.Edge] = min(first[step.Edge], float64(clock/p.Vehicles[v].Limit))
		}
	}
	for id, edge := range p.Edges {
		sum += first[id] * float64(edge.UndrivenCost())
	}
	return sum
}

// randomWalks makes a problem round some walks, with one-way edges, delays and bans that they keep to.
func randomWalks(rng *rand.Rand) (*solver.Problem, []solver.Route) {
	p := &solver.Problem{Nodes: 6, Decay: 0.5, Cooldown: 40, UTurns: solver.Anywhere}
	for range 16 {
		p.Edges = append(p.Edges, solver.Edge{
			From: solver.NodeID(rng.IntN(6)), To: solver.NodeID(rng.IntN(6)), Time: solver.Seconds(5 + rng.IntN(20)),
			Benefit: solver.Benefit(rng.IntN(3)), OneWay: rng.IntN(4) == 0, Required: true, Urgency: 20 * rng.Float64() * rng.Float64(),
		})
	}
	wander := func(at solver.NodeID, steps int) (arcs []solver.Arc, end solver.NodeID) {
		for tries := 0; len(arcs) < steps && tries < 1000; tries++ {
			arc := solver.Arc(rng.IntN(2 * len(p.Edges)))
			if tail, head := p.Ends(arc); tail == at && (!arc.Reverse() || !p.Edges[arc.Edge()].OneWay) {
				arcs, at = append(arcs, arc), head
			}
		}
		return arcs, at
	}
	routes := make([]solver.Route, 2)
	for v := range routes {
		arcs, end := wander(0, 25)
		for _, arc := range arcs {
			routes[v].Steps = append(routes[v].Steps, arc.Step())
		}
		p.Vehicles = append(p.Vehicles, solver.Vehicle{End: end, Limit: 1e6})
	}
	for i := range 40 {
		run, _ := wander(solver.NodeID(rng.IntN(6)), 2+i%2)
		if len(run) > 1 && i < 20 {
			p.Delays = append(p.Delays, solver.Delay{From: run[0], To: run[1], Time: 6})
		} else if len(run) > 1 {
			p.Bans = append(p.Bans, run)
			if _, err := solver.Evaluate(p, routes); err != nil {
				p.Bans = p.Bans[:len(p.Bans)-1]
			}
		}
	}
	result, _ := solver.Evaluate(p, routes)
	for v, time := range result.Times {
		p.Vehicles[v].Limit = time + solver.Seconds(1+rng.IntN(10))
	}
	return p, routes
}

func TestRoutesStayValidCoverAsMuchAndGetNoLater(t *testing.T) {
	rng, improved := rand.New(rand.NewPCG(3, 0)), 0
	for seed := range uint64(150) {
		p, routes := randomWalks(rng)
		before, _ := solver.Evaluate(p, routes)
		reordered := Reorder(t.Context(), p, routes, never, seed)
		after, err := solver.Evaluate(p, reordered)
		if err != nil || !slices.Equal(after.Missed, before.Missed) || loss(p, reordered) > loss(p, routes)+1e-6 {
			t.Fatalf("seed %d: error %v; missed %v, before %v; loss %g, before %g", seed, err, after.Missed, before.Missed, loss(p, reordered), loss(p, routes))
		}
		if loss(p, reordered) < 0.95*loss(p, routes) {
			improved++
		}
	}
	if improved < 75 {
		t.Errorf("only %d of 150 got clearly better", improved)
	}
}
