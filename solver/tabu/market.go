package tabu

import (
	"math"

	"beatplan/solver/tabu/internal/goal"
	"beatplan/solver/tabu/internal/graph"
)

// market sets the price of each car's time, so that its route hovers round its limit. Every other
// rate follows the prices, so the search behaves alike whatever the units of time and benefit.
type market struct {
	tariffs []goal.Tariff
	rates   goal.Rates
	how     recipe
	// meanTime is the graph's, and usual the first guess at the price.
	meanTime, usual float64
}

// priceRange is how far a price may stray from the usual one, either way.
const priceRange = 1e7

func (s *search) newMarket(how recipe, prices []float64) market {
	m := market{how: how, meanTime: float64(s.g.MeanTime), usual: s.price, rates: goal.Rates{Benefit: 1}}
	floor := s.price / priceRange
	switch {
	case how.aim == triage:
		// Benefit only breaks ties here, in a market where a covered second is worth 1.
		m.usual, m.rates.Benefit, floor = 1, 1e-3/s.price, 1e-4
	case how.aim == cover || !s.earns:
		m.rates.Benefit, floor = 0, s.price
	}
	for car, v := range s.g.Problem.Vehicles {
		t := goal.Tariff{Limit: v.Limit, Price: m.usual, Floor: floor}
		if how.keepPrices && prices != nil {
			t.Price = max(floor, prices[car])
		}
		m.tariffs = append(m.tariffs, t)
	}
	m.set(0, 0)
	return m
}

var priceStep = goal.Knob("pricestep", 0.3)

// adjust moves each price toward the one at which the route just fills its limit.
func (m *market) adjust(used []graph.Seconds, _ bool) {
	for car := range m.tariffs {
		t := &m.tariffs[car]
		step := priceStep * m.how.stiffness * (float64(used[car]-t.Limit)/m.meanTime + m.how.margin)
		t.Price = min(max(t.Floor, t.Price*math.Exp(min(max(step, -0.2), 0.1))), m.usual*priceRange)
	}
}

var steerCap = goal.Knob("steercap", 2)

// set derives the other rates from the prices. Heat is the leeway, in typical edges, and wall the
// cost of time over the limit, in prices.
func (m *market) set(heat, wall float64) {
	var logSum, highest float64
	for car := range m.tariffs {
		t := &m.tariffs[car]
		t.Stiffness, t.Wall, t.Leeway = t.Price*m.how.stiffness/m.meanTime, t.Price*wall, t.Price*m.meanTime*heat
		logSum, highest = logSum+math.Log(t.Price), max(highest, t.Price)
	}
	// Where time is scarce, steering gives way to cover.
	m.rates.Steering = min(math.Exp(logSum/float64(len(m.tariffs))), steerCap*m.usual)
	m.rates.Fine = m.how.fine * max(highest*(1+wall), m.usual)
	switch m.how.aim {
	case cover:
		m.rates.Steering /= 20
	case triage:
		m.rates.Fine, m.rates.Steering = 1, m.rates.Steering/4
	}
}

func (m *market) prices() []float64 {
	prices := make([]float64, len(m.tariffs))
	for car, t := range m.tariffs {
		prices[car] = t.Price
	}
	return prices
}

// oscillation lets routes swing over their limits, and every so often walls them back in, so that
// valid plans keep turning up. Toward the end of a round the wall stays, and then the prices fade,
// so that the last spare seconds get used.
type oscillation struct {
	// free counts the epochs since the routes last fitted, and squeezed those under the wall.
	free, squeezed int
	fading         []float64
}

var (
	freeEpochs = int(goal.Knob("free", 30))
	wallFrom   = goal.Knob("wallfrom", 0.85)
	fadeFrom   = goal.Knob("fadefrom", 0.97)
)

func (o *oscillation) steer(m *market, how recipe, used []graph.Seconds, fits bool, progress float64) {
	const (
		firstWall, wallGrowth, highestWall = 0.5, 1.6, 1e4
		longestSqueeze                     = 16
	)
	closing := progress >= wallFrom
	switch {
	case closing && fits:
	case closing:
		o.squeezed++
	case fits || o.squeezed >= longestSqueeze:
		o.free, o.squeezed = 0, 0
	case o.free >= freeEpochs:
		o.squeezed++
	default:
		o.free++
	}
	wall := how.wall
	if o.squeezed > 0 || closing {
		wall = min(highestWall, wall+firstWall*math.Pow(wallGrowth, float64(o.squeezed)))
	} else {
		m.adjust(used, fits)
	}
	if progress < fadeFrom {
		m.set(how.walkHeat.at(progress), wall)
		return
	}
	m.set(how.walkHeat.at(progress), max(100, wall))
	left := (1 - progress) / (1 - fadeFrom)
	if o.fading == nil {
		o.fading = m.prices()
	}
	for car := range m.tariffs {
		t := &m.tariffs[car]
		t.Leeway *= left
	}
}
