package goal

import (
	"math"

	"beatplan/solver"
	"beatplan/solver/tabu/internal/graph"
)

// Ledger counts the passes of every edge. Each thread has its own.
type Ledger struct {
	Rates  Rates
	Totals Totals
	// CarsDiffer is set where it matters which car makes a pass.
	CarsDiffer bool

	lines []line
	earns []bool
	zones []solver.Zone
	decay float64
	worth [64]float64
	// The steering costs, for each second of an edge: abroad of a pass outside the car's territory,
	// shared of an edge that several cars drive, and again of a pass within the cooldown.
	abroad, shared, again graph.Seconds

	steers bool

	journal []undo
	before  Totals
}

type line struct {
	Terms
	tally
}

type tally struct {
	passes, counted, cover int32
	ceded                  bool
	// All passes are by one car exactly when passes × carSquares = carSum².
	carSum, carSquares int64
}

type undo struct {
	edge graph.Edge
	was  tally
}

// The steering costs at a Territory of 1, and wherever turns have a cost.
const (
	abroadCost = 0.7
	sharedCost = 3
	againCost  = 0.5
)

// NewLedger returns an empty ledger for the problem.
func NewLedger(p *solver.Problem) *Ledger {
	l := &Ledger{lines: make([]line, len(p.Edges)), decay: p.Decay}
	if len(p.Vehicles) > 1 {
		strictness := graph.Seconds(p.Territory * ampleness(p))
		l.abroad, l.shared = abroadCost*strictness, sharedCost*strictness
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

// ampleness is 1 for a fleet that can drive its streets about twice, and grows with any more time.
// Steering is priced in idle driving, of which an ample fleet has so much that it would roam.
func ampleness(p *solver.Problem) float64 {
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

// Open starts the ledger afresh from every car's passes.
func (l *Ledger) Open(terms []Terms, tours []Tour) {
	for e := range l.lines {
		l.lines[e] = line{Terms: terms[e]}
	}
	l.Totals, l.journal = Totals{}, l.journal[:0]
	for car, tour := range tours {
		for _, p := range tour {
			ln := &l.lines[p.Arc.Edge()]
			l.count(ln, graph.Car(car), p.Count, p.Counted)
			l.Totals.Steering += l.passCost(ln, graph.Car(car), p.Count, p.Counted)
		}
	}
	for e := range l.lines {
		ln := &l.lines[e]
		l.Totals.Benefit += ln.Benefit * l.Worth(ln.counted)
		if ln.Required && ln.cover == 0 {
			l.Totals.Uncovered++
			l.Totals.Undriven += ln.Undriven
		}
		if ln.isShared(0, 0) {
			l.Totals.Steering += l.shared * ln.Time
		}
	}
}

// Distrust discounts the cover that another thread's car gives an edge, since it may be dropping it.
// If no other cover is left, that thread is the edge's keeper, and will not.
func (l *Ledger) Distrust(e graph.Edge, car graph.Car, passes int32) {
	if l.Covers(e, car) {
		l.lines[e].cover = max(1, l.lines[e].cover-passes)
	}
}

// Cede leaves the edge to another thread, until the ledger is opened again.
func (l *Ledger) Cede(e graph.Edge) { l.lines[e].ceded = true }

// Ceded reports whether moves that change passes should not begin on the edge.
func (l *Ledger) Ceded(e graph.Edge) bool { return l.lines[e].ceded }

// Worth is how many times its benefit an edge earns with this many counted passes.
func (l *Ledger) Worth(counted int32) float64 {
	if uint32(counted) < uint32(len(l.worth)) {
		return l.worth[counted]
	}
	return l.worthOfMany(counted)
}

func (l *Ledger) worthOfMany(counted int32) float64 {
	if l.decay == 1 {
		return float64(counted)
	}
	return (1 - math.Pow(l.decay, float64(counted))) / (1 - l.decay)
}

// Covers reports whether a pass by the car covers the edge.
func (l *Ledger) Covers(e graph.Edge, car graph.Car) bool { return l.covers(&l.lines[e], car) }

func (l *Ledger) covers(ln *line, car graph.Car) bool { return ln.Zone == 0 || ln.Zone == l.zones[car] }

// Missing reports whether the edge is required and nobody covers it.
func (l *Ledger) Missing(e graph.Edge) bool { return l.lines[e].cover == 0 && l.lines[e].Required }

// Cools reports whether it matters that a pass of the edge comes within the cooldown.
func (l *Ledger) Cools(e graph.Edge) bool { return l.again > 0 || l.earns[e] }

// Earning returns what is gained if a pass of the edge comes to count.
func (l *Ledger) Earning(e graph.Edge) float64 {
	ln := &l.lines[e]
	return l.Rates.Benefit*ln.Benefit*(l.Worth(ln.counted+1)-l.Worth(ln.counted)) + l.Rates.Steering*float64(l.again*ln.Time)
}

// Gain returns what Add would gain, without adding.
func (l *Ledger) Gain(e graph.Edge, car graph.Car, passes, counted int32) float64 {
	ln := &l.lines[e]
	gain := l.Rates.Benefit * ln.Benefit * (l.Worth(ln.counted+counted) - l.Worth(ln.counted))
	if (ln.cover == 0) != (ln.cover+passes == 0) && l.covers(ln, car) {
		if ln.cover == 0 {
			gain += l.Rates.Fine * float64(ln.Fine)
		} else {
			gain -= l.Rates.Fine * float64(ln.Fine)
		}
	}
	if l.steers {
		gain -= l.Rates.Steering * float64(l.steering(ln, car, passes, counted))
	}
	return gain
}

// Add books passes of an edge by a car, and returns the gain. Either number may be negative.
func (l *Ledger) Add(e graph.Edge, car graph.Car, passes, counted int32) float64 {
	ln := &l.lines[e]
	l.journal = append(l.journal, undo{e, ln.tally})
	earned := ln.Benefit * (l.Worth(ln.counted+counted) - l.Worth(ln.counted))
	l.Totals.Benefit += earned
	gain := l.Rates.Benefit * earned
	if l.steers {
		steering := l.steering(ln, car, passes, counted)
		l.Totals.Steering += steering
		gain -= l.Rates.Steering * float64(steering)
	}
	wasBare := ln.cover == 0
	l.count(ln, car, passes, counted)
	if ln.Required && wasBare != (ln.cover == 0) {
		sign := 1
		if wasBare {
			sign = -1
		}
		l.Totals.Uncovered += sign
		l.Totals.Undriven += graph.Seconds(sign) * ln.Undriven
		gain -= float64(sign) * l.Rates.Fine * float64(ln.Fine)
	}
	return gain
}

// Begin marks the state that Rollback returns to.
func (l *Ledger) Begin() { l.journal, l.before = l.journal[:0], l.Totals }

// Rollback undoes every Add since Begin.
func (l *Ledger) Rollback() {
	for i := len(l.journal) - 1; i >= 0; i-- {
		l.lines[l.journal[i].edge].tally = l.journal[i].was
	}
	l.journal, l.Totals = l.journal[:0], l.before
}

func (l *Ledger) count(ln *line, car graph.Car, passes, counted int32) {
	ln.passes += passes
	ln.counted += counted
	if l.covers(ln, car) {
		ln.cover += passes
	}
	if l.shared > 0 {
		ln.carSum += int64(passes) * int64(car)
		ln.carSquares += int64(passes) * int64(car) * int64(car)
	}
}

func (l *Ledger) steering(ln *line, car graph.Car, passes, counted int32) graph.Seconds {
	cost := l.passCost(ln, car, passes, counted)
	if l.shared == 0 {
		return cost
	}
	switch was, is := ln.isShared(0, 0), ln.isShared(car, passes); {
	case is && !was:
		cost += l.shared * ln.Time
	case was && !is:
		cost -= l.shared * ln.Time
	}
	return cost
}

func (l *Ledger) passCost(ln *line, car graph.Car, passes, counted int32) graph.Seconds {
	cost := l.again * graph.Seconds(passes-counted)
	if ln.Home != car && ln.Home != NoHome {
		cost += l.abroad * graph.Seconds(passes)
	}
	return cost * ln.Time
}

// isShared reports whether several cars would drive the edge after so many more passes by the car.
func (t *tally) isShared(car graph.Car, passes int32) bool {
	more := int64(passes) * int64(car)
	return int64(t.passes+passes)*(t.carSquares+more*int64(car)) != (t.carSum+more)*(t.carSum+more)
}
