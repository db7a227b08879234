// Package areas reads beats and other named polygons, and finds the streets that lie in them.
package areas

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/paulmach/orb"
	"golang.org/x/text/collate"
	"golang.org/x/text/language"

	"beatplan/geo/source"
	"beatplan/geo/street"
	"beatplan/geo/unit"
)

// File is a file of polygons. Column names them, and is found if empty.
type File struct {
	File   source.File `json:"file"`
	Column string      `json:"column,omitempty"`
}

// Named is all the polygons of one name.
type Named struct {
	Name  string           `json:"name"`
	Shape orb.MultiPolygon `json:"shape"`
}

// Polygons are the named shapes of one file.
type Polygons struct {
	Shapes []Named  `json:"shapes"`
	Notes  []string `json:"notes,omitempty"`
}

// Read reads a file's polygons in the order of their names; those of one name are one shape.
func Read(ctx context.Context, from File, near *street.Network) (Polygons, error) {
	table, err := source.Read(ctx, from.File, source.Polygons)
	if err != nil {
		return Polygons{}, err
	}
	if table.Projected() {
		return Polygons{}, source.Undeclared(table.Name, table.Sample(), near.Bound())
	}
	column := nameColumn(table)
	if from.Column != "" {
		if column, err = table.Chosen(from.Column); err != nil {
			return Polygons{}, err
		}
	}
	found := Polygons{Notes: table.Notes}
	position := map[string]int{}
	var skipped []string
	for i, row := range table.Rows {
		shape := polygonsOf(row.Geometry)
		if len(shape) == 0 {
			skipped = append(skipped, table.Place(row))
			continue
		}
		name := row.Cell(column)
		if source.Missing(name) {
			name = fmt.Sprintf("#%d", i+1)
		}
		if _, seen := position[name]; !seen {
			position[name] = len(found.Shapes)
			found.Shapes = append(found.Shapes, Named{Name: name})
		}
		beat := &found.Shapes[position[name]]
		beat.Shape = append(beat.Shape, shape...)
	}
	if len(skipped) > 0 {
		found.Notes = append(found.Notes, fmt.Sprintf("%s: %s without a polygon left out, the first at %s",
			filepath.Base(table.Name), unit.Count(len(skipped), table.RowWord), skipped[0]))
	}
	order := collate.New(language.English, collate.Numeric)
	slices.SortStableFunc(found.Shapes, func(a, b Named) int { return order.CompareString(a.Name, b.Name) })
	return found, nil
}

func polygonsOf(geometry orb.Geometry) orb.MultiPolygon {
	var all orb.MultiPolygon
	switch g := geometry.(type) {
	case orb.Polygon:
		if WellFormed(g) {
			all = append(all, g)
		}
	case orb.MultiPolygon:
		for _, polygon := range g {
			all = append(all, polygonsOf(polygon)...)
		}
	case orb.Collection:
		for _, part := range g {
			all = append(all, polygonsOf(part)...)
		}
	}
	return all
}

// WellFormed reports whether a polygon has rings, each of three corners or more.
func WellFormed(polygon orb.Polygon) bool {
	return len(polygon) > 0 && !slices.ContainsFunc(polygon, func(ring orb.Ring) bool { return len(ring) < 3 })
}

// beatWords are what agencies call their areas, the smallest kind of area first.
var beatWords = []string{
	"beat", "post", "route", "rte", "car", "sector", "zone", "precinct", "district", "division", "name", "label",
}

// nameColumn finds the column that names the polygons, or returns -1. It wants one whose heading
// speaks of beats, and of those the one that tells most polygons apart.
func nameColumn(table *source.Table) int {
	best, bestNames := -1, 0
	for _, word := range beatWords {
		for column, heading := range table.Columns {
			if !headingHas(heading, word) {
				continue
			}
			names := map[string]bool{}
			for _, row := range table.Rows {
				if name := row.Cell(column); !source.Missing(name) {
					names[name] = true
				}
			}
			// A later word must do far better, or a district's name would displace the beat's.
			if len(names) > 2*bestNames {
				best, bestNames = column, len(names)
			}
		}
	}
	if bestNames == 1 && len(table.Rows) > 1 {
		return -1
	}
	return best
}

func headingHas(heading, word string) bool {
	parts := strings.FieldsFunc(strings.ToLower(heading), func(r rune) bool { return !unicode.IsLetter(r) })
	return slices.ContainsFunc(parts, func(part string) bool {
		return part == word || len(word) > 3 && (strings.HasPrefix(part, word) || strings.HasSuffix(part, word))
	})
}
