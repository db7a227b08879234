package start

import (
	"beatplan/solver"
	"beatplan/solver/internal/graph"
)

// Repair returns a legal walk, of any length, that drives a vehicle's arcs in their order. Where the next
// arc may not follow, it takes a detour to it, or leaves it out if no short one is found.
func (d *Greedy) Repair(arcs graph.Walk, vehicle solver.Vehicle) graph.Walk {
	// detourReach is how many states the search for one detour may settle.
	const detourReach = 4000
	w, state, at := make(graph.Walk, 0, len(arcs)), graph.Start, vehicle.Start
	// Inside a long ban, every way on may be closed.
	leadsOn := func(s graph.State) bool { return s == graph.State(d.g.Arc(s)) || d.usable.States[s] }
	for _, a := range arcs {
		if d.g.Tail(a) == at {
			if next, _ := d.g.Follow(state, a); next != graph.Forbidden && leadsOn(next) {
				w, state, at = append(w, a), next, d.g.Head(a)
				continue
			}
		}
		var found bool
		w, found = d.frontier.Extend(w, at, detourReach, func(s graph.State) bool { return d.g.Arc(s) == a && leadsOn(s) })
		if found {
			state, at = d.g.StateAfter(w), d.g.Head(a)
		}
	}
	if at == vehicle.End {
		return w
	}
	w, _ = d.Finish(w, vehicle, graph.Never)
	return w
}
