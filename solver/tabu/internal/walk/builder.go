package walk

import (
	"slices"

	"beatplan/solver/tabu/internal/graph"
)

// pathMarks marks edges for one rebuild, without clearing the marks of the last.
type pathMarks struct {
	// marks is serial for an edge that the new path has passed.
	marks  []int64
	serial int64
}

// builder grows Search.paths in place of steps from..to, while the ledger lacks those steps.
type builder struct {
	*Search
	car      graph.Car
	from, to int
	// bare is how many uncovered edges the path should still seek.
	bare int
	// perGain turns a gain into the seconds that it would pay for.
	perGain float64
	gain    float64
}

func (s *Search) tearOut(car graph.Car, from, to int) builder {
	r := &s.routes[car]
	b := builder{Search: s, car: car, from: from, to: to, perGain: 1 / max(s.tariffs[car].Price, s.tariffs[car].Slope(r.used()))}
	s.onPath.serial++
	s.ledger.Begin()
	b.bare = -s.ledger.Totals.Uncovered
	for i := from; i < to; i++ {
		b.gain += s.ledger.Add(r.arcs[i].Edge(), car, -1, -r.counted(i))
	}
	b.bare += s.ledger.Totals.Uncovered
	return b
}

func (b *builder) isWanted(a graph.Arc) bool {
	return b.ledger.Missing(a.Edge()) && b.ledger.Covers(a.Edge(), b.car)
}

func (b *builder) tip() (graph.Node, graph.Arc) {
	if n := len(b.paths); n > 0 {
		return b.g.Head(b.paths[n-1]), b.paths[n-1]
	}
	r := &b.routes[b.car]
	return b.nodeAt(r, b.from), r.arc(b.from - 1)
}

// cover books the path from the given step on.
func (b *builder) cover(begin int) {
	for _, a := range b.paths[begin:] {
		if b.isWanted(a) {
			b.bare--
		}
		b.gain += b.ledger.Add(a.Edge(), b.car, 1, b.counts(a))
		b.onPath.marks[a.Edge()] = b.onPath.serial
	}
}

// counts guesses whether a pass of the arc on the new path would earn.
func (b *builder) counts(a graph.Arc) int32 {
	if b.cooldown > 0 && b.ledger.Cools(a.Edge()) &&
		(b.onPath.marks[a.Edge()] == b.onPath.serial || b.passesNear(a, b.car, b.from, b.to)) {
		return 0
	}
	return 1
}

func (b *builder) wander(steps int) {
	for range steps {
		node, prev := b.tip()
		exits := b.g.Exits(node)
		if len(exits) == 0 {
			break
		}
		nth := b.dice.Below(len(exits))
		if !b.g.MayFollow(prev, exits[nth]) {
			nth = (nth + 1) % len(exits)
		}
		if b.g.MayFollow(prev, exits[nth]) {
			b.paths = append(b.paths, exits[nth])
		}
	}
	b.cover(0)
}

// extend adds the cheapest path to an arc that is accepted, with benefit set against time.
func (b *builder) extend(reach int, accept func(graph.Arc) bool) bool {
	node, prev := b.tip()
	b.frontier.Reset()
	b.leave(node, prev, graph.None, 0)
	for range reach {
		a, cost := b.frontier.Next()
		if a == graph.None {
			break
		}
		if accept(a) {
			begin := len(b.paths)
			b.paths = b.frontier.AppendPath(b.paths, a)
			b.cover(begin)
			return true
		}
		b.leave(b.g.Head(a), a, a, cost)
	}
	return false
}

func (b *builder) leave(node graph.Node, prev, from graph.Arc, cost graph.Seconds) {
	// Dijkstra's algorithm needs positive costs, so no arc is cheaper than this share of its time.
	const cheapest = 0.15
	for _, a := range b.g.Exits(node) {
		if b.frontier.Reached(a) || !b.g.MayFollow(prev, a) {
			continue
		}
		time := float64(b.g.Time(a))
		gain := b.ledger.Gain(a.Edge(), b.car, 1, b.counts(a)) - b.turnCost*float64(b.g.Turns(prev, a))
		b.frontier.Offer(a, from, cost+graph.Seconds(max(cheapest*time, time-gain*b.perGain)*(0.8+0.4*b.dice.Float())))
	}
}

// finish leads the path to the uncovered edges nearby and back to the route, restores the ledger
// and lists the move.
func (b *builder) finish(reach int) {
	for found := true; found && b.bare > 0; {
		found = b.extend(reachToWanted, b.isWanted)
	}
	r := &b.routes[b.car]
	target, next := b.nodeAt(r, b.to), r.arc(b.to)
	rejoins := func(a graph.Arc) bool { return b.g.Head(a) == target && b.g.MayFollow(a, next) }
	node, prev := b.tip()
	joined := node == target && b.g.MayFollow(prev, next) || b.extend(reach, rejoins)
	b.ledger.Rollback()
	if joined && !slices.Equal(b.paths, r.arcs[b.from:b.to]) {
		b.offerReroute(b.car, b.from, b.to, 0, b.gain)
	}
}
