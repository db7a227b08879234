package solvertest

import (
	"math/rand/v2"
	"slices"

	"beatplan/solver"
)

// RandomWithTurns is Random with delays and bans of up to so many arcs.
func RandomWithTurns(seed uint64, longestBan int) *solver.Problem {
	rng := rand.New(rand.NewPCG(seed, 0x7e57))
	return Tailored(seed, func(p *solver.Problem) { AddTurns(p, rng, 3, longestBan) })
}

// AddTurns gives a problem whole delays of up to longestDelay, and bans of up to longestBan arcs that
// often overlap. Some problems get only one of the two. An edge or an end may then be out of reach.
func AddTurns(p *solver.Problem, rng *rand.Rand, longestDelay, longestBan int) {
	exits := make([][]solver.Arc, p.Nodes)
	for a := range solver.Arc(2 * len(p.Edges)) {
		tail, _ := p.Ends(a)
		exits[tail] = append(exits[tail], a)
	}
	after := func(a solver.Arc) []solver.Arc { _, head := p.Ends(a); return exits[head] }
	kind := rng.IntN(6)
	for a := range solver.Arc(2 * len(p.Edges)) {
		for _, b := range after(a) {
			if kind != 0 && rng.IntN(2) == 0 {
				p.Delays = append(p.Delays, solver.Delay{From: a, To: b, Time: solver.Seconds(rng.IntN(longestDelay + 1))})
			}
		}
		for kind != 1 && rng.IntN(3) == 0 {
			ban := solver.Ban{a}
			for length := 2 + rng.IntN(longestBan-1); len(ban) < length; {
				next := after(ban[len(ban)-1])
				ban = append(ban, next[rng.IntN(len(next))])
			}
			p.Bans = append(p.Bans, ban)
		}
	}
}

// MayDrive reports whether the arc may come after a legal walk, at whose end it begins. It reads the
// bans one by one, with no turn graph.
func MayDrive(p *solver.Problem, rule solver.TurnRule, walk []solver.Arc, a solver.Arc) bool {
	if a.Reverse() && p.Edges[a.Edge()].OneWay || len(walk) > 0 && !rule.MayFollow(walk[len(walk)-1], a) {
		return false
	}
	return !slices.ContainsFunc(p.Bans, func(ban solver.Ban) bool {
		before := len(ban) - 1
		return ban[before] == a && before <= len(walk) && slices.Equal(walk[len(walk)-before:], ban[:before])
	})
}
