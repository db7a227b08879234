package balance

import (
	"slices"

	"beatplan/solver/internal/graph"
)

// double adds or drops a drive out and back along a path through the arc. With a receiver, that car
// gets the drive instead. This is the only move that serves dead ends.
func (s *Search) double(l, receiver *layer, a graph.Arc) {
	by := int32(-1)
	if receiver == nil && s.rng.IntN(2) == 0 {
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
		s.path[i] = s.path[i].Opposite()
	}
	if !s.lengthen(l, by) || !s.meets(l) || receiver != nil && !s.meets(receiver) {
		return
	}
	if receiver == nil && s.doubleGain(l, by)-float64(by)*s.tune.TurnsSaved*s.turnCost/2 < s.threshold {
		return
	}
	s.begin()
	gain := s.doubleAlong(l, by)
	if receiver != nil {
		gain += s.doubleAlong(receiver, 1)
	}
	s.accept(gain, l, receiver)
}

func (s *Search) mayDouble(l *layer, a graph.Arc, by int32) bool {
	switch {
	case by > 0:
		return s.g.Drivable(a) && s.g.Drivable(a.Opposite())
	case s.undirected:
		return l.passes(a.Edge()) >= 2
	default:
		return l.flow[a] > 0 && l.flow[a.Opposite()] > 0
	}
}

// lengthen extends the path until the change leaves its last node turnable, and now and then further.
func (s *Search) lengthen(l *layer, by int32) bool {
	for {
		last := s.path[len(s.path)-1]
		n := s.g.Head(last)
		fits := s.g.MayRepeat(n) ||
			2*max(l.busiest(n, last.Edge(), -1), l.passes(last.Edge())+2*by) <= l.degree[n]+2*by
		if fits && s.rng.IntN(3) > 0 {
			return true
		}
		next, options := graph.None, 0
		for _, b := range s.g.Touching(n) {
			if b.Edge() != last.Edge() && s.mayDouble(l, b, by) {
				if options++; options == 1 || s.rng.IntN(options) == 0 {
					next = b
				}
			}
		}
		if next == graph.None || len(s.path) == s.tune.LongestDouble || slices.Contains(s.path, next) || slices.Contains(s.path, next.Opposite()) {
			return fits
		}
		s.path = append(s.path, next)
	}
}

func (s *Search) doubleGain(l *layer, by int32) (gain float64) {
	var time graph.Seconds
	for _, a := range s.path {
		time += s.g.Time(a)
		gain += s.guess(l, a.Edge(), 2*by) - s.forcedCost(a, by) - s.forcedCost(a.Opposite(), by)
	}
	return gain - s.timeCosts[l.car].Extra(l.used, graph.Seconds(2*by)*time)
}

func (s *Search) doubleAlong(l *layer, by int32) (gain float64) {
	before := l.used
	for _, a := range s.path {
		gain += s.change(l, a, by, by)
	}
	return gain + s.recount(l) - s.timeCosts[l.car].Extra(before, l.used-before)
}
