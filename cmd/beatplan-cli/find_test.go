package main

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"beatplan/geo/patrol"
)

func (o outcome) prints(t *testing.T, texts ...string) {
	t.Helper()
	for _, text := range texts {
		if !strings.Contains(o.stdout, text) {
			t.Errorf("standard output lacks %q: %s", text, o.stdout)
		}
	}
}

func TestFindAnswersForTheSavedPlan(t *testing.T) {
	project := filepath.Join(t.TempDir(), "nights.beatplan")
	cli(t, slices.Concat(ladder, []string{"--start", "22:00", "--save-project", project, "--out", t.TempDir()})...).
		want(t, exitComplete).prints(t, "100%", "Left out: 1 block that no car can reach")
	find := func(text string) outcome { return cli(t, "find", text, "--project", project) }
	find("south st").want(t, exitComplete).prints(t, "South Street", "All 3 blocks are driven.", "Car 1", "22:0", "between Ash Lane and ")
	find("Bridge Road").want(t, exitComplete).prints(t, "This block is unreachable. No car passes.")
	find("birch & north").want(t, exitComplete).prints(t, "Birch Lane & North Street", "52.10200,5.20400", "Car 1 passes")
	find("lane").want(t, exitBadInput, "may mean", "Ash Lane")
	find("Elm St").want(t, exitBadInput, "has no street")
	cli(t, "find", "Ash", "Lane", "--roads", "testdata/streets.geojson").want(t, exitComplete).prints(t, "not planned yet")
	cli(t, "find", "Ash Lane").want(t, exitBadInput, "--roads: it is missing")
}

func TestAStationMayBeGivenByItsCrossing(t *testing.T) {
	project := filepath.Join(t.TempDir(), "nights.beatplan")
	planInto(t, ladder, "--station", "Cedar Ln & North St,North end", "--save-project", project)
	opened, err := patrol.OpenProject(project)
	if err != nil {
		t.Fatal(err)
	}
	if got := opened.Settings.Stations[1]; got.Name != "North end" || !got.At.Bound().Pad(1e-6).Contains([2]float64{5.208, 52.102}) {
		t.Errorf("the station is %v", got)
	}
	cli(t, slices.Concat(ladder, []string{"--station", "12 Cedar Lane", "--out", t.TempDir()})...).want(t, exitBadInput, "--station: ", "needs a cross street")
}
