package source

import (
	"fmt"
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
	// topWidths counts the cells, empty or not, of the rows that may be the header.
	topWidths []int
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
	width := tidyCells(cells)
	if width == 0 {
		return false
	}
	g.width = max(g.width, width)
	if len(g.rows) < titleRows {
		g.topWidths = append(g.topWidths, len(cells))
	}
	room := min(len(cells), g.width)
	if len(g.spare) < room {
		g.spare = make([]string, max(room, min(room*len(g.rows), 1<<14)))
	}
	copy(g.spare, cells[:width])
	g.rows = append(g.rows, Row{Number: number, Cells: g.spare[:width:room]})
	g.spare = g.spare[room:]
	return true
}

// tidyCells trims cells in place, and returns how many there are up to the last that is filled.
func tidyCells(cells []string) (width int) {
	for i, cell := range cells {
		if cells[i] = trim(unwrapFormula(cell)); cells[i] != "" {
			width = i + 1
		}
	}
	return width
}

// unwrapFormula undoes the ="007" by which exports keep Excel from dropping leading zeros.
func unwrapFormula(cell string) string {
	if len(cell) > 2 && cell[0] == '=' && cell[1] == '"' && cell[len(cell)-1] == '"' {
		return cell[2 : len(cell)-1]
	}
	return cell
}

// fill finds the header, and gives d the columns and the rows below it.
func (g *grid) fill(d *rawTable) error {
	if len(g.rows) == 0 {
		return nil
	}
	start, found := findHeader(g.rows)
	rows := g.rows[start:]
	var header []string
	if found {
		header, rows = rows[0].Cells, rows[1:]
	}
	likeData := func(row Row) bool { return !found || countCells(row, isMeasure) > 1 }
	if slices.ContainsFunc(g.rows[:start], likeData) {
		d.note("The text above %s was taken for a title", d.Place(g.rows[start]))
	}
	d.Headless = !found

	count := len(rows)
	if found && count > 1 && isUnits(rows[0]) {
		rows = rows[1:]
	}
	rows = slices.DeleteFunc(rows, func(row Row) bool { return slices.Equal(row.Cells, header) || isRule(row) })
	if count > len(rows) {
		d.note("Passed over %s that only repeated the header, underlined it or gave units", unit.Count(count-len(rows), d.RowWord))
	}
	if end := footerStart(rows); end < len(rows) {
		d.note("The text from %s on (%.40q) was taken for a footer", d.Place(rows[end]), firstFilled(rows[end]))
		rows = rows[:end]
	}

	width := g.width
	if d.format == csvFormat && found {
		header, width = g.csvWidth(d, header, g.topWidths[start], rows)
	}
	for i := range rows {
		rows[i].fit(width)
	}
	d.Columns, d.Rows = columnNames(header, width), rows
	return g.reader.readGeometryColumn(d)
}

// csvWidth returns how many columns a CSV file has. Stated counts the header's cells, named or not.
func (g *grid) csvWidth(d *rawTable, header []string, stated int, rows []Row) ([]string, int) {
	narrowest := g.width
	for _, row := range rows {
		narrowest = min(narrowest, len(row.Cells))
	}
	switch {
	case len(rows) > 1 && rows[0].Cells[0] == "1" && rows[1].Cells[0] == "2" && g.width == stated+1 && narrowest > stated:
		// R numbers its rows in a first column that has no place in the header.
		return append([]string{""}, header...), g.width
	case len(rows) > 1 && narrowest > stated:
		d.note("Every line has more cells than the header has names. Check that the columns hold what their names say")
		return header, narrowest
	}
	return header, min(stated, g.width)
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
