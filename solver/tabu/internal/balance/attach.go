package balance

import (
	"slices"

	"beatplan/solver/internal/graph"
)

// attach works loops that meet the walk only head-on into it, each by the shortest detour found.
// One that cannot be reached and left is dropped, and the search on walks inserts its edges.
func (s *Search) attach(w graph.Walk, end graph.Node, loops []graph.Walk) graph.Walk {
	for before := 0; len(loops) != before; {
		before = len(loops)
		loops = slices.DeleteFunc(loops, func(loop graph.Walk) bool {
			pos, part := s.detour(w, end, loop)
			w = slices.Insert(w, pos, part...)
			return part != nil
		})
	}
	return w
}

// detour returns a closed walk that holds the loop, and where in w it may be driven.
func (s *Search) detour(w graph.Walk, end graph.Node, loop graph.Walk) (at int, best graph.Walk) {
	index, touches := make(map[graph.Arc]int, len(loop)), make(map[graph.Node]bool, len(loop))
	for i, a := range loop {
		index[a], touches[s.g.Head(a)] = i, true
	}
	for n, first, tries := 0, s.rng.IntN(len(w)+1), 0; n <= len(w) && tries < s.tune.AttachTries; n++ {
		pos := (first + n) % (len(w) + 1)
		node, next := end, graph.None
		if pos < len(w) {
			node, next = s.g.Tail(w[pos]), w[pos]
		}
		if !touches[node] {
			continue
		}
		tries++
		before := w[max(0, pos-1):pos]
		part, found := s.frontier.Extend(slices.Clone(before), node, s.tune.AttachReach, func(at graph.State) bool { _, on := index[s.g.Arc(at)]; return on })
		if !found {
			continue
		}
		entry := index[part[len(part)-1]]
		part = slices.Concat(part, loop[entry+1:], loop[:entry])
		rejoins := func(at graph.State) bool { return s.g.Head(s.g.Arc(at)) == node && s.g.MayFollow(s.g.Arc(at), next) }
		if !rejoins(graph.State(part[len(part)-1])) {
			part, found = s.frontier.Extend(part, node, s.tune.AttachReach, rejoins)
		}
		if part = part[len(before):]; found && (best == nil || s.g.Duration(part) < s.g.Duration(best)) {
			at, best = pos, part
		}
	}
	return at, best
}
