package street

import (
	"fmt"

	"github.com/paulmach/orb"

	"beatplan/geo/internal/plane"
	"beatplan/geo/internal/turns"
	"beatplan/geo/unit"
)

const (
	// longestMend is the longest link that is taken to mend the drawing of streets that meet on the ground.
	longestMend unit.Metres = 15
	// linkAtNode, in metres, is how near a street's end a link must begin to use it instead of cutting the street.
	linkAtNode = 5
)

// OffMap reports whether the street is a link that stands for roads which the file lacks. Its line
// shows only where it begins and ends.
func (s Street) OffMap() bool { return s.Link && s.Length > longestMend }

// addLinks makes a street of each correction that links two places.
func (b *builder) addLinks() {
	var lost []orb.Point
	first := len(b.edges)
	for _, c := range b.options.Corrections {
		if (c.Change == Link || c.Change == OneWayLink) && !b.addLink(c) {
			lost = append(lost, b.plane.Flat(c.At))
		}
	}
	if len(lost) > 0 {
		b.warn(fmt.Sprintf("%s had no effect (%s): each end must lie within %d m of an open street, and the two must not be one junction. Remove or redraw those on the map",
			unit.Count(len(lost), "link"), b.wordPlaces(lost), correctionReach), lost...)
	}
	if len(b.edges) > first {
		b.allowTurnsOffMap(first)
	}
}

func (b *builder) addLink(c Correction) bool {
	from, onStreet := b.linkEnd(c.At)
	to, toStreet := b.linkEnd(c.Towards)
	if !onStreet || !toStreet || plane.Gap(from.At, to.At) <= hair {
		return false
	}
	model := b.edges[from.Path]
	tail := b.nodeAt(from)
	to, _ = b.linkEnd(c.Towards) // its street may just have been cut
	head := b.nodeAt(to)
	link := edge{path: plane.Path{b.nodes[tail], b.nodes[head]}}
	if link.path.Length() <= hair {
		return false
	}
	link.Street = Street{From: tail, To: head, Class: Local, Link: true, Optional: true, OneWay: c.Change == OneWayLink}
	if link.Length = plane.Length(b.plane.GlobeLine(link.path)); !link.OffMap() {
		// It is the missing piece of the street with the loose end.
		if arms := b.arms(); arms[head] < arms[tail] {
			model = b.edges[to.Path]
		}
		link.Name, link.Class, link.level = model.Name, model.Class, model.level
	}
	b.edges, b.paths = append(b.edges, link), nil
	return true
}

// linkEnd returns the point of an open street at which a link ends.
func (b *builder) linkEnd(place orb.Point) (plane.Hit, bool) {
	hits := b.index().Within(b.plane.Flat(place), correctionReach, func(hit plane.Hit) bool {
		return b.edges[hit.Path].leftOut == "" && !b.edges[hit.Path].Link
	})
	if len(hits) == 0 {
		return plane.Hit{}, false
	}
	hit, path := hits[0], b.edges[hits[0].Path].path
	if length := path.Length(); hit.Along <= min(linkAtNode, length/2) {
		hit.Along, hit.At = 0, path[0]
	} else if hit.Along >= length-linkAtNode {
		hit.Along, hit.At = length, path.Last()
	}
	return hit, true
}

func (b *builder) nodeAt(hit plane.Hit) NodeID {
	switch e := &b.edges[hit.Path]; hit.Along {
	case 0:
		return e.From
	case e.path.Length():
		return e.To
	}
	return b.cutEdge(hit.Path, hit.Along)
}

// allowTurnsOffMap keeps a link's straight line from making hairpins that the real roads may not.
func (b *builder) allowTurnsOffMap(firstLink int) {
	for i := firstLink; i < len(b.edges); i++ {
		if !b.edges[i].OffMap() {
			continue
		}
		for _, link := range []turns.Arc{turns.ArcOf(i, false), turns.ArcOf(i, true)} {
			for other := range turns.Arc(2 * len(b.edges)) {
				if other.Edge() != i && b.head(other) == b.head(link) {
					b.rules = append(b.rules,
						turnRule{path: []turns.Arc{link, other.Back()}, allowed: true}, turnRule{path: []turns.Arc{other, link.Back()}, allowed: true})
				}
			}
		}
	}
}

// warnOfUselessLinks finds those that are part of no round trip.
func (b *builder) warnOfUselessLinks() {
	var places []orb.Point
	for i := range b.edges {
		if e := &b.edges[i]; e.Link && e.leftOut != "" {
			places = append(places, e.path.At(e.path.Length()/2))
		}
	}
	if len(places) > 0 {
		b.warn(fmt.Sprintf("%s cannot be driven on a round trip (%s). Check which way the link and the streets at its ends lead",
			unit.Count(len(places), "link"), b.wordPlaces(places)), places...)
	}
}
