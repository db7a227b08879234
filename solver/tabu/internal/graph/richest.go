package graph

import (
	"context"
	"math"
)

// RichestLoop returns the closed walk over usable arcs that earns most for its time when every pass
// earns in full, or nil. It is Howard's policy iteration on the graph of legal turns.
func (g *Graph) RichestLoop(ctx context.Context, usable []bool) Walk {
	const mostRounds = 200
	h := howard{g: g, next: make([]Arc, len(g.arcs)), rate: make([]float64, len(g.arcs)), lead: make([]float64, len(g.arcs))}
	for a := range h.next {
		h.next[a], h.rate[a] = None, math.Inf(-1)
		for _, b := range g.Exits(g.Head(Arc(a))) {
			if usable[a] && usable[b] && g.MayFollow(Arc(a), b) {
				h.next[a] = b
			}
		}
	}
	richest := h.evaluate()
	for round := 0; round < mostRounds && ctx.Err() == nil && h.improve(usable); round++ {
		richest = h.evaluate()
	}
	if richest == None || h.rate[richest] <= 0 {
		return nil
	}
	loop := Walk{richest}
	for a := h.next[richest]; a != richest; a = h.next[a] {
		loop = append(loop, a)
	}
	return loop
}

// howard holds a choice of next arc for each arc, the rate of the loop that those choices run into,
// and what is earned above that rate on the way.
type howard struct {
	g          *Graph
	next       []Arc
	rate, lead []float64
}

func (h *howard) benefit(a Arc) float64 { return float64(h.g.Problem.Edges[a.Edge()].Benefit) }

// evaluate works out rates and leads, and returns an arc on the richest loop.
func (h *howard) evaluate() Arc {
	richest := None
	reachedBy := make([]int32, len(h.next))
	var trail Walk
	for first := range Arc(len(h.next)) {
		a := first
		for trail = trail[:0]; a != None && reachedBy[a] == 0; a = h.next[a] {
			reachedBy[a], trail = int32(first)+1, append(trail, a)
		}
		root := None
		if a != None && reachedBy[a] == int32(first)+1 {
			root = a
			benefit, time := h.benefit(a), h.g.Time(a)
			for b := h.next[a]; b != a; b = h.next[b] {
				benefit, time = benefit+h.benefit(b), time+h.g.Time(b)
			}
			h.rate[a] = benefit / float64(max(time, h.g.MeanTime/1000))
			if richest == None || h.rate[a] > h.rate[richest] {
				richest = a
			}
		}
		for i := len(trail) - 1; i >= 0; i-- {
			if b, next := trail[i], h.next[trail[i]]; b != root && next != None {
				if h.rate[b] = h.rate[next]; !math.IsInf(h.rate[b], -1) {
					h.lead[b] = h.benefit(b) - h.rate[b]*float64(h.g.Time(b)) + h.lead[next]
				}
			}
		}
	}
	return richest
}

func (h *howard) improve(usable []bool) (changed bool) {
	for a := range Arc(len(h.next)) {
		for _, b := range h.g.Exits(h.g.Head(a)) {
			now := h.next[a]
			if now == None || !usable[b] || !h.g.MayFollow(a, b) {
				continue
			}
			if h.rate[b] > h.rate[now] || h.rate[b] == h.rate[now] && h.lead[b] > h.lead[now]+1e-9*(1+math.Abs(h.lead[now])) {
				h.next[a], changed = b, true
			}
		}
	}
	return changed
}
