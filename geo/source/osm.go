package source

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/osm"

	"beatplan/geo/internal/osmcar"
	"beatplan/geo/source/internal/osmfile"
	"beatplan/geo/source/internal/osmrule"
	"beatplan/geo/unit"
)

// osmMap keeps of an OpenStreetMap file what the shape needs: highways with their turn
// restrictions and barriers, tagged nodes or areas.
type osmMap struct {
	reader    *reader
	raw       *rawTable
	table     keyed
	positions []position
	ways      []*osm.Way
	relations []*osm.Relation
	barriers  []orb.Point
}

type position struct {
	id osm.NodeID
	at orb.Point
}

func (r *reader) newOSMMap(notes []string) *osmMap {
	return &osmMap{reader: r, raw: &rawTable{Table: Table{Notes: notes, OpenStreetMap: true}}, table: keyed{reader: r, sparse: true}}
}

func (r *reader) readOSMXML(c content) (*rawTable, error) {
	text, notes := r.decode(c.data)
	m := r.newOSMMap(notes)
	if err := osmfile.ReadXML(text, m); err != nil {
		return nil, err
	}
	return m.finish()
}

func (r *reader) readPBF(c content) (*rawTable, error) {
	// A node takes three bytes before it is even compressed, so no file is too small to be counted first.
	count := r.newOSMCount()
	if err := osmfile.ReadPBF(c.data, count, r.charge); err != nil {
		return nil, err
	}
	m := r.newOSMMap(nil)
	m.positions = make([]position, 0, count.nodes)
	if err := osmfile.ReadPBF(c.data, m, func(uint64) error { return nil }); err != nil {
		return nil, err
	}
	return m.finish()
}

func (m *osmMap) Node(node osm.Node) error {
	if m.reader.shape == Points {
		if len(node.Tags) == 0 {
			return nil
		}
		return m.add(Row{Number: int(node.ID), Geometry: node.Point()}, node.Tags)
	}
	if m.reader.shape == Lines && osmcar.StopsAt(node.Tags.Find) {
		m.barriers = append(m.barriers, node.Point())
	}
	m.positions = append(m.positions, position{node.ID, node.Point()})
	return m.reader.proceedWithNodes(len(m.positions))
}

func (m *osmMap) Way(way *osm.Way) error {
	if shape := m.reader.shape; shape == Polygons || shape == Lines && way.Tags.Find("highway") != "" {
		m.ways = append(m.ways, way)
	}
	return m.reader.proceed(len(m.ways), 0)
}

func (m *osmMap) Relation(relation *osm.Relation) error {
	kind, shape := relation.Tags.Find("type"), m.reader.shape
	if shape == Polygons && (kind == "boundary" || kind == "multipolygon") || shape == Lines && osmrule.IsRestriction(relation.Tags) {
		m.relations = append(m.relations, relation)
	}
	return m.reader.proceed(len(m.relations), 0)
}

func (m *osmMap) Remark(text string) {
	if text != "" && len(m.raw.Notes) < 3 {
		m.raw.note("The download may be incomplete. The server remarked: %.200s", text)
	}
}

func (m *osmMap) add(row Row, tags osm.Tags) error {
	for _, tag := range tags {
		m.table.set(tag.Key, tag.Value)
	}
	return m.table.add(row)
}

func (m *osmMap) finish() (*rawTable, error) {
	// Overpass writes nodes after their ways, and in no order.
	slices.SortFunc(m.positions, func(a, b position) int { return cmp.Compare(a.id, b.id) })
	var err error
	var wanted string
	switch m.reader.shape {
	case Lines:
		m.raw.RowWord, wanted, err = "way", "streets (ways with a highway tag)", m.addHighways()
	case Points:
		m.raw.RowWord, wanted = "node", "tagged nodes"
	case Polygons:
		m.raw.RowWord, wanted, err = "area", "boundaries or other areas", m.addAreas()
	}
	if err != nil {
		return nil, err
	}
	if len(m.table.rows) == 0 {
		return nil, unfitError{&InputError{Fault: "it has no " + wanted, Cure: m.reader.shape.cure()}}
	}
	return m.raw, m.table.fill(m.raw)
}

func (m *osmMap) addHighways() error {
	clipped, lost := 0, 0
	for _, way := range m.uniqueWays() {
		row := Row{Number: int(way.ID)}
		switch runs := m.runs(way.Nodes); {
		case len(runs) == 0:
			row.Fault = "its nodes are not in the file"
			lost++
		case len(runs) == 1:
			row.Geometry = runs[0]
			if len(runs[0]) < len(way.Nodes) {
				clipped++
			}
		default:
			row.Geometry = runs
			clipped++
		}
		if err := m.add(row, way.Tags); err != nil {
			return err
		}
	}
	if lost > 0 && lost == len(m.table.rows) {
		return &InputError{Fault: "it has ways, but not their nodes", Cure: `Download it again with the nodes; in Overpass, end the query with "out geom;"`}
	}
	if clipped > 0 {
		m.raw.note("Only a part was read of %s whose other nodes are not in the file", unit.Count(clipped, "way"))
	}
	return m.addTurnRules()
}

// uniqueWays drops the second copy of a way, which joined downloads have.
func (m *osmMap) uniqueWays() []*osm.Way {
	seen := make(map[osm.WayID]bool, len(m.ways))
	m.ways = slices.DeleteFunc(m.ways, func(way *osm.Way) bool {
		again := seen[way.ID] && way.ID != 0
		seen[way.ID] = true
		return again
	})
	return m.ways
}

// runs returns the stretches of a way whose nodes are known. Bridging a gap would invent a street.
func (m *osmMap) runs(nodes osm.WayNodes) orb.MultiLineString {
	var runs orb.MultiLineString
	run := make(orb.LineString, 0, len(nodes))
	for i, node := range nodes {
		at, known := m.locate(node)
		if known {
			run = append(run, at)
		}
		if !known || i == len(nodes)-1 {
			if len(run) > 1 {
				runs = append(runs, slices.Clip(run))
			}
			run = run[len(run):]
		}
	}
	return runs
}

func (m *osmMap) locate(node osm.WayNode) (orb.Point, bool) {
	at := node.Point()
	if at == (orb.Point{}) {
		if i, found := slices.BinarySearchFunc(m.positions, node.ID, func(p position, id osm.NodeID) int { return cmp.Compare(p.id, id) }); found {
			at = m.positions[i].at
		}
	}
	return at, at != orb.Point{} && inDegrees(at)
}
