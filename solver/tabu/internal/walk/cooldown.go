package walk

import "beatplan/solver/internal/graph"

// recentPasses remembers when each edge was last begun, along a walk that is being read in pieces.
type recentPasses struct {
	passes []recentPass
	// first is the serial number of the walk's first piece, and piece that of the present one.
	first, piece int64
}

type recentPass struct {
	piece int64
	began graph.Seconds
}

func (p *recentPasses) begin() {
	p.piece++
	p.first = p.piece
}

func (p *recentPasses) note(e graph.Edge, began graph.Seconds) {
	p.passes[e] = recentPass{p.piece, began}
}

// notePrefix notes the steps before a position that began after a time.
func (p *recentPasses) notePrefix(r *route, pos int, since graph.Seconds) {
	from := pos
	for from > 0 && r.clock[from-1] > since {
		from--
	}
	clock := r.clock[from:pos]
	for i, a := range r.arcs[from:pos] {
		p.note(a.Edge(), clock[i])
	}
}

// within reports whether the edge was begun less than the cooldown before now.
func (p *recentPasses) within(e graph.Edge, now, cooldown graph.Seconds) bool {
	last := &p.passes[e]
	return now-last.began < cooldown && last.piece >= p.first
}

// across is within for a last pass that lies in an earlier piece.
func (p *recentPasses) across(e graph.Edge, now, cooldown graph.Seconds) bool {
	last := &p.passes[e]
	return uint64(last.piece-p.first) < uint64(p.piece-p.first) && now-last.began < cooldown
}

// passesNear reports whether the car drives the arc's edge within the cooldown of steps from..to,
// outside them. It is a guide for listing moves; the full evaluation decides.
func (s *state) passesNear(a graph.Arc, car graph.Car, from, to int) bool {
	r := &s.routes[car]
	since, until := r.clock[from]-s.cooldown, r.clock[to]+s.cooldown
	for id := s.index.first[s.g.Tail(a)]; id != 0; id = s.index.visits[id].next {
		at := &s.index.visits[id]
		i := int(at.pos)
		if at.car != car || r.clock[i] <= since || r.clock[i] >= until {
			continue
		}
		if r.arc(i) == a && (i < from || i >= to) || r.arc(i-1) == a.Opposite() && (i <= from || i > to) {
			return true
		}
	}
	return false
}
