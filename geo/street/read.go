package street

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"beatplan/geo/internal/filename"
	"beatplan/geo/internal/plane"
	"beatplan/geo/source"
	"beatplan/geo/street/internal/layout"
	"beatplan/geo/unit"
)

const previewRows = 20

// Read reads a file of road centerlines, and finds the columns that options do not name.
func Read(ctx context.Context, file source.File, options ReadOptions) (*Centerlines, error) {
	table, err := source.Read(ctx, file, source.Lines)
	if err != nil {
		return nil, err
	}
	if table.Projected() {
		return nil, source.Undeclared(table.Name, table.Sample(), options.Near)
	}
	c := &Centerlines{Name: filename.Short(file.Path, table.Name), Features: len(table.Rows), Attribution: attributionOf(table),
		CutAtBridges: !layout.MeetsAtEveryPoint(table), TurnBans: table.TurnBans, Barriers: table.Barriers}
	layout.Unpack(table)
	r, err := newReader(table, options)
	if err != nil {
		return nil, err
	}

	lines := make([]readLine, 0, len(table.Rows))
	skipped := map[Reason][]source.Row{}
	for i, row := range table.Rows {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if len(c.Preview) < previewRows {
			c.Preview = append(c.Preview, slices.Clone(row.Cells))
		}
		parts, reason := linesOf(row)
		if reason != "" {
			skipped[reason] = append(skipped[reason], row)
			continue
		}
		lines = appendParts(lines, r.describe(&table.Rows[i]), parts)
	}
	if len(lines) == 0 {
		return nil, &source.InputError{File: table.Name, Fault: "it holds no line that could be a street",
			Cure: "Open a file of road centerlines"}
	}
	r.checkEndLevels(lines)
	r.settleDirections(lines)

	c.Lines = make([]Centerline, len(lines))
	for i := range lines {
		c.Lines[i] = lines[i].Centerline
		r.classes.count(*lines[i].row, &c.Lines[i])
	}
	c.Header, c.Columns, c.Classes = table.Columns, r.columnNames(), r.classes.values()
	for _, note := range slices.Concat(table.Notes, r.notes()) {
		c.warn(note)
	}
	c.countSkipped(table, skipped)
	return c, nil
}

func (c *Centerlines) warn(text string) {
	c.Warnings = append(c.Warnings, source.Warning{Text: "Street file: " + text})
}

func (c *Centerlines) countSkipped(table *source.Table, skipped map[Reason][]source.Row) {
	if len(skipped) > 0 {
		c.Skipped = map[Reason]int{}
	}
	for _, kind := range []struct {
		reason Reason
		fault  string
	}{{Unreadable, "could not be read"}, {NoLine, "had no line"}} {
		rows := skipped[kind.reason]
		if len(rows) == 0 {
			continue
		}
		c.Skipped[kind.reason] = len(rows)
		first := table.Place(rows[0])
		if rows[0].Fault != "" {
			first += ": " + rows[0].Fault
		}
		c.warn(fmt.Sprintf("%s %s (the first is %s)", unit.Count(len(rows), "feature"), kind.fault, first))
	}
}

// linesOf returns a row's lines, or the reason why it has none.
func linesOf(row source.Row) ([]orb.LineString, Reason) {
	if row.Fault != "" {
		return nil, Unreadable
	}
	var lines []orb.LineString
	for _, drawn := range lineStringsIn(row.Geometry) {
		if !allOnEarth(drawn) {
			return nil, Unreadable
		}
		line := make(orb.LineString, len(drawn))
		for i, p := range drawn {
			line[i] = plane.Round(p)
		}
		if line = slices.Compact(line); len(line) >= 2 {
			lines = append(lines, line)
		}
	}
	if len(lines) == 0 {
		return nil, NoLine
	}
	return lines, ""
}

func lineStringsIn(geometry orb.Geometry) []orb.LineString {
	switch g := geometry.(type) {
	case orb.LineString:
		return []orb.LineString{g}
	case orb.MultiLineString:
		return g
	case orb.Collection:
		var lines []orb.LineString
		for _, member := range g {
			lines = append(lines, lineStringsIn(member)...)
		}
		return lines
	}
	return nil
}

func allOnEarth(line orb.LineString) bool {
	return !slices.ContainsFunc(line, func(p orb.Point) bool { return !plane.OnEarth(p) })
}

// appendParts adds a centerline for each part of a row. The parts share its house numbers and
// value by length.
func appendParts(lines []readLine, whole readLine, parts []orb.LineString) []readLine {
	shares := []float64{0, 1}
	if len(parts) > 1 {
		shares = make([]float64, len(parts)+1)
		for i, part := range parts {
			shares[i+1] = shares[i] + float64(plane.Length(part))
		}
		for i := range shares {
			shares[i] /= max(shares[len(parts)], math.SmallestNonzeroFloat64)
		}
	}
	for i, part := range parts {
		line := whole
		line.Street = whole.part(shares[i], shares[i+1])
		line.Line = part
		if line.flow.isAgainst(part) {
			line.reverse()
		}
		lines = append(lines, line)
	}
	return lines
}
