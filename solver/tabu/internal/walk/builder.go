package walk

import (
	"slices"

	"beatplan/solver/internal/graph"
)

// pathMarks marks edges for one rebuild, without clearing the marks of the last.
type pathMarks struct {
	// marks is serial for an edge that the new path has passed.
	marks  []int64
	serial int64
}

// builder grows Search.paths in place of steps from..to, while the tally lacks those steps.
type builder struct {
	*Search
	car      graph.Car
	from, to int
	// end is the state after the path so far.
	end graph.State
	// uncovered is how many uncovered edges the path should still seek.
	uncovered int
	// perGain turns a gain into the seconds that it would pay for.
	perGain float64
	gain    float64
}

func (s *Search) ruin(car graph.Car, from, to int) builder {
	r := &s.routes[car]
	b := builder{Search: s, car: car, from: from, to: to, perGain: 1 / max(s.timeCosts[car].Multiplier, s.timeCosts[car].Slope(r.used()))}
	b.end = s.g.StateAfter(r.arcs[:from])
	s.onPath.serial++
	s.tally.Begin()
	b.uncovered = -s.tally.Totals.Uncovered
	for i := from; i < to; i++ {
		b.gain += s.tally.Add(r.arcs[i].Edge(), car, -1, -r.counted(i))
	}
	b.uncovered += s.tally.Totals.Uncovered
	return b
}

func (b *builder) isWanted(a graph.Arc) bool {
	return b.tally.Missing(a.Edge()) && b.tally.Covers(a.Edge(), b.car)
}

// tip returns where the path has come to.
func (b *builder) tip() (graph.Node, graph.State) {
	r := &b.routes[b.car]
	if n := len(b.paths); n > 0 {
		return b.g.Head(b.paths[n-1]), b.end
	}
	return b.nodeAt(r, b.from), b.end
}

// cover counts the path from the given step on.
func (b *builder) cover(begin int) {
	for _, a := range b.paths[begin:] {
		if b.isWanted(a) {
			b.uncovered--
		}
		b.gain += b.tally.Add(a.Edge(), b.car, 1, b.counts(a))
		b.onPath.marks[a.Edge()] = b.onPath.serial
	}
}

// counts guesses whether a pass of the arc on the new path would earn.
func (b *builder) counts(a graph.Arc) int32 {
	if b.cooldown > 0 && b.tally.Cools(a.Edge()) &&
		(b.onPath.marks[a.Edge()] == b.onPath.serial || b.passesNear(a, b.car, b.from, b.to)) {
		return 0
	}
	return 1
}

func (b *builder) randomWalk(steps int) {
	for range steps {
		node, prev := b.tip()
		exits := b.g.Exits(node)
		if len(exits) == 0 {
			break
		}
		nth := b.rng.IntN(len(exits))
		next, _ := b.g.Follow(prev, exits[nth])
		if next == graph.Forbidden {
			nth = (nth + 1) % len(exits)
			next, _ = b.g.Follow(prev, exits[nth])
		}
		if next != graph.Forbidden {
			b.paths, b.end = append(b.paths, exits[nth]), next
		}
	}
	b.cover(0)
}

// extend adds the cheapest path to a state that is accepted, with benefit set against time.
func (b *builder) extend(reach int, accept func(graph.State) bool) bool {
	node, prev := b.tip()
	b.frontier.Reset()
	b.leave(node, prev, graph.Start, 0)
	for range reach {
		at, cost, ok := b.frontier.Next()
		if !ok {
			break
		}
		if accept(at) {
			begin := len(b.paths)
			b.paths, b.end = b.frontier.AppendPath(b.paths, at), at
			b.cover(begin)
			return true
		}
		b.leave(b.g.Head(b.g.Arc(at)), at, at, cost)
	}
	return false
}

// leave offers the ways on from a node. Pricing one takes time, so a state that was reached before is
// only priced again if it came by a turn that cost much more.
func (b *builder) leave(node graph.Node, prev, from graph.State, cost graph.Seconds) {
	// Dijkstra's algorithm needs positive costs, so no arc is cheaper than this share of its time.
	const cheapest = 0.15
	for _, a := range b.g.Exits(node) {
		next, turn := b.g.Follow(prev, a)
		if next == graph.Forbidden {
			continue
		}
		time := turn.Delay + b.g.Time(a)
		if b.frontier.Reached(next) && (!b.g.HasTurns || b.frontier.Cost(next) < cost+2*time+b.g.Problem.TurnCost) {
			continue
		}
		gain := b.tally.Gain(a.Edge(), b.car, 1, b.counts(a)) - b.tally.Rates.Steering*float64(b.g.Steering(b.g.Arc(prev), a))
		net := max(cheapest*float64(time), float64(time)-gain*b.perGain)
		b.frontier.Offer(next, from, cost+graph.Seconds(net*(0.8+0.4*b.rng.Float64())))
	}
}

// finish leads the path to the uncovered edges nearby and back to the route, restores the tally
// and lists the move.
func (b *builder) finish(reach int) {
	for found := true; found && b.uncovered > 0; {
		found = b.extend(b.tune.ReachToWanted, func(at graph.State) bool { return b.isWanted(b.g.Arc(at)) })
	}
	r := &b.routes[b.car]
	target, rest := b.nodeAt(r, b.to), r.arcs[b.to:]
	rejoins := func(at graph.State) bool { return b.g.Head(b.g.Arc(at)) == target && b.g.MayContinue(at, rest) }
	node, prev := b.tip()
	joined := node == target && b.g.MayContinue(prev, rest) || b.extend(reach, rejoins)
	b.tally.Rollback()
	if joined && !slices.Equal(b.paths, r.arcs[b.from:b.to]) {
		b.offerReroute(b.car, b.from, b.to, 0, b.gain)
	}
}
