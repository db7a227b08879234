package balance

import (
	"beatplan/solver/internal/graph"
)

// mostEnds is the most ends of edges at a node whose turns can be paired for every move.
const mostEnds = 32

// Suits reports whether the balance stage can work on the graph.
func Suits(g *graph.Graph) bool { return !g.HasTurns || g.MostEnds <= mostEnds }

// turning is what the turns at a node cost.
type turning struct{ delay, steering graph.Seconds }

// junction pairs the passes that reach a node with those that leave it, by the cheapest legal turns.
// Passes have no order yet, so that is the least that any order could pay there.
type junction struct {
	g *graph.Graph
	// in and out list the arcs. None stands for the route's own start or end.
	in, out graph.Walk
	transport
}

func (j *junction) clear() {
	j.in, j.out, j.supply, j.demand = j.in[:0], j.out[:0], j.supply[:0], j.demand[:0]
}

func (j *junction) arrive(a graph.Arc, passes int32) {
	if passes > 0 {
		j.in, j.supply = append(j.in, a), append(j.supply, passes)
	}
}

func (j *junction) leave(a graph.Arc, passes int32) {
	if passes > 0 {
		j.out, j.demand = append(j.out, a), append(j.demand, passes)
	}
}

// pair fills in the flow from each arc in to each arc out, and reports whether all can be paired.
func (j *junction) pair() (total turning, ok bool) {
	const perSecond, highest = 1000, 1e15
	j.cost = j.cost[:0]
	for _, a := range j.in {
		for _, b := range j.out {
			cost := int64(forbidden)
			if j.g.MayFollow(a, b) {
				cost = int64(min(perSecond*(j.g.Delay(a, b)+j.g.Steering(a, b)), highest))
			}
			j.cost = append(j.cost, cost)
		}
	}
	if !j.solve() {
		return turning{}, false
	}
	for row, a := range j.in {
		for column, b := range j.out {
			if passes := graph.Seconds(j.flow[row*len(j.out)+column]); passes > 0 {
				total.delay += passes * j.g.Delay(a, b)
				total.steering += passes * j.g.Steering(a, b)
			}
		}
	}
	return total, true
}

// turningAt pairs a car's passes at a node.
func (s *Search) turningAt(l *layer, n graph.Node) (turning, bool) {
	if l.degree[n] == 0 {
		return turning{}, true
	}
	j := &s.junction
	j.clear()
	for _, a := range s.g.Touching(n) {
		j.leave(a, l.flow[a])
		j.arrive(a.Opposite(), l.flow[a.Opposite()])
	}
	if n == l.start {
		j.arrive(graph.None, 1)
	}
	if n == l.end {
		j.leave(graph.None, 1)
	}
	return j.pair()
}

// loadTurns pairs the passes at all the nodes of a layer that has just been filled.
func (s *Search) loadTurns(l *layer) {
	s.seen.begin()
	for _, e := range l.edges {
		for a := graph.Forward(e); a.Edge() == e; a++ {
			if n := s.g.Head(a); s.seen.add(n) {
				l.turns[n], _ = s.turningAt(l, n)
				l.used += l.turns[n].delay
			}
		}
	}
}

// retimed is a node's turning before the move in hand.
type retimed struct {
	layer *layer
	node  graph.Node
	was   turning
}

// retime pairs the passes anew at the nodes of the path, and returns the gain. It reports false if
// some cannot be paired.
func (s *Search) retime(l *layer) (gain float64, ok bool) {
	before, steering := l.used, graph.Seconds(0)
	for i, n := 0, s.g.Tail(s.path[0]); i <= len(s.path); i++ {
		if i > 0 {
			if n = s.g.Head(s.path[i-1]); n == s.g.Tail(s.path[0]) {
				continue
			}
		}
		now, ok := s.turningAt(l, n)
		if !ok {
			return 0, false
		}
		was := l.turns[n]
		s.retimed = append(s.retimed, retimed{l, n, was})
		l.turns[n], l.used, steering = now, l.used+now.delay-was.delay, steering+now.steering-was.steering
	}
	return -s.timeCosts[l.car].Extra(before, l.used-before) - s.tally.Rates.Steering*float64(steering), true
}

// nodeSet is a set that is emptied in constant time.
type nodeSet struct {
	stamps []int64
	stamp  int64
}

func (s *nodeSet) begin() { s.stamp++ }

// add reports whether the node is new.
func (s *nodeSet) add(n graph.Node) bool {
	added := s.stamps[n] != s.stamp
	s.stamps[n] = s.stamp
	return added
}
