package osmfile

import (
	"math"
	"strconv"

	"github.com/paulmach/osm"

	"beatplan/geo/source/internal/jsonscan"
)

// ReadOverpass reads the "elements" array at which s stands. Faults in the text stay in s.
func ReadOverpass(s *jsonscan.Scanner, h Handler) error {
	for range s.Elements() {
		e := readElement(s)
		if err := e.send(h); err != nil {
			return err
		}
	}
	return nil
}

// readElement also reads a relation's member, or a position, whose names are among the same.
func readElement(s *jsonscan.Scanner) (e element) {
	for key := range s.Members() {
		switch key {
		case "type":
			e.kind = osm.Type(s.Text())
		case "id", "ref":
			e.id, _ = strconv.ParseInt(s.Text(), 10, 64)
		case "lon":
			e.lon = readDegrees(s)
		case "lat":
			e.lat = readDegrees(s)
		case "role":
			e.role = s.Text()
		case "tags":
			for name := range s.Members() {
				e.tags = append(e.tags, osm.Tag{Key: name, Value: s.Text()})
			}
		case "nodes":
			for i := range s.Elements() {
				id, _ := strconv.ParseInt(s.Text(), 10, 64)
				e.node(i).ID = osm.NodeID(id)
			}
		case "geometry":
			for i := range s.Elements() {
				at, node := readElement(s), e.node(i)
				node.Lon, node.Lat = at.lon, at.lat
			}
		case "members":
			for range s.Elements() {
				m := readElement(s)
				e.members = append(e.members, osm.Member{Type: m.kind, Ref: m.id, Role: m.role, Nodes: m.nodes})
			}
		}
	}
	return e
}

// node returns a way's i-th node, whose id and position come in two lists.
func (e *element) node(i int) *osm.WayNode {
	if i == len(e.nodes) {
		e.nodes = append(e.nodes, osm.WayNode{})
	}
	return &e.nodes[i]
}

// readDegrees gives NaN for what is no number, so that the ways through it are not misplaced.
func readDegrees(s *jsonscan.Scanner) float64 {
	degrees, err := strconv.ParseFloat(s.Text(), 64)
	if err != nil {
		return math.NaN()
	}
	return degrees
}
