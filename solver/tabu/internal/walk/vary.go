package walk

import (
	"math"

	"beatplan/solver/tabu/internal/goal"
	"beatplan/solver/tabu/internal/graph"
)

// Timing is when each edge is first passed in a plan, or +Inf for one that is not.
type Timing []graph.Seconds

// NewTiming reads the timing off a walk for each car.
func NewTiming(g *graph.Graph, walks []graph.Walk) Timing {
	timing := make(Timing, g.Edges())
	for e := range timing {
		timing[e] = graph.Seconds(math.Inf(1))
	}
	for _, w := range walks {
		var clock graph.Seconds
		for _, a := range w {
			timing[a.Edge()], clock = min(timing[a.Edge()], clock), clock+g.Time(a)
		}
	}
	return timing
}

const (
	// sameTime is how close two first passes must be for an observer to have seen the second coming.
	sameTime = 600
	// repeatCost is what one such pass costs, as a share of a typical edge's time.
	repeatCost = 0.15
)

// Vary reorders one car's tour so that few edges get their first pass at the same time as in any
// of the earlier plans. Others is the timing of the other cars. The ledger must be open.
func (s *Search) Vary(car graph.Car, tours []goal.Tour, tariffs []goal.Tariff, others Timing, earlier []Timing, iterations int) {
	s.begin([]graph.Car{car}, tours, tariffs)
	r := &s.routes[car]
	perRepeat := repeatCost * tariffs[car].Price * float64(s.g.MeanTime)
	repeats := make([]float64, len(earlier))
	likeness := s.likeness(others, earlier, repeats, r.arcs)
	for range iterations {
		s.list.reset(4*perRepeat, s.dice)
		s.paths = s.paths[:0]
		s.listExchanges(car, s.dice.Below(len(r.arcs)+1))
		if s.list.count == 0 || s.list.moves[0].reroute {
			continue
		}
		m := &s.list.moves[0]
		for _, p := range m.edits[0].new.all() {
			if p.reversed {
				s.paths = graph.AppendReversed(s.paths, s.arcsOf(p))
			} else {
				s.paths = append(s.paths, s.arcsOf(p)...)
			}
		}
		after := s.likeness(others, earlier, repeats, r.arcs[:m.edits[0].from], s.paths, r.arcs[m.edits[0].to:])
		if least := perRepeat * (after - likeness); s.evaluate(m, least) < least {
			s.ledger.Rollback()
			continue
		}
		s.apply(m)
		likeness = after
	}
	tours[car] = r.appendTour(tours[car][:0])
}

// likeness counts the first passes along the parts that repeat an earlier plan. It leans toward the
// plan that is repeated most.
func (s *Search) likeness(others Timing, earlier []Timing, repeats []float64, parts ...graph.Walk) float64 {
	clear(repeats)
	s.recent.begin()
	var clock graph.Seconds
	for _, w := range parts {
		for _, a := range w {
			if e := a.Edge(); s.recent.passes[e].piece < s.recent.first {
				s.recent.note(e, clock)
				first := min(clock, others[e])
				for day, timing := range earlier {
					if math.Abs(float64(first-timing[e])) <= sameTime {
						repeats[day]++
					}
				}
			}
			clock += s.g.Time(a)
		}
	}
	var sum float64
	for _, n := range repeats {
		sum += n * n * n
	}
	return math.Cbrt(sum)
}
