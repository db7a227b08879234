package tabu

import (
	"math"
	"slices"

	"beatplan/solver/internal/graph"
	"beatplan/solver/tabu/internal/objective"
)

// lagrangian sets the price of each car's time, so that its route hovers round its limit. Every other
// rate follows the prices, so the search behaves alike whatever the units of time and benefit.
type lagrangian struct {
	multipliers []float64
	timeCosts   []objective.TimeCost
	rates       objective.Rates
	how         settings
	// meanTime is the graph's, and usual the first guess at the price.
	meanTime, usual, turnCost float64
	// richest is about the most that a second can gain, and least the price below which temperature and wall stop falling.
	richest, least float64
}

const (
	// priceRange is how far a price may stray from the usual one, either way.
	priceRange = 1e7
	// scarceMultiple is the multiple of the usual price at which time outweighs all else.
	scarceMultiple = 100
)

func (s *search) newLagrangian(how settings, terms []objective.Terms, multipliers []float64) lagrangian {
	m := lagrangian{how: how, meanTime: float64(s.g.MeanTime), usual: s.price, turnCost: float64(s.g.Problem.TurnCost), rates: objective.Rates{Benefit: 1}}
	floor := s.price / priceRange
	switch {
	case how.aim == partialCover:
		// Benefit only breaks ties here, in a lagrangian where a covered second is worth 1.
		m.usual, m.rates.Benefit, floor = 1, 1e-3/s.price, 1e-4
	case how.aim == cover || !s.earns:
		m.rates.Benefit, floor = 0, s.price
	}
	for _, t := range terms {
		worth := m.rates.Benefit * t.Benefit
		if how.aim == partialCover {
			worth += float64(t.Penalty)
		}
		m.richest = max(m.richest, worth/float64(t.Time+s.g.MeanTime))
	}
	// Among a handful of edges, every move puts the richest at stake.
	m.least = how.leastMultiplier * max(m.usual, m.richest*min(1, 16/float64(len(terms))))
	for car, v := range s.g.Problem.Vehicles {
		price := m.usual
		if how.keepMultipliers && multipliers != nil {
			price = max(floor, multipliers[car])
		}
		m.multipliers, m.timeCosts = append(m.multipliers, price), append(m.timeCosts, objective.TimeCost{Limit: v.Limit, Floor: floor})
	}
	m.set(0, 0)
	return m
}

// priceStep is the share of the gap to the right price that one epoch closes.
const priceStep = 0.3

// adjust moves each price toward the one at which the route just fills its limit.
func (m *lagrangian) adjust(used []graph.Seconds) {
	for car := range m.timeCosts {
		t := &m.timeCosts[car]
		step := priceStep * m.how.curvature * (float64(used[car]-t.Limit)/m.meanTime + m.how.margin)
		m.multipliers[car] = min(max(t.Floor, m.multipliers[car]*math.Exp(min(max(step, -0.2), min(max(0.1, step/8), 0.5)))), m.usual*priceRange)
	}
	// Where no car fits, only the ratios of the prices still matter.
	if excess := slices.Min(m.multipliers) / (m.usual * scarceMultiple); excess > 1 {
		for car := range m.multipliers {
			m.multipliers[car] /= excess
		}
	}
}

const (
	// turnTemperature is how much of a turn's cost a typical move is taken to put at stake.
	turnTemperature = 0.6
	// hardOvertime is a wall that no gain makes it worth crossing.
	hardOvertime = 100
	// steerCap is the most that a second of steering costs, in usual prices.
	steerCap = 2
)

// set derives the other rates from the prices. Heat is the temperature, in typical edges, and wall the
// cost of time over the limit, in prices.
func (m *lagrangian) set(cooling, overtime float64) {
	var logSum, highest float64
	for car := range m.timeCosts {
		t := &m.timeCosts[car]
		t.Multiplier = m.multipliers[car]
		price := max(t.Multiplier, m.least)
		t.Curvature, t.Overtime, t.Temperature = t.Multiplier*m.how.curvature/m.meanTime, price*overtime, (price*m.meanTime+m.rates.Steering*m.turnCost*turnTemperature)*cooling
		if overtime >= hardOvertime {
			t.Overtime = max(t.Overtime, overtime*m.richest)
		}
		logSum, highest = logSum+math.Log(t.Multiplier), max(highest, t.Multiplier+t.Overtime)
	}
	// Where time is scarce, steering gives way to cover.
	m.rates.Steering = min(math.Exp(logSum/float64(len(m.timeCosts))), steerCap*m.usual)
	m.rates.Penalty = m.how.penalty * max(highest, m.usual)
	switch m.how.aim {
	case cover:
		m.rates.Steering /= 20
	case partialCover:
		m.rates.Penalty, m.rates.Steering = 1, m.rates.Steering/4
	}
}

// fade lowers the prices to a share of what they were, and at last the temperature too. The wall stays.
func (m *lagrangian) fade(share float64) {
	for car := range m.timeCosts {
		t := &m.timeCosts[car]
		t.Multiplier, t.Curvature = max(t.Floor, share*t.Multiplier), share*t.Curvature
		t.Temperature *= min(1, 16*share)
	}
}
