package patrol

import (
	"context"
	"fmt"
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

type polygonFile struct {
	File   source.File `json:"file"`
	Column string      `json:"column,omitempty"`
}

// addAreas gives the survey's city its beats and its area of interest.
func (v *Survey) addAreas(ctx context.Context, c Coverage) error {
	city := v.City
	read := func(kept *stage[polygonFile, polygons], from polygonFile) ([]Beat, error) {
		if !given(from.File) {
			return nil, nil
		}
		found, err := kept.get(from, []source.File{from.File}, func() (polygons, error) {
			return readPolygons(ctx, from, city.Network)
		})
		if err != nil {
			return nil, err
		}
		if !slices.ContainsFunc(found.Shapes, func(b Beat) bool { return holdsAStreet(b.Shape, city.Network) }) {
			return nil, &source.InputError{
				File: from.File.Path, Fault: "no street lies inside its polygons",
				Cure: "Check that it is of the same city as the streets, and check its coordinate system",
			}
		}
		for _, note := range found.Notes {
			city.Warnings = append(city.Warnings, source.Warning{Text: note})
		}
		return found.Shapes, nil
	}
	parts, err := read(&v.kept.area, polygonFile{File: c.AreaFile})
	if err != nil {
		return err
	}
	city.Area = slices.Clone(c.Area)
	for _, part := range parts {
		city.Area = append(city.Area, part.Shape...)
	}
	if len(c.Area) > 0 && !holdsAStreet(c.Area, city.Network) {
		return &source.InputError{File: "area", Fault: "no street that a car can reach lies inside it", Cure: "Move or widen it"}
	}
	if city.Beats, err = read(&v.kept.beats, polygonFile{c.Beats, c.BeatColumn}); err != nil {
		return err
	}
	city.warnOfStreetsInNoBeat()
	return nil
}

// polygons are the named shapes of one file.
type polygons struct {
	Shapes []Beat   `json:"shapes"`
	Notes  []string `json:"notes,omitempty"`
}

// readPolygons reads a file's polygons in the order of their names; those of one name are one shape.
func readPolygons(ctx context.Context, from polygonFile, near *street.Network) (polygons, error) {
	table, err := source.Read(ctx, from.File, source.Polygons)
	if err != nil {
		return polygons{}, err
	}
	if table.Projected() {
		return polygons{}, source.Undeclared(table.Name, table.Sample(), near.Bound())
	}
	column := nameColumn(table)
	if from.Column != "" {
		if column, err = table.Chosen(from.Column); err != nil {
			return polygons{}, err
		}
	}
	found := polygons{Notes: table.Notes}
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
			found.Shapes = append(found.Shapes, Beat{Name: name})
		}
		beat := &found.Shapes[position[name]]
		beat.Shape = append(beat.Shape, shape...)
	}
	if len(skipped) > 0 {
		found.Notes = append(found.Notes, fmt.Sprintf("%s: %s without a polygon left out, the first at %s",
			baseName(table.Name), unit.Count(len(skipped), table.RowWord), skipped[0]))
	}
	order := collate.New(language.English, collate.Numeric)
	slices.SortStableFunc(found.Shapes, func(a, b Beat) int { return order.CompareString(a.Name, b.Name) })
	return found, nil
}

func polygonsOf(geometry orb.Geometry) orb.MultiPolygon {
	var all orb.MultiPolygon
	switch g := geometry.(type) {
	case orb.Polygon:
		if wellFormed(g) {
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

func wellFormed(polygon orb.Polygon) bool {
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
