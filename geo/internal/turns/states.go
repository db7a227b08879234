package turns

import "slices"

// A state is the arc that a car has just driven, with as much of its way there as the bans care
// about. The first states are the arcs themselves, and the rest are the beginnings of bans.
type state = int32

// A move is a turn that no ban forbids.
type move struct {
	from, to state
	// again is set where it drives the same edge twice in a row, and hairpin for a OneWayHairpin.
	again, hairpin bool
}

// matcher tells when a walk has driven a banned run, by Aho and Corasick's automaton.
type matcher struct {
	arcOf    []Arc
	children map[step]state
	// fallback is the longest proper ending of a state that is a state too, or -1 for an arc.
	fallback []state
	banned   []bool
}

type step struct {
	from state
	arc  Arc
}

func newMatcher(arcs int, bans [][]Arc) *matcher {
	m := &matcher{arcOf: make([]Arc, arcs), children: map[step]state{}, fallback: slices.Repeat([]state{-1}, arcs), banned: make([]bool, arcs)}
	for a := range m.arcOf {
		m.arcOf[a] = Arc(a)
	}
	// All bans grow by one arc at a time, for a state's fallback is shorter than it and must be known.
	type growing struct {
		at   state
		rest []Arc
	}
	open := make([]growing, len(bans))
	for i, ban := range bans {
		open[i] = growing{state(ban[0]), ban[1:]}
	}
	for len(open) > 0 {
		for i, ban := range open {
			open[i] = growing{m.child(ban.at, ban.rest[0]), ban.rest[1:]}
			m.banned[open[i].at] = m.banned[open[i].at] || len(open[i].rest) == 0
		}
		open = slices.DeleteFunc(open, func(ban growing) bool { return len(ban.rest) == 0 })
	}
	return m
}

// child returns the state that is one arc longer, and adds it if it is new.
func (m *matcher) child(parent state, arc Arc) state {
	child, known := m.children[step{parent, arc}]
	if !known {
		child = state(len(m.arcOf))
		fallback := m.next(m.fallback[parent], arc)
		m.arcOf, m.fallback, m.banned = append(m.arcOf, arc), append(m.fallback, fallback), append(m.banned, m.banned[fallback])
		m.children[step{parent, arc}] = child
	}
	return child
}

func (m *matcher) next(from state, arc Arc) state {
	for ; from >= 0; from = m.fallback[from] {
		if child, ok := m.children[step{from, arc}]; ok {
			return child
		}
	}
	return state(arc)
}

// moves lists the moves in the order of the states that they leave.
func (m *matcher) moves(g *Graph, allowed map[Turn]bool) []move {
	moves := make([]move, 0, 3*len(m.arcOf))
	for from, arc := range m.arcOf {
		if m.banned[from] || !g.Drivable(arc) {
			continue
		}
		for exit := range g.Exits(arc) {
			if to := m.next(state(from), exit); !m.banned[to] {
				turn, again := Turn{arc, exit}, exit.Edge() == arc.Edge()
				moves = append(moves, move{state(from), to, again, !again && g.OneWayHairpin(turn) && !allowed[turn]})
			}
		}
	}
	return moves
}
