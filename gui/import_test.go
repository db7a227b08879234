package gui

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"beatplan/geo/crime"
	"beatplan/geo/sample"
)

func TestFromTwoFilesToASavedPDF(t *testing.T) {
	u := newUser(t)
	streets, reports := u.townFiles()
	u.tap("Start with your own files…")
	u.givePath(streets)
	u.sees("streets.geojson", "Blocks a car can drive")
	u.tap("Next: open the crime reports…")
	u.await("streets.geojson") // the picker is back in the same folder
	u.givePath(`"` + reports + `"`)
	u.sees("reports placed")
	u.tap("Next: place a station")
	u.sees("Click the map where the cars start.")
	u.clickMap(sample.Default().Stations[0].At)
	u.fill("Cars", "6")
	u.sees("6 cars · 120 min · 1 station")
	u.hurry()
	u.tap("Plan routes")
	u.sees("Every street is covered", "the best possible", "Car 6")
	u.seesNo(fictionalLabel)

	pdf := filepath.Join(t.TempDir(), "today")
	u.tap("Print sheets…", "Save PDF…")
	u.givePath(pdf)
	u.sees("Saved today.pdf.")
	if data, err := os.ReadFile(pdf + ".pdf"); err != nil || !strings.HasPrefix(string(data), "%PDF") {
		t.Errorf("no PDF was saved: %v", err)
	}
}

func TestDroppedFilesAreOpenedAsWhatTheyHold(t *testing.T) {
	u := newUser(t)
	streets, reports := u.townFiles()
	u.drop(reports, streets)
	s := u.w.doc.Settings()
	if s.Streets.File.Path != streets || len(s.Reports.Files) != 1 || s.Reports.Files[0].Path != reports || len(s.Stations) != 0 {
		t.Fatalf("opened %q and %v, with %d of the sample's stations", s.Streets.File.Path, len(s.Reports.Files), len(s.Stations))
	}
	u.drop(u.beatsFile())
	u.tap("Beats", "Your own beats")
	u.sees("1 beat, starting with “North”")
}

func TestAFileThatIsNoUseIsExplainedAndCanBeUndone(t *testing.T) {
	u := newUser(t)
	streets, _ := u.townFiles()
	u.drop(streets)
	before := u.w.doc.City().Network.Summary.Streets
	u.tap("Replace…")
	u.givePath(filepath.Join(t.TempDir(), "absent.geojson"))
	u.sees("There is no file absent.geojson")
	u.givePath(u.write("notes.geojson", []byte(`{"type": "FeatureCollection", "features": [`)))
	u.sees("Needs your attention", "notes.geojson:")
	u.tap("Undo open streets")
	u.seesNo("Needs your attention")
	if after := u.w.doc.City().Network.Summary.Streets; after != before {
		t.Errorf("%d streets after the undo, %d before", after, before)
	}
}

func TestAnUndeclaredSystemIsChosenFromAList(t *testing.T) {
	u := newUser(t)
	u.tap("Start with your own files…")
	u.givePath(u.write("grid.geojson", []byte(`{"type": "FeatureCollection", "features": [{"type": "Feature", "properties": {},
		"geometry": {"type": "LineString", "coordinates": [[530000, 180000], [530200, 180000]]}}]}`)))
	u.sees("Needs your attention")
	u.tap("Coordinate system and other file options…")
	u.fill("Coordinate system", "27700")
	u.tap("EPSG:27700", "Read the file")
	u.sees("1 block · ")
	if at := u.w.doc.City().Network.Nodes[0]; at.Lat() < 51.4 || at.Lat() > 51.6 {
		t.Errorf("the street is at %v, not in London", at)
	}
}

// oddReports has a column of offences that only the analyst can know for one.
func (u *user) oddReports() string {
	_, at := u.someStreet()
	rows := "lat,lon,offence,zz,date\n"
	for day := 1; day <= 7; day++ {
		rows += fmt.Sprintf("%f,%f,Theft,Robbery,2025-03-%02d 23:00\n", at.Lat(), at.Lon(), day)
	}
	return u.write("odd.csv", []byte(rows+"0,0,Theft,Robbery,2025-03-01 10:00\n"))
}

func TestColumnsAndWeightsCanBeCorrected(t *testing.T) {
	u := newUser(t)
	u.openTown()
	u.drop(u.oddReports())
	weighs := func(want float64) {
		t.Helper()
		if got := float64(u.w.doc.City().Reports.Weight); got != want {
			t.Fatalf("the reports weigh %g, want %g", got, want)
		}
	}
	u.sees("7 of 8 reports placed")
	weighs(7)
	u.tap("Preview and columns…")
	u.sees("Robbery")
	u.choose("Offence", "zz")
	u.tap("Done")
	weighs(14)

	saved := filepath.Join(t.TempDir(), "weights.csv")
	u.tap("Offence weights…")
	u.fill("Robbery", "5")
	weighs(35)
	u.tap("Save…")
	u.givePath(saved)
	u.tap("Use the defaults")
	weighs(14)
	u.tap("Load…")
	u.givePath(saved)
	weighs(35)
	u.tap("Done", "Save the rows left out…")
	leftOut := u.write("left out.csv", []byte("older rows\n"))
	u.givePath(leftOut)
	u.tap("Replace")
	if rows, _ := os.ReadFile(leftOut); !strings.Contains(string(rows), "2025-03-01 10:00") {
		t.Errorf("the rows left out are %q", rows)
	}
}

func TestTheShiftPicksTheReportsThatCount(t *testing.T) {
	u := newUser(t)
	u.openTown()
	u.drop(u.oddReports())
	u.tap("Which reports count", "Sat", "Sun")
	u.fill("To date", "2025-03-06")
	u.fill("Hours", "22:00-06:00")
	if got := u.w.doc.City().Reports.Joined; got != 4 {
		t.Errorf("%d reports count from Monday the 3rd to Thursday the 6th, want 4", got)
	}
	u.fill("From date", "3 March")
	u.sees("Enter year, month and day")
}

func TestANewerExportKeepsTheSettings(t *testing.T) {
	u := newUser(t)
	u.openTown()
	newer := u.oddReports()
	u.tap("Plan routes", "Reports", "How reports are placed")
	u.fill("Furthest from a street", "60")
	within := u.w.doc.Settings().Reports.Join.Within
	u.tap("Replace with a newer export…")
	u.givePath(newer)
	u.sees("7 of 8 reports placed", "6 cars", "Out of date")
	if got := u.w.doc.Settings().Reports.Join.Within; got != within || within == 100 {
		t.Errorf("reports are joined within %g m, and were within %g m", got, within)
	}
}

func (u *user) twoStreetsApart() string {
	return u.write("apart.geojson", []byte(`{"type": "FeatureCollection", "features": [
		{"type": "Feature", "properties": {"name": "Main St"}, "geometry": {"type": "LineString", "coordinates": [[10, 50], [10.02, 50]]}},
		{"type": "Feature", "properties": {"name": "Far Rd"}, "geometry": {"type": "LineString", "coordinates": [[10.1, 50.1], [10.101, 50.1]]}}]}`))
}

func TestAWarningLeadsToItsPlace(t *testing.T) {
	u := newUser(t)
	u.drop(u.twoStreetsApart())
	u.w.pane.view.FlyTo(u.w.doc.City().Network.Nodes[0].Bound())
	far := u.w.doc.City().Network.Omitted[0].Line[0]
	if u.inView(far) {
		t.Fatal("the street is in view from the start")
	}
	u.tap("Show on the map")
	if !u.inView(far) {
		t.Error("the map did not go to the street that cannot be reached")
	}
}

func TestAPileOfReportsIsExcludedFromItsWarning(t *testing.T) {
	u := newUser(t)
	streets, _ := u.townFiles()
	frontDesk := sample.Default().Stations[0].At
	rows := "offence,latitude,longitude\n" + strings.Repeat(fmt.Sprintf("Theft,%f,%f\n", frontDesk.Lat(), frontDesk.Lon()), 20)
	u.drop(streets, u.write("desk.csv", []byte(rows)))
	u.tap("Exclude these reports…", "OK")
	if excluded := u.w.doc.ReportSummary().LeftOut[crime.Excluded]; excluded != 20 {
		t.Errorf("%d reports are excluded; the window shows:\n%s", excluded, u.screen())
	}
}
