package solver

// Arc is an edge in one direction: twice its ID, plus one in reverse.
type Arc int32

// NoArc stands for the arc before a route's first, or after its last.
const NoArc Arc = -1

// Arc returns the edge and direction that the step drives.
func (s Step) Arc() Arc {
	if s.Reverse {
		return Arc(2*s.Edge + 1)
	}
	return Arc(2 * s.Edge)
}

// Edge returns the edge that the arc drives.
func (a Arc) Edge() EdgeID { return EdgeID(a >> 1) }

// Reverse reports whether the arc runs from its edge's To to its From.
func (a Arc) Reverse() bool { return a&1 == 1 }

// Opposite returns the arc that drives the same edge the other way.
func (a Arc) Opposite() Arc { return a ^ 1 }

// Step returns a pass of the arc.
func (a Arc) Step() Step { return Step{Edge: a.Edge(), Reverse: a.Reverse()} }

// Ends returns the node that an arc leaves and the one that it reaches.
func (p *Problem) Ends(a Arc) (tail, head NodeID) { return p.Edges[a.Edge()].Ends(a.Reverse()) }

// Delay is the time that passes between the end of one arc and the start of the next.
type Delay struct {
	From, To Arc
	Time     Seconds
}

// Penalty makes the search shun a turn as much as so much idle driving. No time passes.
type Penalty Delay

// Ban is a run of two or more arcs that no route may hold.
type Ban []Arc
