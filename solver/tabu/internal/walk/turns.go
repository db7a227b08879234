package walk

import "beatplan/solver/internal/graph"

// turnChecker works out what a move does to the turns of its routes.
type turnChecker struct {
	*state
	scratch graph.Walk
}

// checkCuts sets the move's change in steering, but for that inside reversed pieces. It reports
// whether the turns at its cuts and in its fresh paths are legal, long bans aside.
func (s *turnChecker) checkCuts(m *move) bool {
	for i := range m.all() {
		e := &m.edits[i]
		steering, legal := s.joins(e, &e.new)
		if !legal {
			return false
		}
		if !s.steers {
			continue
		}
		before, _ := s.joins(e, &e.old)
		m.steering += steering - before
		if m.reroute {
			m.steering += s.steeringInside(&e.new) - s.steeringInside(&e.old)
		}
	}
	return true
}

// joins checks the turns where the pieces meet each other and the rest of the route, and sums their steering.
func (s *turnChecker) joins(e *edit, ps *pieces) (steering graph.Seconds, legal bool) {
	r := &s.routes[e.car]
	prev := r.arc(e.from - 1)
	for _, p := range ps.all() {
		first, last := s.endsOf(p)
		if !s.g.MayFollow(prev, first) {
			return 0, false
		}
		steering, prev = steering+s.g.Steering(prev, first), last
	}
	next := r.arc(e.to)
	return steering + s.g.Steering(prev, next), s.g.MayFollow(prev, next)
}

func (s *turnChecker) steeringInside(ps *pieces) (steering graph.Seconds) {
	for _, p := range ps.all() {
		steering += s.g.SteeringOf(s.arcsOf(p))
	}
	return steering
}

// retime works out how much longer each route becomes with its delays, and completes the move's
// steering. It reports whether the turns inside reversed and fresh pieces are legal, long bans aside.
func (s *turnChecker) retime(m *move) bool {
	for i := range m.all() {
		e := &m.edits[i]
		r := &s.routes[e.car]
		time, prev := s.arrival(r, e.from), r.arc(e.from-1)
		for _, p := range e.new.all() {
			first, last := s.endsOf(p)
			inside, legal := s.timeInside(m, p)
			if !legal {
				return false
			}
			time, prev = time+s.g.Delay(prev, first)+inside, last
		}
		e.longer = time + s.g.Delay(prev, r.arc(e.to)) - r.clock[e.to]
	}
	return true
}

func (s *turnChecker) timeInside(m *move, p piece) (time graph.Seconds, legal bool) {
	arcs := s.arcsOf(p)
	if p.owner == fresh {
		for i := 1; i < len(arcs); i++ {
			if !s.g.MayFollow(arcs[i-1], arcs[i]) {
				return 0, false
			}
		}
		return s.g.Duration(arcs), true
	}
	r := &s.routes[p.owner]
	time = s.arrival(r, int(p.to)) - r.clock[p.from]
	for i := 1; p.reversed && i < len(arcs); i++ {
		a, b := arcs[i-1], arcs[i]
		if !s.g.MayFollow(b.Opposite(), a.Opposite()) {
			return 0, false
		}
		time += s.g.Delay(b.Opposite(), a.Opposite()) - s.g.Delay(a, b)
		m.steering += s.g.Steering(b.Opposite(), a.Opposite()) - s.g.Steering(a, b)
	}
	m.retimes = m.retimes || p.reversed
	return time, true
}

// obeysLongBans reads all the new steps of a move, so it is asked last.
func (s *turnChecker) obeysLongBans(m *move) bool {
	for i := 0; i < m.count && s.g.HasLongBans(); i++ {
		e := &m.edits[i]
		s.scratch = s.scratch[:0]
		for _, p := range e.new.all() {
			s.scratch = s.appendPiece(s.scratch, p)
		}
		arcs := s.routes[e.car].arcs
		if end := s.g.Advance(s.g.StateAfter(arcs[:e.from]), s.scratch); end == graph.Forbidden || !s.g.MayContinue(end, arcs[e.to:]) {
			return false
		}
	}
	return true
}
