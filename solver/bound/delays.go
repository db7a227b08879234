package bound

import (
	"beatplan/solver"
	"beatplan/solver/internal/graph"
)

// delayCharges share the delays out among the ends of edges, so that every legal turn takes at least
// the charges of its two ends. A pass then costs its time and both its ends' charges, in any order.
type delayCharges struct {
	// ofEnd is indexed by the arc that leaves the node by that end.
	ofEnd []solver.Seconds
	// most is the highest charge at each node, which a route that starts or ends there may not pay.
	most []solver.Seconds
}

func (c delayCharges) ofEdge(e int) solver.Seconds { return c.ofEnd[2*e] + c.ofEnd[2*e+1] }

func chargeDelays(g *graph.Graph) delayCharges {
	// mostEnds keeps the work near linear. A busier node is charged nothing.
	const mostEnds = 64
	c := delayCharges{ofEnd: make([]solver.Seconds, 2*g.Edges()), most: make([]solver.Seconds, g.Nodes())}
	for n := range graph.Node(g.Nodes()) {
		ends := g.Touching(n)
		if len(g.Problem.Delays) == 0 || len(ends) > mostEnds {
			continue
		}
		// Each end first takes half of what is left of its quickest turn, and then all of it.
		for _, share := range [...]solver.Seconds{0.5, 1} {
			for _, end := range ends {
				c.ofEnd[end] += share * c.room(g, end, ends)
				c.most[n] = max(c.most[n], c.ofEnd[end])
			}
		}
	}
	return c
}

// room returns how far an end's charge can rise.
func (c delayCharges) room(g *graph.Graph, end graph.Arc, ends []graph.Arc) solver.Seconds {
	room := graph.Never
	for _, other := range ends {
		for _, turn := range [...][2]graph.Arc{{end.Opposite(), other}, {other.Opposite(), end}} {
			if from, to := turn[0], turn[1]; g.Drivable(from) && g.Drivable(to) && g.MayFollow(from, to) {
				left := g.Delay(from, to) - c.ofEnd[end] - c.ofEnd[other]
				if other == end {
					left /= 2
				}
				room = min(room, left)
			}
		}
	}
	if room == graph.Never {
		return 0
	}
	return max(0, room)
}
