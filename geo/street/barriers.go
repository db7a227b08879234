package street

import (
	"math"
	"slices"

	"github.com/paulmach/orb"

	"beatplan/geo/internal/plane"
)

// shortestStub, in metres, is the least street before a barrier that a car must turn into. A
// shorter one leaves no room to turn round, and is seen from the corner.
const shortestStub = 15

// cutAtBarriers gives each street that leads to a barrier a dead end of its own there. It returns
// the paths through the barriers that snapping has drawn into a junction, which only a ban can close.
func (v vertexMap) cutAtBarriers() (through []plane.Path) {
	for _, place := range v.file.Barriers {
		at := v.plane.Flat(plane.Round(place))
		if len(v.segments[at]) == 0 || v.isOpened(at) {
			continue
		}
		for _, s := range v.segments[at] {
			v.cutLineAt(s)
		}
		// Lines that are drawn over each other share a dead end, so that they can still be merged.
		ends := map[orb.Point]NodeID{}
		var inside []orb.Point
		for _, s := range v.segments[at] {
			end := v.endAt(s)
			if end == nil {
				inside = append(inside, s.to)
				continue
			}
			if _, made := ends[s.to]; !made {
				ends[s.to] = NodeID(len(v.nodes))
				v.nodes = append(v.nodes, v.nodes[*end])
				v.barriers = append(v.barriers, barrierEnd{ends[s.to], *end})
			}
			*end = ends[s.to]
		}
		for _, from := range inside {
			for _, to := range inside {
				if from != to {
					through = append(through, plane.Path{from, at, to})
				}
			}
		}
	}
	return through
}

// barrierEnd is the node at which a street stops before a barrier, and the one that it would reach without.
type barrierEnd struct{ node, beyond NodeID }

func (b *builder) isOpened(barrier orb.Point) bool {
	return slices.ContainsFunc(b.options.Corrections, func(c Correction) bool {
		return c.Change == OpenBarrier && plane.Gap(b.plane.Flat(c.At), barrier) <= correctionReach
	})
}

// cutLineAt cuts the edge that runs through the beginning of a segment, if one does.
func (v vertexMap) cutLineAt(s segment) {
	spans := v.spans[s.line]
	i := slices.IndexFunc(spans, func(p span) bool { return p.start+hair < s.begin && s.begin < p.stop-hair })
	if i < 0 {
		return
	}
	whole := spans[i]
	along, _ := v.edges[whole.edge].path.Locate(s.from)
	v.cutEdge(whole.edge, along)
	v.spans[s.line] = slices.Replace(spans, i, i+1, span{whole.edge, whole.start, s.begin}, span{len(v.edges) - 1, s.begin, whole.stop})
}

// endAt returns the end of the edge that sets out along a segment from its beginning, or nil.
func (v vertexMap) endAt(s segment) *NodeID {
	for _, p := range v.spans[s.line] {
		if s.begin < s.end && math.Abs(p.start-s.begin) <= hair {
			return &v.edges[p.edge].From
		} else if s.end < s.begin && math.Abs(p.stop-s.begin) <= hair {
			return &v.edges[p.edge].To
		}
	}
	return nil
}

// spareStubs makes optional the few metres between a junction and a barrier.
func (b *builder) spareStubs() {
	if len(b.barriers) == 0 {
		return
	}
	arms, atBarrier := b.arms(), make([]bool, len(b.nodes))
	for _, end := range b.barriers {
		atBarrier[end.node] = true
	}
	for i := range b.edges {
		e := &b.edges[i]
		if (atBarrier[e.From] && arms[e.To] > 2 || atBarrier[e.To] && arms[e.From] > 2) && e.path.Length() < shortestStub {
			e.Optional = true
		}
	}
}

// finishBarriers gives the network the barriers at which one of its streets ends.
func (b *builder) finishBarriers(n *Network, inUse func(NodeID) bool) {
	seen := map[orb.Point]bool{}
	for _, end := range b.barriers {
		if at := b.plane.Globe(b.nodes[end.node]); inUse(end.node) && !seen[at] {
			seen[at], n.Barriers = true, append(n.Barriers, at)
		}
	}
	n.Summary.Barriers = len(n.Barriers)
}
