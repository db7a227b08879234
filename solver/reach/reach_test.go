package reach

import (
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"beatplan/solver"
	"beatplan/solver/internal/solvertest"
)

// bruteForce tries every walk that takes no longer than the limit.
func bruteForce(p *solver.Problem, start, end solver.NodeID, limit solver.Seconds) []solver.Seconds {
	best, rule := slices.Repeat([]solver.Seconds{Never}, len(p.Edges)), solver.NewTurnRule(p)
	var extend func(at solver.NodeID, last solver.Arc, walk []solver.Arc, time solver.Seconds)
	extend = func(at solver.NodeID, last solver.Arc, walk []solver.Arc, time solver.Seconds) {
		if time > limit {
			return
		}
		for _, a := range walk {
			if at == end {
				best[a.Edge()] = min(best[a.Edge()], time)
			}
		}
		for a := range solver.Arc(2 * len(p.Edges)) {
			if tail, head := p.Ends(a); tail == at && solvertest.MayDrive(p, rule, walk, a) {
				extend(head, a, append(walk, a), time+rule.Delay(last, a)+p.Edges[a.Edge()].Time)
			}
		}
	}
	extend(start, solver.NoArc, nil, 0)
	return best
}

func TestThroughAgreesWithBruteForce(t *testing.T) {
	const limit = 26
	rapid.Check(t, func(t *rapid.T) {
		node := rapid.Map(rapid.IntRange(0, 3), func(n int) solver.NodeID { return solver.NodeID(n) })
		p := &solver.Problem{Nodes: 4}
		for range rapid.IntRange(1, 4).Draw(t, "edges") {
			p.Edges = append(p.Edges, solver.Edge{
				From: node.Draw(t, "from"), To: node.Draw(t, "to"), OneWay: rapid.Bool().Draw(t, "one-way"),
				Time: solver.Seconds(rapid.IntRange(4, 6).Draw(t, "time")),
			})
		}
		if rapid.Bool().Draw(t, "turns") {
			solvertest.AddTurns(p, rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0)), 3, 4)
		}
		start, end := node.Draw(t, "start"), node.Draw(t, "end")
		got := slices.Clone(NewTrips(p).Through(start, end))
		for e, time := range got {
			if time > limit {
				got[e] = Never
			}
		}
		if want := bruteForce(p, start, end, limit); !slices.Equal(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}
