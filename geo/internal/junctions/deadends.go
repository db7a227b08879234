package junctions

import (
	"math"
	"slices"

	"beatplan/geo/internal/plane"
	"beatplan/geo/internal/turns"
	"beatplan/geo/street"
	"beatplan/geo/unit"
)

// DeadEnd is the streets from a junction to an end, with no other junction between.
type DeadEnd struct {
	Corner  street.NodeID
	Streets []street.ID
}

// DeadEnds lists those that are no longer than a length.
func (m Map) DeadEnds(longest unit.Metres) (all []DeadEnd) {
	for tip := range int32(len(m.network.Nodes)) {
		if len(m.graph.Arms(tip)) != 1 {
			continue
		}
		var end DeadEnd
		var length unit.Metres
		for arc := m.graph.Arms(tip)[0]; ; {
			end.Streets, length = append(end.Streets, street.ID(arc.Edge())), length+m.street(arc).Length
			end.Corner = street.NodeID(m.graph.Head(arc))
			arms := m.graph.Arms(m.graph.Head(arc))
			if len(arms) > 2 && length <= longest {
				all = append(all, end)
			}
			if len(arms) != 2 || length > longest {
				break
			}
			arc = arms[1-slices.Index(arms, arc.Back())]
		}
	}
	return all
}

const (
	// A street of one name that is longStreet long is a through road, whatever its class.
	longStreet unit.Metres = 1500
	// The map has ended where no other street lies within clearAhead, up to clearAngle to either side.
	clearAhead unit.Metres = 200
	clearAngle float64     = 40
)

// Ends says what is known of the nodes at which a car must turn back.
type Ends struct {
	// Barrier holds those at which one stands, and NothingAhead the others that have no street
	// beyond them, where it may be the file that ends and not the street.
	Barrier, NothingAhead map[street.NodeID]bool
	// EdgeOfMap holds those with nothing ahead that are on a through road, as the file's last piece
	// of a bridge is. The road most likely runs on.
	EdgeOfMap map[street.NodeID]bool
}

// Ends looks beyond each dead end, and each point at which the two sides of a divided road end together.
func (m Map) Ends() Ends {
	lengths := map[string]unit.Metres{}
	for i := range m.network.Streets {
		if s := &m.network.Streets[i]; s.Name != "" {
			lengths[s.Name] += s.Length
		}
	}
	index := street.NewIndex(m.network.Streets, nil)
	ends := Ends{map[street.NodeID]bool{}, map[street.NodeID]bool{}, map[street.NodeID]bool{}}
	for i, at := range m.network.Nodes {
		node, arms := street.NodeID(i), m.graph.Arms(int32(i))
		switch {
		case len(arms) != 1 && !m.isTipOfDividedRoad(arms):
		case slices.Contains(m.network.Barriers, at):
			ends.Barrier[node] = true
		case !slices.ContainsFunc(index.Within(at, clearAhead), func(hit street.Hit) bool { return m.liesAhead(arms, hit) }):
			ends.NothingAhead[node] = true
			if s := m.street(arms[0]); len(arms) > 1 || s.Class == street.Main || lengths[s.Name] >= longStreet {
				ends.EdgeOfMap[node] = true
			}
		}
	}
	return ends
}

func (m Map) isTipOfDividedRoad(arms []turns.Arc) bool {
	return len(arms) == 2 && !m.street(arms[0]).Link && !m.street(arms[1]).Link && m.graph.OneWayHairpin(turns.Turn{From: arms[0].Back(), To: arms[1]})
}

// liesAhead reports whether the nearest point of a street lies beyond the end that the arms point back from.
func (m Map) liesAhead(arms []turns.Arc, hit street.Hit) bool {
	if slices.ContainsFunc(arms, func(arm turns.Arc) bool { return arm.Edge() == int(hit.Street) }) {
		return false
	}
	east, north := plane.Offset(m.network.Nodes[m.graph.Head(arms[0].Back())], hit.At)
	return math.Abs(math.Remainder(math.Atan2(east, north)*180/math.Pi-m.graph.Heading(arms[0])-180, 360)) <= clearAngle
}
