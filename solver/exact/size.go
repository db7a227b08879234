package exact

import (
	"fmt"
	"math/rand/v2"

	"beatplan/solver"
	"beatplan/solver/internal/graph"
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

// navigator knows which arcs still let a vehicle reach its end in time.
type navigator struct {
	*graph.Graph
	solver.Vehicle
	home *graph.Tree
}

func newNavigator(g *graph.Graph, vehicle solver.Vehicle) navigator {
	home := g.NewTree(graph.Inward, nil)
	home.RootAt(vehicle.End, graph.Start, 0)
	home.Grow(vehicle.Limit + solver.Slack)
	return navigator{g, vehicle, home}
}

// allows reports whether a vehicle whose last arc ended at this time may drive the arc next. It
// returns the state after that, and the delay before it.
func (c navigator) allows(state graph.State, a graph.Arc, clock solver.Seconds) (graph.State, solver.Seconds, bool) {
	next, turn := c.Follow(state, a)
	return next, turn.Delay, next != graph.Forbidden && c.inTime(next, clock+turn.Delay)
}

// inTime reports whether the vehicle can still reach its end if it begins the state's arc at this time.
func (c navigator) inTime(s graph.State, clock solver.Seconds) bool {
	// The slack is doubled because the tree sums times in the other order.
	return clock+c.home.Time[s] <= c.Limit+2*solver.Slack
}

func refuseIfVast(g *graph.Graph, fleet []class) error {
	for _, class := range fleet {
		if newNavigator(g, class.Vehicle).vast() {
			return fmt.Errorf("%w: vehicle %d has over a trillion walks; use the tabu method, or shorten the limits",
				ErrTooLarge, class.members[0])
		}
	}
	return nil
}

// vast estimates the number of walks by Knuth's method: the mean, over random walks, of the
// product of the choices at each step.
func (c navigator) vast() bool {
	const probes, mostSteps = 100, 10_000
	var (
		rng     = rand.New(rand.NewPCG(1, 1))
		met     = map[solver.EdgeID]bool{}
		walks   float64
		choices []graph.State
	)
	for range probes {
		at, previous, clock, product := c.Start, graph.Start, solver.Seconds(0), 1.0
		for range mostSteps {
			choices = choices[:0]
			for _, a := range c.Exits(at) {
				if next, _, ok := c.allows(previous, a, clock); ok {
					choices, met[a.Edge()] = append(choices, next), true
				}
			}
			if len(choices) == 0 {
				break
			}
			product *= float64(len(choices))
			next := choices[rng.IntN(len(choices))]
			a := c.Arc(next)
			at, previous, clock = c.Head(a), next, clock+c.Delay(c.Arc(previous), a)+c.Time(a)
		}
		if walks += product / probes; walks > vastWalks && len(met) > vastEdges {
			return true
		}
	}
	return false
}
