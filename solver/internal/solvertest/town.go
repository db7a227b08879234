package solvertest

import (
	"math/rand/v2"

	"beatplan/solver"
)

// LongShift returns a square town of two-way streets whose crime gathers round its middle, and cars
// that have time to drive it some six times over.
func LongShift(seed uint64, side, cars int) *solver.Problem {
	rng := rand.New(rand.NewPCG(seed, 0x70a2))
	p := &solver.Problem{Nodes: side * side, Decay: 0.5, Cooldown: 600, TurnCost: 60, Territory: 1, Spacing: 1}
	var total solver.Seconds
	for node := range side * side {
		x, y := node%side, node/side
		for _, way := range []struct {
			ok      bool
			to      int
			heading solver.Degrees
		}{{x+1 < side, node + 1, 90}, {y+1 < side, node + side, 180}} {
			if !way.ok {
				continue
			}
			e := solver.Edge{
				From: solver.NodeID(node), To: solver.NodeID(way.to), Time: solver.Seconds(20 + rng.IntN(50)),
				Required: true, Leave: way.heading, Arrive: way.heading,
			}
			if east, south := x-side/2, y-side/2; rng.IntN(3) > 0 {
				e.Benefit = solver.Benefit(20 * rng.ExpFloat64() / float64(1+east*east+south*south))
			}
			p.Edges, total = append(p.Edges, e), total+e.Time
		}
	}
	for range cars {
		p.Vehicles = append(p.Vehicles, solver.Vehicle{Start: 1, End: 1, Limit: 6 * total / solver.Seconds(cars)})
	}
	return p
}
