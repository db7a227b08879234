package graph

import (
	"beatplan/solver"
)

// None stands before the first arc of a walk and after its last.
const None = solver.NoArc

// Forward returns the arc that drives the edge from From to To.
func Forward(e Edge) Arc { return Arc(2 * e) }

// Walk is the arcs that one car drives, in order.
type Walk []Arc

// At returns step i, or None beyond either end.
func (w Walk) At(i int) Arc {
	if uint(i) < uint(len(w)) {
		return w[i]
	}
	return None
}

// Steps returns the walk in the solution's form.
func (w Walk) Steps() []solver.Step {
	steps := make([]solver.Step, len(w))
	for i, a := range w {
		steps[i] = a.Step()
	}
	return steps
}

// AppendReversed appends part as it is driven from its end to its beginning.
func AppendReversed(w, part Walk) Walk {
	for i := len(part) - 1; i >= 0; i-- {
		w = append(w, part[i].Opposite())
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
