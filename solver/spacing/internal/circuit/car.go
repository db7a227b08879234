package circuit

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"beatplan/solver/internal/graph"
)

// phase is how far a car's search has come.
type phase int

const (
	// fresh cars still have the walk that they came with.
	fresh phase = iota
	// bare cars shorten a cover of their edges, heedless of what it earns.
	bare
	// open cars may overrun their limit and leave edges uncovered, at a price.
	open
	// closed cars do neither.
	closed
)

// car is the state of one vehicle's search. Only one thread has it at a time.
type car struct {
	id    graph.Car
	limit float64
	// perDirection is the price of a printed direction.
	perDirection float64
	// first is the route that it came with, and valid the latest since that covers its edges within its
	// limit. An idle car has neither, nor a route.
	first, valid *route
	// trials are the layouts that are still in the race, the best first. The car has one of them in hand.
	trials []*trial
	*trial
	phase phase
	rng   *rand.Rand
	// done is how far the search has come, from 0 to 1.
	done        float64
	temperature float64
	// The price of time is the multiplier at the target, and rises by the curvature with each second.
	curvature, target float64
}

// trial is one layout of a car's route, and what its search has learnt.
type trial struct {
	route      *route
	multiplier float64
	// cost is a moving average, apart from the cost of time.
	cost float64
}

const (
	// idlePrice makes the shorter of two equal routes the better.
	idlePrice = 0.02
	// forbidden is what a closed car pays for overtime, or for an uncovered edge.
	forbidden = 1e9
)

// setProgress cools the car and stiffens its limit as the search goes from 0 to 1.
func (c *car) setProgress(done float64) {
	between := func(from, to, share float64) float64 { return from * math.Pow(to/from, min(max(share, 0), 1)) }
	c.temperature = between(hotTemperature, coldTemperature, done)
	c.curvature = between(softCurvature, stiffCurvature, (done-0.3)/(closeAt-0.3))
	if len(c.route.parts) == 1 {
		// The walk is already good, and only needs its passes moved.
		c.temperature, c.curvature = c.temperature/2, stiffCurvature
	}
	if c.phase == bare {
		c.temperature = between(hotTemperature, 3*coldTemperature, done/bareShare)
	}
	c.done = done
	// A little time in hand lets a move add before another takes away.
	c.target = c.limit - min(40, 0.005*c.limit)*min(1, (1-done)/(1-closeAt))
}

// race ranks the trials, and drops the worse half of them at intervals.
func (c *car) race(done float64) {
	var price float64
	for _, t := range c.trials {
		price += t.multiplier / float64(len(c.trials))
	}
	slices.SortStableFunc(c.trials, func(a, b *trial) int {
		return cmp.Compare(a.cost+price*a.route.total.time, b.cost+price*b.route.total.time)
	})
	if done > firstCut {
		left := mostTrials / 2 * math.Pow(2/mostTrials, (done-firstCut)/(lastCut-firstCut))
		c.trials = c.trials[:min(len(c.trials), int(math.Ceil(left)))]
	}
	c.trial = c.trials[0]
}

// timeCost is the augmented Lagrangian of the limit.
func (c *car) timeCost(time float64) float64 {
	if c.phase == bare {
		return time
	}
	price := max(0, c.multiplier+c.curvature*(time-c.target))
	cost := price*price/(2*c.curvature) + idlePrice*time
	if c.phase == closed && time > c.limit {
		cost += forbidden
	}
	return cost
}

// timePrice is the slope of timeCost.
func (c *car) timePrice() float64 {
	if c.phase == bare {
		return 1
	}
	return max(0, c.multiplier+c.curvature*(c.route.total.time-c.target)) + idlePrice
}

// effortCost is the cost of the route's effort, were it changed by so much.
func (c *car) effortCost(change effort) float64 {
	e := c.route.total.plus(change)
	return c.timeCost(e.time) + e.steering + c.perDirection*e.directions + slotPrice*float64(len(c.route.timetable))
}

// stretch scales an open route's times to its limit, which it will come to fill.
func (c *car) stretch() float64 {
	if c.phase == closed || c.phase == fresh || c.route.total.time <= 0 {
		return 1
	}
	return c.limit / c.route.total.time
}

// allowance draws how much worse a move may make the route. Moves in a part of many laps are larger.
func (c *car) allowance(laps float64) float64 {
	if laps > 1 {
		return c.temperature * math.Pow(laps, lapHeat) * c.rng.ExpFloat64()
	}
	return c.temperature * c.rng.ExpFloat64()
}
