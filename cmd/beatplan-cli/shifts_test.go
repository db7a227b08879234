package main

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"beatplan/geo/patrol"
)

// twoShifts saves a project whose days have one car and all reports, and whose nights two cars and their own.
func twoShifts(t *testing.T) (project string, plan []string) {
	t.Helper()
	project = filepath.Join(t.TempDir(), "town.beatplan")
	plan = []string{"plan", "--project", project}
	planInto(t, ladder, "--crimes", "testdata/march.csv", "--shift", "Days", "--save-project", project)
	planInto(t, plan, "--add-shift", "Nights / Früh", "--hours", "22:00-06:00", "--cars", "2", "--save-project", project)
	return project, plan
}

func shiftsIn(t *testing.T, path string) []patrol.Project {
	t.Helper()
	project, err := patrol.OpenProject(path)
	if err != nil {
		t.Fatal(err)
	}
	return project.Shifts()
}

func TestOneCommandPlansEveryShift(t *testing.T) {
	_, plan := twoShifts(t)
	out := planInto(t, plan)
	for folder, want := range map[string][2]int{"shift-days": {1, 3}, "shift-nights-früh": {2, 2}} {
		if s := summaryIn(t, out, folder); len(s.Plan.Cars) != want[0] || s.Crimes.Joined != want[1] {
			t.Errorf("%s has %d cars and %d reports, want %v", folder, len(s.Plan.Cars), s.Crimes.Joined, want)
		}
	}
	page := regexp.MustCompile(`/Type\s*/Page\b`)
	pages := func(folder string) int { return len(page.FindAllString(content(t, out, folder, "sheets.pdf"), -1)) }
	if all, each := pages(""), pages("shift-days")+pages("shift-nights-früh"); each == 0 || all < each {
		t.Errorf("the sheets of all shifts have %d pages, and the shifts' own %d", all, each)
	}
	short := cli(t, append(plan, "--minutes", "3", "--out", out)...).want(t, exitIncomplete, "Warning: Days: ")
	if !strings.Contains(short.stdout, "Nights / Früh: ") {
		t.Errorf("the results do not name their shifts: %s", short.stdout)
	}
}

func TestShiftPicksASavedShiftAndLeavesTheOthers(t *testing.T) {
	project, plan := twoShifts(t)
	out := planInto(t, plan, "--shift", "nights / früh", "--cars", "3", "--weight", "Assault=50", "--save-project", project)
	if cars := len(summaryIn(t, out).Plan.Cars); cars != 3 {
		t.Errorf("planned %d cars, want 3", cars)
	}
	days := shiftsIn(t, project)[0]
	if days.Settings.Fleet.Count != 1 || len(days.Plans) != 1 || days.Survey.City.Reports.Weight < 50 {
		t.Errorf("days have %d cars, %d plans and a weight of %g; want their car, their plan and the new weight",
			days.Settings.Fleet.Count, len(days.Plans), days.Survey.City.Reports.Weight)
	}
	inspected := cli(t, "inspect", "--project", project, "--shift", "Nights / Früh", "--json").want(t, exitComplete)
	if joined := decoded[patrol.Summary](t, inspected.stdout).Crimes.Joined; joined != 2 {
		t.Errorf("inspect counts %d reports for the nights, want 2", joined)
	}
	cli(t, "inspect", "--project", project).want(t, exitComplete, "This is about Days")
}

func TestShiftsAreRenamedAndRemoved(t *testing.T) {
	project, plan := twoShifts(t)
	planInto(t, plan, "--shift", "Nights / Früh", "--rename-shift", "Late", "--save-project", project)
	planInto(t, plan, "--remove-shift", "days", "--save-project", project)
	if left := shiftsIn(t, project); len(left) != 1 || left[0].Settings.Shift.Name != "Late" || left[0].Settings.Fleet.Count != 2 {
		t.Errorf("left with %+v, want only Late and its two cars", left)
	}
	cli(t, append(plan, "--remove-shift", "Late", "--out", t.TempDir())...).want(t, exitBadInput, "only shift")
}

func TestWrongShiftFlagsAreRefusedBeforeAnythingIsWritten(t *testing.T) {
	_, plan := twoShifts(t)
	out := filepath.Join(t.TempDir(), "out")
	for words, flags := range map[string][]string{
		"Give one of Days":      {"--shift", "Nihgts"},
		"already":               {"--add-shift", "days"},
		"several shifts":        {"--rename-shift", "Early"},
		"leaves out other rows": {"--left-out", out + ".csv"},
	} {
		cli(t, slices.Concat(plan, flags, []string{"--out", out})...).want(t, exitBadInput, words)
	}
	if _, err := os.Stat(out); err == nil {
		t.Error("the folder was made")
	}
}
