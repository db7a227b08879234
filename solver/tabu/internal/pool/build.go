package pool

import (
	"math"
	"slices"

	"beatplan/solver"
	"beatplan/solver/tabu/internal/graph"
)

const (
	// slots is how many slices of time labels are sorted into.
	slots = 128
	// mostLabels bounds one build, which edges of no time would otherwise keep going.
	mostLabels = 50_000
)

// label is a walk from the start, told by its last arc and the label before.
type label struct {
	arc, before int32
	time        graph.Seconds
	value       float64
	// prizes has a bit for each uncovered edge that the walk has covered.
	prizes uint64
}

// labeller is a dynamic programme over time. Of two walks that end on the same arc, the later is
// dropped unless it is worth more, which overlooks what each has yet to cover but is quick.
type labeller struct {
	labels []label
	bySlot [slots + 1][]int32
	// best and bestAt are the highest value queued on each arc, and its time; done is the highest extended.
	best, done []float64
	bestAt     []graph.Seconds
	bit        []uint64
	walk       graph.Walk
}

func newLabeller(g *graph.Graph) labeller {
	arcs := 2 * g.Edges()
	return labeller{best: make([]float64, arcs), done: make([]float64, arcs), bestAt: make([]graph.Seconds, arcs), bit: make([]uint64, g.Edges())}
}

func timesToEnd(g *graph.Graph, frontier *graph.Frontier, v solver.Vehicle) []graph.Seconds {
	times := make([]graph.Seconds, 2*g.Edges())
	for a := range times {
		times[a] = graph.Seconds(math.Inf(1))
	}
	frontier.Reset()
	frontier.Enter(v.End, graph.None, 0)
	for a, cost := frontier.Next(); a != graph.None; a, cost = frontier.Next() {
		times[a] = cost - g.Time(a)
		frontier.Enter(g.Tail(a), a, cost)
	}
	return times
}

// build adds the routes that earn most with the weights of the uncovered edges as prizes, and
// returns the work done.
func (s *Search) build(k *kind) int {
	l := &s.labels
	clear(l.bit)
	for i, first := 0, s.dice.Below(max(1, len(s.bare))); i < min(64, len(s.bare)); i++ {
		if e := s.bare[(first+i)%len(s.bare)]; k.vehicle.Covers(s.g.Problem.Edges[e]) {
			l.bit[e] = 1 << i
		}
	}
	for a := range l.best {
		l.best[a], l.done[a] = math.Inf(-1), math.Inf(-1)
	}
	l.labels = append(l.labels[:0], label{arc: int32(graph.None)})
	s.extend(k, 0, k.vehicle.Start)
	for slot := range l.bySlot {
		for i := 0; i < len(l.bySlot[slot]) && len(l.labels) < mostLabels; i++ {
			id := l.bySlot[slot][i]
			if at := &l.labels[id]; at.value > l.done[at.arc] {
				l.done[at.arc] = at.value
				s.extend(k, id, s.g.Head(graph.Arc(at.arc)))
			}
		}
		l.bySlot[slot] = l.bySlot[slot][:0]
	}
	for _, b := range s.g.Touching(k.vehicle.End) {
		s.addBestBy(k, b.Reverse())
	}
	return 1 + len(l.labels)/25
}

func (s *Search) extend(k *kind, id int32, node graph.Node) {
	l := &s.labels
	from, limit := l.labels[id], k.vehicle.Limit+solver.Slack/2
	for _, a := range s.g.Exits(node) {
		next := label{arc: int32(a), before: id, time: from.time + s.g.Time(a), prizes: from.prizes | l.bit[a.Edge()]}
		if next.time+k.toEnd[a] > limit || !s.g.MayFollow(graph.Arc(from.arc), a) {
			continue
		}
		next.value = from.value + float64(s.g.Problem.Edges[a.Edge()].Benefit) - s.timeCost*float64(s.g.Time(a))
		if next.prizes != from.prizes {
			next.value += s.weight[a.Edge()]
		}
		if next.value <= l.done[a] || next.value <= l.best[a] && next.time >= l.bestAt[a] {
			continue
		}
		if next.value >= l.best[a] {
			l.best[a], l.bestAt[a] = next.value, next.time
		}
		slot := int(slots * next.time / limit)
		l.bySlot[slot], l.labels = append(l.bySlot[slot], int32(len(l.labels))), append(l.labels, next)
	}
}

// addBestBy adds the best walk that ends on the arc.
func (s *Search) addBestBy(k *kind, last graph.Arc) {
	l := &s.labels
	for id := len(l.labels) - 1; id > 0 && !math.IsInf(l.best[last], -1); id-- {
		if at := &l.labels[id]; at.arc == int32(last) && at.value == l.best[last] {
			l.walk = l.walk[:0]
			for back := int32(id); back != 0; back = l.labels[back].before {
				l.walk = append(l.walk, graph.Arc(l.labels[back].arc))
			}
			slices.Reverse(l.walk)
			s.add(k, l.walk)
			return
		}
	}
}
