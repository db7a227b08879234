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
		cost = closedPenalty
	}
	if !terms.timed {
		return cost
	}
	return cost + w.timingCost(e, visits, slots)
}

func (w *worker) slotsOf(visits []visit) (slots uint64) {
	for _, v := range visits {
		slots |= w.car.route.parts[v.part].slots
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
	r, last := w.car.route, math.Inf(-1)
	times = w.times[:0]
	for ; slots != 0; slots &= slots - 1 {
		slot := bits.TrailingZeros64(slots)
		for _, v := range visits {
			if v.part == r.timetable[slot] {
				time := (r.starts[slot] + v.begins) * w.stretch
				if time-last >= w.terms.cooldown-float64(solver.Slack) {
					counted++
				}
				times, last = append(times, time), time
			}
		}
	}
	w.times, own = times, len(times)
	if only := w.traffic.only[e]; only != noCar && only != w.car.id {
		times, counted = w.withOthers(e, times, counted)
	}
	return times, own, counted
}

// withOthers merges the other cars' passes into the car's own.
func (w *worker) withOthers(e graph.Edge, own []float64, counted int) ([]float64, int) {
	all := w.merged[:0]
	for _, p := range w.traffic.passes[e] {
		if graph.Car(p.car) == w.car.id {
			continue
		}
		for len(own) > 0 && own[0] < float64(p.begins) {
			all, own = append(all, own[0]), own[1:]
		}
		if all = append(all, float64(p.begins)); p.counted {
			counted++
		}
	}
	w.merged = append(all, own...)
	return w.merged, counted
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
		if over := gap - t.longGap; terms.hot && over > 0 {
			squares += longGapPrice * t.longGap * over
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
