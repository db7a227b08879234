package walk

import "beatplan/solver/tabu/internal/graph"

// fresh is the owner of a piece that lies in Search.paths instead of a route.
const fresh graph.Car = -1

// piece is steps from..to of a route, or of the fresh paths.
type piece struct {
	owner    graph.Car
	from, to int32
	reversed bool
}

func part(car graph.Car, from, to int) piece {
	return piece{owner: car, from: int32(from), to: int32(to)}
}

func (p piece) backwards() piece {
	p.reversed = true
	return p
}

// pieces is a short sequence of pieces, none of them empty.
type pieces struct {
	items [3]piece
	count int32
}

func chain(parts ...piece) (ps pieces) {
	for _, p := range parts {
		if p.from < p.to {
			ps.items[ps.count] = p
			ps.count++
		}
	}
	return ps
}

func (ps *pieces) all() []piece { return ps.items[:ps.count] }

// edit replaces steps from..to of a route. Old lists those steps, cut where the move cuts them.
type edit struct {
	car      graph.Car
	from, to int
	old, new pieces
}

// move is an edit of one route, or of two. A reroute drops steps and adds fresh ones; every other
// move only changes when, which way or by whom steps are driven.
type move struct {
	edits   [2]edit
	count   int
	reroute bool
	// fixed is the gain in time and turns, which is exact; estimate guesses the whole gain.
	fixed, estimate float64
	turns           int
}

func (m *move) all() []edit { return m.edits[:m.count] }

func (s *Search) arcsOf(p piece) graph.Walk {
	if p.owner == fresh {
		return s.paths[p.from:p.to]
	}
	return s.routes[p.owner].arcs[p.from:p.to]
}

func (s *Search) endsOf(p piece) (first, last graph.Arc) {
	arcs := s.arcsOf(p)
	if p.reversed {
		return arcs[len(arcs)-1].Reverse(), arcs[0].Reverse()
	}
	return arcs[0], arcs[len(arcs)-1]
}

// joins checks the turn rule where the pieces meet each other and the rest of the route, and counts
// the turns there.
func (s *Search) joins(e *edit, ps *pieces) (turns int, legal bool) {
	r := &s.routes[e.car]
	prev := r.arc(e.from - 1)
	for _, p := range ps.all() {
		first, last := s.endsOf(p)
		if !s.g.MayFollow(prev, first) {
			return 0, false
		}
		turns, prev = turns+s.g.Turns(prev, first), last
	}
	next := r.arc(e.to)
	return turns + s.g.Turns(prev, next), s.g.MayFollow(prev, next)
}

// countTurns sets the move's change in turns, and reports whether it obeys the turn rule.
func (s *Search) countTurns(m *move) bool {
	m.turns = 0
	for i := range m.all() {
		e := &m.edits[i]
		turns, legal := s.joins(e, &e.new)
		if !legal {
			return false
		}
		if s.turnCost == 0 {
			continue
		}
		before, _ := s.joins(e, &e.old)
		m.turns += turns - before
		if m.reroute {
			m.turns += s.turnsInside(&e.new) - s.turnsInside(&e.old)
		}
	}
	return true
}

func (s *Search) turnsInside(ps *pieces) (turns int) {
	for _, p := range ps.all() {
		arcs := s.arcsOf(p)
		for i := 1; i < len(arcs); i++ {
			turns += s.g.Turns(arcs[i-1], arcs[i])
		}
	}
	return turns
}
