// Package match finds the streets that a vehicle drove from its fixes, with a hidden Markov model
// after Newson and Krumm (2009). It knows the streets and the fixes, and nothing of any plan.
package match

import (
	"math"

	"github.com/paulmach/orb"

	"beatplan/geo/internal/plane"
	"beatplan/geo/street"
	"beatplan/solver"
)

// Graph is streets made ready for matching. It is safe for concurrent use.
type Graph struct {
	plane plane.Plane
	index *plane.Index
	arcs  []arcInfo
}

// arcInfo is a street in one direction. Edge i of a solver.Arc is street i.
type arcInfo struct {
	tail   orb.Point
	length float64
	// entry is the cost of being on the arc at all.
	entry cost
	fast  bool
	exits []exit
}

type exit struct {
	to   solver.Arc
	cost cost
}

// NewGraph joins streets wherever their ends are the same point. It ignores turn bans and barriers,
// which a police car may pass, and takes one-way streets as likely and not as certain.
func NewGraph(streets []street.Street) *Graph {
	lines := make([]orb.LineString, len(streets))
	for i := range streets {
		lines[i] = streets[i].Line
	}
	g := &Graph{plane: plane.Under(lines), arcs: make([]arcInfo, 2*len(streets))}
	paths := make([]plane.Path, len(streets))
	leaving, headings := map[orb.Point][]solver.Arc{}, make([]float64, len(g.arcs))
	for i, s := range streets {
		paths[i] = g.plane.FlatLine(s.Line)
		forward := arcInfo{tail: paths[i][0], length: paths[i].Length(), fast: s.Class == street.Motorway || s.Class == street.Ramp}
		backward := forward
		if backward.tail = paths[i].Last(); s.OneWay {
			backward.entry = wrongWayCost
		}
		leave, arrive := s.Headings()
		g.arcs[2*i], g.arcs[2*i+1], headings[2*i], headings[2*i+1] = forward, backward, leave, arrive+180
	}
	for a, arc := range g.arcs {
		leaving[arc.tail] = append(leaving[arc.tail], solver.Arc(a))
	}
	for a := range solver.Arc(len(g.arcs)) {
		onward := leaving[g.arcs[a.Opposite()].tail]
		for _, b := range onward {
			angle := math.Abs(math.Remainder(headings[b]-headings[a.Opposite()]-180, 360))
			g.arcs[a].exits = append(g.arcs[a].exits, exit{b, g.arcs[b].entry + turnCost(angle, b == a.Opposite(), len(onward))})
		}
	}
	g.index = plane.NewIndex(paths)
	return g
}
