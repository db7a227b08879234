package turns

import (
	"slices"

	"beatplan/geo/internal/digraph"
)

// Rules is what a car may do in a graph. It may drive an edge twice in a row only where a ban of
// two arcs closes every other exit.
type Rules struct {
	// Bans holds the bans that were given, the unsafe turns, the hairpins that no street needs, and
	// the turns into traps where a car must turn round instead.
	Bans [][]Arc
	// LastResorts are the hairpins that stay open, because some edge cannot be driven without them.
	LastResorts []Turn
	// Usable says of each edge whether a car can drive it and go on to all other usable edges of
	// its piece of the graph.
	Usable []bool
}

// Rules works out what follows from some bans, each of two arcs or more. The allowed turns are
// taken to be safe whatever their angle. It keeps one part of each piece of the graph, so a one-way
// street that leads from one piece to another and not back should be left out first.
func (g *Graph) Rules(bans [][]Arc, allowed []Turn) Rules {
	isAllowed := make(map[Turn]bool, len(allowed))
	for _, turn := range allowed {
		isAllowed[turn] = true
	}
	rules := Rules{Bans: slices.Clone(bans), Usable: make([]bool, len(g.edges))}
	for turn := range g.Turns() {
		if g.Unsafe(turn) && !isAllowed[turn] {
			rules.Bans = append(rules.Bans, []Arc{turn.From, turn.To})
		}
	}
	matcher := newMatcher(2*len(g.edges), rules.Bans)
	s := stateGraph{Graph: g, arcOf: matcher.arcOf, pieceOf: g.pieces()}
	all := matcher.moves(g, isAllowed)
	moves := s.roundTrips(all)

	turnsBack := make([]bool, 2*len(g.edges))
	for _, m := range moves {
		rules.Usable[s.arcOf[m.from].Edge()] = true
		turnsBack[s.arcOf[m.from]] = turnsBack[s.arcOf[m.from]] || m.again
	}
	needed := s.neededHairpins(moves)
	for _, m := range all {
		switch turn := s.turn(m); {
		case int(m.from) >= len(turnsBack) || m.again:
		case needed[turn]:
			rules.LastResorts = append(rules.LastResorts, turn)
		case m.hairpin || turnsBack[turn.From]:
			rules.Bans = append(rules.Bans, []Arc{turn.From, turn.To})
		}
	}
	return rules
}

// pieces numbers the sets of nodes that edges join, in whichever direction.
func (g *Graph) pieces() []int32 {
	pieceOf, _ := digraph.Components(len(g.arms), func(yield func(int32, int32) bool) {
		for _, e := range g.edges {
			if !yield(e.From, e.To) || !yield(e.To, e.From) {
				return
			}
		}
	})
	return pieceOf
}

// stateGraph answers questions about sets of moves.
type stateGraph struct {
	*Graph
	arcOf   []Arc
	pieceOf []int32
}

func (s stateGraph) turn(m move) Turn     { return Turn{s.arcOf[m.from], s.arcOf[m.to]} }
func (s stateGraph) piece(at state) int32 { return s.pieceOf[s.Head(s.arcOf[at])] }

// roundTrips returns the moves that a car can make again and again. Where every way on leads into
// a trap, the car turns round; the traps are closed from their far ends, so that it goes as deep as it can.
func (s stateGraph) roundTrips(all []move) []move {
	_, main := s.mainComponents(all)
	trapped := make([]bool, len(s.arcOf))
	for at, way := range shortestWays(main, turnedRound(all)) {
		trapped[at] = !way.found
	}
	for {
		moves := s.lawful(all, trapped)
		componentOf, main := s.mainComponents(moves)
		leadsOn := make([]bool, len(s.arcOf))
		for _, m := range moves {
			leadsOn[componentOf[m.from]] = leadsOn[componentOf[m.from]] || componentOf[m.from] != componentOf[m.to]
		}
		settled := true
		for at, way := range shortestWays(main, moves) {
			if way.found && !main[at] && !leadsOn[componentOf[at]] {
				trapped[at], settled = true, false
			}
		}
		if settled {
			return slices.DeleteFunc(moves, func(m move) bool { return !main[m.from] || !main[m.to] })
		}
	}
}

// lawful leaves out the moves into traps, and turning round where there is another exit.
func (s stateGraph) lawful(all []move, trapped []bool) []move {
	hasExit := make([]bool, len(s.arcOf))
	for _, m := range all {
		hasExit[m.from] = hasExit[m.from] || !m.again && !trapped[m.to]
	}
	return slices.DeleteFunc(slices.Clone(all), func(m move) bool {
		return trapped[m.from] || trapped[m.to] || m.again && hasExit[s.arcOf[m.from]]
	})
}

// mainComponents returns each state's strongly connected component, and whether that is the one
// with the greatest length of street in its piece.
func (s stateGraph) mainComponents(moves []move) (componentOf []int32, main []bool) {
	componentOf, count := digraph.Components(len(s.arcOf), func(yield func(int32, int32) bool) {
		for _, m := range moves {
			if !yield(m.from, m.to) {
				return
			}
		}
	})
	length, holders := make([]float64, count), make([][]int32, len(s.edges))
	largest := map[int32]int32{}
	for _, m := range moves {
		component, edge := componentOf[m.from], s.arcOf[m.from].Edge()
		if component != componentOf[m.to] || slices.Contains(holders[edge], component) {
			continue
		}
		holders[edge] = append(holders[edge], component)
		length[component] += s.edges[edge].Length
		if best, known := largest[s.piece(m.from)]; !known || length[component] > length[best] {
			largest[s.piece(m.from)] = component
		}
	}
	isLargest := make([]bool, count)
	for _, component := range largest {
		isLargest[component] = true
	}
	main = make([]bool, len(s.arcOf))
	for at, component := range componentOf {
		main[at] = isLargest[component]
	}
	return componentOf, main
}
