// Package turns knows the turns of a street network: their angles, the time that they take, and
// which of them a car may make.
package turns

import (
	"iter"
	"math"
)

// Edge is a street between two nodes.
type Edge struct {
	From, To int32
	OneWay   bool
	// Fast is set on a motorway or a ramp.
	Fast bool
	// Leave and Arrive are the compass headings at From and at To, driving forwards.
	Leave, Arrive float64
	Length        float64
}

// Arc is an edge in one direction: twice its index, plus 1 in reverse.
type Arc int32

// ArcOf returns the arc that drives an edge.
func ArcOf(edge int, reverse bool) Arc {
	if reverse {
		return Arc(2*edge + 1)
	}
	return Arc(2 * edge)
}

// Edge is the index of the arc's edge.
func (a Arc) Edge() int { return int(a >> 1) }

// Reverse reports whether the arc runs from To to From.
func (a Arc) Reverse() bool { return a&1 == 1 }

// Back is the same edge in the other direction.
func (a Arc) Back() Arc { return a ^ 1 }

// Turn is one arc and then the next.
type Turn struct{ From, To Arc }

// Graph is edges and the nodes at which they meet.
type Graph struct {
	edges []Edge
	// arms lists the arcs that point away from each node, whether or not a car may take them.
	arms [][]Arc
}

// NewGraph keeps the edges, which must not change.
func NewGraph(nodes int, edges []Edge) *Graph {
	g := &Graph{edges, make([][]Arc, nodes)}
	for i, e := range edges {
		g.arms[e.From] = append(g.arms[e.From], ArcOf(i, false))
		g.arms[e.To] = append(g.arms[e.To], ArcOf(i, true))
	}
	return g
}

// Arms lists the arcs that point away from a node, those against a one-way street included.
func (g *Graph) Arms(node int32) []Arc { return g.arms[node] }

// Head is the node that an arc leads to.
func (g *Graph) Head(a Arc) int32 {
	if a.Reverse() {
		return g.edges[a.Edge()].From
	}
	return g.edges[a.Edge()].To
}

// Drivable reports whether an arc does not run against a one-way street.
func (g *Graph) Drivable(a Arc) bool { return !a.Reverse() || !g.edges[a.Edge()].OneWay }

// Exits yields the drivable arcs that begin where an arc ends, its own way back included.
func (g *Graph) Exits(a Arc) iter.Seq[Arc] {
	return func(yield func(Arc) bool) {
		for _, next := range g.arms[g.Head(a)] {
			if g.Drivable(next) && !yield(next) {
				return
			}
		}
	}
}

// Turns yields every drivable arc with each of its exits.
func (g *Graph) Turns() iter.Seq[Turn] {
	return func(yield func(Turn) bool) {
		for from := range Arc(2 * len(g.edges)) {
			for to := range g.Exits(from) {
				if g.Drivable(from) && !yield(Turn{from, to}) {
					return
				}
			}
		}
	}
}

// Heading is the compass direction in which an arc sets out.
func (g *Graph) Heading(a Arc) float64 {
	if a.Reverse() {
		return g.edges[a.Edge()].Arrive + 180
	}
	return g.edges[a.Edge()].Leave
}

// Angle is a turn's change of heading in degrees, negative to the left.
func (g *Graph) Angle(t Turn) float64 {
	return math.Remainder(g.Heading(t.To)-g.Heading(t.From.Back())-180, 360)
}

// The changes of heading, in degrees, beyond which a turn takes time, is sharp, and is a hairpin.
const turnFrom, sharpFrom, hairpinFrom = 45, 130, 150

// The seconds that turns take. They follow OSRM's car profile.
const (
	nearSide, acrossTraffic, sharp = 2, 5.5, 7.5
	TurningRound                   = 28
)

// Seconds is the time that a turn takes beyond that of its streets.
func (g *Graph) Seconds(t Turn, keepLeft bool) float64 {
	switch angle := g.Angle(t); {
	case t.To == t.From.Back():
		return TurningRound
	case len(g.arms[g.Head(t.From)]) < 3, math.Abs(angle) <= turnFrom:
		return 0
	case math.Abs(angle) > sharpFrom:
		return sharp
	case (angle < 0) == keepLeft:
		return nearSide
	default:
		return acrossTraffic
	}
}

// Unsafe reports whether a turn is a hairpin onto or off a motorway or ramp, or turns round on one.
func (g *Graph) Unsafe(t Turn) bool {
	return (g.edges[t.From.Edge()].Fast || g.edges[t.To.Edge()].Fast) && math.Abs(g.Angle(t)) > hairpinFrom
}

// OneWayHairpin reports whether a turn doubles back from one one-way street into another, as where
// the two sides of a divided road merge.
func (g *Graph) OneWayHairpin(t Turn) bool {
	return g.edges[t.From.Edge()].OneWay && g.edges[t.To.Edge()].OneWay && math.Abs(g.Angle(t)) > hairpinFrom
}
