package circuit

import (
	"beatplan/solver/internal/graph"
)

// longestSplice is how many steps are read in search of a stretch's other end.
const longestSplice = 80

// splice tries a move that needs no new arcs, on a stretch that begins at a step. A closed stretch is
// dropped, reversed or moved, and any other trades places with one between the same two nodes.
func (w *worker) splice(id partID, first int) {
	rng, p := w.car.rng, &w.car.route.parts[id]
	last := len(p.arcs) - 1
	if first < 1 || first >= last {
		return
	}
	if rng.IntN(2) == 0 {
		if end, ok := w.n.reaches(p, first, w.n.Tail(p.arcs[first]), rng.IntN(4) == 0); ok {
			w.spliceLoop(id, first, end)
			return
		}
	}
	end := min(first+1+int(6*rng.ExpFloat64()), last)
	if rng.IntN(8) == 0 {
		end = last
	}
	w.trade(id, first, end)
}

// reaches returns the end of the shortest stretch from a step to a node, or perhaps of the second shortest.
func (n *network) reaches(p *part, first int, node graph.Node, second bool) (end int, ok bool) {
	for i := first; i < min(len(p.arcs)-1, first+longestSplice); i++ {
		if n.Head(p.arcs[i]) == node {
			if end, ok = i+1, true; !second {
				break
			}
			second = false
		}
	}
	return end, ok
}

// otherCut draws a place where some part is at a node, as the index of its next step. It is neither
// in nor next to the stretch from first to end of the given part.
func (w *worker) otherCut(node graph.Node, id partID, first, end int) (other partID, at int, ok bool) {
	found := 0
	for _, a := range w.n.Exits(node) {
		for _, v := range w.visits[a.Edge()] {
			p, i := &w.car.route.parts[v.part], int(v.index)
			if i == 0 || p.arcs[i] != a || p.laps == 0 || v.part == id && first <= i && i <= end {
				continue
			}
			if found++; w.car.rng.IntN(found) == 0 {
				other, at = v.part, i
			}
		}
	}
	return other, at, found > 0
}

func (w *worker) spliceLoop(id partID, first, end int) {
	c, p := w.car, &w.car.route.parts[id]
	loop, path := p.arcs[first:end], w.paths[0][:0]
	switch draw := c.rng.IntN(8); draw {
	case 0:
		w.try(c.allowance(p.laps), edit{id, first, end, nil})
	case 1:
		w.paths[0] = graph.AppendReversed(path, loop)
		w.try(c.allowance(p.laps), edit{id, first, end, w.paths[0]})
	default:
		turn := 0
		if draw > 4 {
			turn = c.rng.IntN(len(loop))
		}
		other, at, ok := w.otherCut(w.n.Tail(loop[turn]), id, first, end)
		if !ok {
			return
		}
		if draw%3 == 0 {
			w.paths[0] = graph.AppendReversed(graph.AppendReversed(path, loop[:turn]), loop[turn:])
		} else {
			w.paths[0] = append(append(path, loop[turn:]...), loop[:turn]...)
		}
		w.tryPair(edit{id, first, end, nil}, edit{other, at, at, w.paths[0]})
	}
}

// trade swaps a stretch with another that joins the same nodes, in either direction.
func (w *worker) trade(id partID, first, end int) {
	parts := w.car.route.parts
	own := parts[id].arcs[first:end]
	from, to := w.n.Tail(own[0]), w.n.Head(own[len(own)-1])
	toTheEnd := end == len(parts[id].arcs)-1
	backwards := !toTheEnd && w.car.rng.IntN(3) == 0
	if backwards {
		from, to = to, from
	}
	other, at, ok := w.otherCut(from, id, first, end)
	if !ok {
		return
	}
	q := &parts[other]
	until := len(q.arcs) - 1
	if !toTheEnd || w.n.Tail(q.arcs[until]) != to {
		until, ok = w.n.reaches(q, at, to, false)
	}
	if !ok || other == id && at < first && until >= first {
		return
	}
	if backwards {
		w.paths[0], w.paths[1] = graph.AppendReversed(w.paths[0][:0], q.arcs[at:until]), graph.AppendReversed(w.paths[1][:0], own)
	} else {
		w.paths[0], w.paths[1] = append(w.paths[0][:0], q.arcs[at:until]...), append(w.paths[1][:0], own...)
	}
	w.tryPair(edit{id, first, end, w.paths[0]}, edit{other, at, until, w.paths[1]})
}

func (w *worker) tryPair(a, b edit) {
	if b.first < a.first {
		a, b = b, a
	}
	parts := w.car.route.parts
	w.try(w.car.allowance(min(parts[a.part].laps, parts[b.part].laps)), a, b)
}
