package goal

import "beatplan/solver/tabu/internal/graph"

// Tariff prices one car's time. The price rises smoothly round the limit, as in an augmented
// Lagrangian, so that a route may swing to either side of it; Wall pushes it back inside.
type Tariff struct {
	Limit graph.Seconds
	// Price is the cost of one more second at the limit, and Floor its cost far below it.
	Price, Floor float64
	// Stiffness is how much the price rises with each second.
	Stiffness float64
	// Wall is the further cost of each second over the limit.
	Wall float64
	// Leeway is the typical loss that a move of this car may bring and still be made.
	Leeway float64
}

// Cost returns what a route of this length pays.
func (t *Tariff) Cost(used graph.Seconds) float64 {
	over := float64(used - t.Limit)
	cost := t.Floor * over
	if above := t.Price - t.Floor + t.Stiffness*over; above > 0 {
		cost += above * above / (2 * t.Stiffness)
	}
	if over > 0 {
		cost += t.Wall * over
	}
	return cost
}

// Extra returns what a route pays for growing by more, which may be negative.
func (t *Tariff) Extra(used, more graph.Seconds) float64 { return t.Cost(used+more) - t.Cost(used) }

// Slope returns the cost of one more second, leaving out the wall.
func (t *Tariff) Slope(used graph.Seconds) float64 {
	return max(t.Floor, t.Price+t.Stiffness*float64(used-t.Limit))
}

// Allows reports whether a route of this length is valid. Half the evaluator's slack is kept back
// for sums that are taken in another order.
func (t *Tariff) Allows(used graph.Seconds) bool { return used <= t.Limit+5e-7 }
