package graph

import (
	"fmt"
	"slices"

	"beatplan/solver"
)

// State is a vertex of the turn graph: the last arc of a walk, and how far the walk has come along
// any ban of three or more arcs. A walk that is inside no such ban has the state of the same number
// as its arc, so without long bans states and arcs are the same.
type State int32

const (
	// Start is the state of an empty walk.
	Start State = -1
	// Forbidden is the state after a turn that breaks a rule.
	Forbidden State = -2
)

// Turn is an edge of the turn graph.
type Turn struct {
	Delay Seconds
	// Penalty steers the search, and takes no time.
	Penalty float32
	// next is 0 where the turn leads to the state of its second arc.
	next State
}

// turnTable holds a row for each state, with a turn for each arc that leaves its node.
type turnTable struct {
	turns []Turn
	// row is where each state's turns begin, and column is each arc's place among those of its tail.
	row, column []int32
	// banArcs holds the arc of each state that lies inside a long ban.
	banArcs []Arc
	// insideBan marks those arcs.
	insideBan  []bool
	longestBan int
}

// States counts the states.
func (g *Graph) States() int { return len(g.row) }

// Arc returns the last arc of a walk in this state, or None.
func (g *Graph) Arc(s State) Arc {
	if int(s) < len(g.arcs) {
		return Arc(s)
	}
	return g.banArcs[int(s)-len(g.arcs)]
}

func (g *Graph) turn(s State, b Arc) *Turn { return &g.turns[g.row[s]+g.column[b]] }

func (g *Graph) ownsRow(a Arc) bool { return int(g.row[a]) >= 3*(g.MostEnds+1) }

// Follow returns the state after driving b, which leaves the node of s, and the turn into it.
func (g *Graph) Follow(s State, b Arc) (State, Turn) {
	if s == Start || !g.HasTurns && s>>1 != State(b>>1) {
		return State(b), Turn{}
	}
	turn := *g.turn(s, b)
	if turn.next == 0 {
		return State(b), turn
	}
	return turn.next, turn
}

// MayFollow reports whether b, which leaves the head of a, may be driven right after it, long bans
// aside. Either may be None.
func (g *Graph) MayFollow(a, b Arc) bool {
	return !g.HasTurns && a>>1 != b>>1 || a|b < 0 || g.turn(State(a), b).next != Forbidden
}

// Delay returns the time between the end of a and the start of b. Either may be None.
func (g *Graph) Delay(a, b Arc) Seconds {
	if !g.HasTurns || a|b < 0 {
		return 0
	}
	return g.turn(State(a), b).Delay
}

// Steering returns how much idle driving the turn from a to b is as bad as. Either may be None.
func (g *Graph) Steering(a, b Arc) Seconds {
	cost := Seconds(g.Turns(a, b)) * g.turnCost
	if g.HasTurns && a|b >= 0 {
		cost += Seconds(g.turn(State(a), b).Penalty)
	}
	return cost
}

// HasLongBans reports whether a ban holds three or more arcs, so that MayFollow is not the whole rule.
func (g *Graph) HasLongBans() bool { return g.longestBan > 0 }

// Advance returns the state after driving on along a walk, or Forbidden.
func (g *Graph) Advance(s State, w Walk) State {
	for i := 0; i < len(w) && s != Forbidden; i++ {
		s, _ = g.Follow(s, w[i])
	}
	return s
}

// StateAfter returns the state of a walk, of which it reads only the end. It overlooks a broken rule.
func (g *Graph) StateAfter(w Walk) State {
	s, from := Start, max(0, len(w)-1)
	for from > max(0, len(w)-g.longestBan) && g.insideBan[w[from]] {
		from--
	}
	for _, a := range w[from:] {
		if s, _ = g.Follow(s, a); s == Forbidden {
			s = State(a)
		}
	}
	return s
}

// MayContinue reports whether a walk in this state may go on along a legal walk that begins at its node.
func (g *Graph) MayContinue(s State, w Walk) bool {
	for _, a := range w {
		if s, _ = g.Follow(s, a); s == Forbidden || s == State(a) {
			break // from here on, the walk's past no longer matters
		}
	}
	return s != Forbidden
}

// listTurns fills the table from the problem's turn rule.
func (g *Graph) listTurns() {
	p, rule := g.Problem, solver.NewTurnRule(g.Problem)
	g.row, g.column = make([]int32, len(g.arcs)), make([]int32, len(g.arcs))
	for n := range Node(g.Nodes()) {
		g.MostEnds = max(g.MostEnds, len(g.Touching(n)))
		for i, a := range g.Touching(n) {
			g.column[a] = int32(i)
		}
		g.mayRepeat[n] = rule.MayRepeatAt(n)
	}
	listed := listedArcs(p)
	// Any other arc can only be forbidden its own edge, which has up to two neighbouring columns. All
	// such arcs share rows, shifted into place, so that a node of very many edges takes no more memory.
	width := int32(g.MostEnds)
	g.turns = make([]Turn, 3*(width+1))
	g.turns[width].next, g.turns[2*width+1].next, g.turns[2*width+2].next = Forbidden, Forbidden, Forbidden
	for a := range Arc(len(g.arcs)) {
		n, closed := g.Head(a), int32(0)
		for _, own := range [...]Arc{a | 1, a &^ 1} {
			switch {
			case !g.Drivable(a) || !g.Drivable(own) || g.Tail(own) != n:
			case rule.MayFollow(a, own):
				g.mayRepeat[n] = true
			default:
				closed++
				g.row[a] = closed*(width+1) - 1 - g.column[own]
			}
		}
		if listed[a] {
			g.row[a] = int32(len(g.turns))
			for _, b := range g.Touching(n) {
				g.turns = append(g.turns, Turn{Delay: rule.Delay(a, b)})
				if !rule.MayFollow(a, b) {
					g.turn(State(a), b).next = Forbidden
				}
			}
		}
	}
	for _, penalty := range p.Penalties {
		g.turn(State(penalty.From), penalty.To).Penalty += float32(penalty.Time)
	}
	g.addLongBans()
	g.insideBan = make([]bool, len(g.arcs))
	for _, a := range g.banArcs {
		g.insideBan[a] = true
	}
}

// listedArcs marks the arcs with which a delay, a penalty or a ban begins.
func listedArcs(p *solver.Problem) []bool {
	listed := make([]bool, 2*len(p.Edges))
	for _, d := range p.Delays {
		listed[d.From] = true
	}
	for _, penalty := range p.Penalties {
		listed[penalty.From] = true
	}
	for _, ban := range p.Bans {
		listed[ban[0]] = true
	}
	return listed
}

// addLongBans gives each beginning of a long ban a state, as in Aho and Corasick's automaton: it has
// the turns of the state that the walk would otherwise be in, but for those that lead on along a ban.
func (g *Graph) addLongBans() {
	type cursor struct {
		at   State
		rest solver.Ban
	}
	var cursors []cursor
	for _, ban := range g.Problem.Bans {
		if len(ban) > 2 {
			cursors, g.longestBan = append(cursors, cursor{State(ban[0]), ban[1:]}), max(g.longestBan, len(ban))
		}
	}
	for len(cursors) > 0 {
		for _, c := range cursors {
			if len(c.rest) == 1 {
				g.turn(c.at, c.rest[0]).next = Forbidden
			}
		}
		cursors = slices.DeleteFunc(cursors, func(c cursor) bool { return g.turn(c.at, c.rest[0]).next == Forbidden })
		var otherwise []State
		for i, c := range cursors {
			next, _ := g.Follow(c.at, c.rest[0])
			if int(next) < g.States() {
				otherwise = append(otherwise, next)
				next = State(len(g.arcs) + len(g.banArcs))
				g.turn(c.at, c.rest[0]).next, g.banArcs = next, append(g.banArcs, c.rest[0])
			}
			cursors[i] = cursor{next, c.rest[1:]}
		}
		for _, s := range otherwise {
			g.row = append(g.row, int32(len(g.turns)))
			g.turns = append(g.turns, g.turns[g.row[s]:][:len(g.Touching(g.Head(g.Arc(s))))]...)
		}
	}
}

// listEntries lists the states by the node that they reach.
func (g *Graph) listEntries() {
	inBans := map[Node][]State{}
	for i, a := range g.banArcs {
		if g.Drivable(a) {
			inBans[g.Head(a)] = append(inBans[g.Head(a)], State(len(g.arcs)+i))
		}
	}
	g.firstEntry, g.entries = make([]int32, g.Nodes()+1), make([]State, 0, g.States())
	for n := range Node(g.Nodes()) {
		for _, a := range g.Touching(n) {
			if g.Drivable(a.Opposite()) {
				g.entries = append(g.entries, State(a.Opposite()))
			}
		}
		g.entries = append(g.entries, inBans[n]...)
		g.firstEntry[n+1] = int32(len(g.entries))
	}
}

// Entries returns the states in which a walk can reach the node.
func (g *Graph) Entries(n Node) []State { return g.entries[g.firstEntry[n]:g.firstEntry[n+1]] }

// RefuseLongBans returns a *solver.FieldError for the first ban of three or more arcs, for a method
// that only looks at one turn at a time.
func RefuseLongBans(p *solver.Problem, method string) error {
	if i := slices.IndexFunc(p.Bans, func(ban solver.Ban) bool { return len(ban) > 2 }); i >= 0 {
		return &solver.FieldError{
			Field: fmt.Sprintf("bans[%d]", i),
			Fault: fmt.Sprintf("has %d arcs, but %s takes only bans of two; use the tabu or the exact method", len(p.Bans[i]), method),
		}
	}
	return nil
}
