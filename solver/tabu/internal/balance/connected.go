package balance

import "beatplan/solver/internal/graph"

// pieceFinder grows pieces of a route from several nodes at once, and merges those that meet.
type pieceFinder struct {
	marks []mark
	stamp int64
	queue []graph.Node
	// merged leads to the piece that a piece became part of; waiting counts its nodes in the queue.
	merged, waiting []int32
	count           int
	// loose is the piece that came off, if the route fell into just two.
	loose int32
	link  [1]graph.Arc
}

const noPiece = -1

type mark struct {
	stamp int64
	piece int32
}

func (f *pieceFinder) root(piece int32) int32 {
	for f.merged[piece] != piece {
		piece = f.merged[piece]
	}
	return piece
}

// claim adds the node to a piece, or to a new one for noPiece, and returns that piece.
func (f *pieceFinder) claim(n graph.Node, piece int32) int32 {
	if f.marks[n].stamp == f.stamp {
		theirs := f.root(f.marks[n].piece)
		if piece != noPiece && piece != theirs {
			f.merged[piece] = theirs
			f.waiting[theirs] += f.waiting[piece]
			f.count--
		}
		return theirs
	}
	if piece == noPiece {
		piece = int32(len(f.merged))
		f.merged, f.waiting = append(f.merged, piece), append(f.waiting, 0)
		f.count++
	}
	f.marks[n], f.queue = mark{f.stamp, piece}, append(f.queue, n)
	f.waiting[piece]++
	return piece
}

// connected reports whether the nodes of the path that the car still passes are in one piece. The
// route was in one piece before the move, so no other node can have come loose.
func (s *Search) connected(l *layer) bool {
	f := &s.pieces
	f.stamp++
	f.queue, f.merged, f.waiting, f.count = f.queue[:0], f.merged[:0], f.waiting[:0], 0
	piece := int32(noPiece)
	if n := s.g.Tail(s.path[0]); l.degree[n] > 0 {
		piece = f.claim(n, noPiece)
	}
	for _, a := range s.path {
		if l.passes(a.Edge()) == 0 {
			piece = noPiece
		}
		if n := s.g.Head(a); l.degree[n] > 0 {
			piece = f.claim(n, piece)
		}
	}
	for i := 0; f.count > 1; i++ {
		if i == s.tune.ConnectedReach {
			return false
		}
		n := f.queue[i]
		piece = f.root(f.marks[n].piece)
		for _, a := range s.g.Touching(n) {
			if l.passes(a.Edge()) > 0 {
				piece = f.claim(s.g.Head(a), piece)
			}
		}
		if f.waiting[piece]--; f.waiting[piece] == 0 && f.count > 1 {
			if f.count == 2 {
				f.loose = piece
			}
			return false
		}
	}
	return true
}

// reconnect joins the loose piece to the rest by a drive out and back along the shortest edge between
// them, and reports whether the move, which has gained so much, is still good enough.
func (s *Search) reconnect(l *layer, gain float64) bool {
	f, link := &s.pieces, graph.None
	isLoose := func(n graph.Node) bool { return f.marks[n].stamp == f.stamp && f.root(f.marks[n].piece) == f.loose }
	for _, n := range f.queue {
		if !isLoose(n) {
			continue
		}
		for _, a := range s.g.Exits(n) {
			if to := s.g.Head(a); l.degree[to] > 0 && (link == graph.None || s.g.Time(a) < s.g.Time(link)) &&
				!isLoose(to) && s.g.Drivable(a.Opposite()) && a.Edge() != s.path[0].Edge() {
				link = a
			}
		}
	}
	if link == graph.None {
		return false
	}
	// A chain goes on with its path if this fails.
	path := s.path
	f.link[0], s.path = link, f.link[:]
	if gain += s.doubleAlong(l, 1); s.g.HasTurns {
		gain = s.withExactTurns(gain, l, nil)
	}
	good := gain >= s.threshold && l.turnable(s.g.Head(link)) && l.turnable(s.g.Tail(link))
	s.path = path
	return good
}
