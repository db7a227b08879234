package graph

import (
	"slices"

	"beatplan/solver/internal/queue"
)

// Frontier is Dijkstra's algorithm over arcs, so that it obeys the turn rule. The caller drives it,
// and so chooses the costs and when to stop. Reset takes constant time, whatever the graph's size.
//
// The first offer of an arc wins, which is exact while an arc's cost does not depend on the one before.
type Frontier struct {
	g      *Graph
	queue  queue.Queue[Arc, Seconds]
	labels []label
	stamp  uint32
}

type label struct {
	stamp uint32
	from  Arc
}

// NewFrontier returns a frontier for one goroutine.
func NewFrontier(g *Graph) *Frontier { return &Frontier{g: g, labels: make([]label, len(g.arcs))} }

// Reset forgets the last search.
func (f *Frontier) Reset() {
	f.queue.Clear()
	if f.stamp++; f.stamp == 0 {
		clear(f.labels)
		f.stamp = 1
	}
}

// Reached reports whether the arc has been offered since Reset.
func (f *Frontier) Reached(a Arc) bool { return f.labels[a].stamp == f.stamp }

// Offer queues an arc at the cost of the whole path through it, unless it was reached before.
func (f *Frontier) Offer(a, from Arc, cost Seconds) {
	if !f.Reached(a) {
		f.labels[a] = label{f.stamp, from}
		f.queue.Push(a, cost)
	}
}

// Next returns the cheapest arc that is queued, or None.
func (f *Frontier) Next() (Arc, Seconds) {
	if len(f.queue) == 0 {
		return None, 0
	}
	return f.queue.Pop()
}

// Leave offers, at their driving time, the arcs by which a car that came by prev may leave the node.
func (f *Frontier) Leave(n Node, prev, from Arc, cost Seconds) {
	for _, b := range f.g.Exits(n) {
		if f.g.MayFollow(prev, b) {
			f.Offer(b, from, cost+f.g.Time(b))
		}
	}
}

// Enter is Leave for a search that runs backwards: it offers the arcs that may come before next.
func (f *Frontier) Enter(n Node, next Arc, cost Seconds) {
	for _, b := range f.g.Touching(n) {
		if a := b.Reverse(); f.g.Drivable(a) && f.g.MayFollow(a, next) {
			f.Offer(a, next, cost+f.g.Time(a))
		}
	}
}

// AppendTrail appends the arc and those that led to it, which is driving order for a backward search.
func (f *Frontier) AppendTrail(w Walk, a Arc) Walk {
	for ; a != None; a = f.labels[a].from {
		w = append(w, a)
	}
	return w
}

// AppendPath appends the path of a forward search that ends on the arc.
func (f *Frontier) AppendPath(w Walk, a Arc) Walk {
	n := len(w)
	w = f.AppendTrail(w, a)
	slices.Reverse(w[n:])
	return w
}

// Extend appends the quickest path from the end of a walk, or from start if it is empty, to an arc
// that is accepted. It gives up after settling so many arcs.
func (f *Frontier) Extend(w Walk, start Node, reach int, accept func(Arc) bool) (Walk, bool) {
	prev := None
	if len(w) > 0 {
		prev = w[len(w)-1]
		start = f.g.Head(prev)
	}
	f.Reset()
	f.Leave(start, prev, None, 0)
	for a, cost := f.Next(); a != None && reach > 0; a, cost = f.Next() {
		if reach--; accept(a) {
			return f.AppendPath(w, a), true
		}
		f.Leave(f.g.Head(a), a, a, cost)
	}
	return w, false
}
