package source

import (
	"archive/zip"
	"errors"
	"fmt"
	"path"
	"slices"
	"strconv"
	"strings"

	"beatplan/geo/source/internal/xlsx"
	"beatplan/geo/unit"
)

// workbook is an .xlsx file.
type workbook struct {
	*xlsx.Book
	reader *reader
}

func (r *reader) workbookLayers(c content, zipped *zip.Reader) (layers []layer, err error) {
	parts := map[string]*zip.File{}
	for _, member := range zipped.File {
		if err := r.charge(member.UncompressedSize64); err != nil {
			return nil, err
		}
		parts[strings.ToLower(member.Name)] = member
	}
	opened, err := xlsx.Open(r.ctx, parts)
	if err != nil {
		return nil, fmt.Errorf("the workbook is damaged (%w)", err)
	}
	book := workbook{opened, r}
	hasData := slices.ContainsFunc(book.Sheets, func(sheet xlsx.Sheet) bool { return !isNotes(sheet.Name) && book.hasTable(sheet) })
	for _, sheet := range book.Sheets {
		layers = append(layers, layer{
			name:       path.Join(c.name, sheet.Name),
			promises:   r.shape == Points && book.hasTable(sheet),
			byNameOnly: sheet.Hidden || hasData && isNotes(sheet.Name),
			read:       func() (*rawTable, error) { return book.read(sheet) },
		})
	}
	if len(layers) == 0 {
		return nil, &InputError{Fault: "the workbook has no sheets", Cure: fetchAgain}
	}
	return layers, nil
}

func isNotes(sheet string) bool {
	return slices.Contains(strings.Fields("readme notes about cover contents metadata dictionary datadictionary legend disclaimer"), Key(sheet))
}

var errSeenEnough = errors.New("enough rows were seen")

// hasTable reports whether a sheet has two rows of several cells, without reading it all.
func (w workbook) hasTable(sheet xlsx.Sheet) bool {
	seen, found := 0, 0
	_, _ = w.Read(w.reader.ctx, sheet, func(row xlsx.Row) error {
		if filled(Row{Cells: row.Cells}) > 1 {
			found++
		}
		if seen++; seen == sampleRows || found == 2 {
			return errSeenEnough
		}
		return nil
	})
	return found == 2
}

func (w workbook) read(sheet xlsx.Sheet) (*rawTable, error) {
	if err := w.measure(sheet); err != nil {
		return nil, sheetFault(err)
	}
	table := grid{reader: w.reader}
	hidden, uncomputed := 0, 0
	merges, err := w.Read(w.reader.ctx, sheet, func(row xlsx.Row) error {
		if uncomputed += row.Uncomputed; row.Hidden {
			hidden++
		}
		return table.add(row.Number, row.Cells)
	})
	if err == nil {
		err = table.unmerge(merges)
	}
	if err != nil {
		return nil, sheetFault(err)
	}
	d := &rawTable{Table: Table{RowWord: "row"}}
	if hidden > 0 {
		d.note("The sheet hides or filters out %s, but every row was read. Delete those that should not count", unit.Count(hidden, "row"))
	}
	if uncomputed > 0 {
		d.note("No result was saved for %s, so those cells are empty. Open the workbook in Excel and save it", unit.Count(uncomputed, "formula"))
	}
	table.dropMargin()
	return d, table.fill(d)
}

// measure holds a large sheet to the limits before any of it is kept.
func (w workbook) measure(sheet xlsx.Sheet) error {
	if sheet.Size < uint64(w.reader.limits.unmeasured) { //nolint:gosec // A limit is positive.
		return nil
	}
	// Skimming counts blank cells too, so a sheet that it finds too wide gets a closer look.
	var tooWide error
	err := sheet.Skim(func(rows, columns int) error {
		if tooWide == nil {
			tooWide = w.reader.limits.checkTable(rows, columns)
		}
		return w.reader.proceed(rows, 0)
	})
	if err != nil || tooWide == nil {
		return err
	}
	rows, width := 0, 0
	_, err = w.Read(w.reader.ctx, sheet, func(row xlsx.Row) error {
		rows, width = rows+1, max(width, tidyCells(row.Cells))
		return w.reader.proceed(rows, width)
	})
	return err
}

func sheetFault(err error) error {
	if damage, ok := errors.AsType[*xlsx.DamageError](err); ok {
		return &InputError{Place: "row " + strconv.Itoa(damage.Row), Fault: damage.Error(), Cure: fetchAgain}
	}
	return err
}
