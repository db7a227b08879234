package start

import (
	"math"

	"beatplan/solver/internal/graph"
)

// A large fleet shares a few depots. Searching the city afresh for each car's way out and way back
// would take cars × edges, so those searches are kept.
const mostDepots = 16

// wayBack is a backward search from one node, which grows as far as it is needed.
type wayBack struct {
	*graph.Frontier
	end graph.Node
	// radius is the cost of the last state that was settled, and settled counts them.
	radius  graph.Seconds
	settled int
}

func (d *Greedy) wayBackTo(end graph.Node) *wayBack {
	for _, way := range d.waysBack {
		if way.end == end {
			return way
		}
	}
	if len(d.waysBack) < mostDepots {
		d.waysBack = append(d.waysBack, &wayBack{Frontier: graph.NewFrontier(d.g)})
	}
	way := d.waysBack[len(d.waysBack)-1]
	way.end, way.radius, way.settled = end, 0, 0
	way.Reset()
	way.EndAt(end)
	return way
}

// grow settles a quarter more states.
func (w *wayBack) grow() {
	for range 16 + w.settled/4 {
		s, cost, ok := w.Next()
		if !ok {
			w.radius = graph.Never
			return
		}
		w.radius, w.settled = cost, w.settled+1
		w.Backward(s, cost)
	}
}

// from returns the first state of a way back that takes at most so long, for a walk that has reached
// the node in the given state.
func (w *wayBack) from(g *graph.Graph, node graph.Node, state graph.State, most graph.Seconds) (first graph.State, found bool) {
	for ; ; w.grow() {
		least := graph.Never
		for _, a := range g.Exits(node) {
			if next, turn := g.Follow(state, a); next != graph.Forbidden && w.Reached(next) && turn.Delay+w.Cost(next) < least {
				first, least = next, turn.Delay+w.Cost(next)
			}
		}
		found = least <= most && least < graph.Never
		if found && least <= w.radius || w.radius > most || w.radius == graph.Never {
			return first, found
		}
	}
}

// wayOut is a finished forward search from a depot.
type wayOut struct {
	*graph.Frontier
	nearestFirst []graph.State
}

// waysOutOfBusyDepots returns a search from each node at which several cars start.
func (d *Greedy) waysOutOfBusyDepots() map[graph.Node]*wayOut {
	const busy = 4
	if d.waysOut != nil {
		return d.waysOut
	}
	d.waysOut = map[graph.Node]*wayOut{}
	cars := map[graph.Node]int{}
	for _, v := range d.g.Problem.Vehicles {
		if cars[v.Start]++; cars[v.Start] != busy || len(d.waysOut) == mostDepots {
			continue
		}
		way := &wayOut{Frontier: graph.NewFrontier(d.g)}
		way.Steered = true
		way.Extend(nil, v.Start, math.MaxInt, func(s graph.State) bool {
			if d.usable.States[s] {
				way.nearestFirst = append(way.nearestFirst, s)
			}
			return false
		})
		d.waysOut[v.Start] = way
	}
	return d.waysOut
}

// departure is a depot and a territory.
type departure struct {
	depot graph.Node
	home  graph.Car
}

// targets lists the states of each territory's open edges, from the nearest to a busy depot to the furthest.
func (d *Greedy) targets(open []bool, homeOf func(graph.Edge) graph.Car) map[departure][]graph.State {
	targets := map[departure][]graph.State{}
	for depot, way := range d.waysOutOfBusyDepots() {
		for _, s := range way.nearestFirst {
			e := d.g.Arc(s).Edge()
			if home := homeOf(e); open[e] && (home < 0 || d.g.Problem.Vehicles[home].Start == depot) {
				targets[departure{depot, home}] = append(targets[departure{depot, home}], s)
			}
		}
	}
	return targets
}
