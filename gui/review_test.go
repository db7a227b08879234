package gui

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"fyne.io/fyne/v2/theme"

	"beatplan/geo/driven"
	"beatplan/geo/patrol"
	"beatplan/geo/unit"
)

// shortLog writes the log of one drive along the longest street, with a heading for the vehicle's column.
func (u *user) shortLog(heading string) string {
	streets := u.w.doc.City().Network.Streets
	longest := streets[0]
	for _, s := range streets {
		if s.Length > longest.Length {
			longest = s
		}
	}
	log := []byte(heading + ",When,Lat,Lon\n")
	for i := range 11 {
		at := longest.PointAt(longest.Length * unit.Metres(i) / 10)
		log = fmt.Appendf(log, "Adam 12,2025-03-31 08:00:%02d,%f,%f\n", 5*i, at.Lat(), at.Lon())
	}
	return u.write("log.csv", log)
}

func (u *user) openLog(path string) {
	u.tap("Review", "Open a log…")
	u.givePath(path)
}

// quickSample opens the sample, with a search that is short and repeatable.
func (u *user) quickSample() {
	u.w.doc.OpenSample()
	u.settle()
	u.set(func(s *patrol.Settings) { s.Search.Time, s.Search.Iterations, s.Search.Threads = 0, 3000, 1 })
}

func TestTheSampleShowsAReviewInOneClick(t *testing.T) {
	u := newUser(t)
	u.quickSample()
	u.tap("Review", "Try a fictional log")
	u.sees("Overdue: ", "blocks overdue", "of the length to patrol was driven", "fixes matched to streets", "Planned and not driven")
	if u.w.doc.Stale() {
		t.Error("the review made its plan stale")
	}
	u.tap("Days without a car")
	u.sees("Days are counted to")

	u.tap("Print the commander’s page")
	folder := filepath.Join(t.TempDir(), "review")
	u.tap("Export the review…")
	u.givePath(folder)
	if _, err := os.Stat(filepath.Join(folder, "driven.geojson")); err != nil || len(u.printed) != 1 {
		t.Errorf("%d pages were printed, and the export gives %v", len(u.printed), err)
	}
	u.tap("Plan today, with those first")
	u.sees("due, the routes drive")
}

func TestReturnedSheetsAreRecordedCorrectedAndUndone(t *testing.T) {
	u := newUser(t)
	u.quickSample()
	u.menu("Plan", "Plan routes")
	u.tap("Review", "Enter the sheets…", "Record")
	u.sees("100% of the street length planned")

	// Entering them again corrects the first entry, and does not add to it.
	u.tap("Enter the sheets…")
	u.choose("Car 1", "Line 1: Part 1")
	u.fill("Car 1", "9999")
	u.tap("Record")
	u.sees("Line 1 of Car 1 has the steps from 1 to")
	u.fill("Car 1", "3")
	u.tap("Record")
	u.seesNo("100% of the street length planned")
	u.sees("Still to see a car")

	u.menu("Edit", "Undo review")
	u.menu("Edit", "Undo review")
	if !u.w.doc.Settings().Review.History.IsZero() {
		t.Error("the history outlived its undoing")
	}
	u.seesNo("of the length to patrol was driven")
}

func TestALogIsTakenOnlyWhereItIsMeantAndCanBeTakenBack(t *testing.T) {
	u := newUser(t)
	u.quickSample()
	u.tap("Review")
	u.drop(u.write("places.csv", []byte("Unit,When\nAdam 12,2025-03-31 08:00:00\n")))
	u.sees("no coordinates were found", needsAttention)
	u.tap("Check the columns…")
	u.tap("Cancel", "Leave it out")

	u.drop(u.shortLog("Unit"))
	u.sees("11 of 11 fixes matched", "Driving of 31 March 2025")
	if reports := u.w.doc.Settings().Reports.Files; len(reports) != 1 || reports[0].Data == nil {
		t.Errorf("the log took the place of the reports: %v", reports)
	}
	u.iconButton(theme.DeleteIcon()).OnTapped()
	if u.settle(); u.w.doc.Settings().Review.History != (driven.History{}) {
		t.Error("a log that was taken back is still in the history")
	}
}

func TestTheFleetIsTriedAgainstTheRule(t *testing.T) {
	u := newUser(t)
	u.quickSample()
	u.set(func(s *patrol.Settings) { s.Fleet.Count, s.Fleet.Minutes = 1, 20 })
	u.tap("Review")
	u.fill("Every street at least every", "2")
	u.tap("Can the fleet keep that?")
	u.sees("The fleet falls short of the rule", "within 2 days")
}
