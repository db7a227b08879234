package balance

import "beatplan/solver/internal/graph"

// straights pairs each arc with the one that runs straight on from it. Passes have no order yet, so
// turns are counted as the fewest that any order could have: a pass goes straight on wherever the
// next arc has a pass for it.
type straights struct{ next, prev []graph.Arc }

func findStraights(g *graph.Graph) straights {
	st := straights{next: make([]graph.Arc, 2*g.Edges()), prev: make([]graph.Arc, 2*g.Edges())}
	for a := range st.next {
		st.next[a], st.prev[a] = graph.None, graph.None
	}
	for a := range graph.Arc(len(st.next)) {
		for _, b := range g.Exits(g.Head(a)) {
			if !g.Drivable(a) || g.Turns(a, b) > 0 || a.Edge() == b.Edge() || !isCheapest(g, a, b) {
				continue
			}
			if st.next[a] == graph.None || g.Bend(a, b) < g.Bend(a, st.next[a]) {
				st.next[a] = b
			}
			if st.prev[b] == graph.None || g.Bend(a, b) < g.Bend(st.prev[b], b) {
				st.prev[b] = a
			}
		}
	}
	for a, b := range st.next {
		if b != graph.None && st.prev[b] != graph.Arc(a) {
			st.next[a] = graph.None
		}
	}
	for b, a := range st.prev {
		if a != graph.None && st.next[a] != graph.Arc(b) {
			st.prev[b] = graph.None
		}
	}
	return st
}

// isCheapest reports whether a turn is legal, and neither slower nor more shunned than another after a.
func isCheapest(g *graph.Graph, a, b graph.Arc) bool {
	next, turn := g.Follow(graph.State(a), b)
	return next != graph.Forbidden && float32(turn.Delay) <= g.Onward(a).Least && turn.Penalty <= g.Onward(a).Penalty
}

// along returns the passes that may drive the arc, which may be None.
func (l *layer) along(a graph.Arc) int32 {
	if a == graph.None {
		return 0
	}
	return l.droppable(a.Opposite())
}

// turnsOf returns the turns that so many more passes of an arc would add.
func (l *layer) turnsOf(a graph.Arc, more int32) int32 {
	now, next, prev := l.along(a), l.along(l.straights.next[a]), l.along(l.straights.prev[a])
	return more - (min(now+more, next) - min(now, next)) - (min(now+more, prev) - min(now, prev))
}

// turnsBetween returns the turns that a push adds at the node between two arcs of its cycle, of
// whose amount so much comes by added passes.
func (l *layer) turnsBetween(a, b graph.Arc, addedA, addedB, amount int32) float64 {
	if l.undirected {
		moreA, moreB := 2*addedA-amount, 2*addedB-amount
		return float64(moreA+moreB)/2 - float64(l.straightBetween(a, b, moreA, moreB))
	}
	back := l.straightBetween(b.Opposite(), a.Opposite(), addedB-amount, addedA-amount)
	return float64(addedA + addedB - amount - l.straightBetween(a, b, addedA, addedB) - back)
}

// straightBetween returns how many more passes go straight on at the node where a ends and b begins.
func (l *layer) straightBetween(a, b graph.Arc, moreA, moreB int32) int32 {
	nowA, nowB := l.along(a), l.along(b)
	if l.straights.next[a] == b {
		return min(nowA+moreA, nowB+moreB) - min(nowA, nowB)
	}
	next, prev := l.along(l.straights.next[a]), l.along(l.straights.prev[b])
	return min(nowA+moreA, next) - min(nowA, next) + min(nowB+moreB, prev) - min(nowB, prev)
}
