package street

import (
	"cmp"
	"iter"
	"slices"

	"beatplan/geo/internal/digraph"
	"beatplan/geo/source"
)

// piece numbers a strongly connected part of the network.
//
// Without bans, those parts are exactly what a car can drive round, although it may turn back only at a dead
// end. The shortest way to a street never turns back. And from any street a car can go on for ever,
// taking any exit to a node that it has not been able to reach yet, so it can come to every node.
type piece = int32

// findPieces fills pieceOf and pieceLength.
func (b *builder) findPieces() {
	pieceOf, count := digraph.Components(len(b.nodes), b.links(func(e *edge) bool { return e.leftOut == "" }))
	b.pieceOf, b.pieceLength = pieceOf, make([]float64, count)
	for i := range b.edges {
		if p, inside := b.pieceAround(&b.edges[i]); inside {
			b.pieceLength[p] += b.edges[i].path.Length()
		}
	}
}

// pieceAround returns the piece in which a car can drive the edge and come back to it, if any.
func (b *builder) pieceAround(e *edge) (piece, bool) {
	return b.pieceOf[e.From], e.leftOut == "" && b.pieceOf[e.From] == b.pieceOf[e.To]
}

// keepReachable places the stations, and leaves out what lies in none of their pieces.
func (b *builder) keepReachable() error {
	if len(b.edges) == 0 || slices.Max(b.pieceLength) == 0 {
		return &source.InputError{File: b.file.Name, Fault: "a car cannot drive any of its streets and come back",
			Cure: "Check the one-way column, the snap distance, and the streets and turns that are closed"}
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
	b.findObstacles()
	return nil
}

// findObstacles settles which unreachable streets a car could drive round but for barriers and bans.
func (b *builder) findObstacles() {
	pieceOf, count := digraph.Components(len(b.nodes), func(yield func(int32, int32) bool) {
		for _, end := range b.barriers {
			if !yield(int32(end.node), int32(end.beyond)) || !yield(int32(end.beyond), int32(end.node)) {
				return
			}
		}
		b.links(func(e *edge) bool { return e.leftOut != Excluded })(yield)
	})
	reached := make([]bool, count)
	for i := range b.edges {
		if e := &b.edges[i]; e.leftOut == "" {
			reached[pieceOf[e.From]] = true
		}
	}
	for i := range b.edges {
		if e := &b.edges[i]; e.leftOut == Unreachable && reached[pieceOf[e.From]] && pieceOf[e.From] == pieceOf[e.To] {
			e.cutOffBy = cmp.Or(e.cutOffBy, Barrier)
		} else {
			e.cutOffBy = ""
		}
	}
}

// links yields the nodes that each of some edges leads from and to.
func (b *builder) links(open func(*edge) bool) iter.Seq2[int32, int32] {
	return func(yield func(tail, head int32) bool) {
		for i := range b.edges {
			e := &b.edges[i]
			if open(e) && (!yield(int32(e.From), int32(e.To)) || !e.OneWay && !yield(int32(e.To), int32(e.From))) {
				return
			}
		}
	}
}

// arms counts the ends of edges at each node.
func (b *builder) arms() []int {
	arms := make([]int, len(b.nodes))
	for i := range b.edges {
		arms[b.edges[i].From]++
		arms[b.edges[i].To]++
	}
	return arms
}
