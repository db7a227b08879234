// Package digraph views a problem's edges as directed arcs, and finds shortest walks over them
// that obey the U-turn rule.
package digraph

import "beatplan/solver"

// Arc is an edge in one direction: twice its ID, plus one in reverse.
type Arc int32

// None stands for the arc before a route's first, or after its last.
const None Arc = -1

// Edge returns the edge that the arc drives.
func (a Arc) Edge() solver.EdgeID { return solver.EdgeID(a >> 1) }

// Step returns a pass of the arc.
func (a Arc) Step() solver.Step { return solver.Step{Edge: a.Edge(), Reverse: a&1 == 1} }

// Route returns the route that drives the arcs.
func Route(arcs []Arc) solver.Route {
	steps := make([]solver.Step, len(arcs))
	for i, a := range arcs {
		steps[i] = a.Step()
	}
	return solver.Route{Steps: steps}
}

// Graph is the arcs of a valid problem. A loop has one arc, since its direction changes nothing.
type Graph struct {
	Problem *solver.Problem
	// Out and In list the arcs that leave and reach each node.
	Out, In [][]Arc
	rule    solver.TurnRule
}

// New indexes the arcs of p.
func New(p *solver.Problem) *Graph {
	g := &Graph{Problem: p, Out: make([][]Arc, p.Nodes), In: make([][]Arc, p.Nodes), rule: solver.NewTurnRule(p)}
	for e := range p.Edges {
		first, last := g.Arcs(solver.EdgeID(e))
		for a := first; a <= last; a++ {
			tail, head := g.Tail(a), g.Head(a)
			g.Out[tail], g.In[head] = append(g.Out[tail], a), append(g.In[head], a)
		}
	}
	return g
}

// Arcs returns the arcs of an edge, which are the same one unless it may be driven both ways.
func (g *Graph) Arcs(e solver.EdgeID) (first, last Arc) {
	if edge := &g.Problem.Edges[e]; edge.OneWay || edge.From == edge.To {
		return Arc(2 * e), Arc(2 * e)
	}
	return Arc(2 * e), Arc(2*e + 1)
}

// Tail returns the node that the arc leaves.
func (g *Graph) Tail(a Arc) solver.NodeID { return g.Head(a ^ 1) }

// Head returns the node that the arc reaches.
func (g *Graph) Head(a Arc) solver.NodeID {
	if a&1 == 1 {
		return g.Problem.Edges[a.Edge()].From
	}
	return g.Problem.Edges[a.Edge()].To
}

// Time returns how long the arc takes.
func (g *Graph) Time(a Arc) solver.Seconds { return g.Problem.Edges[a.Edge()].Time }

// MayFollow reports whether the U-turn rule lets next come after previous, at whose head it begins.
// Either may be None.
func (g *Graph) MayFollow(previous, next Arc) bool {
	return previous == None || next == None || previous.Edge() != next.Edge() || g.rule.MayRepeatAt(g.Head(previous))
}
