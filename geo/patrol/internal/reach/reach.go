// Package reach finds how long it takes to drive out to each edge and on to the end of a route.
package reach

import (
	"container/heap"
	"math"

	"beatplan/solver"
)

// Never is the time of a trip that cannot be made.
const Never = solver.Seconds(math.MaxFloat64)

// An arc is an edge in one direction: twice its id, and one more in reverse.
type arc int32

// Trips remembers the trips of one network. It is for one goroutine at a time.
type Trips struct {
	problem *solver.Problem
	known   map[[2]solver.NodeID][]solver.Seconds
}

// NewTrips returns the trips over a problem's edges; its vehicles do not matter.
func NewTrips(p *solver.Problem) *Trips {
	return &Trips{problem: p, known: map[[2]solver.NodeID][]solver.Seconds{}}
}

// Through returns, for each edge, the time of the shortest legal walk from start over it to end.
func (t *Trips) Through(start, end solver.NodeID) []solver.Seconds {
	key := [2]solver.NodeID{start, end}
	if times, ok := t.known[key]; ok {
		return times
	}
	out, home := t.spread(start, false), t.spread(end, true)
	times := make([]solver.Seconds, len(t.problem.Edges))
	for id, edge := range t.problem.Edges {
		times[id] = Never
		for a := 2 * id; a <= 2*id+1; a++ {
			if out[a] != Never && home[a] != Never {
				times[id] = min(times[id], out[a]+home[a]-edge.Time)
			}
		}
	}
	t.known[key] = times
	return times
}

// spread runs Dijkstra's algorithm over arcs. An arc's time includes its own: from the node to the
// arc's head, or, backwards, from the arc's tail to the node.
func (t *Trips) spread(from solver.NodeID, backwards bool) []solver.Seconds {
	edges, rule := t.problem.Edges, solver.NewTurnRule(t.problem)
	ends := func(a arc) (near, far solver.NodeID) { return edges[a/2].Ends((a%2 == 1) != backwards) }
	onward := make([][]arc, t.problem.Nodes)
	times := make([]solver.Seconds, 2*len(edges))
	for a := range arc(len(times)) {
		times[a] = Never
		if a%2 == 0 || !edges[a/2].OneWay {
			near, _ := ends(a)
			onward[near] = append(onward[near], a)
		}
	}
	var open queue
	offer := func(a arc, before solver.Seconds) {
		if time := before + edges[a/2].Time; time < times[a] {
			times[a] = time
			heap.Push(&open, entry{a, time})
		}
	}
	for _, a := range onward[from] {
		offer(a, 0)
	}
	for len(open) > 0 {
		reached, _ := heap.Pop(&open).(entry)
		if reached.time > times[reached.arc] {
			continue
		}
		_, node := ends(reached.arc)
		for _, a := range onward[node] {
			if a/2 != reached.arc/2 || rule.MayRepeatAt(node) {
				offer(a, reached.time)
			}
		}
	}
	return times
}

type entry struct {
	arc  arc
	time solver.Seconds
}

type queue []entry

func (q *queue) Len() int           { return len(*q) }
func (q *queue) Less(i, j int) bool { return (*q)[i].time < (*q)[j].time }
func (q *queue) Swap(i, j int)      { (*q)[i], (*q)[j] = (*q)[j], (*q)[i] }

func (q *queue) Push(x any) {
	e, _ := x.(entry)
	*q = append(*q, e)
}

func (q *queue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
