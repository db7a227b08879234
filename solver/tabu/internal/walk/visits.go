package walk

import (
	"beatplan/solver/internal/graph"
)

// visitID is an index into visitIndex.visits; 0 is none.
type visitID int32

// visit is one position of one route. Those at a node form a list.
type visit struct {
	car        graph.Car
	pos        int32
	next, prev visitID
}

// visitIndex finds who passes a node without a scan of the routes.
type visitIndex struct {
	visits []visit
	first  []visitID
	free   visitID
}

func (x *visitIndex) reset() {
	clear(x.first)
	x.visits, x.free = append(x.visits[:0], visit{}), 0
}

func (x *visitIndex) add(n graph.Node) visitID {
	id := x.free
	if id == 0 {
		id = visitID(len(x.visits))
		x.visits = append(x.visits, visit{})
	}
	x.free = x.visits[id].next
	x.visits[id] = visit{next: x.first[n]}
	x.visits[x.first[n]].prev, x.first[n] = id, id
	return id
}

func (x *visitIndex) remove(n graph.Node, id visitID) {
	gone := x.visits[id]
	if gone.prev == 0 {
		x.first[n] = gone.next
	} else {
		x.visits[gone.prev].next = gone.next
	}
	x.visits[gone.next].prev = gone.prev
	x.visits[id].next, x.free = x.free, id
}
