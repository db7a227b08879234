package patrol_test

import (
	"bytes"
	"fmt"
	"math"
	"strings"
	"testing"

	"beatplan/geo/crime"
	"beatplan/geo/patrol"
	"beatplan/geo/source"
	"beatplan/geo/street"
)

// forecastGrid has a theft on each of 120 days, on two streets in turn.
func forecastGrid() patrol.Settings {
	s, rows := grid(), "Case Number,offence,date,latitude,longitude\n"
	for i := range 120 {
		p := at(0.5+float64(i%2), 1)
		rows += fmt.Sprintf("ZX9%04d,theft,2025-%02d-%02d 13:37,%.7f,%.7f\n", i, 1+i/24, 1+i%24, p.Lat(), p.Lon())
	}
	s.Reports.Files, s.Benefit.Risk = []source.File{{Path: "thefts.csv", Data: []byte(rows)}}, patrol.RiskForecast
	return s
}

func TestAForecastGivesBenefitButRequiresNoStreet(t *testing.T) {
	s := forecastGrid()
	s.Coverage.Cover = patrol.CoverCrime
	city := prepare(t, s, nil).City
	problem, err := patrol.NewProblem(city, s)
	if err != nil {
		t.Fatal(err)
	}
	if next := problem.Edges[streetAt(t, city, 2.5, 1)]; next.Benefit <= 0 || next.Required || !problem.Edges[streetAt(t, city, 0.5, 1)].Required {
		t.Errorf("the street beside the thefts is %+v", next)
	}
}

func TestAForecastTravelsWithItsProject(t *testing.T) {
	before, after := travelled(t, forecastGrid())
	if saved := unpacked(t, save(t, before, t.TempDir())); bytes.Contains(saved, []byte("ZX9")) || bytes.Contains(saved, []byte("13:37")) {
		t.Error("the project holds a report")
	}
	s := after.Settings
	if city := prepare(t, s, after.Survey).City; city.Forecast == nil || after.Plans[0].Stale(city, s) {
		t.Errorf("it opens stale, with the forecast %+v", city.Forecast)
	}

	s.Streets.Corrections = []street.Correction{{At: at(2.5, 1), Change: street.Close}}
	var total crime.Weight
	for _, tally := range prepare(t, s, after.Survey).City.Crime {
		total += tally.Forecast
	}
	if math.Abs(float64(total)-120) > 0.5 {
		t.Errorf("with a street closed, the forecast weighs %g", total)
	}

	s = after.Settings
	s.Benefit.Risk = patrol.RiskReports
	if city := prepare(t, s, after.Survey).City; city.Forecast != nil || !after.Plans[0].Stale(city, s) {
		t.Error("the plan is not stale once the reports are used as they are")
	}
}

func TestAProjectWithoutAForecastSaysSo(t *testing.T) {
	s := forecastGrid()
	s.Benefit.Risk = patrol.RiskReports
	_, project := travelled(t, s)
	project.Settings.Benefit.Risk = patrol.RiskForecast
	if city := prepare(t, project.Settings, project.Survey).City; city.Forecast != nil || !strings.Contains(fmt.Sprint(city.Warnings), "No forecast could be made") {
		t.Errorf("got %+v and %v", city.Forecast, city.Warnings)
	}
}
