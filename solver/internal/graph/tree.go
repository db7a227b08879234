package graph

import (
	"fmt"
	"math"

	"beatplan/solver"
)

// Never is the time to a state that cannot be reached.
var Never = Seconds(math.Inf(1))

// Direction says whether a Tree's walks lead away from its roots or towards them.
type Direction bool

// The values of Direction.
const (
	Outward Direction = false
	Inward  Direction = true
)

// Tree is a Frontier that has been run to its end: the cheapest walk between some roots and every state.
type Tree struct {
	// Time is that of each state's walk, its own arc and the root included.
	Time []Seconds

	g         *Graph
	frontier  *Frontier
	direction Direction
	discount  []Seconds
}

// NewTree returns a tree without roots. discount, if set, is how much less than its time each edge costs.
func (g *Graph) NewTree(direction Direction, discount []Seconds) *Tree {
	t := &Tree{g: g, frontier: NewFrontier(g), direction: direction, discount: discount, Time: make([]Seconds, g.States())}
	t.Clear()
	return t
}

// Clear forgets all roots and walks.
func (t *Tree) Clear() {
	for s := range t.Time {
		t.Time[s] = Never
	}
	t.frontier.Reset()
}

// Root lets walks begin, or end if they lead inward, with the state's arc.
func (t *Tree) Root(s State) { t.offer(s, Start, 0, 0) }

// RootAt lets walks begin at a node after the state beside, or if they lead inward, end there before
// it. So much time is already spent. beside may be Start.
func (t *Tree) RootAt(n Node, beside State, spent Seconds) { t.branch(n, beside, Start, spent, spent) }

// Grow finds the walks from the roots. Those that take longer than limit are not extended.
func (t *Tree) Grow(limit Seconds) {
	for s, cost, ok := t.frontier.Next(); ok; s, cost, ok = t.frontier.Next() {
		a := t.g.Arc(s)
		if t.direction == Inward {
			a = a.Opposite()
		}
		if t.Time[s] <= limit+solver.Slack {
			t.branch(t.g.Head(a), s, s, cost, t.Time[s])
		}
	}
}

// Best returns the last state of the cheapest walk that reaches a node and may go on into the state
// beside, and its time with the turn between them. If walks lead inward, it is the first state of the
// cheapest that may follow beside. The time is Never if there is none.
func (t *Tree) Best(n Node, beside State) (best State, time Seconds) {
	best, time = Start, Never
	least := Never
	t.g.eachTurn(n, beside, !t.direction, func(s State, delay Seconds) {
		if t.frontier.Reached(s) && t.frontier.Cost(s)+delay < least {
			best, time, least = s, t.Time[s]+delay, t.frontier.Cost(s)+delay
		}
	})
	return best, time
}

// Walk returns a state's walk in driving order.
func (t *Tree) Walk(s State) Walk {
	if t.direction == Inward {
		return t.frontier.AppendTrail(nil, s)
	}
	return t.frontier.AppendPath(nil, s)
}

func (t *Tree) branch(n Node, beside, from State, cost, time Seconds) {
	t.g.eachTurn(n, beside, t.direction, func(s State, delay Seconds) { t.offer(s, from, cost+delay, time+delay) })
}

func (t *Tree) offer(s, from State, cost, time Seconds) {
	a := t.g.Arc(s)
	if cost += t.g.Time(a); t.discount != nil {
		cost -= t.discount[a.Edge()]
	}
	if !t.frontier.Reached(s) || cost < t.frontier.Cost(s) {
		t.frontier.Offer(s, from, cost)
		t.Time[s] = time + t.g.Time(a)
	}
}

// eachTurn visits the states that may follow one at a node, or inward, that it may follow.
func (g *Graph) eachTurn(n Node, beside State, direction Direction, visit func(State, Seconds)) {
	if direction == Outward {
		for _, b := range g.Exits(n) {
			if next, turn := g.Follow(beside, b); next != Forbidden {
				visit(next, turn.Delay)
			}
		}
		return
	}
	for _, prev := range g.Entries(n) {
		if beside == Start {
			visit(prev, 0)
		} else if next, turn := g.Follow(prev, g.Arc(beside)); next == beside {
			visit(prev, turn.Delay)
		}
	}
}

// DirectWalks returns each vehicle's quickest walk from its start to its end.
// A vehicle that has none within its limit is a *solver.FieldError.
func (g *Graph) DirectWalks() ([]Walk, error) {
	walks, tree := make([]Walk, len(g.Problem.Vehicles)), g.NewTree(Outward, nil)
	for v, vehicle := range g.Problem.Vehicles {
		if vehicle.Start == vehicle.End {
			continue
		}
		tree.Clear()
		tree.RootAt(vehicle.Start, Start, 0)
		tree.Grow(vehicle.Limit)
		last, time := tree.Best(vehicle.End, Start)
		if time > vehicle.Limit+solver.Slack {
			return nil, &solver.FieldError{
				Field: fmt.Sprintf("vehicles[%d].end", v),
				Fault: "cannot be reached from the start within the limit; move it, or raise the limit",
			}
		}
		walks[v] = tree.Walk(last)
	}
	return walks, nil
}
