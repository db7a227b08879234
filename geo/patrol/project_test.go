package patrol_test

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"beatplan/geo/crime"
	"beatplan/geo/internal/patroltest"
	"beatplan/geo/patrol"
	"beatplan/geo/source"
	"beatplan/geo/street"
)

// version1 is a project in version 1 of the format, whose files are on a Windows drive. Never regenerate it.
const version1 = "testdata/version1.beatplan"

func save(t *testing.T, project *patrol.Project, folder string) string {
	t.Helper()
	path := filepath.Join(folder, "nights"+patrol.ProjectExtension)
	if err := project.Save(path); err != nil {
		t.Fatal(err)
	}
	return path
}

func open(t *testing.T, path string) *patrol.Project {
	t.Helper()
	project, err := patrol.OpenProject(path)
	if err != nil {
		t.Fatal(err)
	}
	return project
}

func read(tb testing.TB, path string) []byte {
	tb.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		tb.Fatal(err)
	}
	return data
}

func unpacked(tb testing.TB, path string) []byte {
	tb.Helper()
	packed, err := gzip.NewReader(bytes.NewReader(read(tb, path)))
	if err != nil {
		tb.Fatal(err)
	}
	text, err := io.ReadAll(packed)
	if err != nil {
		tb.Fatal(err)
	}
	return text
}

// travelled saves a project, and opens it where none of its files are.
func travelled(t *testing.T, s patrol.Settings) (before, after *patrol.Project) {
	t.Helper()
	office := t.TempDir()
	s.Streets.File, s.Reports.Files[0] = onDisk(t, office, s.Streets.File), onDisk(t, office, s.Reports.Files[0])
	s.Coverage.Beats = onDisk(t, office, threeBeats())
	before = planned(t, s)
	path := save(t, before, t.TempDir())
	if err := os.RemoveAll(office); err != nil {
		t.Fatal(err)
	}
	return before, open(t, path)
}

func TestAProjectOpensWithTheVeryPlan(t *testing.T) {
	s := grid()
	s.Shift, s.Fleet.Stops, s.Fleet.Minutes = patrol.Shift{Name: "Nights", Start: "22:00", Days: 2}, 1, 30
	before, after := travelled(t, s)
	if !reflect.DeepEqual(before.Settings, after.Settings) || len(after.Plans) != 2 {
		t.Fatalf("opened %d plans and the settings %+v", len(after.Plans), after.Settings)
	}
	city := prepare(t, after.Settings, after.Survey).City
	for i, got := range after.Plans {
		want := before.Plans[i]
		if !reflect.DeepEqual(got.Routes, want.Routes) || !reflect.DeepEqual(got.Summary().Plan, want.Summary().Plan) || *got.Start != *want.Start {
			t.Errorf("day %d was %+v, and opens as %+v", i+1, want.Summary().Plan, got.Summary().Plan)
		}
		if got.Stale(city, after.Settings) {
			t.Errorf("day %d opens stale", i+1)
		}
	}
}

func TestAProjectIsPlannedAgainWithoutItsFiles(t *testing.T) {
	_, project := travelled(t, grid())
	s := project.Settings
	s.Stations[0].At = at(0.25, 1) // cuts a street with nine thefts in two
	s.Streets.Corrections = []street.Correction{{At: at(2.5, 0), Change: street.Close}}
	project.Survey = prepare(t, s, project.Survey)
	project.Settings = s
	project = open(t, save(t, project, t.TempDir()))
	city := prepare(t, project.Settings, project.Survey).City

	total := crime.Weight(0)
	for _, tally := range city.Crime {
		total += tally.Weight
	}
	if long := city.Crime[streetAt(t, city, 0.6, 1)].Weight; math.Abs(float64(total-35)) > 1e-6 || math.Abs(float64(long-6.75)) > 1e-6 {
		t.Errorf("the crime comes to %g, with %g on the longer part of the street", total, long)
	}
	if !project.Plans[0].Stale(city, s) || !strings.Contains(fmt.Sprint(city.Warnings), "thefts.csv is not on this computer") {
		t.Errorf("the old plan is not stale, or the warnings are %v", city.Warnings)
	}
	if plans, err := patrol.PlanDays(t.Context(), city, s, patrol.PlanOptions{}); err != nil || !patrol.Complete(plans) {
		t.Errorf("planning again is incomplete, with error %v", err)
	}

	s.Reports.Join.Period.From = "2025-03-10"
	_, err := patrol.Prepare(t.Context(), s, project.Survey, nil)
	wantInputError(t, err, "Open the report file again")

	s.Reports.Replace(onDisk(t, t.TempDir(), thefts(spot{0.5, 0, 20})).Path)
	if reports := prepare(t, s, project.Survey).City.Reports; reports.Joined != 12 {
		t.Errorf("of a newer export, %d reports count under the kept period, want 12", reports.Joined)
	}
}

func TestAProjectFindsReportsThatMovedWithIt(t *testing.T) {
	_, project := travelled(t, grid())
	laptop := t.TempDir()
	onDisk(t, laptop, thefts(spot{0.5, 0, 3}))
	project = open(t, save(t, project, laptop))
	if survey := prepare(t, project.Settings, project.Survey); survey.Joined == nil || survey.City.Reports.Joined != 3 {
		t.Errorf("the reports beside the project were not read: %+v", survey.City.Reports)
	}
}

func TestAProjectKeepsItsStreetsUntilToldToReread(t *testing.T) {
	folder, s := t.TempDir(), grid()
	s.Streets.File = onDisk(t, folder, s.Streets.File)
	s.Reports.Files = nil
	project := open(t, save(t, &patrol.Project{Settings: s, Survey: prepare(t, s, nil)}, folder))
	onDisk(t, folder, gridStreets(7, 4))
	kept, fresh := prepare(t, s, project.Survey), prepare(t, s, project.Survey.Rereading(s.Streets.File))
	if a, b := len(kept.City.Crime), len(fresh.City.Crime); a != 58 || b != 67 {
		t.Errorf("%d streets as saved and %d on reading again, want 58 and 67", a, b)
	}
}

func TestTheSamplesProjectKeepsItsReports(t *testing.T) {
	s := patroltest.Settings()
	project := open(t, save(t, &patrol.Project{Settings: s, Survey: patroltest.Survey(t, s)}, t.TempDir()))
	if prepare(t, project.Settings, project.Survey).Joined == nil {
		t.Error("the sample's reports were not found again")
	}
}

func TestRelabellingSurvivesSaving(t *testing.T) {
	project := planned(t, grid())
	original, s := project.Plans[0], project.Settings.Clone()
	s.Name, s.Stations[1].Name, s.Fleet.Cars, s.Shift.Date = "Gridley", "Harbour", []patrol.Car{{}, {Name: "Baker"}}, "2026-01-05"
	project.Plans = []*patrol.Plan{original.Relabelled(s)}
	plan := open(t, save(t, project, t.TempDir())).Plans[0]
	if r := plan.Routes[1]; plan.City.Name != "Gridley" || r.Car != "Baker" || r.From.Name != "Harbour" || plan.Date.Year() != 2026 {
		t.Errorf("got %s, %s from %s, on %s", plan.City.Name, r.Car, r.From.Name, plan.Date)
	}
	if r := original.Routes[1]; r.Car != "Car 2" || original.City.Stations[1].Name != "East" {
		t.Error("relabelling changed the original")
	}
}

func TestVersion1Opens(t *testing.T) {
	project := open(t, version1)
	s, plan := project.Settings, project.Plans[1]
	if s.Name != "Gridley" || s.Fleet.Cars[0].Name != "Adam" || s.Reports.Join.Weights["Theft"] != 2 || len(s.Streets.Corrections) != 1 || s.Sheets.Paper != "a4" {
		t.Errorf("the settings are %+v", s)
	}
	route := plan.Routes[0]
	got := fmt.Sprintf("day %d of %d on %s: %s in %v, %d passes, %d stop, %.0f s; benefit %.2f",
		plan.Day, plan.Days, plan.Date.Format("2 Jan 2006"), route.Car, route.Beats, len(route.Passes), route.Stops(), route.Time, plan.Solution.Benefit)
	if want := "day 2 of 2 on 3 Jun 2025: Adam in [West], 24 passes, 1 stop, 1668 s; benefit 10.25"; got != want {
		t.Errorf("got %s\nwant %s", got, want)
	}
	city := prepare(t, s, project.Survey).City
	if plans, err := patrol.PlanDays(t.Context(), city, s, patrol.PlanOptions{}); err != nil || !patrol.Complete(plans) || plan.Stale(city, s) {
		t.Errorf("it is stale, or cannot be planned again: %v", err)
	}
}

func TestBadProjectsAreRefusedAndLeftAlone(t *testing.T) {
	good, text := read(t, version1), string(unpacked(t, version1))
	flipped := bytes.Clone(good)
	flipped[len(flipped)/2] ^= 0x10
	edited := func(old, replacement string) []byte {
		if !strings.Contains(text, old) {
			t.Fatalf("the project has no %s", old)
		}
		return []byte(strings.ReplaceAll(text, old, replacement))
	}
	tests := map[string]struct {
		data []byte
		says string
	}{
		"empty":            {nil, "damaged (it is empty)"},
		"cut short":        {good[:len(good)/2], "damaged (it ends early)"},
		"a flipped bit":    {flipped, "damaged"},
		"another kind":     {gridStreets(1, 1).Data, "not a Beatplan project"},
		"newer":            {edited("beatplan-project/1", "beatplan-project/3"), "a newer Beatplan"},
		"newer and unlike": {[]byte(`{"format":"beatplan-project/7","settings":[1]}`), "a newer Beatplan"},
		"a missing city":   {edited(`"city":0`, `"city":4`), "damaged"},
		"a broken route":   {edited(`"reverse":true`, `"reverse":false`), "break a rule"},
		"a stray ban":      {edited(`"nodes":[[`, `"bans":[{"path":[{"street":0},{"street":900}]}],"nodes":[[`), "damaged"},
		"a stray node":     {edited(`"from":0,`, `"from":900,`), "damaged"},
	}
	for name, test := range tests {
		t.Run(name, func(t *testing.T) {
			path := onDisk(t, t.TempDir(), source.File{Path: "bad.beatplan", Data: test.data}).Path
			_, err := patrol.OpenProject(path)
			wantInputError(t, err, test.says)
			wantInputError(t, err, path)
			if !bytes.Equal(read(t, path), test.data) {
				t.Error("the file was changed")
			}
		})
	}
}

func FuzzOpenProject(f *testing.F) {
	f.Add(unpacked(f, version1))
	f.Add([]byte(`{"format":"beatplan-project/1","networks":[null],"cities":[{}],"plans":[{}]}`))
	path := filepath.Join(f.TempDir(), "fuzzed.beatplan")
	f.Fuzz(func(t *testing.T, data []byte) {
		if err := os.WriteFile(path, data, 0o600); err != nil {
			t.Fatal(err)
		}
		project, err := patrol.OpenProject(path)
		if err != nil {
			wantInputError(t, err, path)
			return
		}
		for _, plan := range project.Plans {
			plan.Stale(project.Survey.City, project.Settings)
			if _, err := json.Marshal(plan.Relabelled(project.Settings).Summary()); err != nil {
				t.Error(err)
			}
		}
	})
}
