package gui

import (
	"context"
	"os"
	"path/filepath"
	"testing"

	"beatplan/geo/patrol"
	"beatplan/geo/sheet"
)

func TestThePreviewFollowsTheChoiceOfDaysCarsAndForm(t *testing.T) {
	u := newUser(t)
	u.set(func(s *patrol.Settings) { s.Shift.Days = 2 })
	u.planSample()
	u.tap("Print sheets…")
	u.choose(sheet.Full.Label(), sheet.Briefs.Label())
	u.tap("Both sides of the paper")
	u.await("1 of 12 in all")
	u.tap("Day 1", "Car 1", "Car 2")
	u.await("1 of 4 in all")
	u.sees("Car 3 ·")
	u.tap("None")
	u.sees("Tick at least one day and one car.")
	u.tap("Day 2", "Print")
	u.sees("sent to the printer")
	if saved := u.w.doc.Settings().Sheets; saved.Form != string(sheet.Briefs) || !saved.OneSided {
		t.Errorf("the project keeps %+v", saved)
	}
	if _, err := os.Stat(u.printed[0]); err != nil {
		t.Error(err)
	}
}

func TestWithoutAPrinterTheSheetsOpenInTheViewer(t *testing.T) {
	u := newUser(t)
	u.set(func(s *patrol.Settings) { s.Sheets.Form = string(sheet.Overview) })
	u.planSample()
	for says, fault := range map[string]error{"The sheets are open in your PDF viewer": sheet.ErrNoPrintCommand, "No default printer": sheet.ErrNoPrinter} {
		u.w.outputs.printer.print = func(context.Context, string, sheet.Options) error { return fault }
		u.tap("Print sheets…", "Print")
		u.sees(says)
	}
	if len(u.viewed) != 2 {
		t.Errorf("viewed %v", u.viewed)
	}
}

func TestExportWritesAFolderForEachDay(t *testing.T) {
	u := newUser(t)
	u.set(func(s *patrol.Settings) { s.Shift.Days, s.Sheets.Form = 2, string(sheet.Overview) })
	u.planSample()
	folder := filepath.Join(t.TempDir(), "week")
	u.menu("File", "Export")
	u.givePath(folder)
	for _, name := range []string{"day-1/sheets.pdf", "day-2/car-1.gpx", "day-2/map.png"} {
		if _, err := os.Stat(filepath.Join(folder, name)); err != nil {
			t.Error(err)
		}
	}

	u.tap("Days and shift")
	u.fill("Days (", "1")
	u.tap("Plan again")
	u.w.outputs.exportTo(folder)
	u.settle()
	u.sees("The sheets in day-1 and day-2 are from an earlier run")
}
