package street

import (
	"maps"
	"slices"

	"github.com/paulmach/orb"

	"beatplan/geo/internal/plane"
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
	leftOut Reason
}

// reverse turns the edge round.
func (e *edge) reverse() {
	e.Street = e.reversed()
	e.path = slices.Clone(e.path)
	slices.Reverse(e.path)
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
	for i := range b.edges {
		e := &b.edges[i]
		s := e.Street
		s.Line = b.plane.GlobeLine(e.path)
		s.Length = plane.Length(s.Line)
		if e.leftOut != "" {
			s.From, s.To = 0, 0
			n.Omitted = append(n.Omitted, Omitted{s, e.leftOut})
			continue
		}
		s.From, s.To = number(s.From), number(s.To)
		n.Streets = append(n.Streets, s)
		n.Summary.Metres += s.Length
		if s.OneWay {
			n.Summary.OneWay++
		}
	}
	for _, node := range b.stations {
		n.Stations = append(n.Stations, number(node))
	}
	n.Omitted = append(n.Omitted, b.undrivable...)
	for i := range n.Omitted {
		b.counted[n.Omitted[i].Reason]++
	}
	maps.DeleteFunc(b.counted, func(_ Reason, count int) bool { return count == 0 })
	n.Summary.Attribution = b.file.Attribution
	n.Summary.Features, n.Summary.Streets, n.Summary.LeftOut = b.file.Features, len(n.Streets), b.counted
	return n
}
