package source

import (
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/osm"

	"beatplan/geo/source/internal/osmrule"
	"beatplan/geo/unit"
)

// TurnBan is a movement that an ordinary car may not make.
type TurnBan struct {
	// Path is consecutive points of the file's lines, from the last one before the movement's first
	// junction to the first one after its last.
	Path orb.LineString `json:"path"`
	// The ban holds During some hours, or always if that is empty, and is lifted during those of
	// Except. Both are in OpenStreetMap's syntax, such as "Mo-Fr 07:00-09:00".
	During string `json:"during,omitempty"`
	Except string `json:"except,omitempty"`
}

// longestVia, in points, keeps a damaged relation from making bans by the square of its size.
const longestVia = 400

// osmRoads is the highways of a file, as its turn restrictions and barriers refer to them.
type osmRoads struct {
	*osmMap
	byID map[osm.WayID]*osm.Way
	// beside lists the points next to each point, along any highway.
	beside map[orb.Point][]orb.Point
}

// addTurnRules adds the bans and the barriers that lie on the highways, once those are rows.
func (m *osmMap) addTurnRules() error {
	if len(m.relations)+len(m.barriers) == 0 {
		return nil
	}
	roads := osmRoads{m, make(map[osm.WayID]*osm.Way, len(m.ways)), map[orb.Point][]orb.Point{}}
	for _, way := range m.ways {
		roads.byID[way.ID] = way
	}
	restrictions := roads.restrictions()
	for _, r := range restrictions {
		for _, at := range r.via {
			roads.beside[at] = nil
		}
	}
	for _, at := range m.barriers {
		roads.beside[at] = nil
	}
	roads.findNeighbours()

	for _, r := range restrictions {
		m.raw.TurnBans = append(m.raw.TurnBans, roads.bansOf(r)...)
		if err := m.reader.proceed(len(m.raw.TurnBans), 0); err != nil {
			return err
		}
	}
	for _, at := range m.barriers {
		if len(roads.beside[at]) > 0 {
			m.raw.Barriers = append(m.raw.Barriers, at)
			delete(roads.beside, at) // joined downloads have it twice
		}
	}
	return nil
}

// findNeighbours fills in the points that beside has as keys.
func (o osmRoads) findNeighbours() {
	link := func(at, next orb.Point) {
		if known, wanted := o.beside[at]; wanted && at != next && !slices.Contains(known, next) {
			o.beside[at] = append(known, next)
		}
	}
	for _, way := range o.ways {
		for _, run := range o.runs(way.Nodes) {
			for i := 1; i < len(run); i++ {
				link(run[i-1], run[i])
				link(run[i], run[i-1])
			}
		}
	}
}

// bansOf words a restriction as bans. An order to make one turn bans every other way to leave its path.
func (o osmRoads) bansOf(r restriction) (bans []TurnBan) {
	for _, rule := range r.rules {
		for _, from := range r.from {
			ban := func(via orb.LineString, to orb.Point) {
				bans = append(bans, TurnBan{slices.Concat(orb.LineString{from}, via, orb.LineString{to}), rule.During, rule.Except})
			}
			if !rule.Only {
				for _, to := range r.to {
					ban(r.via, to)
				}
				continue
			}
			for i, at := range r.via {
				allowed := r.to
				if i+1 < len(r.via) {
					allowed = r.via[i+1 : i+2]
				}
				for _, to := range o.beside[at] {
					isBend := i > 0 && i+1 < len(r.via) && len(o.beside[at]) == 2
					if !isBend && !slices.Contains(allowed, to) {
						ban(r.via[:i+1], to)
					}
				}
			}
		}
	}
	return bans
}

// restrictions returns those that bind a car, and notes the ones that make no sense.
func (o osmRoads) restrictions() (all []restriction) {
	var faulty []osm.RelationID
	seen := map[osm.RelationID]bool{}
	for _, relation := range o.relations {
		if seen[relation.ID] {
			continue
		}
		seen[relation.ID] = relation.ID != 0
		rules, sound := osmrule.Restrictions(relation.Tags)
		if len(rules) > 0 {
			r, fit := o.trace(relation.Members)
			if r.rules = rules; fit == traced {
				all = append(all, r)
			}
			sound = sound && fit != broken
		}
		if !sound {
			faulty = append(faulty, relation.ID)
		}
	}
	if len(faulty) > 0 {
		o.raw.note("%s could not be understood, and routes may break them (the first is relation %d). Ban those turns on the map",
			unit.Count(len(faulty), "turn restriction"), faulty[0])
	}
	return all
}
