package gui

import (
	"os"
	"path/filepath"
	"testing"
)

func (u *user) addNights() {
	u.menu("Plan", "Add a shift…")
	u.fill("Name of the new shift", "Nights")
	u.fill("Name of the shift so far", "Days")
	u.fill("Its cars leave at", "10 pm")
	u.tap("Add")
	u.sees("24-hour clock")
	u.fill("Its cars leave at", "22:00")
	u.tap("Add")
}

func TestAMorningWithTwoShiftsStillTakesThreeClicks(t *testing.T) {
	u := newUser(t)
	u.openTown()
	u.seesNo("Plan all")
	u.addNights()
	u.tap("Plan routes", "Print sheets…")
	u.sees("Only Nights is included", "Days")
	u.tap("Close")
	u.saveProject()
	u.w.quit()
	u.restart()
	u.tap("Plan today", "Print sheets…")
	u.sees("All 2 shifts")
	if u.tap("Print"); len(u.printed) != 1 {
		t.Errorf("printed %v", u.printed)
	}
	out := filepath.Join(t.TempDir(), "today")
	u.menu("File", "Export map, GPX and tables…")
	u.givePath(out)
	for _, folder := range []string{"", "shift-days", "shift-nights"} {
		if _, err := os.Stat(filepath.Join(out, folder, "sheets.pdf")); err != nil {
			t.Error(err)
		}
	}
}
