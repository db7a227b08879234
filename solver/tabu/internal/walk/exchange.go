package walk

import (
	"beatplan/solver/internal/graph"
)

// listExchanges lists moves that keep every pass, and change when, which way or by whom it is
// driven. They begin where two visits share a node.
func (s *Search) listExchanges(car graph.Car, pos int) {
	r := &s.routes[car]
	// A lost pass is the best reason to reorder, so cut shortly before one if it is near.
	expected := 0.0
	for i := pos; i < min(len(r.arcs), pos+4); i++ {
		if r.lost[i] {
			expected += s.tally.Earning(r.arcs[i].Edge())
		}
	}
	other, others := visit{}, 0
	for id := s.index.first[s.nodeAt(r, pos)]; id != 0 && others < s.tune.MostVisits; id = s.index.visits[id].next {
		if id != r.visits[pos] {
			if others++; others == 1 || s.rng.IntN(others) == 0 {
				other = s.index.visits[id]
			}
		}
	}
	switch at := int(other.pos); {
	case others == 0:
	case other.car == car:
		s.listLoopMoves(car, min(pos, at), max(pos, at), expected)
	default:
		s.listSwaps(car, pos, other.car, at, expected)
	}
}

// listLoopMoves lists what can be done with steps from..to, which end where they begin.
func (s *Search) listLoopMoves(car graph.Car, from, to int, expected float64) {
	r, loop := &s.routes[car], part(car, from, to)
	if to-from <= s.tune.LongestDrop && !s.KeepPasses {
		s.offerReroute(car, from, to, len(s.paths), s.dropGain(car, from, to))
	}
	if s.reversible(loop) {
		m := move{count: 1}
		m.edits[0] = replace(car, from, to, chain(loop), chain(loop.backwards()))
		s.offer(&m, expected)
	}
	for range min(s.tune.SecondCuts, to-from) {
		cut := from + s.rng.IntN(to-from)
		seen := 0
		for id := s.index.first[s.nodeAt(r, cut)]; id != 0 && seen < s.tune.MostVisits; id = s.index.visits[id].next {
			seen++
			switch other, at := s.index.visits[id].car, int(s.index.visits[id].pos); {
			case other != car:
				s.offerHandOver(car, from, cut, to, other, at, expected)
			case at > to:
				s.offerReorder(car, from, cut, to, at, expected)
			case at < from:
				s.offerReorder(car, at, from, cut, to, expected)
			}
		}
	}
}

// offerReorder swaps steps i..j with steps k..l, which join the same two nodes.
func (s *Search) offerReorder(car graph.Car, i, j, k, l int, expected float64) {
	first, middle, last := part(car, i, j), part(car, j, k), part(car, k, l)
	m := move{count: 1}
	m.edits[0] = replace(car, i, l, chain(first, middle, last), chain(last, middle, first))
	s.offer(&m, expected)
}

// offerHandOver gives the loop from..to to another car, which meets it at cut.
func (s *Search) offerHandOver(car graph.Car, from, cut, to int, other graph.Car, at int, expected float64) {
	gain := s.shiftGain(car, other, s.routes[car].clock[to]-s.routes[car].clock[from])
	if s.cannotPass(gain+expected) || len(s.routes[other].arcs)+to-from > s.g.MostSteps {
		return
	}
	first, last := part(car, from, cut), part(car, cut, to)
	m := move{count: 2, fixed: gain}
	m.edits = [2]edit{replace(car, from, to, chain(first, last), pieces{}), replace(other, at, at, pieces{}, chain(last, first))}
	s.offer(&m, expected)
}

// listSwaps lists the parts that two cars can trade, given one place where they meet.
func (s *Search) listSwaps(car graph.Car, pos int, other graph.Car, at int, expected float64) {
	r, vehicles := &s.routes[car], s.g.Problem.Vehicles
	steps, otherSteps := len(r.arcs), len(s.routes[other].arcs)
	mine, theirs := &vehicles[car], &vehicles[other]
	if mine.End == theirs.End {
		s.offerSwap(car, pos, steps, other, at, otherSteps, expected)
	} else if mine.Start == theirs.Start {
		s.offerSwap(car, 0, pos, other, 0, at, expected)
	}
	if mine.End == theirs.Start {
		s.offerSwap(car, pos, steps, other, at, 0, expected)
	}
	for range s.tune.SecondCuts {
		reach := 1 + s.rng.IntN(2<<s.rng.IntN(8))
		if s.rng.IntN(2) == 0 {
			reach = -reach
		}
		cut := pos + reach%(steps+1)
		if cut < 0 || cut > steps {
			continue
		}
		seen := 0
		for id := s.index.first[s.nodeAt(r, cut)]; id != 0 && seen < s.tune.MostVisits; id = s.index.visits[id].next {
			seen++
			switch synchronise := &s.index.visits[id]; {
			case synchronise.car != other:
			case cut > pos:
				s.offerSwap(car, pos, cut, other, at, int(synchronise.pos), expected)
			case cut < pos:
				s.offerSwap(car, cut, pos, other, int(synchronise.pos), at, expected)
			}
		}
	}
}

// offerSwap trades steps i..j of one car for the steps between k and l of the other. Position k
// lies at the node of i, and l at that of j; if l comes first, both parts are reversed.
func (s *Search) offerSwap(car graph.Car, i, j int, other graph.Car, k, l int, expected float64) {
	from, to := min(k, l), max(k, l)
	r, o := &s.routes[car], &s.routes[other]
	gain := s.shiftGain(car, other, r.clock[j]-r.clock[i]-(o.clock[to]-o.clock[from]))
	grows := to - from - (j - i)
	if s.cannotPass(gain+expected) || i == j && k == l || max(len(r.arcs)+grows, len(o.arcs)-grows) > s.g.MostSteps {
		return
	}
	mine, theirs := part(car, i, j), part(other, from, to)
	give, take := mine, theirs
	if l < k {
		if !s.reversible(mine) || !s.reversible(theirs) {
			return
		}
		give, take = mine.backwards(), theirs.backwards()
	}
	m := move{count: 2, fixed: gain}
	m.edits = [2]edit{replace(car, i, j, chain(mine), chain(take)), replace(other, from, to, chain(theirs), chain(give))}
	s.offer(&m, expected)
}

// shiftGain returns the gain of moving so much driving from one car to another.
func (s *Search) shiftGain(from, to graph.Car, time graph.Seconds) float64 {
	return -s.timeCosts[from].Extra(s.routes[from].used(), -time) - s.timeCosts[to].Extra(s.routes[to].used(), time)
}

// reversible reports whether a piece holds no one-way edge. Where reversing changes delays, the whole
// piece must be read, so a long one is only tried now and then.
func (s *Search) reversible(p piece) bool {
	if length := int(p.to - p.from); s.g.HasTurns && length > s.tune.UsualReversal && s.rng.IntN(length) >= s.tune.UsualReversal {
		return false
	}
	if s.g.TwoWay {
		return true
	}
	for _, a := range s.arcsOf(p) {
		if !s.g.Drivable(a.Opposite()) {
			return false
		}
	}
	return true
}
