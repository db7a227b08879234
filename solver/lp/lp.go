// Package lp writes the integer model of the thesis's chapter 3, mended, in the LP format that CBC,
// HiGHS, CPLEX and Gurobi read. docs/model.md lists the mends.
package lp

import (
	"fmt"
	"io"
	"math"

	"beatplan/solver"
	"beatplan/solver/internal/graph"
)

// mostVariables keeps the file under about 2 GB.
const mostVariables = 10_000_000

const heading = `\ Maximum Benefit k-Chinese Postman Problem. Arc 2e is edge e, and arc 2e+1 its reverse.
\ For vehicle k and arcs a and b:
\   n_k_a    passes of a          x_k_a_b  times that b follows a
\   s_k_a    1 if a is the first  f_k_a    1 if a is the last
\   e_k_a    1 if a is driven     y_k_a_b  commodity carried from a to b; y_k_a from the depot to a
\ z_e_i is 1 if edge e has at least i passes, where benefit decays.
`

// Write writes the model of a valid problem, whose optimum is the most benefit that a complete
// solution earns. What the model cannot express is a *solver.FieldError, and nothing is written.
func Write(w io.Writer, p *solver.Problem) error {
	m := model{Graph: graph.New(p), file: newFile(w)}
	if err := m.check(); err != nil {
		return err
	}
	m.text(heading)
	m.objective()
	m.text("Subject To\n")
	m.cover()
	for k := range p.Vehicles {
		m.walk(k)
		m.connect(k)
	}
	m.domains()
	m.text("End\n")
	return m.out.Flush()
}

type model struct {
	*graph.Graph
	*file
}

func (m model) check() error {
	p := m.Problem
	if p.Cooldown > solver.Slack && p.Decay > 0 {
		return &solver.FieldError{Field: "cooldown", Fault: fmt.Sprintf("is %g, but the integer model has no clock; set it to 0", p.Cooldown)}
	}
	if err := graph.RefuseLongBans(p, "the integer model"); err != nil {
		return err
	}
	var variables float64
	for e, edge := range p.Edges {
		if edge.Time == 0 {
			return &solver.FieldError{Field: fmt.Sprintf("edges[%d].time", e), Fault: "is 0, which leaves the integer model's passes unlimited; give a positive time"}
		}
		variables += m.pieces(edge)
	}
	for v := range solver.NodeID(p.Nodes) {
		variables += float64(len(p.Vehicles)) * float64(len(m.Entries(v))) * float64(2*len(m.Exits(v))+5)
	}
	if variables > mostVariables {
		return &solver.FieldError{Field: "edges", Fault: fmt.Sprintf("need %.0f variables in the integer model, and it takes %d; use fewer edges or vehicles", variables, mostVariables)}
	}
	return nil
}

// mostPasses is how often a vehicle has time to drive an edge.
func mostPasses(v solver.Vehicle, e solver.Edge) float64 {
	return math.Floor(float64((v.Limit + solver.Slack) / e.Time))
}

// pieces is how many passes of an edge have a variable each for their decayed benefit.
func (m model) pieces(e solver.Edge) float64 {
	const negligible = 1e-12
	if e.Benefit == 0 || m.Problem.Decay == 1 {
		return 0
	}
	var passes float64
	for _, v := range m.Problem.Vehicles {
		passes += mostPasses(v, e)
	}
	return min(passes, 1+math.Floor(math.Log(negligible)/math.Log(m.Problem.Decay)))
}
