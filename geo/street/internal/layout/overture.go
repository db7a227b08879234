package layout

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"beatplan/geo/internal/plane"
	"beatplan/geo/source"
	"beatplan/geo/unit"
)

// ruleColumns hold Overture's lists of rules, each of which may apply to a part of the segment only.
var ruleColumns = []string{"subclass_rules", "road_flags", "level_rules", "speed_limits", "access_restrictions"}

// isOverture recognises the road segments of Overture Maps.
func isOverture(table *source.Table) bool {
	return table.Column("class") >= 0 && table.Column(slices.Concat(ruleColumns, []string{"connectors", "connector_ids", "names.primary"})...) >= 0
}

// unpackOverture turns each segment's rules back into the OpenStreetMap tags that they came from.
func (e *editor) unpackOverture() {
	class, subclass, subtype, names := e.Column("class"), e.Column("subclass"), e.Column("subtype"), e.Column("names.primary", "names")
	lists := make([]int, len(ruleColumns))
	for i, name := range ruleColumns {
		lists[i] = e.Column(name)
	}
	e.column("highway")
	var rows, damaged []source.Row
	for _, row := range e.Rows {
		rules, ok := rulesOf(row, lists)
		if !ok {
			damaged = append(damaged, row)
		}
		whole := segmentTags{"name": primaryName(row.Cell(names)), "highway": row.Cell(class)}
		if kind := row.Cell(subtype); kind == "rail" || kind == "water" {
			whole["highway"], rules = kind+"way", nil
		} else if whole["highway"] == "unknown" {
			whole["highway"] = "road"
		}
		whole.setSubclass(row.Cell(subclass))
		for _, part := range partsOf(row.Geometry, rules) {
			tags := maps.Clone(whole)
			for _, rule := range rules {
				if rule.covers(part.middle) {
					tags.apply(rule)
				}
			}
			piece := row
			piece.Cells, piece.Geometry = slices.Clone(row.Cells), part.line
			for _, key := range slices.Sorted(maps.Keys(tags)) {
				e.fill(&piece, key, tags[key])
			}
			rows = append(rows, piece)
		}
	}
	e.Rows = rows
	if len(damaged) > 0 {
		e.Notes = append(e.Notes, fmt.Sprintf("Overture's rules cannot be read for %s (the first is %s), so one-way and closed streets may be missed. "+
			"Download the segments as GeoJSON", unit.Count(len(damaged), "line"), e.Place(damaged[0])))
	}
	if e.Column("access_restrictions") < 0 && e.Column("oneway") < 0 {
		e.Notes = append(e.Notes, "these Overture segments lack the column access_restrictions, which says where streets are one-way or closed. "+
			"Download them with all their columns")
	}
}

func rulesOf(row source.Row, lists []int) (rules []rule, ok bool) {
	ok = true
	for i, column := range lists {
		var listed []rule
		if cell := row.Cell(column); !source.Missing(cell) && json.Unmarshal([]byte(cell), &listed) != nil {
			ok = false
			continue
		}
		for _, r := range listed {
			r.column = ruleColumns[i]
			rules = append(rules, r)
		}
	}
	return rules, ok
}

func primaryName(cell string) string {
	var names struct{ Primary string }
	if !strings.HasPrefix(cell, "{") {
		return cell
	}
	_ = json.Unmarshal([]byte(cell), &names) // A name that cannot be read is no name.
	return names.Primary
}

type part struct {
	line orb.Geometry
	// middle is a share of the whole line's length.
	middle float64
}

// partsOf cuts a line wherever one of its rules begins or ends.
func partsOf(geometry orb.Geometry, rules []rule) []part {
	line, _ := geometry.(orb.LineString)
	if lines, ok := geometry.(orb.MultiLineString); ok && len(lines) == 1 {
		line = lines[0]
	}
	var cuts []float64
	for _, r := range rules {
		cuts = append(cuts, r.Between...)
	}
	if len(cuts) == 0 || len(line) < 2 {
		return []part{{geometry, 0.5}}
	}
	slices.SortFunc(cuts, cmp.Compare)

	// A cut this near a vertex is made there, since other segments may meet the line at that vertex.
	const near = 0.5
	length := float64(plane.Length(line))
	var parts []part
	piece, begin, along := orb.LineString{line[0]}, 0.0, 0.0
	end := func(at float64) {
		parts = append(parts, part{piece, (begin + at) / 2 / length})
		piece, begin = orb.LineString{piece[len(piece)-1]}, at
	}
	for i := 1; i < len(line); i++ {
		step := float64(plane.Distance(line[i-1], line[i]))
		for ; len(cuts) > 0 && cuts[0]*length < along+step-near; cuts = cuts[1:] {
			switch at := cuts[0] * length; {
			case at <= begin+near:
			case at <= along+near:
				end(along)
			default:
				piece = append(piece, plane.Between(line[i-1], line[i], (at-along)/step))
				end(at)
			}
		}
		piece, along = append(piece, line[i]), along+step
	}
	end(length)
	return parts
}
