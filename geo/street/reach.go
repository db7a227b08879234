package street

import (
	"slices"

	"beatplan/geo/source"
)

// piece numbers a strongly connected part of the network.
//
// Those parts are exactly what a car can drive round, although it may turn back only at a dead
// end. The shortest way to a street never turns back. And from any street a car can go on for ever,
// taking any exit to a node that it has not been able to reach yet, so it can come to every node.
type piece int32

// findPieces fills pieceOf and pieceLength, by Kosaraju's two searches.
func (b *builder) findPieces() {
	forward, backward := b.adjacency(false), b.adjacency(true)
	b.pieceOf, b.pieceLength = make([]piece, len(b.nodes)), nil
	done := make([]bool, len(b.nodes))
	var stack []NodeID
	for _, start := range slices.Backward(forward.finishOrder()) {
		if done[start] {
			continue
		}
		done[start] = true
		for stack = append(stack, start); len(stack) > 0; {
			node := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			b.pieceOf[node] = piece(len(b.pieceLength))
			for _, next := range backward.of(node) {
				if !done[next] {
					done[next] = true
					stack = append(stack, next)
				}
			}
		}
		b.pieceLength = append(b.pieceLength, 0)
	}
	for i := range b.edges {
		if p, inside := b.pieceAround(&b.edges[i]); inside {
			b.pieceLength[p] += b.edges[i].path.Length()
		}
	}
}

// pieceAround returns the piece in which a car can drive the edge and come back to it, if any.
func (b *builder) pieceAround(e *edge) (piece, bool) {
	return b.pieceOf[e.From], e.leftOut != Excluded && b.pieceOf[e.From] == b.pieceOf[e.To]
}

// keepReachable places the stations, and leaves out what lies in none of their pieces.
func (b *builder) keepReachable() error {
	if len(b.edges) == 0 || slices.Max(b.pieceLength) == 0 {
		return &source.InputError{File: b.file.Name, Fault: "a car cannot drive any of its streets and come back",
			Cure: "Check the one-way column, the snap distance and the streets that are closed"}
	}
	if err := b.placeStations(); err != nil {
		return err
	}
	kept := make([]bool, len(b.pieceLength))
	for _, node := range b.stations {
		kept[b.pieceOf[node]] = true
	}
	if len(b.stations) == 0 {
		kept[slices.Index(b.pieceLength, slices.Max(b.pieceLength))] = true
	}
	for i := range b.edges {
		e := &b.edges[i]
		if p, inside := b.pieceAround(e); e.leftOut == "" && (!inside || !kept[p]) {
			e.leftOut = Unreachable
		}
	}
	return nil
}

// adjacency lists the nodes one street on from each node: those of node n are heads[first[n]:first[n+1]].
type adjacency struct {
	first []int32
	heads []NodeID
}

func (a adjacency) of(node NodeID) []NodeID { return a.heads[a.first[node]:a.first[node+1]] }

func (b *builder) adjacency(backward bool) adjacency {
	eachArc := func(visit func(tail, head NodeID)) {
		for i := range b.edges {
			e := &b.edges[i]
			if e.leftOut == "" && (!e.OneWay || !backward) {
				visit(e.From, e.To)
			}
			if e.leftOut == "" && (!e.OneWay || backward) {
				visit(e.To, e.From)
			}
		}
	}
	a := adjacency{first: make([]int32, len(b.nodes)+1)}
	eachArc(func(tail, _ NodeID) { a.first[tail]++ })
	for i := range b.nodes {
		a.first[i+1] += a.first[i]
	}
	a.heads = make([]NodeID, a.first[len(b.nodes)])
	eachArc(func(tail, head NodeID) {
		a.first[tail]--
		a.heads[a.first[tail]] = head
	})
	return a
}

// finishOrder lists the nodes as a depth-first search leaves them.
func (a adjacency) finishOrder() []NodeID {
	nodes := len(a.first) - 1
	order, seen, tried := make([]NodeID, 0, nodes), make([]bool, nodes), make([]int, nodes)
	var stack []NodeID
	for start := range NodeID(nodes) {
		if seen[start] {
			continue
		}
		seen[start] = true
		for stack = append(stack, start); len(stack) > 0; {
			node := stack[len(stack)-1]
			heads := a.of(node)
			if tried[node] == len(heads) {
				order, stack = append(order, node), stack[:len(stack)-1]
				continue
			}
			next := heads[tried[node]]
			tried[node]++
			if !seen[next] {
				seen[next] = true
				stack = append(stack, next)
			}
		}
	}
	return order
}
