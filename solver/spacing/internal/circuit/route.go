package circuit

import (
	"slices"

	"beatplan/solver"
	"beatplan/solver/internal/graph"
)

// A part is a stretch of a route that is printed once, however often it is driven. Every part but a
// route's last ends with the hub's arc, and every part but its first follows that arc. So the parts
// between those two may be driven in any order, and each join is legal and takes the same time.
type part struct {
	// arcs begins with the hub's arc if the part follows it, though that is not driven as a step of the part.
	// No move changes the first or the last arc.
	arcs graph.Walk
	// own is the index of the part's first step: 1 after the hub, or else 0.
	own int

	// The rest follows from those. states holds the state after each arc, and sums the effort up to
	// its end.
	states []graph.State
	sums   []effort
	// slots has a bit for each place of the part in the timetable, and laps counts them.
	slots uint64
	laps  float64
}

// partDirections is as many directions as take the room of a part's heading, its end and one more map.
const partDirections = 8

// mostSlots is the longest timetable, which must fit in part.slots.
const mostSlots = 64

func (p *part) effort() effort { return p.sums[len(p.sums)-1] }

// begins is when step i begins, from the beginning of the part.
func (p *part) begins(n *network, i int) float64 { return p.sums[i].time - float64(n.Time(p.arcs[i])) }

// measure brings the states and sums up to date from index i on.
func (p *part) measure(n *network, i int) {
	if i == 0 {
		p.states, p.sums, i = append(p.states[:0], graph.State(p.arcs[0])), append(p.sums[:0], effort{directions: partDirections}), 1
		if p.own == 0 {
			p.sums[0] = n.onto(graph.None, p.arcs[0])
		}
	}
	p.states, p.sums = p.states[:i], p.sums[:i]
	for ; i < len(p.arcs); i++ {
		next, _ := n.Follow(p.states[i-1], p.arcs[i])
		p.states, p.sums = append(p.states, next), append(p.sums, p.sums[i-1].plus(n.onto(p.arcs[i-1], p.arcs[i])))
	}
}

// partID is an index into route.parts.
type partID int32

// route is one car's shift: some parts, and the order in which they are driven. A route without a hub
// has a single part.
type route struct {
	parts     []part
	timetable []partID

	// starts is when each slot of the timetable begins. The time and steering of total are those of
	// all laps, and its directions those of one lap of each part.
	starts []float64
	total  effort
}

// plainRoute has a walk as its only part.
func plainRoute(n *network, w graph.Walk) *route {
	return newRoute(n, []part{{arcs: slices.Clone(w)}}, []partID{0})
}

func newRoute(n *network, parts []part, timetable []partID) *route {
	r := &route{parts: parts, timetable: timetable}
	for i := range parts {
		parts[i].measure(n, 0)
	}
	r.schedule()
	return r
}

func (r *route) clone(n *network) *route {
	parts := make([]part, len(r.parts))
	for i, p := range r.parts {
		parts[i] = part{arcs: slices.Clone(p.arcs), own: p.own}
	}
	return newRoute(n, parts, slices.Clone(r.timetable))
}

// schedule works out what follows from the timetable and the parts' efforts.
func (r *route) schedule() {
	for i := range r.parts {
		r.parts[i].slots, r.parts[i].laps = 0, 0
	}
	r.starts, r.total = r.starts[:0], effort{}
	for slot, id := range r.timetable {
		p := &r.parts[id]
		lap := p.effort()
		if p.laps > 0 {
			lap.directions = 0
		}
		r.starts, r.total = append(r.starts, r.total.time), r.total.plus(lap)
		p.slots, p.laps = p.slots|1<<slot, p.laps+1
	}
}

// written returns the route in the solution's form.
func (r *route) written() (out solver.Route) {
	for slot, id := range r.timetable {
		if slot > 0 {
			out.Parts = append(out.Parts, len(out.Steps))
		}
		p := &r.parts[id]
		out.Steps = append(out.Steps, p.arcs[p.own:].Steps()...)
	}
	return out
}
