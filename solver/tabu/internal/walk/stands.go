package walk

import (
	"beatplan/solver/tabu/internal/graph"
)

// standID is an index into standIndex.stands; 0 is none.
type standID int32

// stand is one position of one route. Those at a node form a list.
type stand struct {
	car        graph.Car
	pos        int32
	next, prev standID
}

// standIndex finds who passes a node without a scan of the routes.
type standIndex struct {
	stands []stand
	first  []standID
	free   standID
}

func (x *standIndex) reset() {
	clear(x.first)
	x.stands, x.free = append(x.stands[:0], stand{}), 0
}

func (x *standIndex) add(n graph.Node) standID {
	id := x.free
	if id == 0 {
		id = standID(len(x.stands))
		x.stands = append(x.stands, stand{})
	}
	x.free = x.stands[id].next
	x.stands[id] = stand{next: x.first[n]}
	x.stands[x.first[n]].prev, x.first[n] = id, id
	return id
}

func (x *standIndex) remove(n graph.Node, id standID) {
	gone := x.stands[id]
	if gone.prev == 0 {
		x.first[n] = gone.next
	} else {
		x.stands[gone.prev].next = gone.next
	}
	x.stands[gone.next].prev = gone.prev
	x.stands[id].next, x.free = x.free, id
}
