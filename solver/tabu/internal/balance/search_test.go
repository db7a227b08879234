package balance

import (
	"math"
	"testing"

	"beatplan/solver/internal/graph"
	"beatplan/solver/tabu/internal/fixture"
	"beatplan/solver/tabu/internal/objective"
	"beatplan/solver/tabu/internal/tuning"
)

func started(set *fixture.Setting) (*Search, []objective.Tour) {
	s := New(set.Graph, set.Cycles, NewCooldownModel(set.Graph, set.Bridges), set.Tally, set.RNG, tuning.ForTurns().Balance)
	var tours []objective.Tour
	for car, w := range set.Walks {
		tours = append(tours, s.Tour(graph.Car(car), w))
	}
	set.Tally.Open(set.Terms, tours)
	return s, tours
}

func TestBalancedPassesCanBeDrivenAndEarnWhatWasBooked(t *testing.T) {
	detoured := 0
	const problems = 120
	for seed := range uint64(problems) {
		p := fixture.Mixed(seed, 2)
		p.Cooldown = 0 // with one, the counted benefit is a guess
		set := fixture.NewSetting(p, seed)
		s, tours := started(set)
		s.Improve(t.Context(), set.Cars, tours, set.TimeCosts, 1500)
		counted := set.Tally.Totals

		walks, added := make([]graph.Walk, len(tours)), 0
		for car, tour := range tours {
			walks[car] = s.Order(graph.Car(car), tour)
			added += len(walks[car])
			for _, passes := range tour.Passes {
				added -= int(passes.Count)
			}
		}
		result, err := fixture.Evaluate(p, walks)
		switch {
		case err != nil:
			t.Fatalf("seed %d: %v", seed, err)
		case added != 0 && s.undirected:
			t.Fatalf("seed %d: ordering a two-way graph changed the passes by %d", seed, added)
		case added != 0:
			detoured++
		case math.Abs(float64(result.Benefit)-counted.Benefit) > 1e-6 || result.Uncovered != counted.Uncovered:
			t.Fatalf("seed %d: counted %+v, but the walks score %+v", seed, counted, result.Score)
		}
		set.Tally.Open(set.Terms, tours)
		if afresh := set.Tally.Totals; math.Abs(float64(afresh.Steering-counted.Steering)) > 1e-6 {
			t.Fatalf("seed %d: steering is counted as %g, and is %g", seed, counted.Steering, afresh.Steering)
		}
	}
	if detoured > problems/2 {
		t.Errorf("%d of %d plans needed a detour", detoured, problems)
	}
}

// With no temperature, a move is made only if its delta is no loss, so the true objective must never fall.
func TestAtZeroTemperatureNoMoveLoses(t *testing.T) {
	gained := 0
	for seed := range uint64(60) {
		p := fixture.Mixed(seed, 2)
		if len(p.Delays)+len(p.Bans) == 0 {
			p.TurnCost = 0 // turns that are not paired have a test of their own
		}
		set := fixture.NewSetting(p, seed)
		for car := range set.TimeCosts {
			set.TimeCosts[car].Temperature = 0
		}
		s, tours := started(set)
		value := func() float64 {
			set.Tally.Open(set.Terms, tours)
			totals, rates := set.Tally.Totals, set.Tally.Rates
			value := totals.Benefit - rates.Penalty*float64(totals.Undriven) - rates.Steering*float64(totals.Steering)
			for car, tour := range tours {
				l := &s.layers[0]
				s.load(l, graph.Car(car), tour)
				for _, turns := range l.turns {
					value -= rates.Steering * float64(turns.steering)
				}
				afresh := s.unload(l, nil)
				if math.Abs(float64(afresh.Time-tour.Time)) > 1e-6 {
					t.Fatalf("seed %d: car %d is counted for %g s, and takes %g", seed, car, tour.Time, afresh.Time)
				}
				value -= set.TimeCosts[car].Cost(afresh.Time)
			}
			return value
		}
		for before, n := value(), 0; n < 300; n++ {
			s.Improve(t.Context(), set.Cars, tours, set.TimeCosts, 1)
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
		s.timeCosts, s.turnCost = set.TimeCosts, 1
		l := &s.layers[0]
		s.load(l, 0, tours[0])
		fewestTurns := func() (turns float64) {
			for a := range graph.Arc(2 * len(p.Edges)) {
				turns += float64(l.along(a) - min(l.along(a), l.along(l.straights.next[a])))
			}
			if s.undirected {
				return turns / 2
			}
			return turns
		}
		for e := range graph.Edge(len(p.Edges)) {
			if s.cycles.Count(e) == 0 {
				continue
			}
			amount := int32(1 + s.rng.IntN(2))
			if s.setCycle(s.cycles.Through(e, 0), graph.Forward(e)); !s.plan(l, amount, int8(s.rng.IntN(2)), impossible) {
				continue
			}
			planned, before := 0.0, fewestTurns()
			for i, a := range s.path {
				next := (i + 1) % len(s.path)
				planned += l.turnsBetween(a, s.path[next], int32(s.picks[i]), int32(s.picks[next]), amount)
			}
			s.begin()
			s.turnCost = 0
			free := s.follow(l, amount)
			s.undo()
			s.begin()
			s.turnCost = 1
			counted := free - s.follow(l, amount)
			if added := fewestTurns() - before; planned != added || math.Abs(counted-added) > 1e-6 {
				t.Fatalf("seed %d: %g turns were planned, %g counted and %g added", seed, planned, counted, added)
			}
			checked++
		}
	}
	if checked < 200 {
		t.Errorf("only %d pushes were checked", checked)
	}
}
