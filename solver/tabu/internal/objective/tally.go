package objective

import (
	"math"

	"beatplan/solver"
	"beatplan/solver/internal/graph"
	"beatplan/solver/tabu/internal/tuning"
)

// Tally counts the passes of every edge. Each thread has its own.
type Tally struct {
	Rates  Rates
	Totals Totals
	// CarsDiffer is set where it matters which car makes a pass.
	CarsDiffer bool

	edges []edgeState
	earns []bool
	zones []solver.Zone
	decay float64
	worth [64]float64
	// The steering costs, for each second of an edge: outside of a pass outside the car's territory,
	// shared of an edge that several cars drive, and again of a pass within the cooldown.
	outside, shared, again graph.Seconds
	// usualOutside and usualShared are those costs before Tighten.
	usualOutside, usualShared graph.Seconds

	steers bool

	journal []undo
	before  Totals
}

type edgeState struct {
	Terms
	passCounts
}

type passCounts struct {
	passes, counted, cover int32
	locked                 bool
	// All passes are by one car exactly when passes × carSquares = carSum².
	carSum, carSquares int64
}

type undo struct {
	edge graph.Edge
	was  passCounts
}

// NewTally returns an empty tally for the graph's problem.
func NewTally(g *graph.Graph, tune tuning.Steering) *Tally {
	p := g.Problem
	t := &Tally{edges: make([]edgeState, len(p.Edges)), decay: p.Decay}
	if len(p.Vehicles) > 1 {
		strictness := p.Territory * timeSurplus(g, tune)
		t.usualOutside, t.usualShared = graph.Seconds(tune.Outside*strictness), graph.Seconds(tune.Shared*strictness)
		t.Tighten(1)
	}
	if p.TurnCost > 0 && p.Cooldown > 0 {
		t.again = graph.Seconds(tune.Again)
	}
	t.CarsDiffer, t.steers = t.shared > 0, t.shared+t.again > 0
	for _, e := range p.Edges {
		t.earns = append(t.earns, e.Benefit > 0)
	}
	for _, v := range p.Vehicles {
		t.zones = append(t.zones, v.Zone)
		t.CarsDiffer = t.CarsDiffer || v.Zone != p.Vehicles[0].Zone
	}
	for n := range t.worth {
		t.worth[n] = p.Worth(n)
	}
	return t
}

// Tighten makes leaving a territory so many times as dear as usual, from the next Open on.
func (t *Tally) Tighten(times float64) {
	t.outside, t.shared = graph.Seconds(times)*t.usualOutside, graph.Seconds(times)*t.usualShared
}

// timeSurplus is 1 for a fleet that can drive its streets about twice, and grows with any more time.
// Steering is priced in idle driving, of which an ample fleet has so much that it would roam.
func timeSurplus(g *graph.Graph, tune tuning.Steering) float64 {
	p := g.Problem
	fleet, streets := solver.Slack, solver.Slack
	for _, v := range p.Vehicles {
		fleet += v.Limit
	}
	for e, edge := range p.Edges {
		if edge.Required || edge.Benefit > 0 {
			streets += g.TypicalTime(graph.Edge(e))
		}
	}
	laps := float64(fleet/streets) / tune.UsualLaps
	return min(max(1, laps*laps), tune.MostStrictness)
}

// Open starts the tally afresh from every car's passes.
func (t *Tally) Open(terms []Terms, tours []Tour) {
	for e := range t.edges {
		t.edges[e] = edgeState{Terms: terms[e]}
	}
	t.Totals, t.journal = Totals{}, t.journal[:0]
	for car, tour := range tours {
		for _, p := range tour.Passes {
			edge := &t.edges[p.Arc.Edge()]
			t.count(edge, graph.Car(car), p.Count, p.Counted)
			t.Totals.Steering += t.passCost(edge, graph.Car(car), p.Count, p.Counted)
		}
	}
	for e := range t.edges {
		edge := &t.edges[e]
		t.Totals.Benefit += edge.Benefit * t.Worth(edge.counted)
		if edge.Required && edge.cover == 0 {
			t.Totals.Uncovered++
			t.Totals.Undriven += edge.Undriven
		}
		if edge.isShared(0, 0) {
			t.Totals.Steering += t.shared * edge.Time
		}
	}
}

// DiscountCover discounts the cover that another thread's car gives an edge, since it may be dropping it.
// If no other cover is left, that thread is the edge's keeper, and will not.
func (t *Tally) DiscountCover(e graph.Edge, car graph.Car, passes int32) {
	if t.Covers(e, car) {
		t.edges[e].cover = max(1, t.edges[e].cover-passes)
	}
}

// Lock leaves the edge to another thread, until the tally is opened again.
func (t *Tally) Lock(e graph.Edge) { t.edges[e].locked = true }

// Locked reports whether moves that change passes should not begin on the edge.
func (t *Tally) Locked(e graph.Edge) bool { return t.edges[e].locked }

// Worth is how many times its benefit an edge earns with this many counted passes.
func (t *Tally) Worth(counted int32) float64 {
	if uint32(counted) < uint32(len(t.worth)) {
		return t.worth[counted]
	}
	return t.worthOfMany(counted)
}

func (t *Tally) worthOfMany(counted int32) float64 {
	if t.decay == 1 {
		return float64(counted)
	}
	return (1 - math.Pow(t.decay, float64(counted))) / (1 - t.decay)
}

// Covers reports whether a pass by the car covers the edge.
func (t *Tally) Covers(e graph.Edge, car graph.Car) bool { return t.covers(&t.edges[e], car) }

func (t *Tally) covers(edge *edgeState, car graph.Car) bool {
	return edge.Zone == 0 || edge.Zone == t.zones[car]
}

// Missing reports whether the edge is required and nobody covers it.
func (t *Tally) Missing(e graph.Edge) bool { return t.edges[e].cover == 0 && t.edges[e].Required }

// Cools reports whether it matters that a pass of the edge comes within the cooldown.
func (t *Tally) Cools(e graph.Edge) bool { return t.again > 0 || t.earns[e] }

// Earning returns what is gained if a pass of the edge comes to count.
func (t *Tally) Earning(e graph.Edge) float64 {
	edge := &t.edges[e]
	return t.Rates.Benefit*edge.Benefit*(t.Worth(edge.counted+1)-t.Worth(edge.counted)) + t.Rates.Steering*float64(t.again*edge.Time)
}

// Gain returns what Add would gain, without adding.
func (t *Tally) Gain(e graph.Edge, car graph.Car, passes, counted int32) float64 {
	edge := &t.edges[e]
	gain := t.Rates.Benefit * edge.Benefit * (t.Worth(edge.counted+counted) - t.Worth(edge.counted))
	if (edge.cover == 0) != (edge.cover+passes == 0) && t.covers(edge, car) {
		if edge.cover == 0 {
			gain += t.Rates.Penalty * float64(edge.Penalty)
		} else {
			gain -= t.Rates.Penalty * float64(edge.Penalty)
		}
	}
	if t.steers {
		gain -= t.Rates.Steering * float64(t.steering(edge, car, passes, counted))
	}
	return gain
}

// Add counts passes of an edge by a car, and returns the gain. Either number may be negative.
func (t *Tally) Add(e graph.Edge, car graph.Car, passes, counted int32) float64 {
	edge := &t.edges[e]
	t.journal = append(t.journal, undo{e, edge.passCounts})
	earned := edge.Benefit * (t.Worth(edge.counted+counted) - t.Worth(edge.counted))
	t.Totals.Benefit += earned
	gain := t.Rates.Benefit * earned
	if t.steers {
		steering := t.steering(edge, car, passes, counted)
		t.Totals.Steering += steering
		gain -= t.Rates.Steering * float64(steering)
	}
	wasUncovered := edge.cover == 0
	t.count(edge, car, passes, counted)
	if edge.Required && wasUncovered != (edge.cover == 0) {
		sign := 1
		if wasUncovered {
			sign = -1
		}
		t.Totals.Uncovered += sign
		t.Totals.Undriven += graph.Seconds(sign) * edge.Undriven
		gain -= float64(sign) * t.Rates.Penalty * float64(edge.Penalty)
	}
	return gain
}

// Begin marks the state that Rollback returns to.
func (t *Tally) Begin() { t.journal, t.before = t.journal[:0], t.Totals }

// Rollback undoes every Add since Begin.
func (t *Tally) Rollback() {
	for i := len(t.journal) - 1; i >= 0; i-- {
		t.edges[t.journal[i].edge].passCounts = t.journal[i].was
	}
	t.journal, t.Totals = t.journal[:0], t.before
}

func (t *Tally) count(edge *edgeState, car graph.Car, passes, counted int32) {
	edge.passes += passes
	edge.counted += counted
	if t.covers(edge, car) {
		edge.cover += passes
	}
	if t.shared > 0 {
		edge.carSum += int64(passes) * int64(car)
		edge.carSquares += int64(passes) * int64(car) * int64(car)
	}
}

func (t *Tally) steering(edge *edgeState, car graph.Car, passes, counted int32) graph.Seconds {
	cost := t.passCost(edge, car, passes, counted)
	if t.shared == 0 {
		return cost
	}
	switch was, is := edge.isShared(0, 0), edge.isShared(car, passes); {
	case is && !was:
		cost += t.shared * edge.Time
	case was && !is:
		cost -= t.shared * edge.Time
	}
	return cost
}

func (t *Tally) passCost(edge *edgeState, car graph.Car, passes, counted int32) graph.Seconds {
	cost := t.again * graph.Seconds(passes-counted)
	if edge.Home != car && edge.Home != NoHome {
		cost += t.outside * graph.Seconds(passes)
	}
	return cost * edge.Time
}

// isShared reports whether several cars would drive the edge after so many more passes by the car.
func (c *passCounts) isShared(car graph.Car, passes int32) bool {
	more := int64(passes) * int64(car)
	return int64(c.passes+passes)*(c.carSquares+more*int64(car)) != (c.carSum+more)*(c.carSum+more)
}
