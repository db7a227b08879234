package main

import (
	"compress/gzip"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb/geojson"

	"beatplan/geo/patrol"
	"beatplan/geo/review"
	"beatplan/geo/unit"
)

// planned saves a plan of the ladder, and writes the log of a drive along its first street.
func planned(t *testing.T, more ...string) (project, log string) {
	t.Helper()
	project = filepath.Join(t.TempDir(), "town.beatplan")
	planInto(t, ladder, append(more, "--date", "2025-03-31", "--save-project", project)...)
	opened, err := patrol.OpenProject(project)
	if err != nil {
		t.Fatal(err)
	}
	text, first := "Unit,Time,Lat,Lon\n", opened.Plans[0].City.Network.Streets[0]
	for i := range 6 {
		at := first.PointAt(first.Length * unit.Metres(i) / 5)
		text += fmt.Sprintf("Sgt Okafor,2025-03-31 08:17:%02d,%f,%f\n", 7*i, at.Lat(), at.Lon())
	}
	return project, written(t, "okafor.csv", text+"Sgt Okafor,2025-03-31 09:00:00,,\n")
}

func TestReviewRecordsALogAndTheNextPlanUsesIt(t *testing.T) {
	project, log := planned(t)
	command := []string{"review", "--project", project, "--gps", log, "--save-project", project}
	out := planInto(t, command)
	logs := decoded[review.Summary](t, content(t, out, "summary.json")).Logs
	if logs.Rows != 7 || logs.Matched != 6 || logs.LeftOut[review.NoLocation] != 1 {
		t.Errorf("logs: %+v", logs)
	}
	for i, feature := range decoded[geojson.FeatureCollection](t, content(t, out, "driven.geojson")).Features {
		p := feature.Properties
		if got, want := fmt.Sprint(p["edge"], p["passes"], p["last"]), map[bool]string{true: "0 12025-03-31", false: fmt.Sprint(i, 0, nil)}[i == 0]; got != want {
			t.Errorf("street %d has %v", i, p)
		}
	}

	saved := unzipped(t, project)
	again := planInto(t, command)
	if unzipped(t, project) != saved || content(t, again, "driven.geojson") != content(t, out, "driven.geojson") {
		t.Error("reading the log again changed something")
	}
	for _, text := range []string{saved, content(t, out, "summary.json"), content(t, out, "driven.geojson"), content(t, out, "neglected.csv")} {
		if text = strings.ToLower(text); strings.Contains(text, "okafor") || strings.Contains(text, "08:17") {
			t.Errorf("what is kept names the vehicle, the log or a time: %.200s", text)
		}
	}

	reprinted := cli(t, "plan", "--project", project, "--reprint", "--out", t.TempDir()).want(t, exitComplete)
	next := cli(t, "plan", "--project", project, "--out", t.TempDir()).want(t, exitComplete)
	forgotten := cli(t, "plan", "--project", project, "--forget-history", "--out", t.TempDir()).want(t, exitComplete)
	if strings.Contains(reprinted.stderr, "stale") || !strings.Contains(next.stdout, "due, the routes drive") || strings.Contains(forgotten.stdout, "due") {
		t.Errorf("reprinted: %s\nnext: %s\nforgotten: %s", reprinted.stderr, next.stdout, forgotten.stdout)
	}
}

func unzipped(t *testing.T, path string) string {
	t.Helper()
	packed, err := gzip.NewReader(strings.NewReader(content(t, path)))
	if err != nil {
		t.Fatal(err)
	}
	text, err := io.ReadAll(packed)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestReviewWithoutLogs(t *testing.T) {
	project, _ := planned(t)
	summary := func(more ...string) review.Summary {
		return decoded[review.Summary](t, content(t, planInto(t, []string{"review", "--project", project}, more...), "summary.json"))
	}
	if whole := summary("--driven", "all", "--every", "1", "--try-rule"); whole.Driven.Covered != 1 || whole.History.Overdue.Blocks != 0 || !whole.Trial.Kept() {
		t.Errorf("driven whole: %+v, %+v, %+v", whole.Driven, whole.History, whole.Trial)
	}
	part := summary("--driven", "car 1=step 1", "--driven", "none", "--date", "2025-04-01", "--every", "1")
	if d := part.Driven; d.Covered == 0 || d.Covered > 0.5 || d.Last.String() != "2025-04-01" || part.History.Overdue.Blocks == 0 {
		t.Errorf("one step: %+v, %+v", d, part.History)
	}
}

func TestWrongReviewsExit2(t *testing.T) {
	project, log := planned(t, "--days", "2")
	out := t.TempDir()
	inside := filepath.Join(out, "neglected.csv")
	if err := os.WriteFile(inside, []byte(content(t, log)), 0o600); err != nil {
		t.Fatal(err)
	}
	for says, flags := range map[string][]string{
		"--gps: it is missing":   {},
		"there is no such file":  {"--gps", "nowhere.csv"},
		"--out":                  {"--gps", inside, "--out", out},
		"--save-project":         {"--gps", log, "--save-project", log},
		`there is no column "x"`: {"--gps", log, "--gps-column", "unit=x"},
		"--gps-time-zone":        {"--gps", log, "--gps-time-zone", "Mars"},
		"no shift":               {"--gps", log, "--shift", "Nights"},
		"--every":                {"--gps", log, "--every", "0"},
		"a log has its own":      {"--gps", log, "--date", "2025-01-01"},
		"--day":                  {"--driven", "all"},
		`no car "7"`:             {"--driven", "7=all", "--day", "1"},
		"does not say how far":   {"--driven", "most", "--day", "2"},
	} {
		cli(t, slices.Concat([]string{"review", "--project", project, "--out", t.TempDir()}, flags)...).want(t, exitBadInput, says)
	}
	if content(t, inside) != content(t, log) {
		t.Error("a log was replaced")
	}
}
