package objective

import (
	"math"

	"beatplan/solver"
	"beatplan/solver/internal/graph"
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

// The steering costs at a Territory of 1, and wherever turns have a cost.
const (
	outsideCost = 0.7
	sharedCost  = 3
	againCost   = 0.5
)

// NewTally returns an empty tally for the problem.
func NewTally(p *solver.Problem) *Tally {
	l := &Tally{edges: make([]edgeState, len(p.Edges)), decay: p.Decay}
	if len(p.Vehicles) > 1 {
		strictness := graph.Seconds(p.Territory * timeSurplus(p))
		l.outside, l.shared = outsideCost*strictness, sharedCost*strictness
	}
	if p.TurnCost > 0 && p.Cooldown > 0 {
		l.again = againCost
	}
	l.CarsDiffer, l.steers = l.shared > 0, l.shared+l.again > 0
	for _, e := range p.Edges {
		l.earns = append(l.earns, e.Benefit > 0)
	}
	for _, v := range p.Vehicles {
		l.zones = append(l.zones, v.Zone)
		l.CarsDiffer = l.CarsDiffer || v.Zone != p.Vehicles[0].Zone
	}
	for n := range l.worth {
		l.worth[n] = p.Worth(n)
	}
	return l
}

// timeSurplus is 1 for a fleet that can drive its streets about twice, and grows with any more time.
// Steering is priced in idle driving, of which an ample fleet has so much that it would roam.
func timeSurplus(p *solver.Problem) float64 {
	const usualLaps, most = 2.2, 16
	fleet, streets := solver.Slack, solver.Slack
	for _, v := range p.Vehicles {
		fleet += v.Limit
	}
	for _, e := range p.Edges {
		if e.Required || e.Benefit > 0 {
			streets += e.Time
		}
	}
	laps := float64(fleet/streets) / usualLaps
	return min(max(1, laps*laps), most)
}

// Open starts the tally afresh from every car's passes.
func (l *Tally) Open(terms []Terms, tours []Tour) {
	for e := range l.edges {
		l.edges[e] = edgeState{Terms: terms[e]}
	}
	l.Totals, l.journal = Totals{}, l.journal[:0]
	for car, tour := range tours {
		for _, p := range tour.Passes {
			edge := &l.edges[p.Arc.Edge()]
			l.count(edge, graph.Car(car), p.Count, p.Counted)
			l.Totals.Steering += l.passCost(edge, graph.Car(car), p.Count, p.Counted)
		}
	}
	for e := range l.edges {
		edge := &l.edges[e]
		l.Totals.Benefit += edge.Benefit * l.Worth(edge.counted)
		if edge.Required && edge.cover == 0 {
			l.Totals.Uncovered++
			l.Totals.Undriven += edge.Undriven
		}
		if edge.isShared(0, 0) {
			l.Totals.Steering += l.shared * edge.Time
		}
	}
}

// DiscountCover discounts the cover that another thread's car gives an edge, since it may be dropping it.
// If no other cover is left, that thread is the edge's keeper, and will not.
func (l *Tally) DiscountCover(e graph.Edge, car graph.Car, passes int32) {
	if l.Covers(e, car) {
		l.edges[e].cover = max(1, l.edges[e].cover-passes)
	}
}

// Lock leaves the edge to another thread, until the tally is opened again.
func (l *Tally) Lock(e graph.Edge) { l.edges[e].locked = true }

// Locked reports whether moves that change passes should not begin on the edge.
func (l *Tally) Locked(e graph.Edge) bool { return l.edges[e].locked }

// Worth is how many times its benefit an edge earns with this many counted passes.
func (l *Tally) Worth(counted int32) float64 {
	if uint32(counted) < uint32(len(l.worth)) {
		return l.worth[counted]
	}
	return l.worthOfMany(counted)
}

func (l *Tally) worthOfMany(counted int32) float64 {
	if l.decay == 1 {
		return float64(counted)
	}
	return (1 - math.Pow(l.decay, float64(counted))) / (1 - l.decay)
}

// Covers reports whether a pass by the car covers the edge.
func (l *Tally) Covers(e graph.Edge, car graph.Car) bool { return l.covers(&l.edges[e], car) }

func (l *Tally) covers(edge *edgeState, car graph.Car) bool {
	return edge.Zone == 0 || edge.Zone == l.zones[car]
}

// Missing reports whether the edge is required and nobody covers it.
func (l *Tally) Missing(e graph.Edge) bool { return l.edges[e].cover == 0 && l.edges[e].Required }

// Cools reports whether it matters that a pass of the edge comes within the cooldown.
func (l *Tally) Cools(e graph.Edge) bool { return l.again > 0 || l.earns[e] }

// Earning returns what is gained if a pass of the edge comes to count.
func (l *Tally) Earning(e graph.Edge) float64 {
	edge := &l.edges[e]
	return l.Rates.Benefit*edge.Benefit*(l.Worth(edge.counted+1)-l.Worth(edge.counted)) + l.Rates.Steering*float64(l.again*edge.Time)
}

// Gain returns what Add would gain, without adding.
func (l *Tally) Gain(e graph.Edge, car graph.Car, passes, counted int32) float64 {
	edge := &l.edges[e]
	gain := l.Rates.Benefit * edge.Benefit * (l.Worth(edge.counted+counted) - l.Worth(edge.counted))
	if (edge.cover == 0) != (edge.cover+passes == 0) && l.covers(edge, car) {
		if edge.cover == 0 {
			gain += l.Rates.Penalty * float64(edge.Penalty)
		} else {
			gain -= l.Rates.Penalty * float64(edge.Penalty)
		}
	}
	if l.steers {
		gain -= l.Rates.Steering * float64(l.steering(edge, car, passes, counted))
	}
	return gain
}

// Add books passes of an edge by a car, and returns the gain. Either number may be negative.
func (l *Tally) Add(e graph.Edge, car graph.Car, passes, counted int32) float64 {
	edge := &l.edges[e]
	l.journal = append(l.journal, undo{e, edge.passCounts})
	earned := edge.Benefit * (l.Worth(edge.counted+counted) - l.Worth(edge.counted))
	l.Totals.Benefit += earned
	gain := l.Rates.Benefit * earned
	if l.steers {
		steering := l.steering(edge, car, passes, counted)
		l.Totals.Steering += steering
		gain -= l.Rates.Steering * float64(steering)
	}
	wasUncovered := edge.cover == 0
	l.count(edge, car, passes, counted)
	if edge.Required && wasUncovered != (edge.cover == 0) {
		sign := 1
		if wasUncovered {
			sign = -1
		}
		l.Totals.Uncovered += sign
		l.Totals.Undriven += graph.Seconds(sign) * edge.Undriven
		gain -= float64(sign) * l.Rates.Penalty * float64(edge.Penalty)
	}
	return gain
}

// Begin marks the state that Rollback returns to.
func (l *Tally) Begin() { l.journal, l.before = l.journal[:0], l.Totals }

// Rollback undoes every Add since Begin.
func (l *Tally) Rollback() {
	for i := len(l.journal) - 1; i >= 0; i-- {
		l.edges[l.journal[i].edge].passCounts = l.journal[i].was
	}
	l.journal, l.Totals = l.journal[:0], l.before
}

func (l *Tally) count(edge *edgeState, car graph.Car, passes, counted int32) {
	edge.passes += passes
	edge.counted += counted
	if l.covers(edge, car) {
		edge.cover += passes
	}
	if l.shared > 0 {
		edge.carSum += int64(passes) * int64(car)
		edge.carSquares += int64(passes) * int64(car) * int64(car)
	}
}

func (l *Tally) steering(edge *edgeState, car graph.Car, passes, counted int32) graph.Seconds {
	cost := l.passCost(edge, car, passes, counted)
	if l.shared == 0 {
		return cost
	}
	switch was, is := edge.isShared(0, 0), edge.isShared(car, passes); {
	case is && !was:
		cost += l.shared * edge.Time
	case was && !is:
		cost -= l.shared * edge.Time
	}
	return cost
}

func (l *Tally) passCost(edge *edgeState, car graph.Car, passes, counted int32) graph.Seconds {
	cost := l.again * graph.Seconds(passes-counted)
	if edge.Home != car && edge.Home != NoHome {
		cost += l.outside * graph.Seconds(passes)
	}
	return cost * edge.Time
}

// isShared reports whether several cars would drive the edge after so many more passes by the car.
func (t *passCounts) isShared(car graph.Car, passes int32) bool {
	more := int64(passes) * int64(car)
	return int64(t.passes+passes)*(t.carSquares+more*int64(car)) != (t.carSum+more)*(t.carSum+more)
}
