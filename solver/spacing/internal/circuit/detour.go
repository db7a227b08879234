package circuit

import (
	"math"
	"slices"

	"beatplan/solver/internal/graph"
)

// A detour leaves a part, drives a chosen arc, and rejoins the part further on or further back. One
// search runs each way from that arc, and the best pair of places that they reach is tried.

// window is how many steps on each side of its anchor a detour may leave or rejoin.
const window = 16

// detours is the memory of the detour move.
type detours struct {
	// worths holds the known edges' worth to the part and the place that is being worked on.
	worths []worth
	known  marks
	// freed edges are taken to be out of the part already, so a path earns by driving them again.
	freed marks

	before, after tree
	part          partID
	begins        float64
	// perSecond, perSteering and perDirection price a lap's effort.
	perSecond, perSteering, perDirection float64
}

// worth is the change of cost from adding a pass of an edge here, and from dropping those that are near.
type worth struct{ add, drop float64 }

// tree holds the cheapest paths from one state, among those that keep to the order in which a
// breadth-first search met the states. That order lets costs be negative.
type tree struct {
	reached marks
	place   []int32
	labels  []label
}

type label struct {
	state  graph.State
	edge   graph.Edge
	parent int32
	// cost leaves out the passes at the path's two ends.
	cost, time float64
}

func newDetours(n *network) detours {
	newTree := func() tree { return tree{reached: newMarks(n.States()), place: make([]int32, n.States())} }
	return detours{worths: make([]worth, n.Edges()), known: newMarks(n.Edges()), freed: newMarks(n.Edges()), before: newTree(), after: newTree()}
}

func (t *tree) find(s graph.State) *label {
	if !t.reached.has(int32(s)) || t.place[s] == 0 {
		return nil
	}
	return &t.labels[t.place[s]]
}

// appendBetween appends the arcs between a label and the root, beginning next to the label.
func (t *tree) appendBetween(path graph.Walk, n *network, l *label) graph.Walk {
	for i := l.parent; i > 0; i = t.labels[i].parent {
		path = append(path, n.Arc(t.labels[i].state))
	}
	return path
}

// nearby is how far apart in a part two visits may lie, and be taken as one by an estimate.
const nearby = 300

func (w *worker) worthOf(e graph.Edge) worth {
	d := &w.detours
	if !d.known.add(int32(e)) {
		return d.worths[e]
	}
	visits := w.visits[e]
	now := w.edgeCost(e, visits)
	w.trial = withVisit(append(w.trial[:0], visits...), visit{part: d.part, begins: d.begins})
	found := worth{add: w.edgeCost(e, w.trial) - now}
	w.trial = w.trial[:0]
	for _, v := range visits {
		if v.part != d.part || math.Abs(v.begins-d.begins) > nearby {
			w.trial = append(w.trial, v)
		}
	}
	if len(w.trial) < len(visits) {
		found.drop = w.edgeCost(e, w.trial) - now
	}
	d.worths[e] = found
	return found
}

func (w *worker) costOfPass(e graph.Edge) float64 {
	if found := w.worthOf(e); !w.detours.freed.has(int32(e)) || found.drop == 0 {
		return found.add
	}
	return -w.detours.worths[e].drop
}

// grow settles so many states along one kind of links.
func (w *worker) grow(t *tree, root graph.State, along *links, reach int) {
	d := &w.detours
	t.reached.clear()
	t.reached.add(int32(root))
	t.place[root], t.labels = 0, append(t.labels[:0], label{state: root, edge: w.n.Arc(root).Edge()})
	for i := int32(0); int(i) < min(len(t.labels), reach); i++ {
		here := t.labels[i]
		if here.edge != t.labels[here.parent].edge {
			here.cost += w.costOfPass(here.edge)
		}
		for _, l := range along.of(here.state) {
			cost := here.cost + d.perSecond*float64(l.time) + d.perSteering*float64(l.steering) + d.perDirection*float64(l.directions)
			next := label{l.other, l.edge, i, cost, here.time + float64(l.time)}
			if t.reached.add(int32(l.other)) {
				t.place[l.other], t.labels = int32(len(t.labels)), append(t.labels, next)
			} else if at := t.place[l.other]; at > i && cost < t.labels[at].cost {
				t.labels[at] = next
			}
		}
	}
}

// detourNear tries a detour over an arc a few turns from a step.
func (w *worker) detourNear(id partID, anchor int) {
	rng, p := w.car.rng, &w.car.route.parts[id]
	freed := 0
	if rng.IntN(5) < 2 && anchor > 0 {
		freed = min(1+rng.IntN(5), len(p.arcs)-1-anchor)
	}
	via, along := p.states[min(anchor+rng.IntN(freed+1), len(p.arcs)-1)], &w.n.forward
	if rng.IntN(2) == 0 {
		along = &w.n.backward
	}
	near := p.states[max(anchor-window, 0):min(anchor+window, len(p.arcs))]
	for turns, spare := 1+rng.IntN(3), 6; turns > 0 || slices.Contains(near, via); turns-- {
		links := along.of(via)
		if len(links) == 0 || turns < -spare {
			return
		}
		via = links[rng.IntN(len(links))].other
	}
	reach := int(usualReach * (0.4 + 0.6*rng.ExpFloat64()))
	w.detour(id, anchor, freed, via, reach)
}

// detourFar tries a detour over an edge of the car's that would gain much from one more visit.
func (w *worker) detourFar(id partID) {
	const draws = 6
	d, p := &w.detours, &w.car.route.parts[id]
	if w.car.phase == bare {
		return
	}
	d.known.clear()
	d.part, d.begins = id, p.effort().time*w.car.rng.Float64()
	best, least := graph.Edge(0), 0.0
	for range draws {
		e := w.touched[w.car.rng.IntN(len(w.touched))]
		if cost := w.worthOf(e).add; cost < least {
			best, least = e, cost
		}
	}
	if least < 0 {
		w.fetch(best, 200, func(other partID) bool { return other == id })
	}
	d.known.clear()
}

// fetchUncovered tries a detour over each edge that the car must cover and does not.
func (w *worker) fetchUncovered() {
	for _, e := range w.terms.bound[w.car.id] {
		if w.uncovered(e) {
			w.fetch(e, 2000, func(id partID) bool { return w.car.route.parts[id].laps == 1 || w.car.rng.IntN(3) == 0 })
		}
	}
}

// fetch tries a detour over an edge, from the nearest step before it of a part that is accepted.
func (w *worker) fetch(e graph.Edge, reach int, accept func(partID) bool) {
	d, rng := &w.detours, w.car.rng
	a, opposite := w.n.Arcs(e)
	if rng.IntN(2) == 0 {
		a = opposite
	}
	// Inside a long ban, an arc has further states.
	via, found := graph.State(a), 0
	for _, s := range w.n.Entries(w.n.Head(a)) {
		if w.n.Arc(s) == a && len(w.n.backward.of(s)) > 0 {
			if found++; rng.IntN(found) == 0 {
				via = s
			}
		}
	}
	t := &d.before
	t.reached.clear()
	t.labels = append(t.labels[:0], label{state: via, edge: e})
	for i := 0; i < min(len(t.labels), reach); i++ {
		for _, v := range w.visits[t.labels[i].edge] {
			if w.car.route.parts[v.part].laps > 0 && accept(v.part) {
				d.known.clear()
				w.detour(v.part, int(v.index), 0, via, 2*i+int(usualReach*(1+2*rng.ExpFloat64())))
				return
			}
		}
		for _, l := range w.n.backward.of(t.labels[i].state) {
			if t.reached.add(int32(l.other)) {
				t.labels = append(t.labels, label{state: l.other, edge: l.edge})
			}
		}
	}
}

// detour tries the best way over via that replaces at least so many steps from the anchor on.
func (w *worker) detour(id partID, anchor, freed int, via graph.State, reach int) {
	c, d, p := w.car, &w.detours, &w.car.route.parts[id]
	d.part, d.begins = id, p.sums[anchor].time
	// Noise in the prices keeps one wrong estimate from always winning.
	noise := 0.6 + c.rng.Float64()
	d.perSecond, d.perSteering, d.perDirection = noise*(c.timePrice()*p.laps+w.surcharge(p, d.begins)), noise*p.laps, noise*c.perDirection
	d.freed.clear()
	d.freed.add(int32(w.n.Arc(via).Edge()))
	for _, a := range p.arcs[anchor : anchor+freed] {
		d.freed.add(int32(a.Edge()))
	}
	w.grow(&d.before, via, &w.n.backward, reach)
	w.grow(&d.after, via, &w.n.forward, reach)
	leave, rejoin, estimate := w.bestEnds(p, anchor, freed)
	allowance := c.allowance(p.laps)
	if estimate+w.costOfPass(w.n.Arc(via).Edge()) > allowance+4*c.temperature*p.laps {
		return
	}
	path := d.before.appendBetween(w.paths[0][:0], w.n, d.before.find(p.states[leave]))
	path = append(path, w.n.Arc(via))
	onward := len(path)
	path = d.after.appendBetween(path, w.n, d.after.find(p.states[rejoin]))
	slices.Reverse(path[onward:])
	if rejoin <= leave {
		path, rejoin = append(path, p.arcs[rejoin:leave+1]...), leave+1
	}
	w.paths[0] = path
	w.try(allowance, edit{id, leave + 1, rejoin, path})
}

// bestEnds returns the last step before the best detour and the first after it, and estimates its
// cost. If the second is not the later, the steps from it to the first are driven again.
func (w *worker) bestEnds(p *part, anchor, freed int) (leave, rejoin int, least float64) {
	const longestLap = 6
	c, d := w.car, &w.detours
	low, high := max(anchor-window, 0), min(anchor+window, len(p.arcs)-1)
	var ends [2*window + 1]*label
	// An edge is lost with its last visit in the window, if its first goes too.
	var firstVisit [2*window + 1]int
	var drop [2*window + 1]float64
	last := low - 1
	for k := low; k <= high; k++ {
		if ends[k-low] = d.after.find(p.states[k]); ends[k-low] != nil {
			last = k
		}
	}
	for low < last && d.before.find(p.states[low]) == nil && ends[0] == nil {
		low++
		copy(ends[:], ends[1:])
	}
	for k := low + 1; k < last; k++ {
		e, isLast := p.arcs[k].Edge(), true
		firstVisit[k-low] = k
		for _, v := range w.visits[e] {
			if i := int(v.index); v.part == d.part && math.Abs(v.begins-d.begins) <= nearby {
				firstVisit[k-low], isLast = min(firstVisit[k-low], i), isLast && i <= k
			}
		}
		if isLast && !d.freed.has(int32(e)) {
			drop[k-low] = w.worthOf(e).drop
		}
	}
	least = math.Inf(1)
	price, now := c.timePrice(), c.timeCost(c.route.total.time)
	weigh := func(i, j int, from *label, passes float64) {
		// Going back adds the steps between, and going on saves them.
		to, kept := ends[j-low], p.sums[j].minus(p.sums[i])
		cost := from.cost + to.cost + passes - d.perSecond*kept.time - d.perSteering*kept.steering - d.perDirection*kept.directions
		if cost < least {
			longer := p.laps * (from.time + to.time - kept.time)
			if cost += c.timeCost(c.route.total.time+longer) - now - price*longer; cost < least {
				leave, rejoin, least = i, j, cost
			}
		}
	}
	for i := low; i <= min(high, len(p.arcs)-2) && (freed == 0 || i < anchor); i++ {
		from := d.before.find(p.states[i])
		if from == nil {
			continue
		}
		lost := 0.0
		for j := i + 1; j <= last; j++ {
			if ends[j-low] != nil && (freed == 0 || j >= anchor+freed) {
				weigh(i, j, from, lost)
			}
			if firstVisit[j-low] > i {
				lost += drop[j-low]
			}
		}
		for j := min(i, last); j >= max(low, i-longestLap) && freed == 0; j-- {
			if ends[j-low] != nil {
				weigh(i, j, from, 0)
			}
		}
	}
	return leave, rejoin, least
}
