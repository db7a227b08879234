package noding

import (
	"github.com/paulmach/orb"

	"beatplan/geo/internal/plane"
)

type siteID int32

// site is a point where some line is cut. Sites that are joined become one node.
type site struct {
	at     orb.Point
	parent siteID
	// own counts the line arms at this very point. The site with most places the node, so that
	// snapping bends as few lines as it can.
	own int32

	// A root's arms and extent are those of its whole set.
	arms   int32
	extent orb.Bound
}

// sites is a union-find forest.
type sites []site

func (s *sites) add(at orb.Point, arms int32) siteID {
	id := siteID(len(*s))
	*s = append(*s, site{at: at, parent: id, own: arms, arms: arms, extent: at.Bound()})
	return id
}

func (s sites) root(id siteID) siteID {
	for s[id].parent != id {
		s[id].parent = s[s[id].parent].parent
		id = s[id].parent
	}
	return id
}

func (s sites) join(a, b siteID) {
	a, b = s.root(a), s.root(b)
	if a == b {
		return
	}
	if s[b].own > s[a].own {
		a, b = b, a
	}
	s[b].parent = a
	s[a].arms += s[b].arms
	s[a].extent = s[a].extent.Union(s[b].extent)
}

// joinWithin joins two sets unless they would span more than the width. Without that limit a
// street drawn as many short lines would shrink, link by link, to a point.
func (s sites) joinWithin(a, b siteID, width float64) {
	both := s[s.root(a)].extent.Union(s[s.root(b)].extent)
	if plane.Gap(both.Min, both.Max) <= width {
		s.join(a, b)
	}
}
