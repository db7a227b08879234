package graph

import "beatplan/solver/internal/queue"

// Ruler measures how far nodes lie from a source, heedless of one-way edges and turns.
type Ruler struct {
	g        *Graph
	queue    queue.Queue[Node, Seconds]
	distance []Seconds
	// state is stamp for a node that is queued, and stamp+1 for one that is settled.
	state []uint32
	stamp uint32
}

// NewRuler returns a ruler for one goroutine.
func NewRuler(g *Graph) *Ruler {
	return &Ruler{g: g, distance: make([]Seconds, g.Nodes()), state: make([]uint32, g.Nodes())}
}

// Spread visits nodes from the nearest to the furthest, until visit returns false.
func (r *Ruler) Spread(source Node, visit func(Node, Seconds) bool) {
	r.stamp += 2
	r.queue.Clear()
	r.queue.Push(source, 0)
	for len(r.queue) > 0 {
		n, distance := r.queue.Pop()
		if r.state[n] == r.stamp+1 {
			continue
		}
		r.state[n] = r.stamp + 1
		if !visit(n, distance) {
			return
		}
		for _, a := range r.g.Touching(n) {
			to, far := r.g.Head(a), distance+r.g.Time(a)
			if r.state[to] < r.stamp || r.state[to] == r.stamp && far < r.distance[to] {
				r.state[to], r.distance[to] = r.stamp, far
				r.queue.Push(to, far)
			}
		}
	}
}
