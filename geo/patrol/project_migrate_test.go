package patrol

import (
	"cmp"
	"encoding/json"
	"fmt"
	"path/filepath"
	"slices"
	"testing"

	"beatplan/geo/patrol/internal/cache"
	"beatplan/geo/patrol/internal/projectfile"
	"beatplan/geo/street"
)

// A plan's problem follows from its settings, so it comes out the same only if each setting that the
// file lacks means what the release that saved it did.
func TestEverySavedVersionKeepsItsMeaning(t *testing.T) {
	paths, _ := filepath.Glob("testdata/version*" + ProjectExtension)
	for version := 1; version <= projectfile.Version; version++ {
		if want := filepath.Join("testdata", fmt.Sprint("version", version, ProjectExtension)); !slices.Contains(paths, want) {
			t.Errorf("%s is missing", want)
		}
	}
	for _, path := range paths {
		project, err := OpenProject(path)
		if err != nil {
			t.Fatal(err)
		}
		survey, err := Prepare(t.Context(), project.Settings, project.Survey, nil)
		if err != nil {
			t.Fatal(err)
		}
		for _, plan := range project.Plans {
			again, err := NewProblem(survey.City, plan.settings)
			if err != nil || plan.Stale(survey.City, project.Settings) || !cache.SameSaved(again, plan.Problem) {
				t.Errorf("%s: day %d is stale, or its settings now give another problem (%v)", path, plan.Day, err)
			}
		}
	}
}

func TestAnOlderProjectSaysThatItLacksItsBans(t *testing.T) {
	for path, want := range map[string]int{"city.osm.pbf": 1, "City.OSM": 1, "city.osm.bz2": 1, "osm.geojson": 0} {
		file := projectFile{Streets: &saved[streetFile, *street.Centerlines]{Value: new(street.Centerlines)}}
		file.Streets.From.File.Path = path
		if file.upgrade(1); len(file.Streets.Value.Warnings) != want {
			t.Errorf("%s: the warnings are %v", path, file.Streets.Value.Warnings)
		}
	}
}

func TestEachCopyOfTheSettingsFillsInWhatItLacks(t *testing.T) {
	var file projectFile
	text := `{"settings":{},"plans":[{"settings":{}}],"streets":{"from":{}},"network":{"from":{}},"crime":{"from":{}}}`
	if err := json.Unmarshal([]byte(text), &file); err != nil {
		t.Fatal(err)
	}
	want := absentSettings()
	if !cache.SameSaved(Settings(file.Settings), want) || !cache.SameSaved(Settings(file.Plans[0].Settings), want) ||
		!cache.SameSaved(file.Streets.From, want.streetFile()) || !cache.SameSaved(file.Network.From, want.networkRecipe()) ||
		!cache.SameSaved(ReportSettings(file.Crime.From), want.Reports) {
		t.Errorf("got %+v", file)
	}
}

func TestAZeroSettingIsNotTakenForAnAbsentOne(t *testing.T) {
	text, err := json.Marshal(Settings{})
	var opened savedSettings
	if err = cmp.Or(err, json.Unmarshal(text, &opened)); err != nil {
		t.Fatal(err)
	}
	opened.Reports.Join.Within = 0 // there, zero stands for the default
	for _, d := range descriptions {
		if !d.field.in((*Settings)(&opened)).IsZero() {
			t.Errorf("%s is saved as zero and opens otherwise: remove its omitempty", d.Key)
		}
	}
}
