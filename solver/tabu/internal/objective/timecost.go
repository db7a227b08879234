package objective

import "beatplan/solver/internal/graph"

// TimeCost is the cost of one car's time. Its slope rises smoothly round the limit, as in an augmented
// Lagrangian, so that a route may lie on either side of it; Overtime pushes it back inside.
type TimeCost struct {
	Limit graph.Seconds
	// Multiplier is the cost of one more second at the limit, and Floor its cost far below it.
	Multiplier, Floor float64
	// Curvature is how much that cost rises with each second.
	Curvature float64
	// Overtime is the further cost of each second over the limit.
	Overtime float64
	// Temperature is the typical loss that a move of this car may bring and still be made.
	Temperature float64
}

// Cost returns what a route of this length pays.
func (t *TimeCost) Cost(used graph.Seconds) float64 {
	over := float64(used - t.Limit)
	cost := t.Floor * over
	if above := t.Multiplier - t.Floor + t.Curvature*over; above > 0 {
		cost += above * above / (2 * t.Curvature)
	}
	if over > 0 {
		cost += t.Overtime * over
	}
	return cost
}

// Extra returns what a route pays for growing by more, which may be negative.
func (t *TimeCost) Extra(used, more graph.Seconds) float64 { return t.Cost(used+more) - t.Cost(used) }

// Slope returns the cost of one more second, leaving out overtime.
func (t *TimeCost) Slope(used graph.Seconds) float64 {
	return max(t.Floor, t.Multiplier+t.Curvature*float64(used-t.Limit))
}

// Allows reports whether a route of this length is valid. Half the evaluator's slack is kept back
// for sums that are taken in another order.
func (t *TimeCost) Allows(used graph.Seconds) bool { return used <= t.Limit+5e-7 }
