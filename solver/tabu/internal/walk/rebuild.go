package walk

import (
	"math"

	"beatplan/solver/internal/graph"
)

// listRebuild removes a few steps and builds another way: some steps at random, then to each edge
// that is left uncovered nearby, then back to the route. It reaches what no short cycle does.
func (s *Search) listRebuild(car graph.Car, from int) {
	r := &s.routes[car]
	b := s.ruin(car, from, min(len(r.arcs), from+int(s.tune.RuinSteps*s.rng.Exp())))
	switch roll := s.rng.IntN(16); {
	case roll == 0:
		b.randomWalk(1 + b.to - from + s.rng.IntN(6))
	case roll < 8:
		b.randomWalk(1 + int(1.5*s.rng.Exp()))
	}
	if s.tally.Totals.Uncovered > b.uncovered && s.rng.IntN(2) == 0 {
		b.uncovered += 1 + s.rng.IntN(3)
	}
	b.finish(s.tune.ReachToRejoin)
}

// listInsertion sends the nearest car that may cover it to an uncovered edge.
func (s *Search) listInsertion() {
	nth := s.rng.IntN(len(s.missing))
	e := s.missing[nth]
	if !s.tally.Missing(e) {
		s.missing[nth] = s.missing[len(s.missing)-1]
		s.missing = s.missing[:len(s.missing)-1]
		return
	}
	reach := s.tune.ReachToRejoin + s.tune.ReachToInsert/len(s.missing)
	if s.rng.IntN(64*len(s.missing)) == 0 {
		reach = math.MaxInt
	}
	target := graph.Forward(e) + graph.Arc(s.rng.IntN(2))
	if !s.g.Drivable(target) {
		target = target.Opposite()
	}
	s.frontier.Reset()
	for _, at := range s.g.Entries(s.g.Head(target)) {
		if s.g.Arc(at) == target {
			s.frontier.Offer(at, graph.Start, 0)
		}
	}
	for range reach {
		at, cost, ok := s.frontier.Next()
		if !ok {
			return
		}
		a := s.g.Arc(at)
		for id := s.index.first[s.g.Tail(a)]; id != 0; id = s.index.visits[id].next {
			car, from := s.index.visits[id].car, int(s.index.visits[id].pos)
			r := &s.routes[car]
			if next, _ := s.g.Follow(s.g.StateAfter(r.arcs[:from]), a); next == at && s.tally.Covers(e, car) && s.rng.IntN(2) == 0 {
				b := s.ruin(car, from, min(len(r.arcs), from+int(2*s.rng.Exp())))
				s.paths = s.frontier.AppendTrail(s.paths, at)
				b.end = s.g.Advance(at, s.paths[1:])
				b.uncovered += 1 + s.rng.IntN(4)
				b.cover(0)
				b.finish(max(reach, 2*s.tune.ReachToRejoin))
				return
			}
		}
		s.frontier.Backward(at, cost)
	}
}

// noteMissing adds the edges that an edit leaves uncovered to those that listInsertion picks from.
func (s *Search) noteMissing(e *edit) {
	for _, a := range s.routes[e.car].arcs[e.from:e.to] {
		if s.tally.Missing(a.Edge()) {
			s.missing = append(s.missing, a.Edge())
		}
	}
}
