package balance

import (
	"math"
	"testing"

	"beatplan/solver/tabu/internal/fixture"
	"beatplan/solver/tabu/internal/goal"
	"beatplan/solver/tabu/internal/graph"
)

func started(set *fixture.Setting) (*Search, []goal.Tour) {
	s := New(set.Graph, set.Cycles, NewCooldownModel(set.Graph, set.Bridges), set.Ledger, set.Dice)
	var tours []goal.Tour
	for car, w := range set.Walks {
		tours = append(tours, s.Tour(graph.Car(car), w))
	}
	set.Ledger.Open(set.Terms, tours)
	return s, tours
}

func TestBalancedPassesCanBeDrivenAndEarnWhatWasBooked(t *testing.T) {
	detoured := 0
	const problems = 80
	for seed := range uint64(problems) {
		p := fixture.Awkward(seed)
		p.Cooldown = 0 // with one, the booked benefit is a guess
		set := fixture.NewSetting(p, seed)
		s, tours := started(set)
		s.Improve(t.Context(), set.Cars, tours, set.Tariffs, 1500)
		booked := set.Ledger.Totals

		walks, added := make([]graph.Walk, len(tours)), 0
		for car, tour := range tours {
			walks[car] = s.Order(graph.Car(car), tour)
			added += len(walks[car])
			for _, passes := range tour {
				added -= int(passes.Count)
			}
		}
		result, err := fixture.Evaluate(p, walks)
		switch {
		case err != nil:
			t.Fatalf("seed %d: %v", seed, err)
		case added != 0 && set.Graph.TwoWay:
			t.Fatalf("seed %d: ordering a two-way graph changed the passes by %d", seed, added)
		case added != 0:
			detoured++
		case math.Abs(float64(result.Benefit)-booked.Benefit) > 1e-6 || result.Uncovered != booked.Uncovered:
			t.Fatalf("seed %d: booked %+v, but the walks score %+v", seed, booked, result.Score)
		}
		set.Ledger.Open(set.Terms, tours)
		if afresh := set.Ledger.Totals; math.Abs(float64(afresh.Steering-booked.Steering)) > 1e-6 {
			t.Fatalf("seed %d: steering is booked as %g, and is %g", seed, booked.Steering, afresh.Steering)
		}
	}
	if detoured > problems/2 {
		t.Errorf("%d of %d plans needed a detour", detoured, problems)
	}
}

// With no leeway, a move is made only if its delta is no loss, so the true objective must never fall.
func TestWithoutLeewayNoMoveLoses(t *testing.T) {
	gained := 0
	for seed := range uint64(40) {
		p := fixture.Awkward(seed)
		p.TurnCost = 0 // turns have a test of their own
		set := fixture.NewSetting(p, seed)
		for car := range set.Tariffs {
			set.Tariffs[car].Leeway = 0
		}
		s, tours := started(set)
		value := func() float64 {
			set.Ledger.Open(set.Terms, tours)
			totals, rates := set.Ledger.Totals, set.Ledger.Rates
			value := totals.Benefit - rates.Fine*float64(totals.Undriven) - rates.Steering*float64(totals.Steering)
			for car, tour := range tours {
				var used graph.Seconds
				for _, p := range tour {
					used += graph.Seconds(p.Count) * set.Graph.Time(p.Arc)
				}
				value -= set.Tariffs[car].Cost(used)
			}
			return value
		}
		for before, n := value(), 0; n < 300; n++ {
			s.Improve(t.Context(), set.Cars, tours, set.Tariffs, 1)
			after := value()
			if after < before-1e-4 {
				t.Fatalf("seed %d: the objective fell from %g to %g", seed, before, after)
			}
			if after > before+1e-4 {
				gained++
			}
			before = after
		}
	}
	if gained < 200 {
		t.Errorf("only %d iterations gained", gained)
	}
}

func TestPlannedTurnsAreThoseThatAPushAdds(t *testing.T) {
	checked := 0
	for seed := range uint64(20) {
		p := fixture.Grid(seed, 6, 1)
		for i := range p.Edges {
			p.Edges[i].OneWay = p.Edges[i].OneWay && seed%2 == 0
		}
		p.TurnCost = 5
		set := fixture.NewSetting(p, seed)
		s, tours := started(set)
		s.tariffs, s.turnCost = set.Tariffs, 1
		l := &s.layers[0]
		s.load(l, 0, tours[0])
		fewestTurns := func() (turns float64) {
			for a := range graph.Arc(2 * len(p.Edges)) {
				turns += float64(s.along(l, a) - min(s.along(l, a), s.along(l, s.straights.next[a])))
			}
			if set.Graph.TwoWay {
				return turns / 2
			}
			return turns
		}
		for e := range graph.Edge(len(p.Edges)) {
			if s.cycles.Count(e) == 0 {
				continue
			}
			amount := int32(1 + s.dice.Below(2))
			if s.setCycle(s.cycles.Through(e, 0), graph.Forward(e)); !s.plan(l, amount, int8(s.dice.Below(2)), impossible) {
				continue
			}
			planned, before := 0.0, fewestTurns()
			for i, a := range s.path {
				next := (i + 1) % len(s.path)
				planned += s.turnsBetween(l, a, s.path[next], int32(s.picks[i]), int32(s.picks[next]), amount)
			}
			s.begin()
			s.turnCost = 0
			free := s.follow(l, amount)
			s.undo()
			s.begin()
			s.turnCost = 1
			booked := free - s.follow(l, amount)
			if added := fewestTurns() - before; planned != added || math.Abs(booked-added) > 1e-6 {
				t.Fatalf("seed %d: %g turns were planned, %g booked and %g added", seed, planned, booked, added)
			}
			checked++
		}
	}
	if checked < 200 {
		t.Errorf("only %d pushes were checked", checked)
	}
}
