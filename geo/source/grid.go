package source

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"beatplan/geo/unit"
)

// grid gathers the rows of a CSV file or a sheet, and makes a table of them.
type grid struct {
	reader *reader
	// rows are those that are not empty, without their empty last cells.
	rows  []Row
	width int
	// spare is room for cells, which saves an allocation a row.
	spare []string
}

func (g *grid) add(number int, cells []string) error {
	if !g.keep(number, cells) {
		return nil
	}
	return g.reader.proceed(len(g.rows), g.width)
}

// keep copies a row, unless it is empty.
func (g *grid) keep(number int, cells []string) bool {
	width := 0
	for i, cell := range cells {
		if cells[i] = trim(unwrapFormula(cell)); cells[i] != "" {
			width = i + 1
		}
	}
	if width == 0 {
		return false
	}
	g.width = max(g.width, width)
	room := min(len(cells), g.width)
	if len(g.spare) < room {
		g.spare = make([]string, max(room, min(room*len(g.rows), 1<<14)))
	}
	copy(g.spare, cells[:width])
	g.rows = append(g.rows, Row{Number: number, Cells: g.spare[:width:room]})
	g.spare = g.spare[room:]
	return true
}

// unwrapFormula undoes the ="007" by which exports keep Excel from dropping leading zeros.
func unwrapFormula(cell string) string {
	if len(cell) > 2 && cell[0] == '=' && cell[1] == '"' && cell[len(cell)-1] == '"' {
		return cell[2 : len(cell)-1]
	}
	return cell
}

// fill finds the header, and gives d the columns and the rows below it.
func (g *grid) fill(d *draft) error {
	if len(g.rows) == 0 {
		return nil
	}
	start, found := findHeader(g.rows)
	rows := g.rows[start:]
	var header []string
	if found {
		header, rows = rows[0].Cells, rows[1:]
	} else if start > 0 {
		d.note("The text above %s was taken for a title", d.Place(rows[0]))
	}
	d.Headless = !found

	count := len(rows)
	rows = slices.DeleteFunc(rows, func(row Row) bool { return slices.Equal(row.Cells, header) || isRule(row) })
	if count > len(rows) {
		d.note("Passed over %s that only repeated the header or underlined it", unit.Count(count-len(rows), d.RowWord))
	}
	if end := footerStart(rows); end < len(rows) {
		d.note("The text from %s on (%.40q) was taken for a footer", d.Place(rows[end]), firstFilled(rows[end]))
		rows = rows[:end]
	}

	width := g.width
	if d.Format == CSV {
		width = usualWidth(rows, len(header))
	}
	for i := range rows {
		rows[i].fit(width)
	}
	d.Columns, d.Rows = columnNames(header, width), rows
	return g.reader.readGeometryColumn(d)
}

// usualWidth is the width of the header, unless there is none or every row is wider.
func usualWidth(rows []Row, header int) int {
	var wider []int
	for _, row := range rows {
		if len(row.Cells) > header {
			wider = append(wider, len(row.Cells))
		}
	}
	switch {
	case len(wider) == 0:
		return header
	case header == 0:
		return slices.Max(wider)
	case len(wider) < len(rows):
		return header
	}
	return slices.Min(wider)
}

// fit pads a short row. A long one has a stray separator, so its cells are under the wrong names.
func (r *Row) fit(width int) {
	if len(r.Cells) > width {
		r.Fault = fmt.Sprintf("it has %d cells where the header has %d", len(r.Cells), width)
		r.Cells[width-1] = strings.Join(r.Cells[width-1:], ", ")
	}
	if cap(r.Cells) < width {
		r.Cells = append(r.Cells, make([]string, width-len(r.Cells))...)
	}
	r.Cells = r.Cells[:width:width]
}

// columnNames gives each column a name of its own.
func columnNames(header []string, width int) []string {
	names := make([]string, width)
	uses := map[string]int{}
	for i := range names {
		name := "Column " + strconv.Itoa(i+1)
		if i < len(header) && header[i] != "" {
			name = strings.Join(strings.Fields(header[i]), " ")
		}
		for base := name; uses[name] > 0; {
			uses[base]++
			name = base + " (" + strconv.Itoa(uses[base]) + ")"
		}
		uses[name]++
		names[i] = name
	}
	return names
}

// isRule recognises the dashes that database tools print under a header.
func isRule(row Row) bool {
	return strings.HasPrefix(row.Cells[0], "--") &&
		!slices.ContainsFunc(row.Cells, func(cell string) bool { return strings.Trim(cell, "-+ ") != "" })
}

var footerWords = regexp.MustCompile(`(?i)^(#|\(?[\d,]+ (rows?|records?)\b|(grand |sub)?totals?\b|(record |row )?count\b|` +
	`page \d|sources?:|notes?:|end of\b|(report )?(generated|printed|exported|created|run) ?(on|at|by|from|:|\d))`)

// footerStart returns where the totals and remarks below a table begin, or len(rows).
func footerStart(rows []Row) int {
	const longest = 10
	start := len(rows)
	for i := len(rows) - 1; i > 0 && i >= len(rows)-longest; i-- {
		if footerWords.MatchString(firstFilled(rows[i])) && (filled(rows[i]) < filled(rows[0]) || isTotal(rows[i])) {
			start = i
		} else if filled(rows[i]) > 1 {
			break
		}
	}
	return start
}

func isTotal(row Row) bool { return Key(firstFilled(row)) == "total" }

func firstFilled(row Row) string {
	return row.Cells[slices.IndexFunc(row.Cells, func(cell string) bool { return cell != "" })]
}

// dropMargin removes the empty columns to the left of a table on a sheet.
func (g *grid) dropMargin() {
	margin := g.width
	for _, row := range g.rows {
		margin = min(margin, slices.Index(row.Cells, firstFilled(row)))
	}
	g.width -= margin
	for i := range g.rows {
		g.rows[i].Cells = g.rows[i].Cells[margin:]
	}
}
