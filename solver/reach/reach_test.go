package reach

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"beatplan/solver"
)

// bruteForce tries every walk of up to nine steps that takes no arc more than twice.
func bruteForce(p *solver.Problem, start, end solver.NodeID) []solver.Seconds {
	best := slices.Repeat([]solver.Seconds{Never}, len(p.Edges))
	rule, used := solver.NewTurnRule(p), make([]int, 2*len(p.Edges))
	var walk func(at solver.NodeID, last int, time solver.Seconds, steps int)
	walk = func(at solver.NodeID, last int, time solver.Seconds, steps int) {
		for a, times := range used {
			edge := p.Edges[a/2]
			if at == end && times > 0 {
				best[a/2] = min(best[a/2], time)
			}
			tail, head := edge.Ends(a%2 == 1)
			if tail == at && times < 2 && steps < 9 && (a%2 == 0 || !edge.OneWay) && (a/2 != last || rule.MayRepeatAt(at)) {
				used[a]++
				walk(head, a/2, time+edge.Time, steps+1)
				used[a]--
			}
		}
	}
	walk(start, -1, 0, 0)
	return best
}

func TestThroughAgreesWithBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		node := rapid.Map(rapid.IntRange(0, 3), func(n int) solver.NodeID { return solver.NodeID(n) })
		p := &solver.Problem{Nodes: 4}
		for range rapid.IntRange(1, 4).Draw(t, "edges") {
			p.Edges = append(p.Edges, solver.Edge{
				From: node.Draw(t, "from"), To: node.Draw(t, "to"), OneWay: rapid.Bool().Draw(t, "one-way"),
				Time: solver.Seconds(rapid.IntRange(1, 9).Draw(t, "time")),
			})
		}
		start, end := node.Draw(t, "start"), node.Draw(t, "end")
		if got, want := NewTrips(p).Through(start, end), bruteForce(p, start, end); !slices.Equal(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}
