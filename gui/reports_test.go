package gui

import (
	"fmt"
	"strings"
	"testing"

	"fyne.io/fyne/v2/test"

	"beatplan/geo/crime"
)

func (u *user) openFilter() {
	u.reveal(reportsStep, "Pick rows")
	u.tap("Pick rows")
	u.until("the values", func() bool { return len(u.valueRows()) > 0 })
}

func (u *user) valueRows() (rows []*valueRow) {
	for _, s := range u.sightings() {
		if row, ok := s.object().(*valueRow); ok {
			rows = append(rows, row)
		}
	}
	return rows
}

func (u *user) tickValue(i int) {
	test.Tap(u.valueRows()[i].box)
	u.settle()
}

// openRows opens the town with reports on one street, each of them three times.
func (u *user) openRows(headings string, rows ...string) {
	u.openTown()
	_, at := u.someStreet()
	text := headings + ",Latitude,Longitude\n"
	for _, row := range rows {
		text += strings.Repeat(fmt.Sprintf("%s,%f,%f\n", row, at.Lat(), at.Lon()), 3)
	}
	u.drop(u.write("rows.csv", []byte(text)))
	u.w.side.open(reportsStep)
}

func (u *user) wantReportWeight(want crime.Weight) {
	u.t.Helper()
	if got := u.w.doc.ReportSummary().Weight; got != want {
		u.t.Errorf("the reports weigh %g, want %g", got, want)
	}
}

func TestRowsArePickedByTicks(t *testing.T) {
	u := newUser(t)
	u.openRows("Offence,Premises", "Robbery,Flat", "Theft,Street", "Theft,Street")
	u.openFilter()
	u.choose("Column", "Premises")
	u.await("Flat")
	u.tickValue(1)
	u.wantReportWeight(6)
	u.tap("None")
	u.tickValue(1)
	u.wantReportWeight(6)
	u.tickValue(0)
	u.wantReportWeight(12)
	u.tap("Done")
	u.sees(`Premises: only "Flat", "Street"`)
}

func TestOffersAboutReportsTakeOneClick(t *testing.T) {
	u := newUser(t)
	u.openRows("Offence,Domestic,Date", "Assault,Y,2025-03-01T10:00:00Z", "Zebra,N,2025-03-02T11:00:00Z", "Theft,N,2025-03-03T12:00:00Z")
	u.sees("1 offence type to weigh", "Domestic incidents carry 60%")
	u.tap("Weigh these types…", "Use these weights", "Leave out domestic incidents")
	u.seesNo("to weigh", "Domestic incidents carry")
	u.wantReportWeight(6)
}

func TestTheCitysZoneIsProposed(t *testing.T) {
	u := newUser(t)
	u.openRows("Offence,Date", "Theft,2025-03-01T10:00:00Z", "Theft,2025-03-02T11:00:00Z")
	u.reveal(reportsStep, "Hours (")
	u.fill("Hours (", "22:00-06:00")
	u.tap("Move the times to")
	if u.w.doc.Settings().Reports.Read.TimeZone == "" {
		t.Error("no zone is set")
	}
	u.seesNo("Move the times to")
}
