package source

import (
	"slices"

	"github.com/paulmach/osm"

	"beatplan/geo/unit"
)

// osmCount holds an OpenStreetMap file to the limits without keeping any of it.
type osmCount struct {
	reader                 *reader
	nodes, rows, relations int
	// keys holds as many of the rows' tags as are sure to become columns.
	keys map[string]bool
}

func (r *reader) newOSMCount() *osmCount { return &osmCount{reader: r, keys: map[string]bool{}} }

func (c *osmCount) Node(node osm.Node) error {
	if c.reader.shape != Points {
		c.nodes++
		return c.reader.proceedWithNodes(c.nodes)
	}
	if len(node.Tags) == 0 {
		return nil
	}
	return c.row(node.Tags)
}

func (c *osmCount) Way(way *osm.Way) error {
	switch {
	case c.reader.shape == Polygons:
		// Few of these become rows, but all are kept until the relations have been read.
		return c.row(nil)
	case c.reader.shape == Lines && slices.ContainsFunc(way.Tags, func(tag osm.Tag) bool { return tag.Key == "highway" }):
		return c.row(way.Tags)
	}
	return nil
}

func (c *osmCount) Relation(*osm.Relation) error {
	c.relations++
	return c.reader.proceed(c.relations, 0)
}

func (c *osmCount) Remark(string) {}

func (c *osmCount) row(tags osm.Tags) error {
	for _, tag := range tags {
		if len(c.keys) < commonestTags {
			c.keys[tag.Key] = true
		}
	}
	c.rows++
	return c.reader.proceed(c.rows, len(c.keys))
}

// proceedWithNodes is proceed for each node whose position is kept.
func (r *reader) proceedWithNodes(nodes int) error {
	if nodes > r.limits.nodes {
		return pastLimit("it is past the limit of %s", unit.Count(r.limits.nodes, "node"))
	}
	if nodes%4096 == 0 {
		return r.ctx.Err()
	}
	return nil
}
