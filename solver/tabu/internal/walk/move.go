package walk

import "beatplan/solver/internal/graph"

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
	// longer is the time that the route gains. It is set only where the graph has delays, bans or penalties.
	longer graph.Seconds
}

// move is an edit of one route, or of two. A reroute drops steps and adds fresh ones; every other
// move only changes when, which way or by whom steps are driven.
type move struct {
	edits   [2]edit
	count   int
	reroute bool
	// retimes is set if a piece is reversed where that may change the delays inside it.
	retimes bool
	// fixed is the gain in time and turns, which is exact; estimate guesses the whole gain.
	fixed, estimate float64
	steering        graph.Seconds
}

func (m *move) all() []edit { return m.edits[:m.count] }

func (s *state) arcsOf(p piece) graph.Walk {
	if p.owner == fresh {
		return s.paths[p.from:p.to]
	}
	return s.routes[p.owner].arcs[p.from:p.to]
}

func (s *state) endsOf(p piece) (first, last graph.Arc) {
	arcs := s.arcsOf(p)
	if p.reversed {
		return arcs[len(arcs)-1].Opposite(), arcs[0].Opposite()
	}
	return arcs[0], arcs[len(arcs)-1]
}

func replace(car graph.Car, from, to int, old, with pieces) edit {
	return edit{car: car, from: from, to: to, old: old, new: with}
}

// appendPiece appends the arcs of a piece as it is to be driven.
func (s *state) appendPiece(w graph.Walk, p piece) graph.Walk {
	if p.reversed {
		return graph.AppendReversed(w, s.arcsOf(p))
	}
	return append(w, s.arcsOf(p)...)
}
