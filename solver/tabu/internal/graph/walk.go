package graph

import (
	"beatplan/solver"
)

// Arc is an edge with a direction: twice the edge, plus one for reverse.
type Arc int32

// None stands before the first arc of a walk and after its last.
const None Arc = -1

// Forward returns the arc that drives the edge from From to To.
func Forward(e Edge) Arc { return Arc(2 * e) }

// Edge returns the edge that the arc drives.
func (a Arc) Edge() Edge { return Edge(a >> 1) }

// Reverse returns the arc that drives the same edge the other way.
func (a Arc) Reverse() Arc { return a ^ 1 }

// Walk is the arcs that one car drives, in order.
type Walk []Arc

// Steps returns the walk in the solution's form.
func (w Walk) Steps() []solver.Step {
	steps := make([]solver.Step, len(w))
	for i, a := range w {
		steps[i] = solver.Step{Edge: a.Edge(), Reverse: a&1 == 1}
	}
	return steps
}

// AppendReversed appends part as it is driven from its end to its beginning.
func AppendReversed(w, part Walk) Walk {
	for i := len(part) - 1; i >= 0; i-- {
		w = append(w, part[i].Reverse())
	}
	return w
}

// Fingerprint is the same for walks that pass the same edges equally often, in whatever order.
func (w Walk) Fingerprint() uint64 {
	var sum uint64
	for _, a := range w {
		x := (uint64(a.Edge()) + 1) * 0x9e3779b97f4a7c15
		x = (x ^ x>>29) * 0xbf58476d1ce4e5b9
		sum += x ^ x>>32
	}
	return sum
}
