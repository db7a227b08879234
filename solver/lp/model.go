package lp

import (
	"iter"
	"math"

	"beatplan/solver"
	"beatplan/solver/internal/graph"
)

// The numbers in the comments here are those of the thesis's equations.

// objective is (1).
func (m model) objective() {
	m.text("Maximize\n")
	m.row(name("benefit"))
	for e, edge := range m.Problem.Edges {
		if m.Problem.Decay == 1 && edge.Benefit > 0 {
			m.passes(float64(edge.Benefit), e, false)
		}
		for i := range int(m.pieces(edge)) {
			m.term(float64(edge.Benefit)*math.Pow(m.Problem.Decay, float64(i)), name("z", e, i+1))
		}
	}
	m.end("")
}

// cover is (2), and ties decayed benefit to passes.
func (m model) cover() {
	for e, edge := range m.Problem.Edges {
		if edge.Required {
			m.row(name("cover", e))
			m.passes(1, e, true)
			m.end(">= 1")
		}
		if pieces := int(m.pieces(edge)); pieces > 0 {
			m.row(name("decay", e))
			m.passes(1, e, false)
			for i := range pieces {
				m.term(-1, name("z", e, i+1))
			}
			m.end(">= 0")
		}
	}
}

// passes adds the passes of an edge to the row: all of them, or those that cover it.
func (m model) passes(coefficient float64, e int, covering bool) {
	forward, reverse := m.Arcs(solver.EdgeID(e))
	for k, vehicle := range m.Problem.Vehicles {
		if covering && !vehicle.Covers(m.Problem.Edges[e]) {
			continue
		}
		for a := forward; a <= reverse; a++ {
			m.term(coefficient, name("n", k, int(a)))
		}
	}
}

// walk is (3), with the delays, and (4). A forbidden turn has no variable, which stands for (6) and (7).
func (m model) walk(k int) {
	vehicle := m.Problem.Vehicles[k]
	m.row(name("time", k))
	for a := range m.arcs() {
		m.term(float64(m.Time(a)), name("n", k, int(a)))
		for b := range m.after(a) {
			if delay := m.Delay(a, b); delay > 0 {
				m.term(float64(delay), name("x", k, int(a), int(b)))
			}
		}
	}
	m.end("<= " + number(float64(vehicle.Limit)))

	m.row(name("start", k))
	for _, a := range m.Exits(vehicle.Start) {
		m.term(1, name("s", k, int(a)))
	}
	if vehicle.Start == vehicle.End {
		m.end("<= 1")
	} else {
		m.end("= 1")
	}

	for a := range m.arcs() {
		m.row(name("enter", k, int(a)))
		m.inflow("x", "s", k, a)
		m.term(-1, name("n", k, int(a)))
		m.end("= 0")

		m.row(name("leave", k, int(a)))
		for b := range m.after(a) {
			m.term(1, name("x", k, int(a), int(b)))
		}
		if m.Head(a) == vehicle.End {
			m.term(1, name("f", k, int(a)))
		}
		m.term(-1, name("n", k, int(a)))
		m.end("= 0")
	}
}

// connect is (8) to (10), on arcs instead of nodes: the depot sends a unit of a commodity to each
// arc that is driven, along turns that are made.
func (m model) connect(k int) {
	vehicle, units := m.Problem.Vehicles[k], float64(2*len(m.Problem.Edges))
	limit := func(row, variable string, most float64, by string) {
		m.row(row)
		m.term(1, variable)
		m.term(-most, by)
		m.end("<= 0")
	}
	for arc := range m.arcs() {
		a := int(arc)
		limit(name("driven", k, a), name("n", k, a), mostPasses(vehicle, m.Problem.Edges[arc.Edge()]), name("e", k, a))

		m.row(name("consume", k, a))
		m.inflow("y", "y", k, arc)
		for b := range m.after(arc) {
			if b != arc {
				m.term(-1, name("y", k, a, int(b)))
			}
		}
		m.term(-1, name("e", k, a))
		m.end("= 0")

		if m.Tail(arc) == vehicle.Start {
			limit(name("supply", k, a), name("y", k, a), units, name("s", k, a))
		}
		for b := range m.after(arc) {
			if b != arc {
				limit(name("carry", k, a, int(b)), name("y", k, a, int(b)), units, name("x", k, a, int(b)))
			}
		}
	}
}

// inflow adds to the row what enters an arc by turns, and from the depot.
func (m model) inflow(turn, depot string, k int, b graph.Arc) {
	for _, entry := range m.Entries(m.Tail(b)) {
		a := m.Arc(entry)
		// A loop that follows itself carries no commodity.
		if m.MayFollow(a, b) && (a != b || turn == "x") {
			m.term(1, name(turn, k, int(a), int(b)))
		}
	}
	if m.Tail(b) == m.Problem.Vehicles[k].Start {
		m.term(1, name(depot, k, int(b)))
	}
}

// domains is (15) to (18). The format makes every variable non-negative.
func (m model) domains() {
	m.text("Bounds\n " + zero + " = 0\n")
	for e, edge := range m.Problem.Edges {
		for i := range int(m.pieces(edge)) {
			m.text(" " + name("z", e, i+1) + " <= 1\n")
		}
	}
	m.text("General\n")
	for k := range m.Problem.Vehicles {
		for a := range m.arcs() {
			m.text(" " + name("n", k, int(a)) + "\n")
			for b := range m.after(a) {
				m.text(" " + name("x", k, int(a), int(b)) + "\n")
			}
		}
	}
	m.text("Binary\n")
	for k := range m.Problem.Vehicles {
		for a := range m.arcs() {
			m.text(" " + name("e", k, int(a)) + "\n")
		}
	}
}

func (m model) arcs() iter.Seq[graph.Arc] {
	return func(yield func(graph.Arc) bool) {
		for n := range graph.Node(m.Nodes()) {
			for _, a := range m.Exits(n) {
				if !yield(a) {
					return
				}
			}
		}
	}
}

// after yields the arcs that may follow a.
func (m model) after(a graph.Arc) iter.Seq[graph.Arc] {
	return func(yield func(graph.Arc) bool) {
		for _, b := range m.Exits(m.Head(a)) {
			if m.MayFollow(a, b) && !yield(b) {
				return
			}
		}
	}
}
