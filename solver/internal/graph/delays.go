package graph

import "math"

// Onward is what the turn after an arc costs, before it is known which one a walk will make.
type Onward struct {
	// Least is the shortest delay, and Typical lies halfway from that to the mean.
	Least, Typical float32
	// Penalty is the least penalty.
	Penalty float32
}

// Onward sums up the legal turns after an arc.
func (g *Graph) Onward(a Arc) Onward {
	if !g.HasTurns {
		return Onward{}
	}
	return g.onward[a]
}

// TypicalTime guesses how long a pass of the edge takes with the turn after it.
func (g *Graph) TypicalTime(e Edge) Seconds {
	first, last := g.Arcs(e)
	return g.Time(first) + Seconds(g.Onward(first).Typical+g.Onward(last).Typical)/2
}

func (g *Graph) sumUpDelays() {
	g.onward = make([]Onward, len(g.arcs))
	var avoidable, choices Seconds
	for a := range Arc(len(g.arcs)) {
		// An arc that has no row of its own has no delays either.
		if !g.Drivable(a) || !g.ownsRow(a) {
			continue
		}
		least, penalty := Seconds(math.Inf(1)), float32(math.Inf(1))
		var sum, legal, delayed Seconds
		for _, b := range g.Exits(g.Head(a)) {
			if next, turn := g.Follow(State(a), b); next != Forbidden {
				least, penalty, sum, legal = min(least, turn.Delay), min(penalty, turn.Penalty), sum+turn.Delay, legal+1
				if turn.Delay > 0 {
					delayed++
				}
			}
		}
		if legal > 0 {
			g.onward[a] = Onward{Least: float32(least), Typical: float32(least+sum/legal) / 2, Penalty: penalty}
		}
		if legal > 1 {
			avoidable, choices = avoidable+sum, choices+delayed
		}
	}
	g.MeanDelay = avoidable / max(1, choices)
}
