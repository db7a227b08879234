package frontload

import (
	"math/rand/v2"
	"slices"

	"beatplan/solver"
)

// A walk is a vehicle's arcs, with sums by which a change is guessed at before it is assessed. Position i
// is the node at which arc i begins, and the last is where the walk ends.
type walk struct {
	judge *judge
	arcs  []solver.Arc
	loss  float64
	// visits lists, for each position, all those at the same node.
	visits [][]int
	// These are sums over the arcs before each position: of time, of the weight of edges that are covered
	// first here, of that weight times its time, and of one-way edges.
	time, weight, moment []float64
	oneWay               []int
}

func (j *judge) newWalk(arcs []solver.Arc) *walk {
	n := len(arcs) + 1
	w := &walk{
		judge: j, arcs: arcs, loss: j.assess(arcs).loss, visits: make([][]int, n),
		time: make([]float64, n), weight: make([]float64, n), moment: make([]float64, n), oneWay: make([]int, n),
	}
	byNode := make(map[solver.NodeID][]int, n)
	j.round++
	for i, arc := range arcs {
		id, weight := arc.Edge(), 0.0
		if w.time[i+1] = w.time[i] + float64(j.problem.Edges[id].Time); j.rounds[id] != j.round && j.others[id] > w.time[i]/float64(j.vehicle.Limit) {
			weight = j.weight(id)
		}
		j.rounds[id], w.weight[i+1], w.moment[i+1] = j.round, w.weight[i]+weight, w.moment[i]+weight*w.time[i]
		if w.oneWay[i+1] = w.oneWay[i]; j.problem.Edges[id].OneWay {
			w.oneWay[i+1]++
		}
		byNode[j.tail(arc)] = append(byNode[j.tail(arc)], i)
	}
	byNode[j.vehicle.End] = append(byNode[j.vehicle.End], len(arcs))
	for _, positions := range byNode {
		for _, i := range positions {
			w.visits[i] = positions
		}
	}
	return w
}

// sameNodeAfter draws a position beyond another at which the walk is where it is at i, or returns -1.
func (w *walk) sameNodeAfter(i, beyond int, rng *rand.Rand) int {
	first, _ := slices.BinarySearch(w.visits[i], beyond+1)
	if later := w.visits[i][first:]; len(later) > 0 {
		return later[rng.IntN(len(later))]
	}
	return -1
}

func (w *walk) arc(i int) solver.Arc {
	if i < 0 || i == len(w.arcs) {
		return solver.NoArc
	}
	return w.arcs[i]
}

// swapPromises reports whether it looks lawful and better to swap the stretches from i to m and from k to l.
func (w *walk) swapPromises(i, m, k, l int) bool {
	time := func(from, to int) float64 { return w.time[to] - w.time[from] }
	weight := func(from, to int) float64 { return w.weight[to] - w.weight[from] }
	later := weight(i, m)*time(m, l) + weight(m, k)*(time(k, l)-time(i, m)) - weight(k, l)*time(i, k)
	rule := w.judge.rule
	return later < 0 && rule.MayFollow(w.arc(i-1), w.arc(k)) && rule.MayFollow(w.arc(m-1), w.arc(l))
}

// reversalPromises reports whether it looks lawful and better to drive from i to k backwards.
func (w *walk) reversalPromises(i, k int) bool {
	later := (w.weight[k]-w.weight[i])*(w.time[i]+w.time[k]) - 2*(w.moment[k]-w.moment[i])
	return w.oneWay[k] == w.oneWay[i] && later < 0 && w.judge.rule.MayFollow(w.arc(i-1), w.arc(k-1).Opposite())
}
