package xlsx

import (
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"strconv"
	"strings"
)

// Row is a row that has cells. Cells is only valid until the next row is read.
type Row struct {
	Number int
	Cells  []string
	Hidden bool
	// Uncomputed counts its formulas that were saved without a result.
	Uncomputed int
}

// Merge is a block of merged cells. Rows count from 1 and columns from 0, and the last are included.
type Merge struct{ Top, Bottom, Left, Right int }

// DamageError is a fault in a sheet, at or just after a row.
type DamageError struct {
	Row   int
	Cause error
}

func (e *DamageError) Error() string { return fmt.Sprintf("the sheet is damaged (%v)", e.Cause) }

// Read hands each row to add, and returns the merged cells. It returns add's error as it is.
func (b *Book) Read(ctx context.Context, sheet Sheet, add func(Row) error) (merges []Merge, err error) {
	if sheet.part == nil {
		return nil, &DamageError{Row: 1, Cause: errors.New("the workbook lacks its cells")}
	}
	var row Row
	var addErr error
	flush := func() error {
		if len(row.Cells) > 0 || row.Uncomputed > 0 {
			addErr = add(row)
		}
		return addErr
	}
	column := -1
	err = eachElement(ctx, sheet.part, func(e xml.StartElement, in *scanner) error {
		switch e.Name.Local {
		case "row":
			if err := flush(); err != nil {
				return err
			}
			number, err := strconv.Atoi(attribute(e, "r"))
			if err != nil {
				number = row.Number + 1
			}
			row, column = Row{Number: number, Cells: row.Cells[:0], Hidden: isTrue(attribute(e, "hidden"))}, -1
		case "c":
			if at, _, ok := parseReference(attribute(e, "r")); ok {
				column = at
			} else {
				column++
			}
			return b.readCell(e, in, &row, column)
		case "mergeCell":
			if merge, ok := parseMerge(attribute(e, "ref")); ok {
				merges = append(merges, merge)
			}
		}
		return nil
	})
	if err != nil && addErr == nil {
		return nil, &DamageError{Row: max(row.Number, 1), Cause: err}
	} else if err != nil {
		return nil, err
	}
	return merges, flush()
}

func (b *Book) readCell(e xml.StartElement, in *scanner, row *Row, column int) error {
	kind := attribute(e, "t")
	style, _ := strconv.Atoi(attribute(e, "s"))
	text, isFormula, err := in.value()
	switch {
	case err != nil:
		return err
	case text == "":
		if isFormula && kind != "str" {
			row.Uncomputed++
		}
		return nil
	case column >= mostColumns:
		return errors.New("a row has more cells than a sheet can")
	}
	switch kind {
	case "s":
		index, _ := strconv.Atoi(strings.TrimSpace(text))
		text, err = b.shared.at(index)
	case "b":
		text = strings.ToUpper(strconv.FormatBool(isTrue(text)))
	case "", "n":
		text = b.number(text, style)
	}
	if missing := column + 1 - len(row.Cells); missing > 0 {
		row.Cells = append(row.Cells, make([]string, missing)...)
	}
	row.Cells[column] = text
	return err
}

// mostColumns is the width of a sheet in Excel.
const mostColumns = 1 << 14

// parseReference reads a cell's name, such as "B12".
func parseReference(name string) (column, row int, ok bool) {
	letters := strings.TrimRight(name, "0123456789")
	if column, ok = parseColumn(letters); ok {
		row, _ = strconv.Atoi(name[len(letters):])
	}
	return column, row, ok
}

func parseColumn[Text string | []byte](letters Text) (column int, ok bool) {
	for i := range len(letters) {
		letter := letters[i] &^ ('a' - 'A')
		if letter < 'A' || letter > 'Z' || column > mostColumns {
			return 0, false
		}
		column = column*26 + int(letter-'A') + 1
	}
	return column - 1, column > 0
}

func parseMerge(block string) (Merge, bool) {
	first, last, _ := strings.Cut(block, ":")
	left, top, hasFirst := parseReference(first)
	right, bottom, hasLast := parseReference(last)
	return Merge{top, bottom, left, right}, hasFirst && hasLast && top <= bottom && left <= right
}
