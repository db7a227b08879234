package thesis

import (
	"slices"

	"beatplan/solver/internal/graph"
)

// trajectory is the tabu search that begins at one initial solution.
type trajectory struct {
	current *cycles
	// tabu is what the last moves removed, oldest first. Putting it back would undo them.
	tabu []stretch
}

// stretch is some consecutive arcs of a vehicle's cycle.
type stretch struct {
	vehicle int
	arcs    graph.Walk
}

// neighbour is a solution one move away.
type neighbour struct {
	*cycles
	removed, added stretch
}

// move goes to the best admissible one of some neighbours, even if it is worse.
func (s *search) move(t *trajectory) error {
	var chosen neighbour
	covering := t.current.covering()
	for range neighbours {
		n, ok := s.neighbour(t.current, covering)
		if !ok {
			continue
		}
		if err := n.evaluate(); err != nil {
			return err
		}
		if s.admissible(t, n) && (chosen.cycles == nil || n.score.Better(chosen.score)) {
			chosen = n
		}
	}
	// An iteration without a move ages the list too.
	t.tabu = append(t.tabu, chosen.removed)
	t.tabu = t.tabu[max(0, len(t.tabu)-tenure):]
	if chosen.cycles != nil {
		t.current = chosen.cycles
		s.keepIfBest(t.current)
	}
	return nil
}

// admissible reports whether a move is not tabu, or else meets the aspiration of beating the best solution.
func (s *search) admissible(t *trajectory, n neighbour) bool {
	tabu := slices.ContainsFunc(t.tabu, func(removed stretch) bool {
		return removed.vehicle == n.added.vehicle && slices.Equal(removed.arcs, n.added.arcs)
	})
	return !tabu || n.score.Better(s.best.score)
}

// neighbour is algorithm 3: from a random step of a random cycle, remove edges for as long as they
// are covered elsewhere; then rejoin the ends through the most profitable edge that fits.
func (s *search) neighbour(c *cycles, covering []int) (n neighbour, ok bool) {
	v := s.rng.IntN(len(c.walks))
	walk := c.walks[v]
	hole := gap{vehicle: v}
	if len(walk) > 0 {
		if hole = s.removable(c, covering, v, s.rng.IntN(len(walk))); hole.end == hole.first {
			return neighbour{}, false
		}
	}
	removed, room := walk[hole.first:hole.end], c.room(hole)
	finders := [...]pathFinder{s.favouring, s.shortest}
	for _, finder := range finders {
		finder.span(c, hole, room)
	}
	for _, e := range s.profitable {
		for _, finder := range finders {
			if path := finder.through(e, room); path != nil && !slices.Equal(path, removed) {
				n = neighbour{c.clone(), stretch{v, removed}, stretch{v, path}}
				n.fill(hole, path)
				return n, true
			}
		}
	}
	return neighbour{}, false
}

// removable returns the steps from first on that can go without leaving a required edge uncovered.
func (s *search) removable(c *cycles, covering []int, v, first int) gap {
	covering, hole := slices.Clone(covering), gap{v, first, first}
	for _, a := range c.walks[v][first:] {
		if edge := s.Problem.Edges[a.Edge()]; edge.Required && s.Problem.Vehicles[v].Covers(edge) {
			if covering[a.Edge()]--; covering[a.Edge()] == 0 {
				break
			}
		}
		hole.end++
	}
	return hole
}
