package tabu

import (
	"math"
	"slices"

	"beatplan/solver/tabu/internal/goal"
	"beatplan/solver/tabu/internal/graph"
)

// market sets the price of each car's time, so that its route hovers round its limit. Every other
// rate follows the prices, so the search behaves alike whatever the units of time and benefit.
type market struct {
	prices  []float64
	tariffs []goal.Tariff
	rates   goal.Rates
	how     recipe
	// meanTime is the graph's, and usual the first guess at the price.
	meanTime, usual, turnCost float64
	// richest is about the most that a second can gain, and least the price below which leeway and wall stop falling.
	richest, least float64
}

const (
	// priceRange is how far a price may stray from the usual one, either way.
	priceRange = 1e7
	// scarcity is the multiple of the usual price at which time outweighs all else.
	scarcity = 100
)

func (s *search) newMarket(how recipe, terms []goal.Terms, prices []float64) market {
	m := market{how: how, meanTime: float64(s.g.MeanTime), usual: s.price, turnCost: float64(s.g.Problem.TurnCost), rates: goal.Rates{Benefit: 1}}
	floor := s.price / priceRange
	switch {
	case how.aim == triage:
		// Benefit only breaks ties here, in a market where a covered second is worth 1.
		m.usual, m.rates.Benefit, floor = 1, 1e-3/s.price, 1e-4
	case how.aim == cover || !s.earns:
		m.rates.Benefit, floor = 0, s.price
	}
	for _, t := range terms {
		worth := m.rates.Benefit * t.Benefit
		if how.aim == triage {
			worth += float64(t.Fine)
		}
		m.richest = max(m.richest, worth/float64(t.Time+s.g.MeanTime))
	}
	// Among a handful of edges, every move puts the richest at stake.
	m.least = how.leastPrice * max(m.usual, m.richest*min(1, 16/float64(len(terms))))
	for car, v := range s.g.Problem.Vehicles {
		price := m.usual
		if how.keepPrices && prices != nil {
			price = max(floor, prices[car])
		}
		m.prices, m.tariffs = append(m.prices, price), append(m.tariffs, goal.Tariff{Limit: v.Limit, Floor: floor})
	}
	m.set(0, 0)
	return m
}

// priceStep is the share of the gap to the right price that one epoch closes.
const priceStep = 0.3

// adjust moves each price toward the one at which the route just fills its limit.
func (m *market) adjust(used []graph.Seconds) {
	for car := range m.tariffs {
		t := &m.tariffs[car]
		step := priceStep * m.how.stiffness * (float64(used[car]-t.Limit)/m.meanTime + m.how.margin)
		m.prices[car] = min(max(t.Floor, m.prices[car]*math.Exp(min(max(step, -0.2), min(max(0.1, step/8), 0.5)))), m.usual*priceRange)
	}
	// Where no car fits, only the ratios of the prices still matter.
	if excess := slices.Min(m.prices) / (m.usual * scarcity); excess > 1 {
		for car := range m.prices {
			m.prices[car] /= excess
		}
	}
}

const (
	// turnHeat is how much of a turn's cost a typical move is taken to put at stake.
	turnHeat = 0.6
	// solidWall is a wall that no gain makes it worth crossing.
	solidWall = 100
	// steerCap is the most that a second of steering costs, in usual prices.
	steerCap = 2
)

// set derives the other rates from the prices. Heat is the leeway, in typical edges, and wall the
// cost of time over the limit, in prices.
func (m *market) set(heat, wall float64) {
	var logSum, highest float64
	for car := range m.tariffs {
		t := &m.tariffs[car]
		t.Price = m.prices[car]
		price := max(t.Price, m.least)
		t.Stiffness, t.Wall, t.Leeway = t.Price*m.how.stiffness/m.meanTime, price*wall, (price*m.meanTime+m.rates.Steering*m.turnCost*turnHeat)*heat
		if wall >= solidWall {
			t.Wall = max(t.Wall, wall*m.richest)
		}
		logSum, highest = logSum+math.Log(t.Price), max(highest, t.Price+t.Wall)
	}
	// Where time is scarce, steering gives way to cover.
	m.rates.Steering = min(math.Exp(logSum/float64(len(m.tariffs))), steerCap*m.usual)
	m.rates.Fine = m.how.fine * max(highest, m.usual)
	switch m.how.aim {
	case cover:
		m.rates.Steering /= 20
	case triage:
		m.rates.Fine, m.rates.Steering = 1, m.rates.Steering/4
	}
}

// fade lowers the prices to a share of what they were, and at last the leeway too. The wall stays.
func (m *market) fade(share float64) {
	for car := range m.tariffs {
		t := &m.tariffs[car]
		t.Price, t.Stiffness = max(t.Floor, share*t.Price), share*t.Stiffness
		t.Leeway *= min(1, 16*share)
	}
}
