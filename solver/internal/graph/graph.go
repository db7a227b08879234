// Package graph is the turn graph that every method walks over: its vertices are arcs, and its edges
// are the turns that the problem allows, with their delays.
package graph

import (
	"math"
	"slices"

	"beatplan/solver"
)

type (
	// Node is short for solver.NodeID.
	Node = solver.NodeID
	// Edge is short for solver.EdgeID.
	Edge = solver.EdgeID
	// Arc is short for solver.Arc.
	Arc = solver.Arc
	// Seconds is short for solver.Seconds.
	Seconds = solver.Seconds
)

// Car is an index into the problem's vehicles.
type Car int32

// Graph is read-only once built, so threads share it.
type Graph struct {
	Problem *solver.Problem
	// MeanTime is the time of a typical edge: the yardstick of every threshold in the search.
	MeanTime Seconds
	// TwoWay is set when no edge is one-way.
	TwoWay bool
	// HasTurns is set when the problem has delays, bans or penalties.
	HasTurns bool
	// MeanDelay is the delay of a typical turn that has one, where the driver has a choice.
	MeanDelay Seconds
	// MostEnds is the most ends of edges that meet at one node.
	MostEnds int
	// MostSteps caps a walk, which edges of no time would otherwise let grow for ever.
	MostSteps int

	arcs      []arcInfo
	mayRepeat []bool
	// leaving lists the arcs by tail; within a node, the drivable ones come first.
	leaving        []Arc
	first, wrongAt []int32

	turnTable
	turnCost   Seconds
	onward     []Onward
	entries    []State
	firstEntry []int32
}

type arcInfo struct {
	time Seconds
	head Node
	// Headings are in 256ths of a circle, so that their difference wraps by itself.
	leave, arrive uint8
	drivable      bool
}

// HasTurns reports whether a problem has delays, bans or penalties.
func HasTurns(p *solver.Problem) bool { return len(p.Delays)+len(p.Bans)+len(p.Penalties) > 0 }

// New builds the graph of a valid problem.
func New(p *solver.Problem) *Graph {
	g := &Graph{
		Problem: p, TwoWay: true, MostSteps: max(50_000, 4*len(p.Edges)),
		arcs: make([]arcInfo, 2*len(p.Edges)), mayRepeat: make([]bool, p.Nodes),
		HasTurns: HasTurns(p), turnCost: p.TurnCost,
	}
	for i, e := range p.Edges {
		leave, arrive := heading(e.Leave), heading(e.Arrive)
		g.arcs[2*i] = arcInfo{time: e.Time, head: e.To, leave: leave, arrive: arrive, drivable: true}
		g.arcs[2*i+1] = arcInfo{time: e.Time, head: e.From, leave: arrive + 128, arrive: leave + 128, drivable: !e.OneWay}
		g.TwoWay = g.TwoWay && !e.OneWay
	}
	g.listByTail()
	g.listTurns()
	g.listEntries()
	if g.HasTurns {
		g.sumUpDelays()
	}
	g.MeanTime = g.meanTime()
	return g
}

// meanTime is the mean of each node's three shortest edges. In a dense graph, a good walk seldom
// has a choice to make about the longer ones.
func (g *Graph) meanTime() Seconds {
	var total, count Seconds
	var times []Seconds
	for n := range Node(g.Nodes()) {
		times = times[:0]
		for _, a := range g.Touching(n) {
			times = append(times, g.Time(a))
		}
		slices.Sort(times)
		for _, time := range times[:min(3, len(times))] {
			total, count = total+time, count+1
		}
	}
	if total == 0 {
		return 1
	}
	return total / count
}

func heading(d solver.Degrees) uint8 { return uint8(int(math.Round(float64(d)*256/360)) & 255) }

func (g *Graph) listByTail() {
	nodes := g.Nodes()
	g.first, g.leaving = make([]int32, nodes+1), make([]Arc, len(g.arcs))
	for a := range g.arcs {
		g.first[g.Tail(Arc(a))+1]++
	}
	for n := range nodes {
		g.first[n+1] += g.first[n]
	}
	next := append([]int32(nil), g.first...)
	place := func(drivable bool) {
		for a, info := range g.arcs {
			if tail := g.Tail(Arc(a)); info.drivable == drivable {
				g.leaving[next[tail]] = Arc(a)
				next[tail]++
			}
		}
	}
	place(true)
	g.wrongAt = append(g.wrongAt, next...)
	place(false)
}

// Nodes counts the nodes.
func (g *Graph) Nodes() int { return len(g.mayRepeat) }

// Edges counts the edges.
func (g *Graph) Edges() int { return len(g.arcs) / 2 }

// Head returns the node that the arc reaches.
func (g *Graph) Head(a Arc) Node { return g.arcs[a].head }

// Tail returns the node that the arc leaves.
func (g *Graph) Tail(a Arc) Node { return g.arcs[a^1].head }

// Time returns how long the arc takes.
func (g *Graph) Time(a Arc) Seconds { return g.arcs[a].time }

// Drivable is false for the wrong way of a one-way edge.
func (g *Graph) Drivable(a Arc) bool { return g.arcs[a].drivable }

// Exits returns the drivable arcs that leave the node.
func (g *Graph) Exits(n Node) []Arc { return g.leaving[g.first[n]:g.wrongAt[n]] }

// Touching returns all arcs that leave the node, drivable or not.
func (g *Graph) Touching(n Node) []Arc { return g.leaving[g.first[n]:g.first[n+1]] }

// Arcs returns the arcs of an edge, which are the same one unless it may be driven both ways.
func (g *Graph) Arcs(e Edge) (first, last Arc) {
	if first = Forward(e); g.Drivable(first.Opposite()) {
		return first, first.Opposite()
	}
	return first, first
}

// MayRepeat is false where no walk may leave the node by the edge that it came on.
func (g *Graph) MayRepeat(n Node) bool { return g.mayRepeat[n] }

// Turns returns 1 if going from a to b changes heading by over 45 degrees, and else 0.
func (g *Graph) Turns(a, b Arc) int {
	const eighth = 32
	if a|b < 0 || g.arcs[b].leave-g.arcs[a].arrive+eighth <= 2*eighth {
		return 0
	}
	return 1
}

// Bend returns how sharply the heading changes from a to b, in 256ths of a circle.
func (g *Graph) Bend(a, b Arc) int {
	bend := int(int8(g.arcs[b].leave - g.arcs[a].arrive))
	return max(bend, -bend)
}

// Duration returns how long the walk takes, with the delays inside it.
func (g *Graph) Duration(w Walk) (total Seconds) {
	prev := None
	for _, a := range w {
		total, prev = total+g.Delay(prev, a)+g.Time(a), a
	}
	return total
}

// SteeringOf sums the steering of the turns inside a walk.
func (g *Graph) SteeringOf(w Walk) (total Seconds) {
	for i := 1; i < len(w); i++ {
		total += g.Steering(w[i-1], w[i])
	}
	return total
}
