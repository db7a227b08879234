package balance

import (
	"slices"

	"beatplan/solver/internal/graph"
)

// pairCheapest pairs the ends at a node as the moves assumed, where turns have delays, bans or penalties.
func (o *ordering) pairCheapest(ends []end, j *junction) {
	var arcs [2]graph.Walk
	var byArc [2][][]end
	for _, x := range ends {
		side := x & 1
		i := slices.Index(arcs[side], o.arcs[x>>1])
		if i < 0 {
			i, arcs[side], byArc[side] = len(arcs[side]), append(arcs[side], o.arcs[x>>1]), append(byArc[side], nil)
		}
		byArc[side][i] = append(byArc[side][i], x)
	}
	tails, heads := byArc[0], byArc[1]
	j.clear()
	for i, a := range arcs[1] {
		j.arrive(a, int32(len(heads[i])))
	}
	for i, a := range arcs[0] {
		j.leave(a, int32(len(tails[i])))
	}
	if _, ok := j.pair(); !ok {
		panic("balance: a move left passes that cannot be paired")
	}
	for cell, passes := range j.flow {
		for range passes {
			o.join(pop(&heads[cell/len(tails)]), pop(&tails[cell%len(tails)]))
		}
	}
}

// turn returns the arcs before and after the turn between two ends, of which one arrives.
func (o *ordering) turn(a, b end) (from, to graph.Arc) {
	if (a^o.flipped[a>>1])&1 == 0 {
		a, b = b, a
	}
	if a < 2 || b < 2 {
		return graph.None, graph.None
	}
	return o.away(a).Opposite(), o.away(b)
}

// cost returns the delay and the steering of the turn between two ends, or Never if it is forbidden.
func (o *ordering) cost(a, b end) graph.Seconds {
	from, to := o.turn(a, b)
	if !o.g.MayFollow(from, to) {
		return graph.Never
	}
	return o.g.Delay(from, to) + o.g.Steering(from, to)
}

// mayReverse reports whether the turn between two ends of passes is legal backwards.
func (o *ordering) mayReverse(a, b end) bool {
	from, to := o.turn(a, b)
	return o.g.MayFollow(to.Opposite(), from.Opposite())
}
