package balance

import (
	"slices"

	"beatplan/solver/internal/graph"
)

// CooldownModel guesses which passes even the best order would lose to the cooldown. Without it, the search
// would plan to circle a hot block, or to shuttle along a hot street by way of the dead ends beside it.
// It is read-only, so threads share it.
type CooldownModel struct {
	// most is how many passes of one edge can count for one car, or 0 if there is no cooldown.
	most int32
	// spur marks the dead ends so short that the way out comes within the cooldown of the way in.
	spur []bool
	// turnaround marks the nodes at which a car can turn back, on the spot or in a spur.
	turnaround []bool
	// An edge that earns counts once for each time that a car enters its surroundings, by one of its
	// gates. gateOf lists, for each edge, the edges that it is a gate of.
	gateOf [][]graph.Edge
	gated  []bool
}

// surroundingHops is how far the surroundings of an edge reach.
const surroundingHops = 2

// NewCooldownModel works out the guesses for a graph, given its bridges.
func NewCooldownModel(g *graph.Graph, bridges []graph.Seconds) *CooldownModel {
	p := g.Problem
	c := &CooldownModel{}
	if p.Cooldown == 0 {
		return c
	}
	c.spur, c.turnaround = make([]bool, g.Edges()), make([]bool, g.Nodes())
	c.gateOf, c.gated = make([][]graph.Edge, g.Edges()), make([]bool, g.Edges())
	for _, v := range p.Vehicles {
		// Passes are seldom spaced evenly enough for all that the limit has room for.
		c.most = max(c.most, int32(min(1e6, 2+v.Limit/p.Cooldown/2)))
	}
	for e, beyond := range bridges {
		c.spur[e] = beyond >= 0 && 2*beyond < p.Cooldown
	}
	for n := range graph.Node(g.Nodes()) {
		c.turnaround[n] = g.MayRepeat(n) || slices.ContainsFunc(g.Touching(n), func(a graph.Arc) bool { return c.spur[a.Edge()] })
	}
	depot := make([]bool, g.Nodes())
	for _, v := range p.Vehicles {
		depot[v.Start], depot[v.End] = true, true
	}
	var inside []graph.Node
	for e, edge := range p.Edges {
		if edge.Benefit > 0 && !c.spur[e] {
			inside = c.surroundings(g, graph.Edge(e), inside[:0])
			if len(inside) > 0 && !slices.ContainsFunc(inside, func(n graph.Node) bool { return depot[n] }) {
				c.addGates(g, graph.Edge(e), inside)
			}
		}
	}
	return c
}

// surroundings appends the edge's ends and their neighbours, as far as a lap of them stays well within
// the cooldown. It returns none where they are too many to keep track of.
func (c *CooldownModel) surroundings(g *graph.Graph, e graph.Edge, inside []graph.Node) []graph.Node {
	const mostNodes = 24
	longest := g.Problem.Cooldown / graph.Seconds(2+2*surroundingHops)
	if g.Time(graph.Forward(e)) > longest {
		return inside
	}
	inside = slices.Compact(append(inside, g.Head(graph.Forward(e)), g.Tail(graph.Forward(e))))
	for range surroundingHops {
		for _, n := range inside {
			for _, a := range g.Touching(n) {
				if len(inside) > mostNodes {
					return inside[:0]
				}
				if !c.spur[a.Edge()] && g.Time(a) <= longest && !slices.Contains(inside, g.Head(a)) {
					inside = append(inside, g.Head(a))
				}
			}
		}
	}
	return inside
}

func (c *CooldownModel) addGates(g *graph.Graph, e graph.Edge, inside []graph.Node) {
	for _, n := range inside {
		for _, a := range g.Touching(n) {
			if !c.spur[a.Edge()] && !slices.Contains(inside, g.Head(a)) {
				c.gateOf[a.Edge()], c.gated[e] = append(c.gateOf[a.Edge()], e), true
			}
		}
	}
}

// atBest returns how many of one car's passes of an edge count, if its other passes are no hindrance.
func (c *CooldownModel) atBest(e graph.Edge, passes int32) int32 {
	switch {
	case c.most == 0:
		return passes
	case c.spur[e]:
		return min((passes+1)/2, c.most)
	default:
		return min(passes, c.most)
	}
}

// guess returns what the tally would gain by so many more passes of an edge, looking at it alone.
func (s *Search) guess(l *layer, e graph.Edge, more int32) float64 {
	passes := l.passes(e)
	counted := s.atBest(e, passes+more)
	if more < 0 {
		return s.tally.Gain(e, l.car, more, min(0, counted-l.counted[e]))
	}
	return s.tally.Gain(e, l.car, more, counted-s.atBest(e, passes))
}

// counted returns how many of the car's passes of an edge count.
func (s *Search) counted(l *layer, e graph.Edge) int32 {
	passes := l.passes(e)
	if passes < 2 || s.most == 0 || s.spur[e] || !s.tally.Cools(e) {
		return s.atBest(e, passes)
	}
	a := graph.Forward(e)
	counted := min(s.most, passes-l.turnsBack(a)-l.turnsBack(a.Opposite()))
	if s.gated[e] {
		counted = min(counted, l.crossings[e]/2)
	}
	return max(1, counted)
}

// turnsBack returns the passes of the arc's edge that must leave its head by the way that they came,
// because the other through streets there have too few passes to take them.
func (l *layer) turnsBack(a graph.Arc) int32 {
	n := l.g.Head(a)
	if !l.turnaround[n] {
		return 0
	}
	excess := 2*l.passes(a.Edge()) - l.degree[n]
	for _, b := range l.g.Touching(n) {
		if l.spur[b.Edge()] {
			excess += l.passes(b.Edge())
		}
	}
	return max(0, excess/2)
}

// recount updates the counted passes of every edge that a change along the path can have touched.
func (s *Search) recount(l *layer) (gain float64) {
	if s.most == 0 {
		return 0
	}
	for _, a := range s.path {
		gain += s.recountEdge(l, a.Edge()) + s.recountAt(l, s.g.Head(a))
		for _, e := range s.gateOf[a.Edge()] {
			if l.passes(e) >= 2 {
				gain += s.recountEdge(l, e)
			}
		}
	}
	return gain + s.recountAt(l, s.g.Tail(s.path[0]))
}

func (s *Search) recountAt(l *layer, n graph.Node) (gain float64) {
	if s.turnaround[n] {
		for _, a := range s.g.Touching(n) {
			gain += s.recountEdge(l, a.Edge())
		}
	}
	return gain
}

func (s *Search) recountEdge(l *layer, e graph.Edge) float64 {
	more := s.counted(l, e) - l.counted[e]
	if more == 0 {
		return 0
	}
	l.counted[e] += more
	s.changes = append(s.changes, change{layer: l, arc: graph.Forward(e), counted: more})
	return s.tally.Add(e, l.car, 0, more)
}
