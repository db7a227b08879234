// Package junctions studies how a network's streets meet and end, and gives its turns to the solver.
package junctions

import (
	"beatplan/geo/internal/turns"
	"beatplan/geo/street"
)

// Map is a network's junctions. It is safe for concurrent use.
type Map struct {
	network *street.Network
	graph   *turns.Graph
}

// Of studies a network.
func Of(network *street.Network) Map {
	edges := make([]turns.Edge, len(network.Streets))
	for i := range edges {
		s, e := &network.Streets[i], &edges[i]
		e.From, e.To, e.Length = int32(s.From), int32(s.To), float64(s.Length)
		e.OneWay, e.Fast = s.OneWay, s.Class == street.Motorway || s.Class == street.Ramp
		e.Leave, e.Arrive = s.Headings()
	}
	return Map{network, turns.NewGraph(len(network.Nodes), edges)}
}

func (m Map) street(a turns.Arc) *street.Street { return &m.network.Streets[a.Edge()] }

func arcOf(a street.Arc) turns.Arc { return turns.ArcOf(int(a.Street), a.Reverse) }
