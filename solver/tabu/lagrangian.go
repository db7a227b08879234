package tabu

import (
	"math"
	"slices"

	"beatplan/solver/internal/graph"
	"beatplan/solver/tabu/internal/objective"
	"beatplan/solver/tabu/internal/tuning"
)

// lagrangian sets the multiplier on each car's time, so that its route hovers round its limit. Every other
// rate follows the multipliers, so the search behaves alike whatever the units of time and benefit.
type lagrangian struct {
	multipliers []float64
	timeCosts   []objective.TimeCost
	rates       objective.Rates
	how         settings
	tune        *tuning.Lagrangian
	// meanTime is the graph's, and usual the first guess at the multiplier.
	meanTime, usual, turnCost float64
	// richest is about the most that a second can gain, and least the multiplier below which temperature and overtime stop falling.
	richest, least float64
	// leastCurved is the least multiplier that a curvature is derived from.
	leastCurved float64
	// fixed, if set, marks the cars whose routes cannot answer to a multiplier.
	fixed []bool
}

const (
	// multiplierRange is how far a multiplier may stray from the usual one, either way.
	multiplierRange = 1e7
	// hardOvertime is a cost of overtime, in multipliers, that no gain makes it worth paying.
	hardOvertime = 100
)

func (t *team) newLagrangian(how settings, terms []objective.Terms, multipliers []float64) lagrangian {
	m := lagrangian{
		fixed: t.fixed, how: how, tune: &t.tune.Lagrangian, rates: objective.Rates{Benefit: 1},
		meanTime: float64(t.g.MeanTime), usual: t.multiplier, turnCost: float64(t.g.Problem.TurnCost),
	}
	floor := t.multiplier / multiplierRange
	switch {
	case how.aim == partialCover:
		// Benefit only breaks ties here, where a covered second is worth 1.
		m.usual, m.rates.Benefit, floor = 1, 1e-3/t.multiplier, 1e-4
	case how.aim == cover || !t.earns:
		m.rates.Benefit, floor = 0, t.multiplier
	}
	for _, term := range terms {
		worth := m.rates.Benefit * term.Benefit
		if how.aim == partialCover {
			worth += float64(term.Penalty)
		}
		m.richest = max(m.richest, worth/float64(term.Time+t.g.MeanTime))
	}
	// Among a handful of edges, every move puts the richest at stake.
	m.least = how.LeastMultiplier * max(m.usual, m.richest*min(1, 16/float64(len(terms))))
	for car, v := range t.g.Problem.Vehicles {
		multiplier := m.usual
		if how.keepMultipliers && multipliers != nil {
			multiplier = max(floor, multipliers[car])
		}
		m.multipliers, m.timeCosts = append(m.multipliers, multiplier), append(m.timeCosts, objective.TimeCost{Limit: v.Limit, Floor: floor})
	}
	m.set(0, 0)
	return m
}

// adjust moves each multiplier toward the one at which the route just fills its limit.
func (m *lagrangian) adjust(used []graph.Seconds) {
	for car := range m.timeCosts {
		if m.fixed != nil && m.fixed[car] {
			continue
		}
		t := &m.timeCosts[car]
		step := m.tune.Step * m.how.Curvature * (float64(used[car]-t.Limit)/m.meanTime + m.how.Margin)
		if step > 0 && m.multipliers[car] < m.leastCurved {
			// A multiplier that has sunk would take too many epochs to grow back by shares.
			m.multipliers[car] = max(m.multipliers[car], min(step, 1)*m.leastCurved)
		}
		m.multipliers[car] = min(max(t.Floor, m.multipliers[car]*math.Exp(min(max(step, -0.2), min(max(0.1, step/8), 0.5)))), m.usual*multiplierRange)
	}
	// Where no car fits, only the ratios of the multipliers still matter.
	if excess := slices.Min(m.multipliers) / (m.usual * m.tune.Scarce); excess > 1 {
		for car := range m.multipliers {
			m.multipliers[car] /= excess
		}
	}
}

// set derives the other rates from the multipliers. The temperature is in typical edges, and the cost
// of time over the limit in multipliers.
func (m *lagrangian) set(temperature, overtime float64) {
	if m.tune.CurvatureFloor > 0 {
		m.leastCurved = m.tune.CurvatureFloor * slices.Sorted(slices.Values(m.multipliers))[len(m.multipliers)/2]
	}
	var logSum, highest float64
	for car := range m.timeCosts {
		t := &m.timeCosts[car]
		t.Multiplier = m.multipliers[car]
		multiplier := max(t.Multiplier, m.least)
		t.Curvature, t.Overtime = max(t.Multiplier, m.leastCurved)*m.how.Curvature/m.meanTime, multiplier*overtime
		t.Temperature = (multiplier*m.meanTime + m.rates.Steering*m.turnCost*m.tune.TurnTemperature) * temperature
		if overtime >= hardOvertime {
			t.Overtime = max(t.Overtime, overtime*m.richest)
		}
		logSum, highest = logSum+math.Log(t.Multiplier), max(highest, t.Multiplier+t.Overtime)
	}
	// Where time is scarce, steering gives way to cover.
	m.rates.Steering = min(math.Exp(logSum/float64(len(m.timeCosts))), m.tune.SteeringCap*m.usual)
	m.rates.Penalty = m.how.Penalty * max(highest, m.usual)
	switch m.how.aim {
	case cover:
		m.rates.Steering *= m.how.CoverSteering
	case partialCover:
		m.rates.Penalty, m.rates.Steering = 1, m.rates.Steering/m.tune.PartialSteering
	}
}

// fade lowers the multipliers to a share of what they were, and at last the temperature too. The cost of overtime stays.
func (m *lagrangian) fade(share float64) {
	for car := range m.timeCosts {
		t := &m.timeCosts[car]
		t.Multiplier, t.Curvature = max(t.Floor, share*t.Multiplier), share*t.Curvature
		t.Temperature *= min(1, 16*share)
	}
}
