package gui

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2/test"

	"beatplan/geo/crime"
	"beatplan/geo/street"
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

// scatteredThefts lie on every fifth street at all hours, so that one shift's reports miss many of those streets.
func scatteredThefts(streets []street.Street) []byte {
	rng, rows := rand.New(rand.NewPCG(1, 1)), []byte("Offence,Date,Latitude,Longitude\n")
	for range 600 {
		s := streets[5*rng.IntN(len(streets)/5)]
		at, date := s.PointAt(s.Length/2), time.Date(2025, 1, 1, 0, rng.IntN(90*24*60), 0, 0, time.UTC)
		rows = fmt.Appendf(rows, "Theft,%s,%f,%f\n", date.Format(time.DateTime), at.Lat(), at.Lon())
	}
	return rows
}

func TestAForecastIsOfferedAndShownApart(t *testing.T) {
	u := newUser(t)
	u.openTown()
	u.drop(u.write("scattered.csv", scatteredThefts(u.w.doc.City().Network.Streets)))
	u.reveal(reportsStep, "Hours (")
	u.fill("Hours (", "22:00-06:00")
	u.sees("Reports by hour and weekday", "The shift, in colour, has", "a forecast rates highest held")
	u.tap("Use the forecast")
	u.sees("The cars are aimed by a forecast")
	u.tap("Crime")
	u.sees("Half of all crime")
	u.tap("As forecast")
	u.sees("Half of the forecast")
	u.tap("As reported")
	u.seesNo("Forecast weight")
	_, at := u.someStreet()
	u.clickMap(at)
	u.sees("Forecast weight")
	u.tap("Go back to the reports alone")
	u.seesNo("As forecast")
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
