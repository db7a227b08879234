package queue

import (
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func TestPopAgreesWithAScan(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var queue Queue[int32, float64]
		var costOf, queued []float64
		for range rapid.IntRange(0, 60).Draw(t, "steps") {
			if len(queued) == 0 || rapid.IntRange(0, 2).Draw(t, "push") > 0 {
				cost := float64(rapid.IntRange(0, 9).Draw(t, "cost"))
				queue.Push(int32(len(costOf)), cost)
				costOf, queued = append(costOf, cost), append(queued, cost)
				continue
			}
			slices.Sort(queued)
			if id, cost := queue.Pop(); cost != queued[0] || cost != costOf[id] {
				t.Fatalf("popped %d at %g, want one at %g", id, cost, queued[0])
			}
			queued = queued[1:]
		}
		if len(queue) != len(queued) {
			t.Fatalf("%d items are left, want %d", len(queue), len(queued))
		}
	})
}
