// Package objective puts one number on a plan: what its passes earn, less penalties for uncovered edges, the
// cost of time and the cost of steering. Every move is judged by its change in that number.
package objective

import (
	"beatplan/solver"
	"beatplan/solver/internal/graph"
)

// NoHome marks an edge that lies in no car's territory.
const NoHome graph.Car = -1

// Terms are what one edge is worth to the search.
type Terms struct {
	Time    graph.Seconds
	Benefit float64
	// Undriven is what the edge adds to the score while it is uncovered; Required is set even
	// where that is nothing.
	Undriven graph.Seconds
	// Penalty is what the search pays while the edge is uncovered, in units of Rates.Penalty.
	Penalty  float32
	Home     graph.Car
	Zone     solver.Zone
	Required bool
}

// Rates turn penalties and steering into benefit. They follow the multipliers.
type Rates struct {
	Benefit, Penalty float64
	// Steering is what a second of steering costs.
	Steering float64
}

// Totals are a plan's sums over its edges.
type Totals struct {
	Benefit   float64
	Undriven  graph.Seconds
	Uncovered int
	// Steering is the cost of leaving territories, as seconds of idle driving.
	Steering graph.Seconds
}

// Passes is a car's passes of one arc, and how many of them earn.
type Passes struct {
	Arc            graph.Arc
	Count, Counted int32
}

// Tour is all the passes of one car. Where each Count is 1 and the order matters, it is a walk.
type Tour struct {
	Passes []Passes
	// Time includes the delays, and Steering is that of the turns. Without an order, Time is the least
	// that any order could take, and Steering is not kept.
	Time, Steering graph.Seconds
}

// Walk returns the arcs of a tour that is a walk.
func (t Tour) Walk() graph.Walk {
	w := make(graph.Walk, len(t.Passes))
	for i, p := range t.Passes {
		w[i] = p.Arc
	}
	return w
}
