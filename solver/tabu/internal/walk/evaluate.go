package walk

import (
	"math"

	"beatplan/solver/internal/graph"
)

// evaluator works out what moves gain.
type evaluator struct{ *state }

// evaluate counts the move in the tally and returns its exact gain, or any figure under least as soon as
// it is sure to fall short. The caller applies the move or rolls the tally back.
//
// Two passes inside one piece stay as far apart as they were, so only the cooldown's length on each
// side of a cut is read, however long the pieces are. Only a reversed piece with other delays is read whole.
func (s evaluator) evaluate(m *move, least float64) float64 {
	s.tally.Begin()
	gain := m.fixed
	recount := m.reroute || m.count == 2 && s.tally.CarsDiffer || m.retimes && s.cooldown > 0
	for i := range m.all() {
		gain += s.removePasses(&m.edits[i], recount)
	}
	if recount {
		least = math.Inf(-1)
	}
	// Unless passes are counted anew, all that is left to find is losses.
	for i := 0; i < m.count && gain >= least; i++ {
		gain += s.addPasses(&m.edits[i], recount, least-gain)
	}
	return gain
}

// removePasses takes the old pieces' passes out of the tally if whole is set, and frees the passes that
// were lost to a pass on the other side of a cut.
func (s evaluator) removePasses(e *edit, whole bool) (gain float64) {
	r := &s.routes[e.car]
	if whole {
		for i := e.from; i < e.to; i++ {
			gain += s.tally.Add(r.arcs[i].Edge(), e.car, -1, -r.counted(i))
		}
	} else {
		for _, p := range e.old.all() {
			gain += s.freeAfterCut(e.car, int(p.from), int(p.to))
		}
	}
	return gain + s.freeAfterCut(e.car, e.to, len(r.arcs))
}

func (s evaluator) freeAfterCut(car graph.Car, cut, end int) (gain float64) {
	if s.cooldown <= 0 {
		return 0
	}
	r := &s.routes[car]
	for i, until := cut, r.clock[cut]+s.cooldown; i < end && r.clock[i] < until; i++ {
		if r.lost[i] && s.tally.Cools(r.arcs[i].Edge()) && !drives(r.arcs[cut:i], r.arcs[i].Edge()) {
			gain += s.tally.Add(r.arcs[i].Edge(), car, 0, 1)
		}
	}
	return gain
}

func drives(w graph.Walk, e graph.Edge) bool {
	for i := len(w) - 1; i >= 0; i-- {
		if w[i].Edge() == e {
			return true
		}
	}
	return false
}

// addPasses is the opposite of removePasses, for the new pieces.
func (s evaluator) addPasses(e *edit, whole bool, least float64) (gain float64) {
	if s.cooldown <= 0 && !whole {
		return 0
	}
	r := &s.routes[e.car]
	s.recent.begin()
	now, prev := s.arrival(r, e.from), r.arc(e.from-1)
	s.recent.notePrefix(r, e.from, now-s.cooldown)
	for _, p := range e.new.all() {
		first, last := s.endsOf(p)
		now, prev = now+s.g.Delay(prev, first), last
		if whole {
			var more float64
			more, now = s.addPiece(e.car, p, now)
			gain += more
			continue
		}
		if gain += s.loseAfterCut(e.car, p, now, least-gain); gain < least {
			return gain
		}
		now = s.noteTail(p, now)
	}
	return gain + s.loseAfterCut(e.car, part(e.car, e.to, len(r.arcs)), now+s.g.Delay(prev, r.arc(e.to)), least-gain)
}

func (s evaluator) addPiece(car graph.Car, p piece, now graph.Seconds) (gain float64, end graph.Seconds) {
	arcs, prev := s.arcsOf(p), graph.None
	for i, a := range arcs {
		if p.reversed {
			a = arcs[len(arcs)-1-i].Opposite()
		}
		now, prev = now+s.g.Delay(prev, a), a
		counted := int32(1)
		if s.recent.within(a.Edge(), now, s.cooldown) && s.tally.Cools(a.Edge()) {
			counted = 0
		}
		gain += s.tally.Add(a.Edge(), car, 1, counted)
		s.recent.note(a.Edge(), now)
		now += s.g.Time(a)
	}
	return gain, now
}

// loseAfterCut takes off the passes early in a piece, begun at start, that an earlier piece spoils.
func (s evaluator) loseAfterCut(car graph.Car, p piece, start graph.Seconds, least float64) (gain float64) {
	s.recent.piece++
	r := &s.routes[p.owner]
	lose := func(e graph.Edge, now graph.Seconds) {
		if s.recent.note(e, now); s.tally.Cools(e) {
			gain += s.tally.Add(e, car, 0, -1)
		}
	}
	arcs, until := r.arcs[p.from:p.to], start+s.cooldown
	if p.reversed {
		ends, offset := r.clock[p.from+1:][:len(arcs)], start+r.clock[p.to]
		for i := len(arcs) - 1; i >= 0 && offset-ends[i] < until && gain >= least; i-- {
			if s.recent.across(arcs[i].Edge(), offset-ends[i], s.cooldown) {
				lose(arcs[i].Edge(), offset-ends[i])
			}
		}
		return gain
	}
	begins, offset := r.clock[p.from:][:len(arcs)], start-r.clock[p.from]
	for i := 0; i < len(arcs) && offset+begins[i] < until && gain >= least; i++ {
		if s.recent.across(arcs[i].Edge(), offset+begins[i], s.cooldown) {
			lose(arcs[i].Edge(), offset+begins[i])
		}
	}
	return gain
}

// noteTail notes the last passes of a piece, begun at start, and returns when it ends.
func (s evaluator) noteTail(p piece, start graph.Seconds) graph.Seconds {
	r := &s.routes[p.owner]
	begins, ends := r.clock[p.from], s.arrival(r, int(p.to))
	if p.reversed {
		to := p.from
		for to < p.to && r.clock[to+1]-begins < s.cooldown {
			to++
		}
		for i := to - 1; i >= p.from; i-- {
			s.recent.note(r.arcs[i].Edge(), start+ends-r.clock[i+1])
		}
	} else {
		from := p.to
		for from > p.from && ends-r.clock[from-1] < s.cooldown {
			from--
		}
		for i := from; i < p.to; i++ {
			s.recent.note(r.arcs[i].Edge(), start+r.clock[i]-begins)
		}
	}
	return start + ends - begins
}
