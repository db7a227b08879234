package pool

import (
	"beatplan/solver/internal/graph"
)

// Improve works for about as long as so many iterations on walks take.
func (s *Search) Improve(iterations int) {
	for iterations > 0 {
		for range s.chosen {
			iterations -= s.swap(graph.Car(s.rng.IntN(len(s.chosen))))
		}
		s.reweigh()
	}
}

// swap gives the car the route that best fills the gap which its own leaves, and returns the work done.
func (s *Search) swap(car graph.Car) (work int) {
	s.now++
	k, was := s.kindOf[car], s.chosen[car]
	s.count(car, -1)
	for _, e := range k.routes[was].covers {
		if s.cover[e] == 0 {
			s.uncovered = append(s.uncovered, e)
		}
	}
	if len(k.routes) < mostRoutes && s.rng.IntN(min(s.tune.BuildEvery, 1+len(k.routes)/8)) == 0 {
		work += s.build(k)
	}
	s.scores = append(s.scores[:0], k.values...)
	for _, e := range s.uncovered {
		weight := s.weight[e]
		for _, id := range k.covering[e] {
			s.scores[id] += weight
		}
	}
	best, least := was, s.scores[was]-1e-9*s.unit
	for id, score := range s.scores {
		if score > least && int32(id) != was && k.routes[id].tabuUntil < s.now {
			best, least = int32(id), score
		}
	}
	if best != was {
		k.routes[was].tabuUntil = s.now + int64(s.rng.IntN(1+s.tune.Tenure*len(s.chosen)))
	}
	s.chosen[car] = best
	s.count(car, 1)
	s.findUncovered()
	s.noteBest()
	return work + 1 + len(k.routes)/400
}

// reweigh steers toward choices that are nearly complete and would beat the best.
func (s *Search) reweigh() {
	for _, e := range s.uncovered {
		s.weight[e] = min(1e9*s.unit, s.weight[e]*(1+s.tune.WeightRise*2*s.rng.Float64())+s.unit/50)
	}
	fall := 0.0
	if s.best != nil && s.value() <= s.bestValue {
		fall = s.tune.WeightFall
	} else if s.best == nil {
		fall = s.tune.WeightFall / 20
	}
	for e := range s.weight {
		s.weight[e] *= 1 - fall
	}
}
