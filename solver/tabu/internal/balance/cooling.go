package balance

import (
	"beatplan/solver/tabu/internal/goal"
	"beatplan/solver/tabu/internal/graph"
)

// cooling guesses which passes even the best order would lose to the cooldown. Without it, the search
// would plan to shuttle up and down a hot street, turning round in the dead ends beside it.
type cooling struct {
	// most is how many passes of one edge can count for one car, or 0 if there is no cooldown.
	most int32
	// spur marks the dead ends so short that the way out comes within the cooldown of the way in.
	spur []bool
	// turnaround marks the nodes at which a car can turn back, on the spot or in a spur.
	turnaround []bool
}

func newCooling(g *graph.Graph, bridges []graph.Seconds) cooling {
	p := g.Problem
	c := cooling{spur: make([]bool, g.Edges()), turnaround: make([]bool, g.Nodes())}
	if p.Cooldown == 0 {
		return c
	}
	for _, v := range p.Vehicles {
		// Passes are seldom spaced evenly enough for all that the limit has room for.
		c.most = max(c.most, int32(min(1e6, 2+v.Limit/p.Cooldown/2)))
	}
	for e, beyond := range bridges {
		c.spur[e] = beyond >= 0 && 2*beyond < p.Cooldown
	}
	for n := range graph.Node(g.Nodes()) {
		for _, a := range g.Touching(n) {
			c.turnaround[n] = (c.turnaround[n] || c.spur[a.Edge()] || g.MayRepeat(n)) && goal.Knob("back", 1) > 0
		}
	}
	return c
}

// counted returns how many of one car's passes of an edge count, before those that turn back.
func (c *cooling) counted(e graph.Edge, passes int32) int32 {
	switch {
	case c.most == 0:
		return passes
	case c.spur[e]:
		return min((passes+1)/2, c.most)
	default:
		return min(passes, c.most)
	}
}

type turningBack struct {
	edge   graph.Edge
	passes int32
}

// turnsBack returns the passes that must leave the node by the edge that they came on, because the
// other through streets have too few passes to take them.
func (s *Search) turnsBack(l *layer, n graph.Node) turningBack {
	back := turningBack{edge: -1}
	if !s.turnaround[n] {
		return back
	}
	var most int32
	through := l.degree[n]
	for _, a := range s.g.Touching(n) {
		if passes := l.passes(a.Edge()); s.spur[a.Edge()] {
			through -= passes
		} else if passes > most {
			most, back.edge = passes, a.Edge()
		}
	}
	back.passes = max(0, min(2*most-through, s.most)/2)
	return back
}

// bookTurningBack makes the passes that turn back at the node count, or with a sign of -1 not count.
func (s *Search) bookTurningBack(l *layer, n graph.Node, sign int32) float64 {
	if back := s.turnsBack(l, n); back.passes > 0 {
		return s.ledger.Add(back.edge, l.car, 0, sign*back.passes)
	}
	return 0
}
