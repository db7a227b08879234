package walk

import (
	"beatplan/solver/internal/graph"
)

// listFlips lists the moves that use a short cycle at a position: to go round its other side, to
// drop it, or to add a lap of it. A dead end has a drive out and back in place of a lap.
func (s *Search) listFlips(car graph.Car, pos int) {
	r := &s.routes[car]
	exits := s.g.Exits(s.nodeAt(r, pos))
	if len(exits) == 0 {
		return
	}
	a, lap := r.arc(pos), false
	if a == graph.None || s.rng.IntN(4) == 0 {
		if a, lap = exits[s.rng.IntN(len(exits))], true; !s.g.MayFollow(r.arc(pos-1), a) {
			return
		}
	}
	count := s.cycles.Count(a.Edge())
	if lap && (count == 0 || s.g.MayRepeat(s.g.Head(a))) {
		s.offerOutAndBack(car, pos, a)
	}
	nth := s.rng.IntN(max(1, count))
	for range min(count, s.tune.MostFlips) {
		cycle := ring{s.cycles.Through(a.Edge(), nth), 0}
		if cycle.arcs[0] != a {
			cycle.turned = 1
		}
		if lap {
			s.offerLap(car, pos, cycle)
		} else {
			s.offerFlip(car, pos, cycle)
		}
		if nth++; nth == count {
			nth = 0
		}
	}
}

// ring reads a cycle in either direction, beginning on its first edge.
type ring struct {
	arcs   graph.Walk
	turned graph.Arc
}

func (c ring) at(i int) graph.Arc {
	if c.turned != 0 && i != 0 {
		i = len(c.arcs) - i
	}
	return c.arcs[i] ^ c.turned
}

func (s *Search) offerLap(car graph.Car, pos int, cycle ring) {
	begin := len(s.paths)
	for i := range cycle.arcs {
		s.paths = append(s.paths, cycle.at(i))
	}
	s.offerWayRound(car, pos, pos, begin)
}

// offerOutAndBack drives from the arc on, at random, to the first node where a car may turn round.
func (s *Search) offerOutAndBack(car graph.Car, pos int, a graph.Arc) {
	const longest = 5
	begin := len(s.paths)
	for s.paths = append(s.paths, a); !s.g.MayRepeat(s.g.Head(a)); s.paths = append(s.paths, a) {
		prev, exits := a, s.g.Exits(s.g.Head(a))
		if len(s.paths)-begin == longest || len(exits) == 0 {
			s.paths = s.paths[:begin]
			return
		}
		for a.Edge() == prev.Edge() {
			a = exits[s.rng.IntN(len(exits))]
		}
	}
	s.paths = graph.AppendReversed(s.paths, s.paths[begin:])
	s.offerWayRound(car, pos, pos, begin)
}

func (s *Search) offerFlip(car graph.Car, pos int, cycle ring) {
	r, n := &s.routes[car], len(cycle.arcs)
	ahead, behind := 1, 0
	for ahead < n && r.arc(pos+ahead) == cycle.at(ahead) {
		ahead++
	}
	for ahead+behind < n && r.arc(pos-behind-1) == cycle.at(n-behind-1) {
		behind++
	}
	begin := len(s.paths)
	for i := n - behind - 1; i >= ahead; i-- {
		s.paths = append(s.paths, cycle.at(i).Opposite())
	}
	s.offerWayRound(car, pos-behind, pos+ahead, begin)
}

// offerWayRound lists paths[begin:] in place of steps from..to, with which it shares no edge.
func (s *Search) offerWayRound(car graph.Car, from, to, begin int) {
	r, path := &s.routes[car], s.paths[begin:]
	more := r.clock[from] - r.clock[to]
	for _, a := range path {
		if !s.g.Drivable(a) {
			s.paths = s.paths[:begin]
			return
		}
		more += s.g.Time(a)
	}
	gain := s.dropGain(car, from, to)
	for _, a := range path {
		gain += s.tally.Gain(a.Edge(), car, 1, 1)
	}
	if s.cannotPass(gain - s.timeCosts[car].Extra(r.used(), more)) {
		s.paths = s.paths[:begin]
		return
	}
	for _, a := range path {
		if s.cooldown > 0 && s.tally.Cools(a.Edge()) && s.passesNear(a, car, from, to) {
			gain -= s.tally.Earning(a.Edge())
		}
	}
	s.offerReroute(car, from, to, begin, gain)
}
