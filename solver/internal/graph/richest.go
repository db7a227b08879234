package graph

import (
	"context"
	"math"
	"slices"
)

// RichestLoop returns the cycle of usable states that earns most for its time when every pass earns
// in full, and what it earns in a second; or nil. It is Howard's policy iteration.
func (g *Graph) RichestLoop(ctx context.Context, usable []bool) (loop []State, rate float64) {
	const mostRounds = 200
	h := howard{g: g, usable: g.withoutDeadEnds(usable), next: make([]State, g.States()), rate: make([]float64, g.States()), lead: make([]float64, g.States())}
	for s := range State(g.States()) {
		h.next[s], h.rate[s] = Start, math.Inf(-1)
		h.eachNext(s, func(next State, _ Seconds) { h.next[s] = next })
	}
	richest := h.evaluate()
	for round := 0; round < mostRounds && ctx.Err() == nil && h.improve(); round++ {
		richest = h.evaluate()
	}
	if richest == Start || h.rate[richest] <= 0 {
		return nil, 0
	}
	loop = []State{richest}
	for s := h.next[richest]; s != richest; s = h.next[s] {
		loop = append(loop, s)
	}
	return loop, h.rate[richest]
}

// withoutDeadEnds returns those of the usable states from which a walk can go on for ever.
func (g *Graph) withoutDeadEnds(usable []bool) []bool {
	endless, onward := slices.Clone(usable), make([]int32, g.States())
	var dead []State
	for s := range State(g.States()) {
		g.eachTurn(g.Head(g.Arc(s)), s, Outward, func(next State, _ Seconds) {
			if usable[next] {
				onward[s]++
			}
		})
		if usable[s] && onward[s] == 0 {
			dead = append(dead, s)
		}
	}
	for i := 0; i < len(dead); i++ {
		endless[dead[i]] = false
		g.eachTurn(g.Tail(g.Arc(dead[i])), dead[i], Inward, func(prev State, _ Seconds) {
			if onward[prev]--; usable[prev] && onward[prev] == 0 {
				dead = append(dead, prev)
			}
		})
	}
	return endless
}

// howard holds a choice of next state for each state (Start for none), the rate of the loop that
// those choices run into, and what is earned above that rate on the way.
type howard struct {
	g          *Graph
	usable     []bool
	next       []State
	rate, lead []float64
}

func (h *howard) eachNext(s State, visit func(State, Seconds)) {
	if h.usable[s] {
		h.g.eachTurn(h.g.Head(h.g.Arc(s)), s, Outward, func(next State, delay Seconds) {
			if h.usable[next] {
				visit(next, delay)
			}
		})
	}
}

func (h *howard) benefit(s State) float64 {
	return float64(h.g.Problem.Edges[h.g.Arc(s).Edge()].Benefit)
}

func (h *howard) delay(s State) Seconds { return h.g.Delay(h.g.Arc(s), h.g.Arc(h.next[s])) }

// time is that of the state's arc and its chosen turn.
func (h *howard) time(s State) Seconds { return h.g.Time(h.g.Arc(s)) + h.delay(s) }

// evaluate works out rates and leads, and returns a state on the richest loop.
func (h *howard) evaluate() State {
	richest := Start
	reachedBy := make([]int32, len(h.next))
	var trail []State
	for first := range State(len(h.next)) {
		a := first
		for trail = trail[:0]; a != Start && reachedBy[a] == 0; a = h.next[a] {
			reachedBy[a], trail = int32(first)+1, append(trail, a)
		}
		root := Start
		if a != Start && reachedBy[a] == int32(first)+1 {
			root = a
			benefit, time := h.benefit(a), h.time(a)
			for b := h.next[a]; b != a; b = h.next[b] {
				benefit, time = benefit+h.benefit(b), time+h.time(b)
			}
			h.rate[a] = benefit / float64(max(time, h.g.MeanTime/1000))
			if richest == Start || h.rate[a] > h.rate[richest] {
				richest = a
			}
		}
		for i := len(trail) - 1; i >= 0; i-- {
			if b, next := trail[i], h.next[trail[i]]; b != root && next != Start {
				if h.rate[b] = h.rate[next]; !math.IsInf(h.rate[b], -1) {
					h.lead[b] = h.benefit(b) - h.rate[b]*float64(h.time(b)) + h.lead[next]
				}
			}
		}
	}
	return richest
}

func (h *howard) improve() (changed bool) {
	for s := range State(len(h.next)) {
		h.eachNext(s, func(b State, delay Seconds) {
			now := h.next[s]
			better := h.rate[b] > h.rate[now]
			if h.rate[b] == h.rate[now] && !math.IsInf(h.rate[b], -1) {
				better = h.lead[b]-h.rate[b]*float64(delay-h.delay(s)) > h.lead[now]+1e-9*(1+math.Abs(h.lead[now]))
			}
			if better {
				h.next[s], changed = b, true
			}
		})
	}
	return changed
}
