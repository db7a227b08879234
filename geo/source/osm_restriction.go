package source

import (
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/osm"

	"beatplan/geo/source/internal/osmrule"
)

// restriction is a relation whose members have been followed.
type restriction struct {
	rules []osmrule.Restriction
	// via is the points that it runs through. From has the point before those on each way that it
	// comes from, and to the point after them on each way that it leads to, if the file has that.
	via      orb.LineString
	from, to []orb.Point
}

// fit says how far a relation's members could be followed.
type fit uint8

const (
	traced fit = iota
	// outside means that the file was cut off before the members that matter.
	outside
	broken
)

// trace follows a restriction's members through the highways.
func (o osmRoads) trace(members osm.Members) (r restriction, _ fit) {
	var from, via, to osm.Members
	for _, member := range members {
		switch {
		case member.Role == "via":
			via = append(via, member)
		case member.Type != osm.TypeWay:
		case member.Role == "from":
			from = append(from, member)
		case member.Role == "to":
			to = append(to, member)
		}
	}
	if len(from) == 0 || len(to) == 0 || len(from)*len(to) > longestVia {
		return r, broken
	}
	if len(via) == 0 {
		via = o.meeting(from[0], to[0])
	}
	path, result := o.viaPath(via, slices.Concat(from, to))
	if result != traced {
		return r, result
	}
	backwards := slices.Clone(path)
	backwards.Reverse()
	for _, r.via = range []orb.LineString{path, backwards} {
		var comes, goes bool
		r.from, comes = o.nextTo(r.via[0], from, true)
		r.to, goes = o.nextTo(r.via[len(r.via)-1], to, false)
		if comes && goes {
			return r, traced
		}
	}
	return r, broken
}

// meeting stands in for a via that a mapper left out: the one end that two ways share.
func (o osmRoads) meeting(from, to osm.Member) (via osm.Members) {
	first, second := o.byID[osm.WayID(from.Ref)], o.byID[osm.WayID(to.Ref)]
	if first == nil || second == nil || len(first.Nodes) == 0 || len(second.Nodes) == 0 {
		return nil
	}
	for _, end := range []osm.WayNode{first.Nodes[0], first.Nodes[len(first.Nodes)-1]} {
		if end.ID == second.Nodes[0].ID || end.ID == second.Nodes[len(second.Nodes)-1].ID {
			via = append(via, osm.Member{Type: osm.TypeNode, Ref: int64(end.ID)})
		}
	}
	return via
}

// viaPath returns a via node, which lies on one of the other ways, or the via ways joined end to end.
func (o osmRoads) viaPath(via, others osm.Members) (orb.LineString, fit) {
	if len(via) == 1 && via[0].Type == osm.TypeNode {
		return o.viaNode(osm.NodeID(via[0].Ref), others)
	}
	var lines []orb.LineString
	points := 0
	for _, member := range via {
		if member.Type != osm.TypeWay {
			return nil, broken
		}
		way := o.byID[osm.WayID(member.Ref)]
		if way == nil {
			return nil, outside
		}
		if points += len(way.Nodes); points > longestVia {
			return nil, broken
		}
		runs := o.runs(way.Nodes)
		if len(runs) != 1 || len(runs[0]) < len(way.Nodes) {
			return nil, outside
		}
		lines = append(lines, runs[0])
	}
	return joinLines(lines)
}

func (o osmRoads) viaNode(id osm.NodeID, ways osm.Members) (orb.LineString, fit) {
	node := osm.WayNode{ID: id}
	for _, member := range ways {
		if way := o.byID[osm.WayID(member.Ref)]; way != nil {
			if i := slices.IndexFunc(way.Nodes, func(n osm.WayNode) bool { return n.ID == id }); i >= 0 {
				node = way.Nodes[i] // Overpass may give its place only there
			}
		}
	}
	if at, known := o.locate(node); known {
		return orb.LineString{at}, traced
	}
	return nil, outside
}

// joinLines makes one line of several, in whatever order and direction they come.
func joinLines(lines []orb.LineString) (orb.LineString, fit) {
	if len(lines) == 0 {
		return nil, broken
	}
	path, rest := lines[0], lines[1:]
	for turned := false; len(rest) > 0; {
		end := path[len(path)-1]
		i := slices.IndexFunc(rest, func(line orb.LineString) bool { return line[0] == end || line[len(line)-1] == end })
		if i < 0 {
			if turned {
				return nil, broken
			}
			path.Reverse()
			turned = true
			continue
		}
		if rest[i][0] != end {
			rest[i].Reverse()
		}
		path = append(path, rest[i][1:]...)
		rest = slices.Delete(rest, i, i+1)
	}
	return slices.Compact(path), traced
}

// nextTo returns the point beside a junction on each of some ways, which cars arrive by or else
// leave by. It fails if no way can touch the junction, or if one could be meant on either side of it.
// Ways that lie elsewhere are passed over, for an editor that splits a way may leave both parts as members.
func (o osmRoads) nextTo(junction orb.Point, ways osm.Members, arriving bool) (points []orb.Point, ok bool) {
	for _, member := range ways {
		way := o.byID[osm.WayID(member.Ref)]
		if way == nil {
			ok = true
			continue
		}
		var before, after []orb.Point
		known := 0
		for _, run := range o.runs(way.Nodes) {
			known += len(run)
			run = slices.Compact(run)
			for i := 1; i < len(run); i++ {
				if run[i] == junction {
					before = append(before, run[i-1])
				} else if run[i-1] == junction {
					after = append(after, run[i])
				}
			}
		}
		sides := slices.Concat(before, after)
		if forwards, oneWay := directionOf(way.Tags); len(sides) > 1 && oneWay {
			if sides = after; forwards == arriving {
				sides = before
			}
		}
		if len(sides) > 1 {
			return nil, false
		}
		clipped := known < len(way.Nodes)
		points, ok = append(points, sides...), ok || clipped || len(sides) > 0
	}
	return points, ok
}

func directionOf(tags osm.Tags) (forwards, oneWay bool) {
	value := tags.Find("oneway")
	forwards = value == "yes" || value == "" && tags.Find("junction") == "roundabout"
	return forwards, forwards || value == "-1"
}
