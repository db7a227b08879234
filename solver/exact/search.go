package exact

import (
	"math"
	"slices"

	"beatplan/solver"
)

// search is a branch and bound in which a pattern is either driven by one more vehicle or by no more.
type search struct {
	problem *solver.Problem
	fleet   []class
	best    *incumbent
	goal    goal
	err     error

	chosen []*pattern
	// free is how many vehicles of each class have no pattern yet.
	free []int
	// covering and counted tally the chosen patterns by edge.
	covering, counted []int32
}

func newSearch(fleet []class, best *incumbent) *search {
	edges := len(best.problem.Edges)
	s := &search{problem: best.problem, fleet: fleet, best: best, covering: make([]int32, edges), counted: make([]int32, edges)}
	for _, class := range fleet {
		s.free = append(s.free, len(class.members))
	}
	return s
}

// run offers the incumbent every solution that could beat it at the goal, unless the meter runs
// out. It returns a bound on the goal's sum.
func (s *search) run(g goal, patterns []*pattern) float64 {
	const firstRounds, sifts = 40, 12
	s.goal = g
	prices, open, upper := s.firstPrices(), slices.Clone(patterns), math.Inf(1)
	for range sifts {
		if s.best.meter.out {
			return upper
		}
		var bound float64
		open, bound = s.sift(open, prices, firstRounds)
		upper = min(upper, max(bound, s.threshold())) // what was sifted out is below the threshold
	}
	s.branch(open, prices)
	return upper
}

func (s *search) threshold() float64 { return s.goal.threshold(s.best.score) }

// branch tries every way to give the free vehicles patterns from open, which it overwrites.
func (s *search) branch(open []*pattern, prices *prices) {
	const rounds = 15
	if len(s.chosen) == len(s.problem.Vehicles)-1 {
		s.finish(open)
		return
	}
	for s.err == nil && !s.best.meter.out {
		if open, _ = s.sift(open, prices, rounds); len(open) == 0 {
			return
		}
		// Sifting visits every open pattern, so with many it is not repeated for each.
		tried := s.promising(open, prices)
		tried = tried[:min(len(tried), 1+len(open)/200)]
		for _, next := range tried {
			s.choose(next, 1)
			s.branch(slices.DeleteFunc(slices.Clone(open), func(p *pattern) bool { return s.free[p.class] == 0 }), prices.clone())
			s.choose(next, -1)
			open = slices.DeleteFunc(open, func(p *pattern) bool { return p == next })
			if s.best.meter.out {
				return
			}
		}
	}
}

// promising returns, best first, the patterns that cover the uncovered edge which the fewest cover.
func (s *search) promising(open []*pattern, prices *prices) []*pattern {
	rarest, fewest := solver.EdgeID(-1), math.MaxInt
	for e, n := range s.coverers(open) {
		if s.covering[e] == 0 && n > 0 && n < fewest {
			rarest, fewest = solver.EdgeID(e), n
		}
	}
	return s.ranked(open, prices, func(p *pattern) bool { return rarest < 0 || slices.Contains(p.covers, rarest) })
}

// coverers counts the patterns that cover each edge.
func (s *search) coverers(open []*pattern) []int {
	counts := make([]int, len(s.covering))
	for _, p := range open {
		for _, e := range p.covers {
			counts[e]++
		}
	}
	return counts
}

// choose gives a pattern to one more vehicle, or with -1 takes the last one back.
func (s *search) choose(p *pattern, change int32) {
	if change > 0 {
		s.chosen = append(s.chosen, p)
	} else {
		s.chosen = s.chosen[:len(s.chosen)-1]
	}
	s.free[p.class] -= int(change)
	for _, e := range p.covers {
		s.covering[e] += change
	}
	for _, c := range p.counts {
		s.counted[c.edge] += change * c.passes
	}
}

// finish tries each pattern for the last vehicle.
func (s *search) finish(open []*pattern) {
	var missing int
	for e, edge := range s.problem.Edges {
		if edge.Required && s.covering[e] == 0 {
			missing++
		}
	}
	for _, p := range open {
		if !s.best.meter.spend(1) {
			return
		}
		if len(p.covers) < missing && math.IsInf(s.goal.undriven, 1) {
			continue
		}
		s.choose(p, 1)
		if s.score().Better(s.best.score) && s.err == nil {
			s.err = s.best.offer(s.routes())
		}
		s.choose(p, -1)
	}
}

// score is that of the chosen patterns.
func (s *search) score() (score solver.Score) {
	for _, p := range s.chosen {
		score.Benefit += solver.Benefit(p.benefit)
		score.Driving += solver.Seconds(p.driving)
	}
	for e := range s.problem.Edges {
		edge := &s.problem.Edges[e]
		score.Benefit += edge.Benefit * solver.Benefit(s.problem.Worth(int(s.counted[e])))
		if edge.Required && s.covering[e] == 0 {
			score.Uncovered++
			score.Undriven += edge.UndrivenCost()
		}
	}
	return score
}

func (s *search) routes() []solver.Route {
	routes, dealt := make([]solver.Route, len(s.chosen)), make([]int, len(s.fleet))
	for _, p := range s.chosen {
		routes[s.fleet[p.class].members[dealt[p.class]]] = p.route
		dealt[p.class]++
	}
	return routes
}
