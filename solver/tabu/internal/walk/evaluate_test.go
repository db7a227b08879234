package walk

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"beatplan/solver"
	"beatplan/solver/internal/graph"
	"beatplan/solver/tabu/internal/fixture"
	"beatplan/solver/tabu/internal/objective"
	"beatplan/solver/tabu/internal/tuning"
)

func started(set *fixture.Setting) *Search {
	s := New(set.Graph, set.Cycles, set.Tally, set.RNG, tuning.Default().Walk)
	var tours []objective.Tour
	for _, w := range set.Walks {
		tours = append(tours, s.Tour(w))
	}
	set.Tally.Open(set.Terms, tours)
	s.begin(set.Cars, tours, set.TimeCosts)
	return s
}

// fullValue works out the search's objective from the one evaluator, with no delta.
func fullValue(t *testing.T, set *fixture.Setting, walks []graph.Walk) float64 {
	t.Helper()
	p, rates := set.Graph.Problem, set.Tally.Rates
	result, err := fixture.Evaluate(p, walks)
	if err != nil {
		t.Fatal(err)
	}
	value := float64(result.Benefit)
	for _, e := range result.Missed {
		value -= rates.Penalty * float64(set.Terms[e].Penalty)
	}
	tours, rule := make([]objective.Tour, len(walks)), solver.NewTurnRule(p)
	for car, w := range walks {
		value -= set.TimeCosts[car].Cost(result.Times[car])
		began, clock := map[graph.Edge]graph.Seconds{}, graph.Seconds(0)
		for i, a := range w {
			clock += rule.Delay(w.At(i-1), a)
			tours[car].Passes = append(tours[car].Passes, objective.Passes{Arc: a, Count: 1, Counted: 1})
			if last, again := began[a.Edge()]; again && clock-last < p.Cooldown-solver.Slack {
				tours[car].Passes[i].Counted = 0
			}
			began[a.Edge()], clock = clock, clock+set.Graph.Time(a)
			value -= rates.Steering * float64(p.TurnCost) * float64(set.Graph.Turns(w.At(i-1), a))
			for _, penalty := range p.Penalties {
				if penalty.From == w.At(i-1) && penalty.To == a {
					value -= rates.Steering * float64(penalty.Time)
				}
			}
		}
	}
	afresh := objective.NewTally(set.Graph, tuning.Default().Steering)
	afresh.Open(set.Terms, tours)
	return value - rates.Steering*float64(afresh.Totals.Steering)
}

func (s *Search) walks() (walks []graph.Walk) {
	for _, r := range s.routes {
		walks = append(walks, slices.Clone(r.arcs))
	}
	return walks
}

func kindOf(m *move) string {
	e := &m.edits[0]
	switch {
	case m.reroute && e.new.count == 0:
		return "drop"
	case m.reroute && e.old.count == 0:
		return "insert"
	case m.reroute:
		return "reroute"
	case m.count == 1 && e.new.items[0].reversed:
		return "reverse"
	case m.count == 1:
		return "reorder"
	case e.new.count == 0:
		return "hand over"
	case e.new.items[0].reversed:
		return "swap reversed"
	default:
		return "swap"
	}
}

func TestEveryMoveGainsWhatTheFullEvaluatorSays(t *testing.T) {
	made := map[string]int{}
	for seed := range uint64(120) {
		set := fixture.NewSetting(fixture.Mixed(seed, 4), seed)
		s := started(set)
		value := fullValue(t, set, s.walks())
		for range 500 {
			if s.listMoves(); s.list.count == 0 {
				continue
			}
			// Looking at one move and making another shows that a rollback leaves no trace.
			s.evaluator.evaluate(&s.list.moves[0], 0)
			s.tally.Rollback()
			m := &s.list.moves[s.rng.IntN(s.list.count)]
			if !s.turns.obeysLongBans(m) {
				continue
			}
			gain := s.evaluator.evaluate(m, math.Inf(-1))
			s.editor.apply(m)
			made[fmt.Sprint(kindOf(m), s.g.HasTurns)]++
			after := fullValue(t, set, s.walks())
			if math.Abs(after-value-gain) > 1e-6 {
				t.Fatalf("seed %d: a move of kind %q claims %g and gains %g", seed, kindOf(m), gain, after-value)
			}
			value = after
		}
		checkIndex(t, s)
	}
	for _, kind := range []string{"drop", "insert", "reroute", "reverse", "reorder", "hand over", "swap reversed", "swap"} {
		if plain, turning := made[kind+"false"], made[kind+"true"]; min(plain, turning) < 30 {
			t.Errorf("only %d moves of kind %q were checked without turns, and %d with them", plain, kind, turning)
		}
	}
}

func checkIndex(t *testing.T, s *Search) {
	t.Helper()
	positions := 0
	for _, r := range s.routes {
		positions += len(r.arcs) + 1
	}
	for n, id := range s.index.first {
		for ; id != 0; id = s.index.visits[id].next {
			at := s.index.visits[id]
			if r := &s.routes[at.car]; r.visits[at.pos] != id || s.nodeAt(r, int(at.pos)) != solver.NodeID(n) {
				t.Fatalf("the index puts car %d at node %d in position %d", at.car, n, at.pos)
			}
			positions--
		}
	}
	if positions != 0 {
		t.Fatalf("the index lacks %d positions", positions)
	}
}

func TestIterationsDoNotAllocate(t *testing.T) {
	s := started(fixture.NewSetting(fixture.Grid(1, 12, 3), 1))
	run := func() {
		for range 5000 {
			s.iterate()
		}
	}
	run()
	// A buffer may still grow now and then.
	if allocations := testing.AllocsPerRun(5, run); allocations > 5 {
		t.Errorf("%g allocations in 5,000 iterations", allocations)
	}
}
