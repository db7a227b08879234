package walk

import (
	"math"

	"beatplan/solver/tabu/internal/graph"
)

// How many arcs a search for a path may settle.
const (
	reachToWanted = 48
	reachToRejoin = 160
	reachToFetch  = 4000
)

// tearSteps is the mean number of steps that a rebuild tears out.
const tearSteps = 4

// listRebuild tears out a few steps and builds another way: some steps at random, then to each edge
// that is left uncovered nearby, then back to the route. It reaches what no short cycle does.
func (s *Search) listRebuild(car graph.Car, from int) {
	r := &s.routes[car]
	b := s.tearOut(car, from, min(len(r.arcs), from+int(tearSteps*s.dice.Exp())))
	switch roll := s.dice.Below(16); {
	case roll == 0:
		b.wander(1 + b.to - from + s.dice.Below(6))
	case roll < 8:
		b.wander(1 + int(1.5*s.dice.Exp()))
	}
	if s.ledger.Totals.Uncovered > b.bare && s.dice.Below(2) == 0 {
		b.bare += 1 + s.dice.Below(3)
	}
	b.finish(reachToRejoin)
}

// listFetch sends the nearest car that may cover it to an uncovered edge.
func (s *Search) listFetch() {
	nth := s.dice.Below(len(s.missing))
	e := s.missing[nth]
	if !s.ledger.Missing(e) {
		s.missing[nth] = s.missing[len(s.missing)-1]
		s.missing = s.missing[:len(s.missing)-1]
		return
	}
	reach := reachToRejoin + reachToFetch/len(s.missing)
	if s.dice.Below(64*len(s.missing)) == 0 {
		reach = math.MaxInt
	}
	target := graph.Forward(e) + graph.Arc(s.dice.Below(2))
	if !s.g.Drivable(target) {
		target = target.Reverse()
	}
	s.frontier.Reset()
	s.frontier.Offer(target, graph.None, 0)
	for range reach {
		a, cost := s.frontier.Next()
		if a == graph.None {
			return
		}
		for id := s.index.first[s.g.Tail(a)]; id != 0; id = s.index.stands[id].next {
			car, from := s.index.stands[id].car, int(s.index.stands[id].pos)
			if r := &s.routes[car]; s.ledger.Covers(e, car) && s.g.MayFollow(r.arc(from-1), a) && s.dice.Below(2) == 0 {
				b := s.tearOut(car, from, min(len(r.arcs), from+int(2*s.dice.Exp())))
				s.paths = s.frontier.AppendTrail(s.paths, a)
				b.bare += 1 + s.dice.Below(4)
				b.cover(0)
				b.finish(max(reach, 2*reachToRejoin))
				return
			}
		}
		s.frontier.Enter(s.g.Tail(a), a, cost)
	}
}

// noteMissing adds the edges that an edit leaves uncovered to those that listFetch picks from.
func (s *Search) noteMissing(e *edit) {
	for _, a := range s.routes[e.car].arcs[e.from:e.to] {
		if s.ledger.Missing(a.Edge()) {
			s.missing = append(s.missing, a.Edge())
		}
	}
}
