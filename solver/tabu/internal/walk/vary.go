package walk

import (
	"math"

	"beatplan/solver"
	"beatplan/solver/internal/graph"
	"beatplan/solver/tabu/internal/objective"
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
		for i, a := range w {
			// An earlier plan may be of a network that has changed since.
			if i > 0 && g.Head(w[i-1]) == g.Tail(a) {
				clock += g.Delay(w[i-1], a)
			}
			timing[a.Edge()], clock = min(timing[a.Edge()], clock), clock+g.Time(a)
		}
	}
	return timing
}

const (
	// sameTime is how close two first passes must be for an observer to have seen the second coming.
	sameTime = 600
)

// Vary reorders one car's tour so that few edges get their first pass at the same time as in any
// of the earlier plans. The tour stays within its limit. Others is the timing of the other cars. The tally must be open.
func (s *Search) Vary(car graph.Car, tours []objective.Tour, timeCosts []objective.TimeCost, others Timing, earlier []Timing, iterations int) {
	s.begin([]graph.Car{car}, tours, timeCosts)
	r := &s.routes[car]
	perRepeat := s.tune.RepeatCost * timeCosts[car].Multiplier * float64(s.g.MeanTime)
	repeats := make([]float64, len(earlier))
	likeness := s.likeness(others, earlier, repeats, r.arcs)
	for range iterations {
		s.list.reset(4*perRepeat, s.rng)
		s.paths = s.paths[:0]
		s.listExchanges(car, s.rng.IntN(len(r.arcs)+1))
		if s.list.count == 0 || s.list.moves[0].reroute {
			continue
		}
		m := &s.list.moves[0]
		if !timeCosts[car].Allows(r.used()+m.edits[0].longer+solver.Slack/4) && m.edits[0].longer > 0 || !s.turns.obeysLongBans(m) {
			continue
		}
		for _, p := range m.edits[0].new.all() {
			s.paths = s.appendPiece(s.paths, p)
		}
		after := s.likeness(others, earlier, repeats, r.arcs[:m.edits[0].from], s.paths, r.arcs[m.edits[0].to:])
		if least := perRepeat * (after - likeness); s.evaluator.evaluate(m, least) < least {
			s.tally.Rollback()
			continue
		}
		s.editor.apply(m)
		likeness = after
	}
	tours[car] = r.tour(s.g, tours[car].Passes)
}

// likeness counts the first passes along the parts that repeat an earlier plan. It leans toward the
// plan that is repeated most.
func (s *Search) likeness(others Timing, earlier []Timing, repeats []float64, parts ...graph.Walk) float64 {
	clear(repeats)
	s.recent.begin()
	clock, prev := graph.Seconds(0), graph.None
	for _, w := range parts {
		for _, a := range w {
			clock, prev = clock+s.g.Delay(prev, a), a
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
