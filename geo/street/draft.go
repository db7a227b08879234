package street

import (
	"maps"
	"slices"

	"github.com/paulmach/orb"

	"beatplan/geo/internal/plane"
	"beatplan/geo/source"
)

// draft is a network in the making. Its geometry is flat.
type draft struct {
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

// index returns the index of all edges, by their position. Whoever moves an edge clears d.paths.
func (d *draft) index() *plane.Index {
	if d.paths == nil {
		paths := make([]plane.Path, len(d.edges))
		for i := range d.edges {
			paths[i] = d.edges[i].path
		}
		d.paths = plane.NewIndex(paths)
	}
	return d.paths
}

func (d *draft) warn(text string, flatPlaces ...orb.Point) {
	warning := source.Warning{Text: text}
	for _, p := range flatPlaces[:min(len(flatPlaces), mostPlaces)] {
		warning.Places = append(warning.Places, d.plane.Globe(p))
	}
	d.warnings = append(d.warnings, warning)
}

// mostPlaces is how many places one warning carries.
const mostPlaces = 100

// finish numbers the nodes that are in use, and puts everything back on the globe.
func (d *draft) finish() *Network {
	n := &Network{Warnings: d.warnings, Streets: make([]Street, 0, len(d.edges))}
	numbers := make([]NodeID, len(d.nodes)) // from 1
	number := func(node NodeID) NodeID {
		if numbers[node] == 0 {
			n.Nodes = append(n.Nodes, d.plane.Globe(d.nodes[node]))
			numbers[node] = NodeID(len(n.Nodes))
		}
		return numbers[node] - 1
	}
	for i := range d.edges {
		e := &d.edges[i]
		s := e.Street
		s.Line = d.plane.GlobeLine(e.path)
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
	for _, node := range d.stations {
		n.Stations = append(n.Stations, number(node))
	}
	n.Omitted = append(n.Omitted, d.undrivable...)
	for i := range n.Omitted {
		d.counted[n.Omitted[i].Reason]++
	}
	maps.DeleteFunc(d.counted, func(_ Reason, count int) bool { return count == 0 })
	n.Summary.Features, n.Summary.Streets, n.Summary.LeftOut = d.file.Features, len(n.Streets), d.counted
	return n
}
