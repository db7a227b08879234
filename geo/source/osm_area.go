package source

import (
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/osm"

	"beatplan/geo/source/internal/shapefile"
)

// addAreas adds the police boundaries if there are any, else all boundaries, else all areas.
func (m *osmMap) addAreas() error {
	type area struct {
		id      int
		tags    osm.Tags
		members osm.Members
	}
	var areas []area
	nodes := map[int64]osm.WayNodes{}
	for _, way := range m.uniqueWays() {
		nodes[int64(way.ID)] = way.Nodes
		if n := len(way.Nodes); n > 3 && way.Nodes[0] == way.Nodes[n-1] && way.Tags.AnyInteresting() && way.Tags.Find("highway") == "" {
			areas = append(areas, area{int(way.ID), way.Tags, osm.Members{{Type: osm.TypeWay, Nodes: way.Nodes}}})
		}
	}
	for _, relation := range m.relations {
		areas = append(areas, area{int(relation.ID), relation.Tags, relation.Members})
	}
	for _, wanted := range []func(area) bool{
		func(a area) bool { return a.tags.Find("boundary") != "" },
		func(a area) bool { return a.tags.Find("boundary") == "police" },
	} {
		if slices.ContainsFunc(areas, wanted) {
			areas = slices.DeleteFunc(areas, func(a area) bool { return !wanted(a) })
		}
	}
	for _, a := range areas {
		row := Row{Number: a.id, Geometry: m.outline(a.members, nodes)}
		if row.Geometry == nil {
			row.Fault = "its outline is not all in the file"
		}
		if err := m.add(row, a.tags); err != nil {
			return err
		}
	}
	return nil
}

// outline joins an area's ways into polygons, or returns nil if they do not close.
func (m *osmMap) outline(members osm.Members, nodes map[int64]osm.WayNodes) orb.Geometry {
	pieces := map[orb.Orientation][]orb.LineString{}
	used := map[int64]bool{}
	for _, member := range members {
		if member.Type != osm.TypeWay || used[member.Ref] {
			continue
		}
		used[member.Ref] = member.Ref != 0
		if len(member.Nodes) == 0 {
			member.Nodes = nodes[member.Ref]
		}
		runs := m.runs(member.Nodes)
		if len(runs) != 1 {
			return nil
		}
		turn := orb.CW
		if member.Role == "inner" {
			turn = orb.CCW
		}
		pieces[turn] = append(pieces[turn], runs[0])
	}
	var all []orb.Ring
	for _, turn := range []orb.Orientation{orb.CW, orb.CCW} {
		rings, closed := joinRings(pieces[turn])
		if !closed {
			return nil
		}
		for _, ring := range rings {
			if ring.Orientation() != turn {
				ring.Reverse()
			}
		}
		all = append(all, rings...)
	}
	if len(all) == 0 {
		return nil
	}
	return shapefile.Polygons(all)
}

func joinRings(pieces []orb.LineString) (rings []orb.Ring, closed bool) {
	atEnd := map[orb.Point][]int{}
	for i, piece := range pieces {
		for _, end := range []orb.Point{piece[0], piece[len(piece)-1]} {
			atEnd[end] = append(atEnd[end], i)
		}
	}
	for i := range pieces {
		ring := orb.Ring(pieces[i])
		if pieces[i] = nil; ring == nil {
			continue
		}
		for end := ring[len(ring)-1]; end != ring[0]; end = ring[len(ring)-1] {
			found := slices.IndexFunc(atEnd[end], func(j int) bool { return pieces[j] != nil })
			if found < 0 {
				return nil, false
			}
			next := pieces[atEnd[end][found]]
			if pieces[atEnd[end][found]] = nil; next[0] != end {
				next.Reverse()
			}
			ring = append(ring, next[1:]...)
		}
		rings = append(rings, ring)
	}
	return rings, true
}
