package street

import (
	"fmt"
	"slices"

	"github.com/paulmach/orb"

	"beatplan/geo/internal/noding"
	"beatplan/geo/internal/plane"
	"beatplan/geo/internal/turns"
	"beatplan/geo/unit"
)

// vertexMap leads from the points of the file's lines, by which it gives bans and barriers, to the
// edges that were cut from those lines.
type vertexMap struct {
	*builder
	// segments lists those that begin at each flat point, in both directions of each line.
	segments map[orb.Point][]segment
	// spans lists the edges of each line.
	spans [][]span
}

// segment leads from one point of a line to the one after or before it.
type segment struct {
	line     int
	from, to orb.Point
	// begin and end are how far along the line those lie.
	begin, end float64
	wrongWay   bool
}

// span is the part of a line that an edge was cut from.
type span struct {
	edge        int
	start, stop float64
}

// hair, in metres, is the least that two distances along a line must differ by to be two places.
const hair = 0.01

// addFileRules puts the file's barriers and bans on the edges, of which each is the piece of the same index.
func (b *builder) addFileRules(lines []noding.Line, streets []Street, pieces []noding.Piece) {
	if len(b.file.TurnBans)+len(b.file.Barriers) == 0 {
		return
	}
	v := vertexMap{b, map[orb.Point][]segment{}, make([][]span, len(lines))}
	for i, line := range lines {
		along := 0.0
		for k := 1; k < len(line.Path); k++ {
			p, q := line.Path[k-1], line.Path[k]
			next := along + plane.Gap(p, q)
			v.segments[p] = append(v.segments[p], segment{i, p, q, along, next, false})
			v.segments[q] = append(v.segments[q], segment{i, q, p, next, along, streets[i].OneWay})
			along = next
		}
	}
	for i, p := range pieces {
		v.spans[p.Line] = append(v.spans[p.Line], span{i, p.Start, p.Stop})
	}
	for _, path := range v.cutAtBarriers() {
		v.addBan(path, turnRule{})
	}
	var lost []orb.Point
	for _, ban := range b.file.TurnBans {
		path := make(plane.Path, len(ban.Path))
		for i, p := range ban.Path {
			path[i] = b.plane.Flat(plane.Round(p))
		}
		if len(path) > 2 && !v.addBan(path, turnRule{during: ban.During, except: ban.Except}) {
			lost = append(lost, path[1])
		}
	}
	if len(lost) > 0 {
		b.warn(fmt.Sprintf("%s could not be kept, since snapping has drawn too many streets into one junction (%s). Choose a smaller snap distance",
			unit.Count(len(lost), "turn ban"), b.wordPlaces(lost)), lost...)
	}
}

// arcsOf returns the arcs that drive some of a segment, in order. One that snapping has drawn into
// a junction has none.
func (v vertexMap) arcsOf(s segment) (arcs []turns.Arc) {
	for _, span := range v.spans[s.line] {
		if min(span.stop, max(s.begin, s.end))-max(span.start, min(s.begin, s.end)) > hair {
			arcs = append(arcs, turns.ArcOf(span.edge, s.end < s.begin))
		}
	}
	if s.end < s.begin {
		slices.Reverse(arcs)
	}
	return arcs
}

// mostInJunction is how many segments inside junctions one ban is followed through.
const mostInJunction = 150

// addBan bans a path of flat points. Where an end of it lies inside a junction, it bans each way
// of driving through that end. It reports false if there are too many of those.
func (v vertexMap) addBan(path plane.Path, rule turnRule) bool {
	parts := make([][]turns.Arc, len(path)-1)
	for i := range parts {
		k := slices.IndexFunc(v.segments[path[i]], func(s segment) bool { return s.to == path[i+1] })
		if k < 0 {
			return true // it is not for cars anyway
		}
		parts[i] = v.arcsOf(v.segments[path[i]][k])
	}
	if len(path) == 3 && path[0] == path[2] && len(parts[0]) == 0 {
		return true // no route turns round inside a junction
	}
	budget := mostInJunction
	entries, exits := [][]turns.Arc{parts[0]}, [][]turns.Arc{parts[len(parts)-1]}
	if len(entries[0]) == 0 {
		entries = v.waysOut(path[0], path, true, &budget)
	}
	if len(exits[0]) == 0 {
		exits = v.waysOut(path.Last(), path, false, &budget)
	}
	for _, parts[0] = range entries {
		for _, parts[len(parts)-1] = range exits {
			if rule.path = slices.Compact(joinArcs(parts)); len(rule.path) > 1 && v.isWalk(rule.path) {
				v.rules = append(v.rules, rule)
			}
		}
	}
	return budget > 0
}

// waysOut returns the arcs of each segment by which a car can leave a junction from a point inside
// it, or else arrive there, without touching the points that it has passed.
func (v vertexMap) waysOut(at orb.Point, passed plane.Path, arriving bool, budget *int) (ways [][]turns.Arc) {
	for _, s := range v.segments[at] {
		next, driven := s.to, s
		if arriving {
			driven = v.opposite(s)
		}
		if driven.wrongWay || slices.Contains(passed, next) {
			continue
		}
		if arcs := v.arcsOf(driven); len(arcs) > 0 {
			ways = append(ways, arcs)
		} else if *budget--; *budget > 0 {
			ways = append(ways, v.waysOut(next, append(slices.Clip(passed), next), arriving, budget)...)
		}
	}
	return ways
}

func (v vertexMap) opposite(s segment) segment {
	back := v.segments[s.to]
	return back[slices.IndexFunc(back, func(o segment) bool { return o.line == s.line && o.begin == s.end && o.end == s.begin })]
}

func (b *builder) isWalk(path []turns.Arc) bool {
	for i := 1; i < len(path); i++ {
		if b.head(path[i-1]) != b.head(path[i].Back()) {
			return false
		}
	}
	return true
}

func (b *builder) head(a turns.Arc) NodeID {
	if a.Reverse() {
		return b.edges[a.Edge()].From
	}
	return b.edges[a.Edge()].To
}
