package balance

import "beatplan/solver/tabu/internal/graph"

// change is a part of the move in hand, kept so that it can be undone.
type change struct {
	layer                   *layer
	arc                     graph.Arc
	along, against, counted int32
}

func (s *Search) begin() {
	s.changes = s.changes[:0]
	s.ledger.Begin()
}

// change adds passes along an arc and against it, and returns their gain before the price of time
// and the recount.
func (s *Search) change(l *layer, a graph.Arc, along, against int32) float64 {
	e := a.Edge()
	before := l.passes(e)
	var turns int32
	if s.turnCost > 0 && s.g.TwoWay {
		turns = s.turnsOf(l, a, along+against)
	} else if s.turnCost > 0 {
		turns = s.turnsOf(l, a, along) + s.turnsOf(l, a.Reverse(), against)
	}
	s.shift(l, a, along)
	s.shift(l, a.Reverse(), against)
	counted := s.atBest(e, before+along+against) - l.counted[e]
	l.counted[e] += counted
	s.changes = append(s.changes, change{l, a, along, against, counted})
	return s.ledger.Add(e, l.car, along+against, counted) - s.turnCost*float64(turns)
}

func (s *Search) undo() {
	for _, c := range s.changes {
		s.shift(c.layer, c.arc, -c.along)
		s.shift(c.layer, c.arc.Reverse(), -c.against)
		c.layer.counted[c.arc.Edge()] -= c.counted
	}
	s.ledger.Rollback()
}

// settle keeps the move if it gains enough and each car's passes can still be driven as one walk.
func (s *Search) settle(gain float64, l, taker *layer) bool {
	s.pieces.loose = noPiece
	walkable := gain >= s.threshold && s.walkable(l) && (taker == nil || s.walkable(taker))
	if !walkable && (taker != nil || s.pieces.loose == noPiece || !s.reconnect(l, gain)) {
		s.undo()
		return false
	}
	for _, c := range s.changes {
		c.layer.list(c.arc.Edge())
	}
	return true
}

func (s *Search) walkable(l *layer) bool {
	emptied := false
	for _, a := range s.path {
		if s.fewUTurns && !s.turnable(l, s.g.Head(a)) {
			return false
		}
		emptied = emptied || l.passes(a.Edge()) == 0
	}
	return l.steps <= s.g.MostSteps && s.turnable(l, s.g.Tail(s.path[0])) && (!emptied || s.connected(l))
}
