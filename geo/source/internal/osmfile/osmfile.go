// Package osmfile reads OpenStreetMap's XML, its PBF and the JSON of Overpass.
//
// The osm library's own PBF reader links the system's zlib wherever cgo is on, as it must be for
// the window, and its other readers cannot stream JSON or see what an editor has deleted.
package osmfile

import "github.com/paulmach/osm"

// Handler receives the elements of a file. A node is passed by value, since there are millions.
type Handler interface {
	Node(osm.Node) error
	Way(*osm.Way) error
	Relation(*osm.Relation) error
	// Remark passes on a server's warning, such as that the query timed out.
	Remark(text string)
}

// element is any one of the three kinds while it is being read.
type element struct {
	kind     osm.Type
	id       int64
	lon, lat float64
	tags     osm.Tags
	nodes    osm.WayNodes
	members  osm.Members
	role     string
	deleted  bool
}

func (e *element) send(h Handler) error {
	switch {
	case e.deleted:
	case e.kind == osm.TypeNode:
		return h.Node(osm.Node{ID: osm.NodeID(e.id), Lon: e.lon, Lat: e.lat, Tags: e.tags})
	case e.kind == osm.TypeWay:
		return h.Way(&osm.Way{ID: osm.WayID(e.id), Nodes: e.nodes, Tags: e.tags})
	case e.kind == osm.TypeRelation:
		return h.Relation(&osm.Relation{ID: osm.RelationID(e.id), Members: e.members, Tags: e.tags})
	}
	return nil
}
