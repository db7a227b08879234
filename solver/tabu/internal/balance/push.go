package balance

import (
	"math"

	"beatplan/solver/internal/graph"
)

// choice is one way to send more flow along an arc: by more passes of it, or fewer of its reverse.
type choice struct {
	gain float64
	// best is the most that the path up to here can gain with this choice, and after the choice before.
	best  float64
	after int8
}

var impossible = math.Inf(-1)

// setCycle makes the cycle the path, in the direction of its first edge's arc a.
func (s *Search) setCycle(cycle graph.Walk, a graph.Arc) {
	if cycle[0] == a {
		s.path = append(s.path[:0], cycle...)
	} else {
		s.path = graph.AppendReversed(append(s.path[:0], a), cycle[1:])
	}
}

// push sends an amount of flow round the cycle. With a receiver, the car gives up what it can of the
// cycle, and the receiver sends as much flow the other way.
func (s *Search) push(l, receiver *layer, amount int32) {
	if receiver == nil {
		if s.plan(l, amount, int8(s.rng.IntN(int(amount)+1)), s.threshold) && s.meets(l) {
			s.begin()
			s.accept(s.follow(l, amount), l, nil)
		}
		return
	}
	if !s.meets(receiver) || !s.meets(l) {
		return
	}
	rates := s.tally.Rates
	s.tally.Rates.Penalty, s.tally.Rates.Benefit = 0, 0
	planned := s.plan(l, amount, 0, impossible)
	if s.tally.Rates = rates; !planned {
		return
	}
	s.begin()
	gain := s.follow(l, amount)
	s.turnRound()
	if !s.plan(receiver, amount, int8(amount), s.threshold-gain) {
		s.undo()
		return
	}
	s.accept(gain+s.follow(receiver, amount), l, receiver)
}

// turnRound reverses the cycle, and keeps its first edge first.
func (s *Search) turnRound() {
	s.path[0] = s.path[0].Opposite()
	for i, j := 1, len(s.path)-1; i <= j; i, j = i+1, j-1 {
		s.path[i], s.path[j] = s.path[j].Opposite(), s.path[i].Opposite()
	}
}

// meets reports whether the path touches the car's route.
func (s *Search) meets(l *layer) bool {
	for _, a := range s.path {
		if l.degree[s.g.Tail(a)] > 0 {
			return true
		}
	}
	return l.degree[s.g.Head(s.path[len(s.path)-1])] > 0
}

// plan picks, for each arc of the cycle, how much of the amount comes as new passes; the rest
// comes by dropping passes of its reverse. The first pick is given. It reports whether the picks
// may gain as much as least.
func (s *Search) plan(l *layer, amount int32, first int8, least float64) bool {
	timeCost, slope := &s.timeCosts[l.car], s.slope(l)
	s.choices, s.picks = s.choices[:0], s.picks[:0]
	var total float64
	var more graph.Seconds
	for i, a := range s.path {
		e, time := a.Edge(), s.g.Time(a)
		from, to := max(0, amount-l.droppable(a)), amount
		if !s.g.Drivable(a) {
			to = 0
		}
		if i == 0 {
			from, to = max(from, int32(first)), min(to, int32(first))
		}
		if from > to {
			return false
		}
		options := [3]choice{{gain: impossible}, {gain: impossible}, {gain: impossible}}
		pick := from
		for added := from; added <= to; added++ {
			by := 2*added - amount
			options[added].gain = s.guess(l, e, by) - slope*float64(by)*float64(time)
			if options[added].gain > options[pick].gain {
				pick = added
			}
		}
		total, more = total+options[pick].gain, more+graph.Seconds(2*pick-amount)*time
		s.choices, s.picks = append(s.choices, options), append(s.picks, int8(pick))
	}
	if total+s.tune.TurnsSaved*s.turnCost < least {
		return false
	}
	if s.fewUTurns || s.turnCost > 0 {
		return s.planTurnable(l, amount, least)
	}
	return total+slope*float64(more)-timeCost.Extra(l.used, more) >= least
}

// planTurnable picks again, by dynamic programming, so that every node stays turnable and turns count.
func (s *Search) planTurnable(l *layer, amount int32, least float64) bool {
	last := len(s.path) - 1
	for added := range s.choices[0] {
		s.choices[0][added].best = s.choices[0][added].gain
	}
	var closing [3]choice
	for i, a := range s.path {
		next, b := &closing, s.path[0]
		if i < last {
			next, b = &s.choices[i+1], s.path[i+1]
		} else {
			closing = [3]choice{{gain: impossible}, {gain: impossible}, {gain: impossible}}
			closing[s.picks[0]].gain = 0
		}
		n := s.g.Head(a)
		free := s.g.MayRepeat(n) || last == 0
		others, arriving, leaving := l.busiest(n, a.Edge(), b.Edge()), l.passes(a.Edge()), l.passes(b.Edge())
		reached := false
		for added := range amount + 1 {
			option := &next[added]
			option.best = impossible
			for before := range amount + 1 {
				sum := s.choices[i][before].best + option.gain
				in, out := 2*before-amount, 2*added-amount
				if sum == impossible || !free && 2*max(others, arriving+in, leaving+out) > l.degree[n]+in+out {
					continue
				}
				if s.turnCost > 0 {
					sum -= s.turnCost * l.turnsBetween(a, b, before, added, amount)
				}
				if sum > option.best {
					option.best, option.after, reached = sum, int8(before), true
				}
			}
		}
		if !reached {
			return false
		}
	}
	end := closing[s.picks[0]]
	for i, pick := last, end.after; i > 0; i-- {
		s.picks[i], pick = pick, s.choices[i][pick].after
	}
	return end.best >= least
}

// follow makes the picked changes, and returns their gain.
func (s *Search) follow(l *layer, amount int32) (gain float64) {
	before := l.used
	for i, a := range s.path {
		added := int32(s.picks[i])
		gain += s.change(l, a, added, added-amount)
	}
	return gain + s.recount(l) - s.timeCosts[l.car].Extra(before, l.used-before)
}
