package graph

// entry is an arc or a node, with its distance.
type entry struct {
	cost Seconds
	id   int32
}

// heap is a binary min-heap. container/heap would allocate for every push.
type heap []entry

func (h *heap) push(cost Seconds, id int32) {
	*h = append(*h, entry{})
	items, i := *h, len(*h)-1
	for i > 0 && items[(i-1)/2].cost > cost {
		items[i], i = items[(i-1)/2], (i-1)/2
	}
	items[i] = entry{cost, id}
}

func (h *heap) pop() entry {
	items, n := *h, len(*h)-1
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
	items[i], *h = moved, items[:n]
	return top
}
