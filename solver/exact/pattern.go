package exact

import (
	"encoding/binary"
	"slices"

	"beatplan/solver"
)

// pattern is one vehicle's route, and all that it does to the score.
type pattern struct {
	class int
	route solver.Route
	// covers lists the required edges that it covers.
	covers []solver.EdgeID
	// Without decay its benefit is its own. With decay it depends on the other routes, and
	// counts lists its counted passes instead.
	benefit float64
	counts  []count
	driving float64
}

type count struct {
	edge   solver.EdgeID
	passes int32
}

// patternSet keeps the best of a class's walks for each set of covered edges and counted passes.
type patternSet struct {
	problem *solver.Problem
	class   int
	list    []*pattern
	byKey   map[string]*pattern
	// room is how many more bytes may be used.
	room int

	draft pattern
	key   []byte
}

func newPatternSet(p *solver.Problem, class, room int) *patternSet {
	return &patternSet{problem: p, class: class, room: room, byKey: map[string]*pattern{}}
}

func (s *patternSet) add(w *walker, driving solver.Seconds) {
	draft := pattern{class: s.class, driving: float64(driving), covers: s.draft.covers[:0], counts: s.draft.counts[:0]}
	key := s.key[:0]
	for _, e := range w.driven {
		edge := s.problem.Edges[e]
		if edge.Required && w.Covers(edge) {
			draft.covers = append(draft.covers, e)
			key = binary.AppendUvarint(key, uint64(2*e))
		}
		if s.problem.Decay == 1 {
			draft.benefit += float64(edge.Benefit) * float64(w.counted[e])
		} else if edge.Benefit > 0 {
			draft.counts = append(draft.counts, count{e, w.counted[e]})
			key = binary.AppendUvarint(binary.AppendUvarint(key, uint64(2*e+1)), uint64(w.counted[e]))
		}
	}
	s.draft, s.key = draft, key

	const fixedBytes, stepBytes = 112 + entryBytes, 16
	kept := s.byKey[string(key)]
	switch {
	case kept == nil:
		kept = &pattern{class: s.class, covers: slices.Clone(draft.covers), counts: slices.Clone(draft.counts)}
		s.byKey[string(key)], s.list = kept, append(s.list, kept)
		s.room -= fixedBytes + len(key) + 4*len(draft.covers) + 8*len(draft.counts)
	case !draft.score().Better(kept.score()):
		return
	}
	s.room -= stepBytes * (len(w.steps) - len(kept.route.Steps))
	kept.benefit, kept.driving, kept.route.Steps = draft.benefit, draft.driving, slices.Clone(w.steps)
}

func (p *pattern) score() solver.Score {
	return solver.Score{Benefit: solver.Benefit(p.benefit), Driving: solver.Seconds(p.driving)}
}
