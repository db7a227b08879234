package walk

import (
	"math"
	"slices"
	"testing"

	"beatplan/solver/internal/graph"
	"beatplan/solver/tabu/internal/fixture"
)

// afterAnInsertion returns a search that has just added a lap at a loss, and the move that undoes it.
func afterAnInsertion(seed uint64, loss float64, tenure int) (s *Search, undo *move) {
	s = started(fixture.NewSetting(fixture.Grid(1, 5, 1), seed))
	s.memory.tenure = tenure
	var m *move
	for m == nil || kindOf(m) != "insert" {
		if s.listMoves(); s.list.count > 0 {
			m = &s.list.moves[0]
		}
	}
	from, added := m.edits[0].from, len(s.arcsOf(m.edits[0].new.items[0]))
	s.evaluator.evaluate(m, math.Inf(-1))
	s.memory.record(s, m, -loss)
	s.editor.apply(m)
	undo = &move{count: 1, reroute: true}
	undo.edits[0] = replace(0, from, from+added, chain(part(0, from, from+added)), pieces{})
	return s, undo
}

func TestAMoveStaysTabuForEachLengthUpToTheTenure(t *testing.T) {
	for tenure, want := range map[int][]int{0: {0}, 1: {1}, 4: {1, 2, 3, 4}} {
		var lengths []int
		for seed := range uint64(30) {
			s, undo := afterAnInsertion(seed, 5, tenure)
			length := 0
			for ; s.memory.leastGain(s, undo) > 0; s.memory.now++ {
				length++
			}
			lengths = append(lengths, length)
		}
		if slices.Sort(lengths); !slices.Equal(slices.Compact(lengths), want) {
			t.Errorf("with a tenure of %d, moves were tabu for %v iterations", tenure, lengths)
		}
	}
}

func TestAspirationAllowsOnlyMoreThanWasLost(t *testing.T) {
	const loss = 5
	s, undo := afterAnInsertion(1, loss, 100)
	if least := s.memory.leastGain(s, undo); least <= loss || least > 1.1*loss {
		t.Errorf("a tabu move needs a gain of %g; want a little over the %d that was lost", least, loss)
	}
	s.tune.Aspiration = false
	if least := s.memory.leastGain(s, undo); !math.IsInf(least, 1) {
		t.Errorf("without aspiration, a tabu move is allowed at a gain of %g", least)
	}
}

func TestMuchUsedAttributesAreAllowedLessOfALoss(t *testing.T) {
	s, undo := afterAnInsertion(1, 5, 0)
	s.list.threshold = -10
	seldom := s.memory.leastGain(s, undo)
	for _, a := range s.routes[0].arcs[undo.edits[0].from:undo.edits[0].to] {
		s.memory.added[a.Edge()].frequency += 1000
	}
	if often := s.memory.leastGain(s, undo); seldom < -10 || often <= seldom || often > 0 {
		t.Errorf("a move may gain as little as %g, and %g once its edges have been much used", seldom, often)
	}
}

func TestTheTabuListKeepsTheSearchFromTakingBackALoss(t *testing.T) {
	takenBack := func(tenure int) (count int) {
		set := fixture.NewSetting(fixture.Grid(1, 3, 1), 1)
		s := started(set)
		s.memory.tenure = tenure
		var walks []graph.Walk
		var values []float64
		for range 4000 {
			if !s.iterate() {
				continue
			}
			walks, values = append(walks, s.walks()[0]), append(values, fullValue(t, set, s.walks()))
			if n := len(walks) - 1; n >= 2 && slices.Equal(walks[n], walks[n-2]) && values[n-1] < values[n] {
				count++
			}
		}
		return count
	}
	if without, with := takenBack(0), takenBack(1<<30); without < 10 || with > 0 {
		t.Errorf("a loss was taken straight back %d times without the list, and %d times with it", without, with)
	}
}
