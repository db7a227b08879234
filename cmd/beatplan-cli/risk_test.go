package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"beatplan/geo/patrol"
)

var sampleNights = []string{"--sample", "--hours", "22:00-06:00"}

// scatteredReports has a report at night and two by day on every fifth street of the sample town.
func scatteredReports(t *testing.T) string {
	survey, err := patrol.Prepare(t.Context(), patrol.Sample(), nil, nil)
	if err != nil {
		t.Fatal(err)
	}
	rows, streets := "offence,date,latitude,longitude\n", survey.City.Network.Streets
	for id := 0; id < len(streets); id += 5 {
		at := streets[id].PointAt(streets[id].Length / 2)
		for i, hour := range []int{23, 10, 15} {
			date := time.Date(2025, 1, 1+(id*7+i*30)%89, hour, 20, 0, 0, time.UTC)
			rows += fmt.Sprintf("theft,%s,%f,%f\n", date.Format(time.DateTime), at.Lat(), at.Lon())
		}
	}
	return written(t, "scattered.csv", rows)
}

func TestAForecastIsOfferedUsedAndSaved(t *testing.T) {
	reports, project := scatteredReports(t), filepath.Join(t.TempDir(), "nights.beatplan")
	nights := slices.Concat(sampleNights, []string{"--crimes", reports})
	cli(t, slices.Concat([]string{"inspect"}, nights)...).want(t, exitComplete, "a forecast rates highest held", "add --risk forecast")

	plan := []string{"plan", "--iterations", "300", "--threads", "1", "--form", "overview", "--minutes", "200"}
	first := planInto(t, plan, slices.Concat(nights, []string{"--risk", "forecast", "--save-project", project})...)
	if f := summaryIn(t, first).Forecast; f == nil || !f.Used || !f.Gains {
		t.Errorf("the summary has %+v", f)
	}
	if err := os.Remove(reports); err != nil {
		t.Fatal(err)
	}
	if again := planInto(t, plan, "--project", project); content(t, again, "problem.json") != content(t, first, "problem.json") {
		t.Error("without its reports the project gives another problem")
	}
	plain := planInto(t, plan, "--project", project, "--risk", "reports", "--save-project", project)
	if summaryIn(t, plain).Forecast != nil || content(t, plain, "problem.json") == content(t, first, "problem.json") {
		t.Error("the plain reports give the forecast's problem")
	}
}

func TestWithTooFewReportsTheyAreUsedAsTheyAre(t *testing.T) {
	plain := planInto(t, ladder, "--crimes", "testdata/march.csv")
	asked := planInto(t, ladder, "--crimes", "testdata/march.csv", "--risk", "forecast")
	if warnings := strings.Join(summaryIn(t, asked).Warnings, " "); !strings.Contains(warnings, "too few reports") ||
		content(t, asked, "problem.json") != content(t, plain, "problem.json") {
		t.Errorf("the problem differs, or the warnings are %s", warnings)
	}
}

func TestAStudysRiskIsAPercentageOrAWord(t *testing.T) {
	args := slices.Concat([]string{"--sample", "--out", t.TempDir()}, shortSearch)
	got := cli(t, slices.Concat([]string{"study", "travel-times", "--risk", "forecast", "--risk", "20%"}, args)...).want(t, exitComplete, "Tried on the latest")
	if usual := cli(t, slices.Concat([]string{"study", "travel-times", "--risk", "forecast"}, args)...).want(t, exitComplete); usual.stdout == got.stdout {
		t.Errorf("the percentage changed nothing in %q", got.stdout)
	}
	cli(t, slices.Concat([]string{"study", "fairness", "--risk", "forecast", "--risk", "20"}, args)...).want(t, exitBadInput, "belongs to the travel-times study")
}
