package street

import (
	"maps"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"beatplan/geo/internal/plane"
	"beatplan/geo/internal/turns"
	"beatplan/geo/source"
)

// builder holds a network in the making. Its geometry is flat.
type builder struct {
	file    *Centerlines
	options BuildOptions
	plane   plane.Plane

	nodes    []orb.Point
	edges    []edge
	stations []NodeID
	rules    []turnRule
	barriers []barrierEnd
	// pieceOf numbers, for each node, the set of nodes that a car can drive to from it and back.
	pieceOf []piece
	// pieceLength is the length of street inside each piece.
	pieceLength []float64
	paths       *plane.Index // of edges; see index

	undrivable []Omitted
	counted    map[Reason]int
	warnings   []source.Warning
}

// edge is a street whose line is still a flat path.
type edge struct {
	Street
	path  plane.Path
	level int
	// leftOut is empty while the street is in the network.
	leftOut  Reason
	cutOffBy Obstacle
}

// reverse turns the edge round.
func (e *edge) reverse() {
	e.Street = e.reversed()
	e.path = slices.Clone(e.path)
	slices.Reverse(e.path)
}

// cutEdge cuts an edge so far along it, and returns the new node. The second part becomes the last edge.
func (b *builder) cutEdge(i int, along float64) NodeID {
	before, after := b.edges[i], b.edges[i]
	node, share := NodeID(len(b.nodes)), along/before.path.Length()
	b.nodes = append(b.nodes, before.path.At(along))
	before.Street, before.path = before.part(0, share), before.path.Slice(0, along)
	after.Street, after.path = after.part(share, 1), after.path.Slice(along, math.Inf(1))
	before.To, after.From = node, node
	b.edges[i] = before
	b.edges, b.paths = append(b.edges, after), nil

	b.replaceArcs(func(arc turns.Arc) []turns.Arc {
		second := turns.ArcOf(len(b.edges)-1, arc.Reverse())
		switch {
		case arc.Edge() != i:
			return []turns.Arc{arc}
		case arc.Reverse():
			return []turns.Arc{second, arc}
		}
		return []turns.Arc{arc, second}
	})
	return node
}

// index returns the index of all edges, by their position. Whoever moves an edge clears b.paths.
func (b *builder) index() *plane.Index {
	if b.paths == nil {
		paths := make([]plane.Path, len(b.edges))
		for i := range b.edges {
			paths[i] = b.edges[i].path
		}
		b.paths = plane.NewIndex(paths)
	}
	return b.paths
}

func (b *builder) warn(text string, flatPlaces ...orb.Point) {
	warning := source.Warning{Text: text}
	for _, p := range flatPlaces[:min(len(flatPlaces), mostPlaces)] {
		warning.Places = append(warning.Places, b.plane.Globe(p))
	}
	b.warnings = append(b.warnings, warning)
}

// mostPlaces is how many places one warning carries.
const mostPlaces = 100

// finish numbers the nodes that are in use, and puts everything back on the globe.
func (b *builder) finish() *Network {
	n := &Network{Warnings: b.warnings, Streets: make([]Street, 0, len(b.edges))}
	numbers := make([]NodeID, len(b.nodes)) // from 1
	number := func(node NodeID) NodeID {
		if numbers[node] == 0 {
			n.Nodes = append(n.Nodes, b.plane.Globe(b.nodes[node]))
			numbers[node] = NodeID(len(n.Nodes))
		}
		return numbers[node] - 1
	}
	ids := slices.Repeat([]int{-1}, len(b.edges))
	for i := range b.edges {
		e := &b.edges[i]
		s := e.Street
		s.Line = b.plane.GlobeLine(e.path)
		s.Length = plane.Length(s.Line)
		if e.leftOut != "" {
			s.From, s.To = 0, 0
			n.Omitted = append(n.Omitted, Omitted{s, e.leftOut, e.cutOffBy})
			continue
		}
		s.From, s.To = number(s.From), number(s.To)
		ids[i], n.Streets = len(n.Streets), append(n.Streets, s)
		n.Summary.Metres += s.Length
		if s.OneWay {
			n.Summary.OneWay++
		}
	}
	b.finishRules(n, ids)
	b.finishBarriers(n, func(node NodeID) bool { return numbers[node] > 0 })
	for _, node := range b.stations {
		n.Stations = append(n.Stations, number(node))
	}
	n.Omitted = append(n.Omitted, b.undrivable...)
	for i := range n.Omitted {
		b.counted[n.Omitted[i].Reason]++
	}
	maps.DeleteFunc(b.counted, func(_ Reason, count int) bool { return count == 0 })
	n.Summary.Columns, n.Summary.Classes = b.file.Columns, b.file.Classes
	n.Summary.Attribution = b.file.Attribution
	n.Summary.Features, n.Summary.Streets, n.Summary.LeftOut = b.file.Features, len(n.Streets), b.counted
	return n
}
