package source

import (
	"cmp"
	"errors"
	"fmt"
	"unicode/utf8"

	"golang.org/x/text/encoding"

	"beatplan/geo/internal/crs"
	"beatplan/geo/source/internal/charset"
	"beatplan/geo/source/internal/shapefile"
	"beatplan/geo/unit"
)

const keepTogether = "Keep the .shp, .dbf and .prj files of one export together"

func (r *reader) readShapefile(c content) (*rawTable, error) {
	index, indexErr := c.beside(".shx")
	dbf, dbfErr := c.beside(".dbf")
	prj, prjErr := c.beside(".prj")
	if err := errors.Join(indexErr, dbfErr, prjErr); err != nil {
		return nil, err
	}
	shapes, err := shapefile.Records(c.data, index)
	if err != nil {
		return nil, err
	}
	if err := r.limits.checkTable(len(shapes), 0); err != nil {
		return nil, err
	}

	d := &rawTable{Table: Table{format: dbfFormat, RowWord: "feature"}}
	if dbf == nil {
		d.note("There is no .dbf file beside it, so it has shapes but no columns. " + keepTogether)
		for i := range shapes {
			d.Rows = append(d.Rows, Row{Number: i + 1})
		}
	} else if count, err := r.readRecords(d, dbf, c); err != nil {
		return nil, fmt.Errorf("its .dbf file: %w", err)
	} else if count != len(shapes) {
		return nil, &InputError{Cure: keepTogether + ", and do not edit the .dbf in a spreadsheet",
			Fault: fmt.Sprintf("it has %s, but its .dbf file has %s", unit.Count(len(shapes), "shape"), unit.Count(count, "record"))}
	}
	for i := range d.Rows {
		row := &d.Rows[i]
		var ok bool
		if row.Geometry, ok = shapefile.Geometry(shapes[row.Number-1]); !ok {
			row.Fault = badGeometry
		}
	}
	if definition, _ := charset.Decode(prj, nil); trim(definition) != "" {
		d.system, d.systemErr = crs.ParseWKT(definition)
	}
	return d, nil
}

// readDBF reads a dBASE table that has no shapes.
func (r *reader) readDBF(c content) (*rawTable, error) {
	d := &rawTable{Table: Table{format: dbfFormat, RowWord: "record"}}
	_, err := r.readRecords(d, c.data, c)
	return d, err
}

// readRecords gives d its columns and rows, and returns the number of records, deleted or not.
func (r *reader) readRecords(d *rawTable, dbf []byte, c content) (int, error) {
	table, err := shapefile.ReadTable(dbf)
	if err != nil {
		return 0, err
	}
	width := len(table.Fields)
	if err := r.limits.checkTable(table.Count, width); err != nil {
		return 0, err
	}
	names := make([]string, width)
	for i, field := range table.Fields {
		names[i] = field.Name
	}
	cells := make([]string, 0, table.Count*width)
	for record := range table.Count {
		if err := r.proceed(record, width); err != nil {
			return 0, err
		}
		if table.Deleted(record) {
			continue
		}
		for _, field := range table.Fields {
			if value := table.Value(record, field); field.Numeric() {
				cells = append(cells, plainNumber(value))
			} else {
				cells = append(cells, value)
			}
		}
		d.Rows = append(d.Rows, Row{Number: record + 1, Cells: cells[len(cells)-width : len(cells) : len(cells)]})
	}
	if deleted := table.Count - len(d.Rows); deleted > 0 {
		d.note("Passed over %s marked as deleted", unit.Count(deleted, d.RowWord))
	}

	cpg, err := c.beside(".cpg")
	if err != nil {
		return 0, err
	}
	decodeCells(d, cmp.Or(r.page, charset.Named(string(cpg)), charset.Named(table.CodePage)), names, cells)
	d.Columns = columnNames(names, width)
	return table.Count, nil
}

// decodeCells turns text into trimmed UTF-8 in place, guessing the code page if page is nil.
func decodeCells(d *rawTable, page encoding.Encoding, groups ...[]string) {
	var legacy []*string
	var sample []byte
	for _, cells := range groups {
		for i, cell := range cells {
			if utf8.ValidString(cell) {
				cells[i] = trim(cell)
			} else if legacy = append(legacy, &cells[i]); len(sample) < 1<<20 {
				sample = append(append(sample, cell...), '\n')
			}
		}
	}
	if len(legacy) == 0 {
		return
	}
	guessed := ""
	if page == nil {
		page, guessed = charset.Likeliest(sample)
	}
	decoder := page.NewDecoder()
	for _, cell := range legacy {
		text, _ := decoder.String(*cell) // Decoders replace bad input, and do not fail.
		*cell = trim(text)
	}
	if guessed != "" {
		d.Notes = append(d.Notes, guessNote(guessed, "a cell", *legacy[0]))
	}
}
