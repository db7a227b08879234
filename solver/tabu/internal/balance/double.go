package balance

import (
	"slices"

	"beatplan/solver/tabu/internal/graph"
)

// longestDouble bounds the path that one move drives out and back.
const longestDouble = 12

// double adds or drops a drive out and back along a path through the arc. With a taker, that car
// gets the drive instead. This is the only move that serves dead ends.
func (s *Search) double(l, taker *layer, a graph.Arc) {
	by := int32(-1)
	if taker == nil && s.dice.Below(2) == 0 {
		by = 1
	}
	if !s.mayDouble(l, a, by) {
		return
	}
	s.path = append(s.path[:0], a)
	if !s.lengthen(l, by) {
		return
	}
	slices.Reverse(s.path)
	for i := range s.path {
		s.path[i] = s.path[i].Reverse()
	}
	if !s.lengthen(l, by) || !s.meets(l) || taker != nil && !s.meets(taker) {
		return
	}
	if taker == nil && s.doubleGain(l, by)-float64(by)*turnsSaved*s.turnCost/2 < s.threshold {
		return
	}
	s.begin()
	gain := s.doubleAlong(l, by)
	if taker != nil {
		gain += s.doubleAlong(taker, 1)
	}
	s.settle(gain, l, taker)
}

func (s *Search) mayDouble(l *layer, a graph.Arc, by int32) bool {
	switch {
	case by > 0:
		return s.g.Drivable(a) && s.g.Drivable(a.Reverse())
	case s.g.TwoWay:
		return l.passes(a.Edge()) >= 2
	default:
		return l.flow[a] > 0 && l.flow[a.Reverse()] > 0
	}
}

// lengthen extends the path until the change leaves its last node turnable, and now and then further.
func (s *Search) lengthen(l *layer, by int32) bool {
	for {
		last := s.path[len(s.path)-1]
		n := s.g.Head(last)
		fits := s.g.MayRepeat(n) ||
			2*max(s.busiest(l, n, last.Edge(), -1), l.passes(last.Edge())+2*by) <= l.degree[n]+2*by
		if fits && s.dice.Below(3) > 0 {
			return true
		}
		next, options := graph.None, 0
		for _, b := range s.g.Touching(n) {
			if b.Edge() != last.Edge() && s.mayDouble(l, b, by) {
				if options++; options == 1 || s.dice.Below(options) == 0 {
					next = b
				}
			}
		}
		if next == graph.None || len(s.path) == longestDouble || slices.Contains(s.path, next) || slices.Contains(s.path, next.Reverse()) {
			return fits
		}
		s.path = append(s.path, next)
	}
}

func (s *Search) doubleGain(l *layer, by int32) (gain float64) {
	for _, a := range s.path {
		gain += s.guess(l, a.Edge(), 2*by)
	}
	return gain - s.tariffs[l.car].Extra(l.used, graph.Seconds(2*by)*s.g.Duration(s.path))
}

func (s *Search) doubleAlong(l *layer, by int32) (gain float64) {
	before := l.used
	for _, a := range s.path {
		gain += s.change(l, a, by, by)
	}
	return gain + s.recount(l) - s.tariffs[l.car].Extra(before, l.used-before)
}
