package osmfile

import (
	"strings"

	"github.com/paulmach/osm"
	"google.golang.org/protobuf/encoding/protowire"
)

// block is some thousand elements that share a table of strings and a grid of positions.
type block struct {
	wire
	strings              []string
	granularity          int64
	lonOffset, latOffset int64
}

func readBlock(content []byte, h Handler) error {
	const stringsField, groupField, granularityField, latOffsetField, lonOffsetField = 1, 2, 17, 19, 20
	b := block{granularity: 100}
	var groups [][]byte
	for id, f := range b.fields(content) {
		switch id {
		case stringsField:
			for _, text := range b.fields(f.bytes) {
				b.strings = append(b.strings, strings.ToValidUTF8(string(text.bytes), "\ufffd"))
			}
		case groupField:
			groups = append(groups, f.bytes)
		case granularityField:
			b.granularity = int64(f.number)
		case latOffsetField:
			b.latOffset = int64(f.number)
		case lonOffsetField:
			b.lonOffset = int64(f.number)
		}
	}
	for _, group := range groups {
		if err := b.readGroup(group, h); err != nil {
			return err
		}
	}
	if b.damaged {
		return errDamaged
	}
	return nil
}

func (b *block) readGroup(group []byte, h Handler) error {
	const denseField = 2
	kinds := map[protowire.Number]osm.Type{1: osm.TypeNode, 3: osm.TypeWay, 4: osm.TypeRelation}
	for id, f := range b.fields(group) {
		var err error
		if id == denseField {
			err = b.readDenseNodes(f.bytes, h)
		} else if kind, known := kinds[id]; known {
			e := b.element(kind, f.bytes)
			err = e.send(h)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// record holds a message's fields under their numbers.
type record [11]field

func (b *block) record(message []byte) (r record) {
	for id, f := range b.fields(message) {
		if int(id) < len(r) {
			r[id] = f
		}
	}
	return r
}

func (b *block) readDenseNodes(message []byte, h Handler) error {
	r := b.record(message)
	ids, lats, lons, tags := deltas{packed: r[1].bytes}, deltas{packed: r[8].bytes}, deltas{packed: r[9].bytes}, packed(r[10].bytes)
	for len(ids.packed) > 0 && !b.damaged {
		e := element{kind: osm.TypeNode, id: b.sum(&ids)}
		e.lon, e.lat = b.degrees(b.sum(&lons), b.sum(&lats))
		// A zero ends each node's keys and values.
		for len(tags) > 0 {
			key := b.next(&tags)
			if key == 0 {
				break
			}
			e.tags = append(e.tags, osm.Tag{Key: b.text(key), Value: b.text(b.next(&tags))})
		}
		if err := e.send(h); err != nil {
			return err
		}
	}
	return nil
}

func (b *block) element(kind osm.Type, message []byte) element {
	r := b.record(message)
	e := element{kind: kind, id: int64(r[1].number)}
	for keys, values := packed(r[2].bytes), packed(r[3].bytes); len(keys) > 0; {
		e.tags = append(e.tags, osm.Tag{Key: b.text(b.next(&keys)), Value: b.text(b.next(&values))})
	}
	switch kind {
	case osm.TypeNode:
		e.id = r[1].signed()
		e.lon, e.lat = b.degrees(r[9].signed(), r[8].signed())
	case osm.TypeWay:
		ids, lats, lons := deltas{packed: r[8].bytes}, deltas{packed: r[9].bytes}, deltas{packed: r[10].bytes}
		for len(ids.packed) > 0 {
			node := osm.WayNode{ID: osm.NodeID(b.sum(&ids))}
			if len(lats.packed) > 0 {
				node.Lon, node.Lat = b.degrees(b.sum(&lons), b.sum(&lats))
			}
			e.nodes = append(e.nodes, node)
		}
	default:
		roles, ids, kinds := packed(r[8].bytes), deltas{packed: r[9].bytes}, packed(r[10].bytes)
		for len(ids.packed) > 0 {
			kind := [3]osm.Type{osm.TypeNode, osm.TypeWay, osm.TypeRelation}[b.next(&kinds)%3]
			e.members = append(e.members, osm.Member{Type: kind, Ref: b.sum(&ids), Role: b.text(b.next(&roles))})
		}
	}
	return e
}

// degrees divides, so that a position is the same number as in the XML.
func (b *block) degrees(lon, lat int64) (float64, float64) {
	return float64(b.lonOffset+b.granularity*lon) / 1e9, float64(b.latOffset+b.granularity*lat) / 1e9
}

func (b *block) text(index uint64) string {
	if index >= uint64(len(b.strings)) {
		b.damaged = true
		return ""
	}
	return b.strings[index]
}
