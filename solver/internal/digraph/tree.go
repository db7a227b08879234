package digraph

import (
	"fmt"
	"math"
	"slices"

	"beatplan/solver"
	"beatplan/solver/internal/queue"
)

// Never is the time to an arc that cannot be reached.
var Never = solver.Seconds(math.Inf(1))

// Direction says whether a Tree's walks lead away from its roots or towards them.
type Direction bool

// The values of Direction.
const (
	Outward Direction = false
	Inward  Direction = true
)

// Tree is the cheapest walk between some roots and every arc, by Dijkstra's algorithm.
type Tree struct {
	// Time is that of each arc's walk, the arc and the root included.
	Time []solver.Seconds

	graph     *Graph
	direction Direction
	weight    []float64
	cost      []float64
	parent    []Arc
	queue     queue.Queue[Arc, float64]
}

// NewTree returns a tree without roots. weight prices each edge; nil stands for its time.
func (g *Graph) NewTree(direction Direction, weight []float64) *Tree {
	if weight == nil {
		weight = make([]float64, len(g.Problem.Edges))
		for e, edge := range g.Problem.Edges {
			weight[e] = float64(edge.Time)
		}
	}
	arcs := 2 * len(weight)
	t := &Tree{
		graph: g, direction: direction, weight: weight,
		Time: make([]solver.Seconds, arcs), cost: make([]float64, arcs), parent: make([]Arc, arcs),
	}
	t.Clear()
	return t
}

// Clear forgets all roots and walks.
func (t *Tree) Clear() {
	for a := range t.Time {
		t.Time[a], t.cost[a] = Never, math.Inf(1)
	}
	t.queue.Clear()
}

// Root lets walks begin, or end if they lead inward, with the arc.
func (t *Tree) Root(a Arc) { t.reach(a, None, t.weight[a.Edge()], t.graph.Time(a)) }

// RootAt lets walks begin at a node after the arc beside, or if they lead inward, end there before it.
func (t *Tree) RootAt(node solver.NodeID, beside Arc) { t.branch(node, beside, None, 0, 0) }

// RootLate lets walks begin or end at a node, with some time already spent.
func (t *Tree) RootLate(node solver.NodeID, spent solver.Seconds) {
	t.branch(node, None, None, float64(spent), spent)
}

// Grow finds the walks from the roots. Those that take longer than limit are not extended.
func (t *Tree) Grow(limit solver.Seconds) {
	for len(t.queue) > 0 {
		a, cost := t.queue.Pop()
		if cost > t.cost[a] || t.Time[a] > limit+solver.Slack {
			continue
		}
		node := t.graph.Head(a)
		if t.direction == Inward {
			node = t.graph.Tail(a)
		}
		t.branch(node, a, a, cost, t.Time[a])
	}
}

// Best returns the last arc of the cheapest walk that reaches a node and may go on along the arc
// beside, or None. If walks lead inward, it is the first arc of the cheapest that may follow beside.
func (t *Tree) Best(node solver.NodeID, beside Arc) Arc {
	arcs := t.graph.In[node]
	if t.direction == Inward {
		arcs = t.graph.Out[node]
	}
	best, cost := None, math.Inf(1)
	for _, a := range arcs {
		if t.cost[a] < cost && t.joins(a, beside) {
			best, cost = a, t.cost[a]
		}
	}
	return best
}

// Walk returns an arc's walk in driving order.
func (t *Tree) Walk(a Arc) []Arc {
	var walk []Arc
	for ; a != None; a = t.parent[a] {
		walk = append(walk, a)
	}
	if t.direction == Outward {
		slices.Reverse(walk)
	}
	return walk
}

// joins reports whether far may come next to near, which is the closer to the root.
func (t *Tree) joins(near, far Arc) bool {
	if t.direction == Inward {
		return t.graph.MayFollow(far, near)
	}
	return t.graph.MayFollow(near, far)
}

func (t *Tree) branch(node solver.NodeID, beside, parent Arc, cost float64, time solver.Seconds) {
	arcs := t.graph.Out[node]
	if t.direction == Inward {
		arcs = t.graph.In[node]
	}
	for _, a := range arcs {
		if t.joins(beside, a) {
			t.reach(a, parent, cost+t.weight[a.Edge()], time+t.graph.Time(a))
		}
	}
}

func (t *Tree) reach(a, parent Arc, cost float64, time solver.Seconds) {
	if cost < t.cost[a] {
		t.cost[a], t.Time[a], t.parent[a] = cost, time, parent
		t.queue.Push(a, cost)
	}
}

// DirectWalks returns each vehicle's quickest walk from its start to its end.
// A vehicle that has none within its limit is a *solver.FieldError.
func (g *Graph) DirectWalks() ([][]Arc, error) {
	walks, tree := make([][]Arc, len(g.Problem.Vehicles)), g.NewTree(Outward, nil)
	for v, vehicle := range g.Problem.Vehicles {
		if vehicle.Start == vehicle.End {
			continue
		}
		tree.Clear()
		tree.RootAt(vehicle.Start, None)
		tree.Grow(vehicle.Limit)
		last := tree.Best(vehicle.End, None)
		if last == None || tree.Time[last] > vehicle.Limit+solver.Slack {
			return nil, &solver.FieldError{
				Field: fmt.Sprintf("vehicles[%d].end", v),
				Fault: "cannot be reached from the start within the limit; move it, or raise the limit",
			}
		}
		walks[v] = tree.Walk(last)
	}
	return walks, nil
}
