package balance

import (
	"slices"

	"beatplan/solver/internal/graph"
)

// change is a part of the move in hand, kept so that it can be undone.
type change struct {
	layer                   *layer
	arc                     graph.Arc
	along, against, counted int32
}

func (s *Search) begin() {
	s.changes, s.retimed, s.guessed = s.changes[:0], s.retimed[:0], 0
	s.tally.Begin()
}

// change adds passes along an arc and against it, and returns their gain before the cost of time
// and the recount.
func (s *Search) change(l *layer, a graph.Arc, along, against int32) float64 {
	e := a.Edge()
	before := l.passes(e)
	var turns int32
	if s.turnCost > 0 && s.undirected {
		turns = l.turnsOf(a, along+against)
	} else if s.turnCost > 0 {
		turns = l.turnsOf(a, along) + l.turnsOf(a.Opposite(), against)
	}
	l.shift(a, along)
	l.shift(a.Opposite(), against)
	counted := s.atBest(e, before+along+against) - l.counted[e]
	l.counted[e] += counted
	s.changes = append(s.changes, change{l, a, along, against, counted})
	guess := s.turnCost*float64(turns) + s.forcedCost(a, along) + s.forcedCost(a.Opposite(), against)
	s.guessed += guess
	return s.tally.Add(e, l.car, along+against, counted) - guess
}

// forcedCost returns what so many more passes of an arc pay for the turn after it, whichever that is.
func (s *Search) forcedCost(a graph.Arc, passes int32) float64 {
	if !s.g.HasTurns {
		return 0
	}
	onward := s.g.Onward(a)
	return float64(passes) * (s.delayCost*float64(onward.Least) + s.tally.Rates.Steering*float64(onward.Penalty))
}

func (s *Search) undo() {
	for _, c := range s.changes {
		c.layer.shift(c.arc, -c.along)
		c.layer.shift(c.arc.Opposite(), -c.against)
		c.layer.counted[c.arc.Edge()] -= c.counted
	}
	for _, r := range slices.Backward(s.retimed) {
		r.layer.used += r.was.delay - r.layer.turns[r.node].delay
		r.layer.turns[r.node] = r.was
	}
	s.tally.Rollback()
}

// accept keeps the move if it gains enough and each car's passes can still be driven as one walk.
func (s *Search) accept(gain float64, l, receiver *layer) bool {
	s.pieces.loose = noPiece
	if s.g.HasTurns {
		gain = s.withExactTurns(gain, l, receiver)
	}
	walkable := gain >= s.threshold && s.walkable(l) && (receiver == nil || s.walkable(receiver))
	if !walkable && (receiver != nil || s.pieces.loose == noPiece || !s.reconnect(l, gain)) {
		s.undo()
		return false
	}
	for _, c := range s.changes {
		c.layer.list(c.arc.Edge())
	}
	return true
}

// withExactTurns returns the gain of the changes along the path with their turns paired instead of
// guessed. That takes longer, so it is skipped where the guess leaves no hope.
func (s *Search) withExactTurns(gain float64, l, receiver *layer) float64 {
	if gain+s.turnCost < s.threshold {
		return impossible
	}
	gain, s.guessed = gain+s.guessed, 0
	for _, changed := range [...]*layer{l, receiver} {
		if changed == nil {
			break
		}
		more, ok := s.retime(changed)
		if !ok {
			return impossible
		}
		gain += more
	}
	return gain
}

func (s *Search) walkable(l *layer) bool {
	emptied := false
	for _, a := range s.path {
		if s.fewUTurns && !l.turnable(s.g.Head(a)) {
			return false
		}
		emptied = emptied || l.passes(a.Edge()) == 0
	}
	return l.steps <= s.g.MostSteps && l.turnable(s.g.Tail(s.path[0])) && (!emptied || s.connected(l))
}
