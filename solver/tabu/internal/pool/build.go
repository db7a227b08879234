package pool

import (
	"math"
	"slices"

	"beatplan/solver"
	"beatplan/solver/internal/graph"
)

const (
	// slots is how many slices of time labels are sorted into.
	slots = 128
	// mostLabels bounds one build, which edges of no time would otherwise keep going.
	mostLabels = 50_000
)

// label is a walk from the start, told by its state and the label before.
type label struct {
	state  graph.State
	before int32
	time   graph.Seconds
	value  float64
	// prizes has a bit for each uncovered edge that the walk has covered.
	prizes uint64
}

// labeller is a dynamic programme over time. Of two walks that end in the same state, the later is
// dropped unless it is worth more, which overlooks what each has yet to cover but is quick.
type labeller struct {
	labels []label
	bySlot [slots + 1][]int32
	// best and bestAt are the highest value queued in each state, and its time; done is the highest extended.
	best, done []float64
	bestAt     []graph.Seconds
	bit        []uint64
	walk       graph.Walk
}

func newLabeller(g *graph.Graph) labeller {
	states := g.States()
	return labeller{best: make([]float64, states), done: make([]float64, states), bestAt: make([]graph.Seconds, states), bit: make([]uint64, g.Edges())}
}

// timesToEnd returns the least time from the end of each state's arc to the vehicle's end.
func timesToEnd(g *graph.Graph, v solver.Vehicle) []graph.Seconds {
	home := g.NewTree(graph.Inward, nil)
	home.RootAt(v.End, graph.Start, 0)
	home.Grow(graph.Never)
	for s := range home.Time {
		home.Time[s] -= g.Time(g.Arc(graph.State(s)))
	}
	return home.Time
}

// build adds the routes that earn most with the weights of the uncovered edges as prizes, and
// returns the work done.
func (s *Search) build(k *kind) int {
	l := &s.labels
	clear(l.bit)
	for i, first := 0, s.rng.IntN(max(1, len(s.uncovered))); i < min(64, len(s.uncovered)); i++ {
		if e := s.uncovered[(first+i)%len(s.uncovered)]; k.vehicle.Covers(s.g.Problem.Edges[e]) {
			l.bit[e] = 1 << i
		}
	}
	for a := range l.best {
		l.best[a], l.done[a] = math.Inf(-1), math.Inf(-1)
	}
	l.labels = append(l.labels[:0], label{state: graph.Start})
	s.extend(k, 0, k.vehicle.Start)
	for slot := range l.bySlot {
		for i := 0; i < len(l.bySlot[slot]) && len(l.labels) < mostLabels; i++ {
			id := l.bySlot[slot][i]
			if at := &l.labels[id]; at.value > l.done[at.state] {
				l.done[at.state] = at.value
				s.extend(k, id, s.g.Head(s.g.Arc(at.state)))
			}
		}
		l.bySlot[slot] = l.bySlot[slot][:0]
	}
	for _, last := range s.g.Entries(k.vehicle.End) {
		s.addBestBy(k, last)
	}
	return 1 + len(l.labels)/25
}

func (s *Search) extend(k *kind, id int32, node graph.Node) {
	l := &s.labels
	from, limit := l.labels[id], k.vehicle.Limit+solver.Slack/2
	for _, a := range s.g.Exits(node) {
		state, turn := s.g.Follow(from.state, a)
		time := turn.Delay + s.g.Time(a)
		next := label{state: state, before: id, time: from.time + time, prizes: from.prizes | l.bit[a.Edge()]}
		if state == graph.Forbidden || next.time+k.toEnd[state] > limit {
			continue
		}
		next.value = from.value + float64(s.g.Problem.Edges[a.Edge()].Benefit) - s.timeCost*float64(time)
		if next.prizes != from.prizes {
			next.value += s.weight[a.Edge()]
		}
		if next.value <= l.done[state] || next.value <= l.best[state] && next.time >= l.bestAt[state] {
			continue
		}
		if next.value >= l.best[state] {
			l.best[state], l.bestAt[state] = next.value, next.time
		}
		slot := int(slots * next.time / limit)
		l.bySlot[slot], l.labels = append(l.bySlot[slot], int32(len(l.labels))), append(l.labels, next)
	}
}

// addBestBy adds the best walk that ends in the state.
func (s *Search) addBestBy(k *kind, last graph.State) {
	l := &s.labels
	for id := len(l.labels) - 1; id > 0 && !math.IsInf(l.best[last], -1); id-- {
		if at := &l.labels[id]; at.state == last && at.value == l.best[last] {
			l.walk = l.walk[:0]
			for back := int32(id); back != 0; back = l.labels[back].before {
				l.walk = append(l.walk, s.g.Arc(l.labels[back].state))
			}
			slices.Reverse(l.walk)
			s.add(k, l.walk)
			return
		}
	}
}
