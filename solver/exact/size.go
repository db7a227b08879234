package exact

import (
	"fmt"
	"math/rand/v2"

	"beatplan/solver"
	"beatplan/solver/internal/digraph"
)

// A vehicle is refused if it has both more walks and more edges in reach than these. On few edges,
// even countless walks may have few distinct effects.
const (
	vastWalks = 1e12
	vastEdges = 60
)

// class is vehicles that differ in nothing.
type class struct {
	solver.Vehicle
	members []int
}

func classesOf(p *solver.Problem) []class {
	var fleet []class
	index := map[solver.Vehicle]int{}
	for v, vehicle := range p.Vehicles {
		if _, known := index[vehicle]; !known {
			index[vehicle] = len(fleet)
			fleet = append(fleet, class{Vehicle: vehicle})
		}
		fleet[index[vehicle]].members = append(fleet[index[vehicle]].members, v)
	}
	return fleet
}

// compass knows which arcs still let a vehicle reach its end in time.
type compass struct {
	*digraph.Graph
	solver.Vehicle
	home *digraph.Tree
}

func newCompass(g *digraph.Graph, vehicle solver.Vehicle) compass {
	home := g.NewTree(digraph.Inward, nil)
	home.RootAt(vehicle.End, digraph.None)
	home.Grow(vehicle.Limit + solver.Slack)
	return compass{g, vehicle, home}
}

// allows reports whether the vehicle may begin next at this time, after previous.
func (c compass) allows(previous, next digraph.Arc, clock solver.Seconds) bool {
	// The slack is doubled because the tree sums times in the other order.
	return c.MayFollow(previous, next) && clock+c.home.Time[next] <= c.Limit+2*solver.Slack
}

func refuseIfVast(g *digraph.Graph, fleet []class) error {
	for _, class := range fleet {
		if newCompass(g, class.Vehicle).vast() {
			return fmt.Errorf("%w: vehicle %d has over a trillion walks; use the tabu method, or shorten the limits",
				ErrTooLarge, class.members[0])
		}
	}
	return nil
}

// vast estimates the number of walks by Knuth's method: the mean, over random walks, of the
// product of the choices at each step.
func (c compass) vast() bool {
	const probes, mostSteps = 100, 10_000
	var (
		rng     = rand.New(rand.NewPCG(1, 1))
		met     = map[solver.EdgeID]bool{}
		walks   float64
		choices []digraph.Arc
	)
	for range probes {
		at, previous, clock, product := c.Start, digraph.None, solver.Seconds(0), 1.0
		for range mostSteps {
			choices = choices[:0]
			for _, a := range c.Out[at] {
				if c.allows(previous, a, clock) {
					choices, met[a.Edge()] = append(choices, a), true
				}
			}
			if len(choices) == 0 {
				break
			}
			product *= float64(len(choices))
			previous = choices[rng.IntN(len(choices))]
			at, clock = c.Head(previous), clock+c.Time(previous)
		}
		if walks += product / probes; walks > vastWalks && len(met) > vastEdges {
			return true
		}
	}
	return false
}
