// Package queue is the priority queue of every shortest-path search. container/heap would allocate
// on each push.
package queue

import "beatplan/solver"

// Cost is what a queue is ordered by.
type Cost interface{ float64 | solver.Seconds }

// Queue is a binary heap of arcs or nodes, cheapest first. The zero Queue is empty.
type Queue[ID ~int32, C Cost] []entry[ID, C]

type entry[ID ~int32, C Cost] struct {
	cost C
	id   ID
}

// Clear empties the queue, and keeps its memory.
func (q *Queue[ID, C]) Clear() { *q = (*q)[:0] }

// Push adds an item.
func (q *Queue[ID, C]) Push(id ID, cost C) {
	*q = append(*q, entry[ID, C]{})
	items, i := *q, len(*q)-1
	for i > 0 && items[(i-1)/2].cost > cost {
		items[i], i = items[(i-1)/2], (i-1)/2
	}
	items[i] = entry[ID, C]{cost, id}
}

// Pop removes the cheapest item, of which there must be one.
func (q *Queue[ID, C]) Pop() (ID, C) {
	items, n := *q, len(*q)-1
	top, moved, i := items[0], items[n], 0
	for child := 1; child < n; child = 2*i + 1 {
		if child+1 < n && items[child+1].cost < items[child].cost {
			child++
		}
		if moved.cost <= items[child].cost {
			break
		}
		items[i], i = items[child], child
	}
	items[i], *q = moved, items[:n]
	return top.id, top.cost
}
