package circuit

import (
	"beatplan/solver/internal/graph"
)

// effort is what some driving takes, apart from the worth of its passes.
type effort struct {
	// time includes delays, and steering is in seconds of idle driving.
	time, steering float64
	// directions estimates how many lines of directions it takes to print.
	directions float64
}

func (e effort) plus(o effort) effort {
	return effort{e.time + o.time, e.steering + o.steering, e.directions + o.directions}
}

func (e effort) minus(o effort) effort {
	return effort{e.time - o.time, e.steering - o.steering, e.directions - o.directions}
}

// link is a legal turn and the arc after it, seen from the state at one of its ends.
type link struct {
	other                      graph.State
	edge                       graph.Edge // that of other
	time, steering, directions float32
}

// links lists the links of each state.
type links struct {
	first []int32
	all   []link
}

func (l *links) of(s graph.State) []link { return l.all[l.first[s]:l.first[s+1]] }

// network is the turn graph laid out for short searches in both directions.
type network struct {
	*graph.Graph
	forward, backward links
}

func newNetwork(g *graph.Graph) *network {
	n := &network{Graph: g}
	add := func(to *links, other, from, next graph.State) {
		e := n.onto(g.Arc(from), g.Arc(next))
		to.all = append(to.all, link{other, g.Arc(other).Edge(), float32(e.time), float32(e.steering), float32(e.directions)})
	}
	n.forward.first, n.backward.first = make([]int32, g.States()+1), make([]int32, g.States()+1)
	for s := range graph.State(g.States()) {
		if a := g.Arc(s); g.Drivable(a) {
			for _, b := range g.Exits(g.Head(a)) {
				if next, _ := g.Follow(s, b); next != graph.Forbidden {
					add(&n.forward, next, s, next)
				}
			}
			for _, prev := range g.Entries(g.Tail(a)) {
				if next, _ := g.Follow(prev, a); next == s {
					add(&n.backward, prev, prev, s)
				}
			}
		}
		n.forward.first[s+1], n.backward.first[s+1] = int32(len(n.forward.all)), int32(len(n.backward.all))
	}
	return n
}

// onto is the effort of turning from a, which may be None, and of driving b.
func (n *network) onto(a, b graph.Arc) effort {
	e := effort{time: float64(n.Delay(a, b) + n.Time(b)), steering: float64(n.Steering(a, b)), directions: float64(n.Turns(a, b))}
	if a == b.Opposite() {
		// Turning round is part of the direction that leads into a dead end.
		e.directions = 0
		if edge := n.Problem.Edges[b.Edge()]; !edge.Required && edge.Benefit == 0 {
			// Nobody wants this one driven, so it must not serve to pass the time.
			e.steering += 2 * float64(n.Problem.TurnCost)
		}
	}
	// A penalty must outweigh a detour however little this stage minds turns.
	turning := float64(n.Turns(a, b)) * float64(n.Problem.TurnCost)
	e.steering -= (1 - steeringShare) * turning
	return e
}
