package digraph

// queue is a binary heap of arcs, cheapest first. container/heap would allocate on every push.
type queue []queued

type queued struct {
	arc  Arc
	cost float64
}

func (q *queue) push(a Arc, cost float64) {
	heap := append(*q, queued{a, cost})
	for i := len(heap) - 1; i > 0 && heap[i].cost < heap[(i-1)/2].cost; i = (i - 1) / 2 {
		heap[i], heap[(i-1)/2] = heap[(i-1)/2], heap[i]
	}
	*q = heap
}

func (q *queue) pop() (Arc, float64) {
	heap := *q
	top, n := heap[0], len(heap)-1
	heap[0] = heap[n]
	for i, child := 0, 1; child < n; i, child = child, 2*child+1 {
		if child+1 < n && heap[child+1].cost < heap[child].cost {
			child++
		}
		if heap[i].cost <= heap[child].cost {
			break
		}
		heap[i], heap[child] = heap[child], heap[i]
	}
	*q = heap[:n]
	return top.arc, top.cost
}
