package graph

import (
	"slices"

	"beatplan/solver/internal/queue"
)

// dijkstra is the labels and the queue of Dijkstra's algorithm, over states or nodes. The caller
// drives it, and so chooses the costs and when to stop.
type dijkstra[ID State | Node] struct {
	queue  queue.Queue[ID, Seconds]
	labels []label[ID]
	stamp  uint32
}

type label[ID State | Node] struct {
	stamp uint32
	from  ID
	cost  Seconds
}

// Reset forgets the last search, in constant time.
func (d *dijkstra[ID]) Reset() {
	d.queue.Clear()
	if d.stamp++; d.stamp == 0 {
		clear(d.labels)
		d.stamp = 1
	}
}

// Reached reports whether the vertex has been offered since Reset.
func (d *dijkstra[ID]) Reached(id ID) bool { return d.labels[id].stamp == d.stamp }

// Cost returns the least cost at which a reached vertex was offered.
func (d *dijkstra[ID]) Cost(id ID) Seconds { return d.labels[id].cost }

// Offer queues a vertex at the cost of the whole path to it, unless it was reached for no more.
func (d *dijkstra[ID]) Offer(id, from ID, cost Seconds) {
	if l := &d.labels[id]; l.stamp != d.stamp || cost < l.cost {
		*l = label[ID]{d.stamp, from, cost}
		d.queue.Push(id, cost)
	}
}

// Next settles the cheapest vertex that is queued. It reports false if none is left.
func (d *dijkstra[ID]) Next() (ID, Seconds, bool) {
	for len(d.queue) > 0 {
		if id, cost := d.queue.Pop(); cost == d.labels[id].cost {
			return id, cost, true
		}
	}
	return 0, 0, false
}

// Frontier finds shortest paths in the turn graph, forwards or backwards.
type Frontier struct {
	dijkstra[State]
	g *Graph
	// Steered adds the penalties of turns to their delays.
	Steered bool
}

// NewFrontier returns a frontier for one goroutine.
func NewFrontier(g *Graph) *Frontier {
	return &Frontier{g: g, dijkstra: dijkstra[State]{labels: make([]label[State], g.States())}}
}

func (f *Frontier) turnCost(t Turn) Seconds {
	if f.Steered {
		return t.Delay + Seconds(t.Penalty)
	}
	return t.Delay
}

// Leave offers, at their time, the ways on from a node for a walk in state prev. Their paths lead
// back to from, or begin there if that is Start.
func (f *Frontier) Leave(n Node, prev, from State, cost Seconds) {
	for _, b := range f.g.Exits(n) {
		if next, turn := f.g.Follow(prev, b); next != Forbidden {
			f.Offer(next, from, cost+f.turnCost(turn)+f.g.Time(b))
		}
	}
}

// Forward goes on from a settled state.
func (f *Frontier) Forward(s State, cost Seconds) { f.Leave(f.g.Head(f.g.Arc(s)), s, s, cost) }

// EndAt begins a backward search for the paths that end at a node.
func (f *Frontier) EndAt(n Node) {
	for _, s := range f.g.Entries(n) {
		f.Offer(s, Start, f.g.Time(f.g.Arc(s)))
	}
}

// Backward offers the states that lead to a settled one.
func (f *Frontier) Backward(s State, cost Seconds) {
	b := f.g.Arc(s)
	for _, prev := range f.g.Entries(f.g.Tail(b)) {
		if next, turn := f.g.Follow(prev, b); next == s {
			f.Offer(prev, s, cost+f.turnCost(turn)+f.g.Time(f.g.Arc(prev)))
		}
	}
}

// AppendTrail appends the arcs of a state and of those that led to it, which is driving order for a
// backward search.
func (f *Frontier) AppendTrail(w Walk, s State) Walk {
	for ; s != Start; s = f.labels[s].from {
		w = append(w, f.g.Arc(s))
	}
	return w
}

// AppendPath appends the path of a forward search that ends in the state.
func (f *Frontier) AppendPath(w Walk, s State) Walk {
	n := len(w)
	w = f.AppendTrail(w, s)
	slices.Reverse(w[n:])
	return w
}

// Extend appends the cheapest path from the end of a walk, or from start if it is empty, to a state
// that is accepted. It gives up after settling so many states.
func (f *Frontier) Extend(w Walk, start Node, reach int, accept func(State) bool) (Walk, bool) {
	if len(w) > 0 {
		start = f.g.Head(w[len(w)-1])
	}
	f.Reset()
	f.Leave(start, f.g.StateAfter(w), Start, 0)
	for s, cost, ok := f.Next(); ok && reach > 0; s, cost, ok = f.Next() {
		if reach--; accept(s) {
			return f.AppendPath(w, s), true
		}
		f.Forward(s, cost)
	}
	return w, false
}
