package source

import (
	"slices"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
)

func newWorkbook(change func(*excelize.File)) File {
	book := excelize.NewFile()
	change(book)
	return inMemory(must(book.WriteToBuffer()).String())
}

func addReports(book *excelize.File, sheet string) {
	must(book.NewSheet(sheet))
	must(0, book.SetSheetRow(sheet, "B1", &[]string{"Incidents, March"}))
	must(0, book.SetSheetRow(sheet, "B3", &[]string{"Day", "Time", "When", "Lat"}))
	when := time.Date(2024, 3, 4, 23, 59, 58, 0, time.UTC)
	must(0, book.SetSheetRow(sheet, "B5", &[]any{when.Truncate(24 * time.Hour), 0.75, when, 45.123456789}))
	must(0, book.SetSheetRow(sheet, "B6", &[]any{"unknown", nil, nil, -0.5}))
	for column, format := range map[string]string{"B": "dd/mm/yy", "C": "h:mm AM/PM", "E": `[Red]0.0 "degrees"`} {
		must(0, book.SetCellStyle(sheet, column+"5", column+"6", must(book.NewStyle(&excelize.Style{CustomNumFmt: &format}))))
	}
}

const workbookShown = "Day|Time|When|Lat\n2024-03-04|18:00:00|2024-03-04 23:59:58|45.123456789\nunknown|||-0.5"

func TestWorkbookGivesValuesNotWhatCellsShow(t *testing.T) {
	for _, from1904 := range []bool{false, true} {
		table := wantTable(t, newWorkbook(func(book *excelize.File) {
			must(0, book.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &from1904}))
			addReports(book, "March")
		}), Points, workbookShown)
		if place := table.Place(table.Rows[0]); place != "row 5" {
			t.Errorf("the first row is %s", place)
		}
	}
}

func TestSheetsToChooseFrom(t *testing.T) {
	file := newWorkbook(func(book *excelize.File) {
		for _, sheet := range []string{"Read me", "March", "April", "Old"} {
			addReports(book, sheet)
		}
		must(0, book.SetSheetVisible("Old", false))
	})
	if fault := wantFault(t, file, Points, "2 layers or sheets"); !slices.Equal(fault.Layers, []string{"March", "April"}) {
		t.Errorf("the choices are %q", fault.Layers)
	}
	file.Layer = "old"
	wantTable(t, file, Points, workbookShown)
}
