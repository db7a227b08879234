package turns

import "slices"

// neededHairpins returns hairpins enough to drive every edge that the moves do. It starts from
// what a car can drive round with none, and reaches each other edge with as few as it can.
func (s stateGraph) neededHairpins(moves []move) map[Turn]bool {
	plain := slices.DeleteFunc(slices.Clone(moves), func(m move) bool { return m.hairpin })
	if len(plain) == len(moves) {
		return nil
	}
	_, core := s.mainComponents(plain)
	driven, hasCore := make([]bool, len(s.edges)), map[int32]bool{}
	for at, inside := range core {
		if inside {
			driven[s.arcOf[at].Edge()], hasCore[s.piece(state(at))] = true, true
		}
	}
	for _, m := range moves {
		if !hasCore[s.piece(m.from)] {
			core[m.from], hasCore[s.piece(m.from)] = true, true
		}
	}

	there, back := shortestWays(core, moves), shortestWays(core, turnedRound(moves))
	var outside []state
	for at, way := range there {
		if way.found && !core[at] {
			outside = append(outside, state(at))
		}
	}
	slices.SortStableFunc(outside, func(a, b state) int {
		return there[a].hairpins + back[a].hairpins - there[b].hairpins - back[b].hairpins
	})
	needed := map[Turn]bool{}
	follow := func(ways []way, at state, forwards func(move) move) {
		for ; !core[at] && !ways[at].followed; at = ways[at].last.from {
			ways[at].followed, driven[s.arcOf[at].Edge()] = true, true
			if last := forwards(ways[at].last); last.hairpin {
				needed[s.turn(last)] = true
			}
		}
	}
	for _, at := range outside {
		if !driven[s.arcOf[at].Edge()] {
			follow(there, at, func(m move) move { return m })
			follow(back, at, move.turnedRound)
		}
	}
	return needed
}

// way is how a state is reached with fewest hairpins.
type way struct {
	found, followed bool
	hairpins        int
	last            move
}

// shortestWays finds the way to each state from any of the starts.
func shortestWays(starts []bool, moves []move) []way {
	// The moves that leave a state are linked: first[state] and next[move] count from 1.
	first, next := make([]int32, len(starts)), make([]int32, len(moves))
	for i, m := range moves {
		first[m.from], next[i] = int32(i+1), first[m.from]
	}
	ways := make([]way, len(starts))
	var queue, later []move
	for at, start := range starts {
		if start {
			queue = append(queue, move{to: state(at)})
		}
	}
	for hairpins := 0; len(queue) > 0; hairpins++ {
		for i := 0; i < len(queue); i++ {
			at := queue[i].to
			if ways[at].found {
				continue
			}
			ways[at] = way{found: true, hairpins: hairpins, last: queue[i]}
			for k := first[at]; k > 0; k = next[k-1] {
				switch m := moves[k-1]; {
				case starts[m.to] || ways[m.to].found:
				case m.hairpin:
					later = append(later, m)
				default:
					queue = append(queue, m)
				}
			}
		}
		queue, later = later, nil
	}
	return ways
}

func (m move) turnedRound() move {
	m.from, m.to = m.to, m.from
	return m
}

func turnedRound(moves []move) []move {
	turned := make([]move, len(moves))
	for i, m := range moves {
		turned[i] = m.turnedRound()
	}
	return turned
}
