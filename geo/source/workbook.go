package source

import (
	"archive/zip"
	"bytes"
	"fmt"
	"math"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"
)

// workbook is an .xlsx file.
type workbook struct {
	*excelize.File
	reader   *reader
	date1904 bool
}

func (r *reader) workbookLayers(c content, zipped *zip.Reader) (layers []layer, err error) {
	for _, member := range zipped.File {
		if err := r.charge(member.UncompressedSize64); err != nil {
			return nil, err
		}
	}
	defer damageOnPanic(&err)
	// With the two limits equal, excelize leaves no report in a temporary file.
	file, err := excelize.OpenReader(bytes.NewReader(c.data), excelize.Options{UnzipSizeLimit: r.limits.bytes, UnzipXMLSizeLimit: r.limits.bytes})
	if err != nil {
		return nil, fmt.Errorf("the workbook is damaged (%w)", err)
	}
	book := &workbook{File: file, reader: r}
	if properties, err := file.GetWorkbookProps(); err == nil && properties.Date1904 != nil {
		book.date1904 = *properties.Date1904
	}
	book.markDates()
	sheets := file.GetSheetList()
	hasData := slices.ContainsFunc(sheets, func(sheet string) bool { return !isNotes(sheet) && book.hasTable(sheet) })
	for _, sheet := range sheets {
		visible, _ := file.GetSheetVisible(sheet)
		layers = append(layers, layer{
			name:       path.Join(c.name, sheet),
			promises:   r.shape == Points && book.hasTable(sheet),
			byNameOnly: !visible || hasData && isNotes(sheet),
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

// damageOnPanic guards against libraries that trust their input.
func damageOnPanic(err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("it is damaged (%v)", cause)
	}
}

// hasTable reports whether a sheet has two rows of several cells, without reading it all.
func (w *workbook) hasTable(sheet string) bool {
	rows, err := w.Rows(sheet)
	if err != nil {
		return false
	}
	found := 0
	for i := 0; i < sampleRows && found < 2 && rows.Next(); i++ {
		if cells, _ := rows.Columns(); filled(Row{Cells: cells}) > 1 {
			found++
		}
	}
	return found == 2
}

func (w *workbook) read(sheet string) (d *rawTable, err error) {
	defer damageOnPanic(&err)
	d = &rawTable{Table: Table{RowWord: "row"}}
	rows, err := w.Rows(sheet)
	if err != nil {
		return nil, err
	}
	table := grid{reader: w.reader}
	for number := 1; rows.Next(); number++ {
		cells, err := rows.Columns()
		if err != nil {
			return nil, &InputError{Place: "row " + strconv.Itoa(number), Fault: err.Error(), Cure: fetchAgain}
		}
		for i, cell := range cells {
			if serial, isDate := strings.CutPrefix(cell, dateMark); isDate {
				cells[i] = w.date(serial)
			}
		}
		if err := table.add(number, cells); err != nil {
			return nil, err
		}
	}
	if err := rows.Close(); err != nil {
		return nil, err
	}
	table.dropMargin()
	return d, table.fill(d)
}

// dateMark is a private-use character that stands before a date's serial number.
const dateMark = "\ue000"

// markDates replaces the workbook's number formats. What a cell shows may be rounded, or a date
// with day and month in either order; we want the number in full, and to know if it is a date.
func (w *workbook) markDates() {
	plain, marked := -1, `"`+dateMark+`"0.00000000`
	id, err := w.NewStyle(&excelize.Style{CustomNumFmt: &marked})
	if err != nil {
		return
	}
	codes := map[int]string{}
	for _, format := range w.Styles.NumFmts.NumFmt {
		codes[format.NumFmtID] = format.FormatCode
	}
	styles := w.Styles.CellXfs.Xf
	markedID := styles[id].NumFmtID
	for i, style := range styles {
		if style.NumFmtID != nil && isDateFormat(*style.NumFmtID, codes[*style.NumFmtID]) {
			styles[i].NumFmtID = markedID
		} else {
			styles[i].NumFmtID = &plain
		}
	}
}

var formatLiterals = regexp.MustCompile(`(?i)"[^"]*"|\[[^\]]*\]|[\\_*].|general`)

func isDateFormat(id int, code string) bool {
	if code != "" {
		return strings.ContainsAny(formatLiterals.ReplaceAllString(code, ""), "ymdhsYMDHS")
	}
	return id >= 14 && id <= 22 || id >= 27 && id <= 36 || id >= 45 && id <= 47 || id >= 50 && id <= 58
}

func (w *workbook) date(serial string) string {
	const secondsPerDay, lastDay = 24 * 60 * 60, 2_958_465
	days, err := strconv.ParseFloat(serial, 64)
	if err != nil || days > lastDay {
		return serial
	}
	epoch := time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)
	if w.date1904 {
		epoch = time.Date(1904, 1, 1, 0, 0, 0, 0, time.UTC)
	}
	seconds := int64(math.Round(days * secondsPerDay))
	moment := time.Unix(epoch.Unix()+seconds, 0).UTC()
	switch {
	case seconds < secondsPerDay:
		return moment.Format(time.TimeOnly)
	case seconds%secondsPerDay == 0:
		return moment.Format(time.DateOnly)
	}
	return moment.Format(time.DateTime)
}
