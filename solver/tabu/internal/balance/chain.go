package balance

import (
	"beatplan/solver/internal/graph"
)

// chainer is the state of one search for a chain.
type chainer struct {
	layer *layer
	slope float64
	left  int
	// visits holds the best gain with which this search has reached each node.
	visits []visit
	stamp  int64
}

type visit struct {
	stamp  int64
	gain   float64
	onPath bool
}

// chain looks for a cycle of any shape to push one pass round, by a depth-first search that never
// lets its running gain fall under the threshold. Every cycle that is good enough has a start from
// which that holds, as Lin and Kernighan observed.
func (s *Search) chain(l *layer, first graph.Arc) {
	c := &s.chainer
	if s.g.Head(first) == s.g.Tail(first) {
		return
	}
	c.layer, c.slope, c.left = l, s.slope(l), s.tune.ChainReach
	c.stamp++
	s.path, s.picks = s.path[:0], s.picks[:0]
	added := int8(s.rng.IntN(2))
	if !s.link(first, added, s.turnCost/2) && c.left == s.tune.ChainReach {
		s.link(first, 1-added, s.turnCost/2)
	}
}

// link tries an arc as the chain's next, with a pass of it added or one of its reverse dropped. It
// reports whether that led to a move.
func (s *Search) link(a graph.Arc, added int8, gain float64) bool {
	c, l, e := &s.chainer, s.chainer.layer, a.Edge()
	if added == 1 && !s.g.Drivable(a) || added == 0 && l.droppable(a) == 0 {
		return false
	}
	by := 2*int32(added) - 1
	gain += s.guess(l, e, by) - c.slope*float64(by)*float64(s.g.Time(a))
	n, depth := s.g.Head(a), len(s.path)
	if depth > 0 && s.turnCost > 0 {
		gain -= s.turnCost * l.turnsBetween(s.path[depth-1], a, int32(s.picks[depth-1]), int32(added), 1)
	}
	at := &c.visits[n]
	if gain < s.threshold || at.stamp == c.stamp && (at.onPath || gain <= at.gain) || depth > 0 && !s.staysTurnable(a, by) {
		return false
	}
	s.path, s.picks = append(s.path, a), append(s.picks, added)
	if depth > 0 && n == s.g.Tail(s.path[0]) {
		c.left -= 2
		if s.meets(l) {
			if s.begin(); s.accept(s.follow(l, 1), l, nil) {
				return true
			}
		}
	} else if depth+1 < s.tune.LongestChain {
		c.left--
		*at = visit{c.stamp, gain, true}
		if s.branch(n, e, gain) {
			return true
		}
		at.onPath = false
	}
	s.path, s.picks = s.path[:depth], s.picks[:depth]
	return false
}

// branch tries the edges at a node, from a random one on, and dropping before adding.
func (s *Search) branch(n graph.Node, from graph.Edge, gain float64) bool {
	arcs := s.g.Touching(n)
	first := s.rng.IntN(len(arcs))
	for added := range int8(2) {
		for i := range arcs {
			if i += first; i >= len(arcs) {
				i -= len(arcs)
			}
			if s.chainer.left > 0 && arcs[i].Edge() != from && s.link(arcs[i], added, gain) {
				return true
			}
		}
	}
	return false
}

// staysTurnable reports whether the node between the chain's last arc and this one would be turnable.
func (s *Search) staysTurnable(a graph.Arc, by int32) bool {
	n := s.g.Tail(a)
	if s.g.MayRepeat(n) {
		return true
	}
	l, last := s.chainer.layer, len(s.path)-1
	before, beforeBy := s.path[last].Edge(), 2*int32(s.picks[last])-1
	return 2*max(l.busiest(n, before, a.Edge()), l.passes(before)+beforeBy, l.passes(a.Edge())+by) <= l.degree[n]+beforeBy+by
}
