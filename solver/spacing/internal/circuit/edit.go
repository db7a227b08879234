package circuit

import (
	"math"
	"slices"

	"beatplan/solver/internal/graph"
)

// edit puts a path in place of the steps from first up to end of a part. The path must not share
// memory with any part.
type edit struct {
	part       partID
	first, end int
	path       graph.Walk
}

// longShift is the change in a part's time beyond which a move must also be judged by what it does
// to the timing of the steps that it leaves alone.
const longShift = 150

// try makes one or two edits if they are legal and cost no more than the allowance. Two edits of one
// part must be in order, with a step between them.
func (w *worker) try(allowance float64, edits ...edit) bool {
	r := w.car.route
	var change effort
	var shift, surcharge float64
	for _, ed := range edits {
		p := &r.parts[ed.part]
		lap, legal := w.car.route.effortOf(w.n, ed)
		if !legal || (len(p.arcs)+len(ed.path))*int(p.laps) > w.n.MostSteps {
			return false
		}
		shift, surcharge = max(shift, math.Abs(lap.time)), surcharge+lap.time*w.surcharge(p, p.sums[ed.first-1].time)
		change = change.plus(effort{lap.time * p.laps, lap.steering * p.laps, lap.directions})
	}
	cost := w.car.effortCost(change) - w.car.effortCost(effort{}) + surcharge + w.passesChange(edits)
	if cost > allowance || w.n.HasLongBans() && !w.car.route.obeysLongBans(w.n, edits) {
		return false
	}
	// Two edits only move steps about, so the route keeps its edges.
	if len(edits) == 1 || shift < longShift || w.car.phase == bare {
		w.apply(edits)
		return true
	}
	before, undo := w.totalCost(), w.car.route.opposite(edits)
	if w.apply(edits); w.totalCost()-before > allowance {
		w.apply(undo)
		return false
	}
	return true
}

// effortOf is the change that an edit makes to one lap, if each of its turns is legal.
func (r *route) effortOf(n *network, ed edit) (lap effort, legal bool) {
	p := &r.parts[ed.part]
	prev := p.arcs[ed.first-1]
	for i := 0; i <= len(ed.path); i++ {
		a := p.arcs[ed.end]
		if i < len(ed.path) {
			a = ed.path[i]
		}
		if !n.Drivable(a) || !n.MayFollow(prev, a) {
			return effort{}, false
		}
		lap, prev = lap.plus(n.onto(prev, a)), a
	}
	return lap.minus(p.sums[ed.end].minus(p.sums[ed.first-1])), true
}

// passesChange is the change in the cost of the edges that the edits drop or add, were all other
// steps to keep their times.
func (w *worker) passesChange(edits []edit) (change float64) {
	w.seen.clear()
	for _, ed := range edits {
		for _, arcs := range [...]graph.Walk{w.car.route.parts[ed.part].arcs[ed.first:ed.end], ed.path} {
			for _, a := range arcs {
				if e := a.Edge(); w.seen.add(int32(e)) {
					change += w.edgeCost(e, w.visitsAfter(e, edits)) - w.edgeCost(e, w.visits[e])
				}
			}
		}
	}
	return change
}

func (w *worker) visitsAfter(e graph.Edge, edits []edit) []visit {
	after := w.trial[:0]
	for _, v := range w.visits[e] {
		if !slices.ContainsFunc(edits, func(ed edit) bool { return v.part == ed.part && ed.first <= int(v.index) && int(v.index) < ed.end }) {
			after = append(after, v)
		}
	}
	for _, ed := range edits {
		p := &w.car.route.parts[ed.part]
		for i, a := range ed.path {
			if a.Edge() == e {
				// The path is taken to fill the time of the steps that it replaces.
				from, to := p.sums[ed.first-1].time, p.sums[ed.end-1].time
				after = withVisit(after, visit{part: ed.part, begins: from + (to-from)*float64(i)/float64(len(ed.path))})
			}
		}
	}
	w.trial = after
	return after
}

// obeysLongBans reports whether the edited parts hold no ban, and end in the states that they did.
func (r *route) obeysLongBans(n *network, edits []edit) bool {
	for len(edits) > 0 {
		id := edits[0].part
		p := &r.parts[id]
		at := edits[0].first
		s := p.states[at-1]
		for ; len(edits) > 0 && edits[0].part == id; edits = edits[1:] {
			s, at = n.Advance(n.Advance(s, p.arcs[at:edits[0].first]), edits[0].path), edits[0].end
		}
		if n.Advance(s, p.arcs[at:]) != p.states[len(p.arcs)-1] {
			return false
		}
	}
	return true
}

// opposite returns the edits that undo these, once they are made.
func (r *route) opposite(edits []edit) []edit {
	undo := make([]edit, len(edits))
	for i, ed := range edits {
		first := ed.first
		if i > 0 && edits[0].part == ed.part {
			first += len(edits[0].path) - (edits[0].end - edits[0].first)
		}
		undo[i] = edit{ed.part, first, first + len(ed.path), slices.Clone(r.parts[ed.part].arcs[ed.first:ed.end])}
	}
	return undo
}

func (w *worker) apply(edits []edit) {
	// The later edit goes first, so that the earlier one's indexes hold.
	for i, ed := range slices.Backward(edits) {
		p := &w.car.route.parts[ed.part]
		for _, arcs := range [...]graph.Walk{p.arcs[ed.first:ed.end], ed.path} {
			for _, a := range arcs {
				w.detours.known.remove(int32(a.Edge()))
			}
		}
		w.unlist(ed.part, ed.first)
		p.arcs = slices.Replace(p.arcs, ed.first, ed.end, ed.path...)
		if i == 0 || edits[0].part != ed.part {
			p.measure(w.n, ed.first)
			w.list(ed.part, ed.first)
		}
	}
	w.reschedule()
}
