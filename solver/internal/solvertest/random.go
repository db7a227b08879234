// Package solvertest gives the tests of every method tiny random problems and their true optimum.
package solvertest

import (
	"math/rand/v2"

	"beatplan/solver"
)

// The most work that a random problem may cost BruteForce.
const (
	maxSteps        = 20_000
	maxCombinations = 4_000
)

// Random returns the tiny problem of a seed. Over many seeds it uses the whole format but stops and turns.
// Every vehicle can reach its end, though often no complete cover exists. Times are whole and positive.
func Random(seed uint64) *solver.Problem { return Tailored(seed, func(*solver.Problem) {}) }

// RandomWithStops is Random with a cooldown, and vehicles that may wait for it to pass.
func RandomWithStops(seed uint64) *solver.Problem {
	return Tailored(seed, func(p *solver.Problem) {
		p.Cooldown = solver.Seconds(3 + seed%5)
		for v := range p.Vehicles {
			p.Vehicles[v].Stops = 1 + int(seed>>v)%2
		}
	})
}

// Tailored is Random with a change made to each draw before it is checked for size.
func Tailored(seed uint64, change func(*solver.Problem)) *solver.Problem {
	rng := rand.New(rand.NewPCG(seed, 0x5eed))
	for {
		p := draw(rng)
		change(p)
		if tractable(p) {
			return p
		}
	}
}

func draw(rng *rand.Rand) *solver.Problem {
	sometimes := func(oneIn int) bool { return rng.IntN(oneIn) == 0 }
	p := &solver.Problem{
		Name:     "random",
		Nodes:    2 + rng.IntN(5),
		Decay:    []float64{1, 1, 0.5, 0.5, 0.8, 0}[rng.IntN(6)],
		Cooldown: []solver.Seconds{0, 0, 3, 6, 10, 100}[rng.IntN(6)],
		UTurns:   []solver.UTurns{solver.AtDeadEnds, solver.AtDeadEnds, solver.Anywhere}[rng.IntN(3)],
	}
	node := func() solver.NodeID { return solver.NodeID(rng.IntN(p.Nodes)) }
	zoned, urgent := sometimes(4), sometimes(4)
	var total solver.Seconds
	for i := range p.Nodes + rng.IntN(4) {
		e := solver.Edge{
			From: node(), To: node(), Time: solver.Seconds(1 + rng.IntN(5)),
			Benefit: solver.Benefit(max(0, rng.IntN(13)-3)) / 2, OneWay: sometimes(5), Required: !sometimes(4),
			Leave: solver.Degrees(rng.IntN(360)), Arrive: solver.Degrees(rng.IntN(360)),
		}
		if i+1 < p.Nodes { // a spanning tree comes first
			e.From, e.To = solver.NodeID(i+1), solver.NodeID(rng.IntN(i+1))
		}
		if sometimes(2) {
			e.From, e.To = e.To, e.From
		}
		if zoned {
			e.Zone = solver.Zone(rng.IntN(3))
		}
		if urgent {
			e.Urgency = float64(rng.IntN(4))
		}
		p.Edges = append(p.Edges, e)
		total += e.Time
	}
	vehicles := 1 + rng.IntN(3)
	for v := range vehicles {
		start, share := node(), int(total)/vehicles
		vehicle := solver.Vehicle{Start: start, End: start, Limit: solver.Seconds(share + rng.IntN(share+10))}
		if sometimes(4) {
			vehicle.End = node()
		}
		if zoned {
			vehicle.Zone = solver.Zone(1 + v%2)
		}
		if v > 0 && sometimes(4) {
			vehicle = p.Vehicles[v-1]
		}
		p.Vehicles = append(p.Vehicles, vehicle)
	}
	return p
}

func tractable(p *solver.Problem) bool {
	combinations := 1
	for _, vehicle := range p.Vehicles {
		routes, all := distinctRoutes(p, vehicle, maxSteps)
		combinations *= len(routes)
		if !all || combinations == 0 || combinations > maxCombinations {
			return false
		}
	}
	return true
}
