package walk

import (
	"beatplan/solver/internal/graph"
	"beatplan/solver/tabu/internal/random"
)

// candidates is the list of one iteration: the few most promising moves, best first.
type candidates struct {
	moves [3]move
	ranks [3]float64
	count int
	// threshold is the least gain that this iteration accepts; it is never positive.
	threshold, temperature float64
	// optimism is added to estimates, which overlook the lost passes that a move frees.
	optimism float64
}

func (c *candidates) reset(temperature float64, rng *random.Source) {
	c.count, c.optimism, c.temperature, c.threshold = 0, 0, temperature, -temperature*rng.Exp()
}

func (c *candidates) all() []move { return c.moves[:c.count] }

// offer lists a move whose passes should gain about so much. Its fixed gain holds its time alone, and
// need not yet know the delays at its cuts.
func (s *Search) offer(m *move, passGain float64) {
	if !s.turns.checkCuts(m) {
		return
	}
	c, perSecond := &s.list, s.tally.Rates.Steering
	if s.g.HasTurns {
		if m.fixed-perSecond*float64(m.steering)+passGain+c.optimism+s.tune.TurnsSaved*s.delayCost < c.threshold || !s.turns.retime(m) {
			return
		}
		m.fixed = 0
		for _, e := range m.all() {
			m.fixed -= s.timeCosts[e.car].Extra(s.routes[e.car].used(), e.longer)
		}
	}
	m.fixed -= perSecond * float64(m.steering)
	if m.estimate = m.fixed + passGain + c.optimism; m.estimate < c.threshold {
		return
	}
	// The noise breaks ties, of which there are many.
	rank := m.estimate + c.temperature*s.rng.Float64()
	at := c.count
	for at > 0 && c.ranks[at-1] < rank {
		at--
	}
	if at == len(c.moves) {
		return
	}
	c.count = min(c.count+1, len(c.moves))
	copy(c.moves[at+1:c.count], c.moves[at:])
	copy(c.ranks[at+1:c.count], c.ranks[at:])
	c.moves[at], c.ranks[at] = *m, rank
}

// cannotPass reports whether a move of this gain is out even if it saves a few turns.
func (s *Search) cannotPass(gain float64) bool {
	return gain+s.list.optimism+s.tune.TurnsSaved*(s.turnCost+s.delayCost) < s.list.threshold
}

// offerReroute lists the move that drives paths[begin:] in place of steps from..to, by the
// estimated gain of those passes.
func (s *Search) offerReroute(car graph.Car, from, to, begin int, passGain float64) {
	r, path := &s.routes[car], s.paths[begin:]
	timeGain := -s.timeCosts[car].Extra(r.used(), s.g.Duration(path)-(r.clock[to]-r.clock[from]))
	if s.cannotPass(timeGain+passGain) || len(r.arcs)+len(path)-(to-from) > s.g.MostSteps {
		return
	}
	m := move{count: 1, reroute: true, fixed: timeGain}
	m.edits[0] = replace(car, from, to, chain(part(car, from, to)), chain(part(fresh, begin, len(s.paths))))
	s.offer(&m, passGain)
}

// dropGain estimates the gain in passes of dropping steps from..to.
func (s *Search) dropGain(car graph.Car, from, to int) (gain float64) {
	r := &s.routes[car]
	for i := from; i < to; i++ {
		gain += s.tally.Gain(r.arcs[i].Edge(), car, -1, -r.counted(i))
	}
	return gain
}
