package circuit

import (
	"context"
	"slices"

	"beatplan/solver/internal/graph"
)

// worker is one thread's memory. It takes up one car at a time, and keeps nothing between them that
// could change a result.
type worker struct {
	n       *network
	terms   *terms
	traffic *traffic

	car        *car
	stretch    float64
	surcharges surcharges
	// visits lists the car's for each edge, and touched the edges that have had any since it was taken up.
	visits  [][]visit
	touched []graph.Edge
	listed  []bool

	// others holds the edges that are othersKnown.
	others      []othersPasses
	othersKnown marks

	detours  detours
	frontier *graph.Frontier

	seen  marks
	times []float64
	trial []visit
	paths [2]graph.Walk
}

// marks is a set of numbers that is emptied in constant time.
type marks struct {
	stamps []uint64
	now    uint64
}

func newMarks(size int) marks { return marks{stamps: make([]uint64, size), now: 1} }

func (m *marks) clear()           { m.now++ }
func (m *marks) has(i int32) bool { return m.stamps[i] == m.now }
func (m *marks) remove(i int32)   { m.stamps[i] = 0 }

// add reports whether the number is new.
func (m *marks) add(i int32) bool {
	isNew := m.stamps[i] != m.now
	m.stamps[i] = m.now
	return isNew
}

func newWorker(n *network, terms *terms, traffic *traffic) *worker {
	return &worker{
		n: n, terms: terms, traffic: traffic, visits: make([][]visit, n.Edges()), listed: make([]bool, n.Edges()),
		detours: newDetours(n), frontier: graph.NewFrontier(n.Graph), seen: newMarks(n.Edges()),
		others: make([]othersPasses, n.Edges()), othersKnown: newMarks(n.Edges()),
	}
}

// take makes r the car's route, and lists its visits.
func (w *worker) take(c *car, r *route) {
	for _, e := range w.touched {
		w.visits[e], w.listed[e] = w.visits[e][:0], false
	}
	w.othersKnown.clear()
	c.route, w.surcharges = r, surcharges{}
	w.car, w.touched, w.stretch = c, w.touched[:0], c.stretch()
	for id := range r.parts {
		w.list(partID(id), 0)
	}
}

// list adds the visits of a part from index i on.
func (w *worker) list(id partID, i int) {
	p := &w.car.route.parts[id]
	for i = max(i, p.own); i < len(p.arcs); i++ {
		e := p.arcs[i].Edge()
		w.visits[e] = withVisit(w.visits[e], visit{id, int32(i), p.begins(w.n, i)})
		if !w.listed[e] {
			w.listed[e], w.touched = true, append(w.touched, e)
		}
	}
}

// unlist removes the visits of a part from index i on.
func (w *worker) unlist(id partID, i int) {
	for _, a := range w.car.route.parts[id].arcs[i:] {
		kept := w.visits[a.Edge()][:0]
		for _, v := range w.visits[a.Edge()] {
			if v.part != id || int(v.index) < i {
				kept = append(kept, v)
			}
		}
		w.visits[a.Edge()] = kept
	}
}

func (w *worker) reschedule() {
	w.car.route.schedule()
	w.stretch = w.car.stretch()
}

func (w *worker) uncovered(e graph.Edge) bool {
	return w.car.route.slotsOf(w.visits[e]) == 0
}

func (w *worker) feasible() bool {
	return w.car.route.total.time <= w.car.limit && !slices.ContainsFunc(w.terms.bound[w.car.id], w.uncovered)
}

// improve gives a car so many moves, at a point of the search from 0 to 1.
func (w *worker) improve(ctx context.Context, c *car, moves int, done float64) {
	if c.phase == fresh {
		w.take(c, c.route)
		w.strip()
	}
	if c.phase == bare && done >= bareShare {
		w.take(c, c.route)
		w.layOut(int(min(max(float64(moves*Turns)/movesPerTrial/float64(len(w.touched)), 1), mostTrials)))
	}
	c.setProgress(done)
	for _, c.trial = range c.trials {
		w.take(c, c.route)
		w.anneal(ctx, moves/len(c.trials))
		if len(c.trials) > 1 {
			c.cost += 0.5 * (w.netCost() - c.cost)
		}
		w.car.route.dropUnusedParts()
	}
	c.race(done)
}

// anneal makes moves on the trial in hand. Prices change several times, so that they settle however
// short the search is.
func (w *worker) anneal(ctx context.Context, moves int) {
	c := w.car
	rounds := max(1, 4/len(c.trials))
	for range rounds {
		left := moves / rounds
		left -= w.retime(left)
		w.measureSurcharges()
		w.fetchUncovered()
		for left > 0 && ctx.Err() == nil {
			left -= w.workOnePlace()
		}
		w.adjustPrices(0.6 / float64(rounds+1))
		if c.phase == open && c.done >= closeAt {
			w.close(ctx)
		}
		if c.phase == closed && w.feasible() {
			c.valid = c.route.clone(w.n)
		}
	}
}

// close makes a route valid. It raises the prices of its faults by steps, since one that was forbidden
// at once would be mended by the first move that could, however bad.
func (w *worker) close(ctx context.Context) {
	const tries, movesEach, rise = 60, 150, 1.5
	c := w.car
	usual := c.multiplier
	for try := 0; try < tries && !w.feasible() && ctx.Err() == nil; try++ {
		if c.route.total.time > c.limit && try > 2 {
			c.multiplier = 1.2*c.multiplier + 0.1
		}
		w.changePenalties(rise, 1)
		w.fetchUncovered()
		for left := movesEach; left > 0 && !w.feasible(); {
			left -= w.workOnePlace()
		}
		if try >= tries/2 {
			w.retime(10 * movesEach)
		}
	}
	if c.multiplier = usual; w.feasible() {
		c.phase, w.stretch = closed, 1
	}
}

// workOnePlace tries some moves near one step, and returns how many.
func (w *worker) workOnePlace() int {
	const moves = 32
	c := w.car
	id, at := w.car.randomStep()
	w.detours.known.clear()
	for range moves {
		p := &c.route.parts[id]
		at = min(at+c.rng.IntN(3)/2, len(p.arcs)-1)
		if c.rng.Float64() < spliceShare {
			w.splice(id, at)
		} else {
			w.detourNear(id, at)
		}
	}
	if c.rng.IntN(3) == 0 {
		w.detourFar(id)
	}
	return moves
}

// randomStep favours the steps of parts that are driven often, on which most depends.
func (c *car) randomStep() (partID, int) {
	r := c.route
	weight := func(p *part) float64 { return float64(len(p.arcs)+10) * min(p.laps, 2) }
	var total float64
	for i := range r.parts {
		total += weight(&r.parts[i])
	}
	id, draw := partID(0), c.rng.Float64()*total
	for i := range r.parts {
		if own := weight(&r.parts[i]); own > 0 && draw >= 0 {
			id, draw = partID(i), draw-own
		}
	}
	return id, c.rng.IntN(len(r.parts[id].arcs))
}

// adjustPrices moves the multiplier towards the price that the route's time has reached, and raises
// the penalties of the edges that it leaves uncovered.
func (w *worker) adjustPrices(rate float64) {
	c := w.car
	if c.phase == bare {
		return
	}
	c.multiplier += rate * (min(c.timePrice()-idlePrice, 2*c.multiplier+1) - c.multiplier)
	if c.done < coverFrom {
		w.changePenalties(1.3, 0.99)
	} else {
		w.changePenalties(1.5, 1.04)
	}
}

// changePenalties multiplies those of the car's uncovered edges, and those of its covered ones.
func (w *worker) changePenalties(uncovered, covered float64) {
	for _, e := range w.terms.bound[w.car.id] {
		factor := covered
		if w.uncovered(e) {
			factor = uncovered
		}
		w.terms.edges[e].penalty = min(w.terms.edges[e].penalty*factor, forbidden)
	}
}

func (r *route) dropUnusedParts() {
	for id := partID(len(r.parts) - 1); id >= 0; id-- {
		if r.parts[id].laps > 0 {
			continue
		}
		r.parts = slices.Delete(r.parts, int(id), int(id)+1)
		for slot, other := range r.timetable {
			if other > id {
				r.timetable[slot]--
			}
		}
	}
}
