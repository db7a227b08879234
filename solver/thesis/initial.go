package thesis

import (
	"cmp"
	"slices"

	"beatplan/solver"
)

// initialSolution is algorithm 1: join each uncovered edge, in random order, to the nearest cycle
// that has time for it. It returns nil if an edge fits none.
func (s *search) initialSolution() *cycles {
	p := s.Problem
	c := &cycles{graph: s.Graph, walks: slices.Clone(s.direct)}
	covering := c.covering()
	defer func() {
		covered := 0
		for _, e := range s.required {
			covered += min(covering[e], 1)
		}
		s.mostCovered = max(s.mostCovered, covered)
	}()
	for _, i := range s.rng.Perm(len(s.required)) {
		e := s.required[i]
		if covering[e] > 0 {
			continue
		}
		place, path := s.shortest.attach(c, e, s.vehicles(func(v solver.Vehicle) bool { return v.Covers(p.Edges[e]) }))
		if path == nil || s.ctx.Err() != nil {
			return nil
		}
		c.fill(place, path)
		for _, a := range path {
			if p.Vehicles[place.vehicle].Covers(p.Edges[a.Edge()]) {
				covering[a.Edge()]++
			}
		}
	}
	return c
}

// improveEachCycle is the first improvement procedure: cycle by cycle, add each profitable edge
// that fits, by paths that favour edges with a benefit.
func (s *search) improveEachCycle(c *cycles) {
	for v := range c.walks {
		s.addProfitable(c, s.favouring, []int{v})
	}
}

// improveNearestCycle is the second, algorithm 2: add each profitable edge to the nearest cycle
// that has time for it, by plain shortest paths.
func (s *search) improveNearestCycle(c *cycles) {
	s.addProfitable(c, s.shortest, s.vehicles(func(solver.Vehicle) bool { return true }))
}

func (s *search) addProfitable(c *cycles, finder pathFinder, vehicles []int) {
	for _, e := range s.profitable {
		if s.ctx.Err() != nil {
			return
		}
		if place, path := finder.attach(c, e, vehicles); path != nil {
			c.fill(place, path)
		}
	}
}

func (s *search) vehicles(wanted func(solver.Vehicle) bool) (list []int) {
	for v, vehicle := range s.Problem.Vehicles {
		if wanted(vehicle) {
			list = append(list, v)
		}
	}
	return list
}

// byBenefit returns the edges that have a benefit, largest first.
func byBenefit(p *solver.Problem) (edges []solver.EdgeID) {
	for e, edge := range p.Edges {
		if edge.Benefit > 0 {
			edges = append(edges, solver.EdgeID(e))
		}
	}
	slices.SortStableFunc(edges, func(a, b solver.EdgeID) int { return cmp.Compare(p.Edges[b].Benefit, p.Edges[a].Benefit) })
	return edges
}
