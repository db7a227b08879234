package circuit

import (
	"cmp"
	"slices"

	"beatplan/solver"
	"beatplan/solver/internal/graph"
)

// pass is one car's pass of an edge.
type pass struct {
	begins float32
	car    int16
	// counted is false within the cooldown.
	counted bool
}

// traffic is the whole fleet's passes when the threads last met. Each car is improved against it, so
// that the result does not depend on which thread gets which car.
type traffic struct {
	// passes lists each edge's by time.
	passes [][]pass
	// only is the one car that passes each edge, or noCar, or manyCars.
	only    []graph.Car
	benefit float64
}

func newTraffic(edges int) *traffic {
	return &traffic{passes: make([][]pass, edges), only: make([]graph.Car, edges)}
}

func (t *traffic) record(n *network, terms *terms, cars []*car) {
	for e := range t.passes {
		t.passes[e], t.only[e] = t.passes[e][:0], noCar
	}
	for _, c := range cars {
		if c.route == nil {
			continue
		}
		r, stretch := c.route, c.stretch()
		for slot, id := range r.timetable {
			p := &r.parts[id]
			for i := p.own; i < len(p.arcs); i++ {
				if e := p.arcs[i].Edge(); terms.edges[e].timed {
					t.add(e, c.id, (r.starts[slot]+p.begins(n, i))*stretch, terms.cooldown)
				}
			}
		}
	}
	t.benefit = 0
	for e, passes := range t.passes {
		counted := 0
		for _, p := range passes {
			if p.counted {
				counted++
			}
		}
		t.benefit += terms.edges[e].benefit * terms.worth[min(counted, len(terms.worth)-1)]
		if t.only[e] == manyCars {
			slices.SortStableFunc(passes, func(a, b pass) int { return cmp.Compare(a.begins, b.begins) })
		}
	}
}

func (t *traffic) add(e graph.Edge, car graph.Car, begins, cooldown float64) {
	next := pass{begins: float32(begins), car: int16(car), counted: true}
	if t.only[e] == noCar {
		t.only[e] = car
	} else if last := t.passes[e][len(t.passes[e])-1]; last.car != next.car {
		t.only[e] = manyCars
	} else {
		next.counted = float64(next.begins-last.begins) >= cooldown-float64(solver.Slack)
	}
	t.passes[e] = append(t.passes[e], next)
}
