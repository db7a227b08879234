package study

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"beatplan/geo/patrol"
	"beatplan/geo/source"
)

// backTestOf gives the sample reports on some streets in January, and on others in February.
func backTestOf(t *testing.T, january, february int) (aimed, blind float64) {
	t.Helper()
	s, survey := town(t)
	s.Fleet.Minutes *= 1.5
	rows := "case,offence,date,latitude,longitude\n"
	for i := range 20 {
		for month, first := range []int{january, february} {
			street := survey.City.Network.Streets[first+i]
			at := street.PointAt(street.Length / 2)
			rows += fmt.Sprintf("%d-%d,burglary,2025-0%d-%02d,%.7f,%.7f\n", month, i, month+1, i+1, at.Lat(), at.Lon())
		}
	}
	s.Reports.Files = []source.File{{Path: "moving.csv", Data: []byte(rows)}}
	survey, err := patrol.Prepare(t.Context(), s, survey, nil)
	if err != nil {
		t.Fatal(err)
	}
	opts := Defaults()
	opts.Split = "2025-02-01"
	result := carryOut(t, BackTest, s, survey, opts)
	wantSaid(t, result, "not crime prevented")
	last := len(result.Table) - 2
	if share := column(t, result, "share_of_later_crime")[last]; share != 1 {
		t.Errorf("the last row holds %g of the later crime", share)
	}
	return column(t, result, "share_of_time_planned_on_earlier")[last], column(t, result, "share_of_time_ignoring_crime")[last]
}

func TestAimIsGoodOnlyIfCrimeStaysPut(t *testing.T) {
	if aimed, blind := backTestOf(t, 10, 10); aimed < 2*blind {
		t.Errorf("where crime stays, the shares are %g and %g", aimed, blind)
	}
	if aimed, blind := backTestOf(t, 10, 300); aimed > blind {
		t.Errorf("where crime moves, the shares are %g and %g: the later reports leak into the plan", aimed, blind)
	}
}

func TestTheBackTestComparesAForecast(t *testing.T) {
	s, survey := town(t)
	result := carryOut(t, BackTest, s, survey, Defaults())
	wantSaid(t, result, "with a forecast from the same reports")
	byForecast, blind := column(t, result, "share_of_time_planned_on_forecast"), column(t, result, "share_of_time_ignoring_crime")
	if half := len(blind) / 2; byForecast[half] <= blind[half] {
		t.Errorf("a forecast gives %v, and no regard to crime %v", byForecast, blind)
	}
}

func TestTheBackTestNeedsReports(t *testing.T) {
	s, survey := town(t)
	s.Reports.Files = nil
	survey, err := patrol.Prepare(t.Context(), s, survey, nil)
	if err != nil {
		t.Fatal(err)
	}
	_, err = Run(t.Context(), BackTest, s, survey, Defaults())
	if fault, ok := errors.AsType[*source.InputError](err); !ok || !strings.Contains(fault.Cure, "dated crime reports") {
		t.Errorf("got %v", err)
	}
}
