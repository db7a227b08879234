package circuit

import (
	"math"
	"math/bits"

	"beatplan/solver"
	"beatplan/solver/internal/graph"
)

// visit is a step of a part, which is a pass in each of the part's laps.
type visit struct {
	part  partID
	index int32
	// begins is from the beginning of the part.
	begins float64
}

// withVisit adds a visit to a list that is in order of begins.
func withVisit(visits []visit, v visit) []visit {
	visits = append(visits, v)
	for i := len(visits) - 1; i > 0 && visits[i-1].begins > v.begins; i-- {
		visits[i], visits[i-1] = visits[i-1], v
	}
	return visits
}

// sameTime is how close two days' first passes must be for an observer to have seen the second coming.
const sameTime = 600

// edgeCost is what an edge costs if the car makes these visits, and the others drive as they did.
func (w *worker) edgeCost(e graph.Edge, visits []visit) (cost float64) {
	terms, r := &w.terms.edges[e], w.car.route
	var slots uint64
	var passes float64
	for _, v := range visits {
		p := &r.parts[v.part]
		slots, passes = slots|p.slots, passes+p.laps
	}
	switch {
	case terms.keeper != w.car.id:
		cost = passes * terms.foreign
	case slots != 0 || !terms.bound:
	case w.car.phase == open:
		cost = terms.penalty
	default:
		cost = forbidden
	}
	if !terms.timed {
		return cost
	}
	return cost + w.timingCost(e, visits, slots)
}

func (r *route) slotsOf(visits []visit) (slots uint64) {
	for _, v := range visits {
		slots |= r.parts[v.part].slots
	}
	return slots
}

// timingCost is the part of edgeCost that depends on when the car passes, which is in these slots.
func (w *worker) timingCost(e graph.Edge, visits []visit, slots uint64) float64 {
	if w.car.phase == bare {
		return 0
	}
	times, _, counted := w.passTimes(e, visits, slots)
	return w.terms.costOfTimes(e, times, counted)
}

// passTimes returns when all cars pass an edge, how many of those passes are this car's, and how many earn.
func (w *worker) passTimes(e graph.Edge, visits []visit, slots uint64) (times []float64, own, counted int) {
	r, last, cooldown := w.car.route, math.Inf(-1), w.terms.cooldown-float64(solver.Slack)
	var others []float64
	if only := w.traffic.only[e]; only != noCar && only != w.car.id {
		others, counted = w.othersOn(e)
	}
	times, own = w.times[:0], -len(others)
	for ; slots != 0; slots &= slots - 1 {
		slot := bits.TrailingZeros64(slots)
		id, start := r.timetable[slot], r.starts[slot]
		for i := range visits {
			if visits[i].part != id {
				continue
			}
			time := (start + visits[i].begins) * w.stretch
			for len(others) > 0 && others[0] < time {
				times, others = append(times, others[0]), others[1:]
			}
			if time-last >= cooldown {
				counted++
			}
			times, last = append(times, time), time
		}
	}
	w.times = append(times, others...)
	return w.times, own + len(w.times), counted
}

// othersPasses are the passes of an edge by all cars but one.
type othersPasses struct {
	times   []float64
	counted int
}

// othersOn returns when the other cars pass an edge, and how many of those passes earn.
func (w *worker) othersOn(e graph.Edge) ([]float64, int) {
	o := &w.others[e]
	if w.othersKnown.add(int32(e)) {
		o.times, o.counted = o.times[:0], 0
		for _, p := range w.traffic.passes[e] {
			if graph.Car(p.car) == w.car.id {
				continue
			}
			if o.times = append(o.times, float64(p.begins)); p.counted {
				o.counted++
			}
		}
	}
	return o.times, o.counted
}

// costOfTimes is the cost of an edge's wait and first pass, less its benefit.
func (t *terms) costOfTimes(e graph.Edge, times []float64, counted int) float64 {
	terms := &t.edges[e]
	if len(times) == 0 {
		times = []float64{t.shift}
	}
	squares, last := 0.0, times[len(times)-1]-t.shift
	for _, time := range times {
		gap := time - last
		squares, last = squares+gap*gap, time
		if terms.hot && gap > t.longGap {
			squares += longGapPrice * t.longGap * (gap - t.longGap)
		}
	}
	cost := terms.benefit*(t.perSquare*squares-t.perBenefit*t.worth[min(counted, len(t.worth)-1)]) + terms.early*times[0]
	for _, earlier := range t.earlier[e] {
		if math.Abs(times[0]-float64(earlier)) <= sameTime {
			cost += t.perRepeat
		}
	}
	return cost
}

// totalCost is the cost of the car's whole route. It may be compared with another over the same edges.
func (w *worker) totalCost() float64 {
	cost := w.car.effortCost(effort{})
	for _, e := range w.touched {
		if len(w.visits[e]) > 0 {
			cost += w.edgeCost(e, w.visits[e])
		}
	}
	return cost
}

// netCost may be compared with that of any route of the same car and time.
func (w *worker) netCost() float64 {
	r := w.car.route
	cost := r.total.steering + w.car.perDirection*r.total.directions + slotPrice*float64(len(r.timetable))
	for _, e := range w.touched {
		if !w.uncovered(e) {
			cost += w.edgeCost(e, w.visits[e]) - w.timingCost(e, nil, 0)
		}
	}
	for _, e := range w.terms.bound[w.car.id] {
		if w.uncovered(e) {
			cost += w.terms.edges[e].penalty
		}
	}
	return cost
}
