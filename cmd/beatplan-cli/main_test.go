package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/pflag"

	"beatplan/geo/patrol"
)

// ladder plans the test town: three blocks in a row, whose ten streets take six minutes to drive.
var ladder = []string{
	"plan", "--roads", "testdata/streets.geojson", "--station", "52.1,5.2", "--cars", "1", "--minutes", "20",
	"--iterations", "300", "--threads", "1", "--form", "overview",
}

type outcome struct {
	status         int
	stdout, stderr string
}

func cli(t *testing.T, args ...string) outcome {
	t.Helper()
	var stdout, stderr strings.Builder
	status := run(t.Context(), args, &stdout, &stderr)
	return outcome{status, stdout.String(), stderr.String()}
}

func (o outcome) want(t *testing.T, status int, says ...string) outcome {
	t.Helper()
	if o.status != status {
		t.Fatalf("exit %d, want %d: %s", o.status, status, o.stderr)
	}
	for _, words := range says {
		if !strings.Contains(o.stderr, words) {
			t.Errorf("standard error lacks %q: %s", words, o.stderr)
		}
	}
	return o
}

// planInto runs a command line that must succeed with a new folder for --out, and returns the folder.
func planInto(t *testing.T, base []string, more ...string) string {
	t.Helper()
	out := filepath.Join(t.TempDir(), "plan für heute")
	cli(t, slices.Concat(base, more, []string{"--out", out})...).want(t, exitComplete)
	return out
}

func content(t *testing.T, path ...string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func decoded[T any](t *testing.T, text string) (value T) {
	t.Helper()
	if err := json.Unmarshal([]byte(text), &value); err != nil {
		t.Fatal(err)
	}
	return value
}

func summaryIn(t *testing.T, folder ...string) patrol.Summary {
	t.Helper()
	return decoded[patrol.Summary](t, content(t, append(folder, "summary.json")...))
}

func written(t *testing.T, name, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestWrongInputExits2AndSaysWhatToDo(t *testing.T) {
	out := filepath.Join(t.TempDir(), "out")
	with := func(more ...string) []string { return slices.Concat(ladder, []string{"--out", out}, more) }
	solve := []string{"solve", "--out", out}
	reports := written(t, "mine.csv", content(t, "testdata/march.csv"))
	tests := map[string][]string{
		"unknown command":                  {"paln"},
		"unknown flag: --car-count":        with("--car-count", "3"),
		"--roads: it is missing":           {"plan"},
		"--station: it is missing":         ladder[:3],
		"--cars: it is missing":            ladder[:5],
		"--minutes: it is missing":         ladder[:7],
		"--out: it is missing":             ladder,
		"march.csv is a file":              with("--out", "testdata/march.csv"),
		"--roads: it takes one file":       with("--roads", "other.geojson"),
		`--cars: "two" is not`:             with("--cars", "two"),
		"--cars: 0 is out of range":        with("--cars", "0"),
		`--minutes: "NaN" is not`:          with("--minutes", "NaN"),
		"--decay: 2 is out of range":       with("--decay", "2"),
		`--time: "0s" is not`:              with("--time", "0s"),
		`--station: "52.1" is not a place`: with("--station", "52.1"),
		`--box: "1,2,3" is not a box`:      with("--box", "1,2,3"),
		"--box: no street":                 with("--box", "5.2,52.1,5.3,52.2"),
		`there is no station "3"`:          with("--car", "Adam,station=3"),
		"is no detail of a car":            with("--car", "Adam,colour=red"),
		"but --cars is 1":                  with("--car", "Adam", "--car", "Baker"),
		"FIELD is one of":                  with("--roads-column", "title=alias"),
		"nickname":                         with("--roads-column", "name=nickname"),
		"--roads-crs":                      with("--roads-crs", "feet"),
		"Give --crimes too":                with("--crimes-layer", "2025"),
		"absent.csv":                       with("--crimes", "absent.csv"),
		"--beats-column: there is no file": with("--beats-column", "name"),
		"--speed-limits: ":                 with("--speed-limits", "knots"),
		"--rounding: ":                     with("--rounding", "up"),
		"Give a number from 0 to 50":       with("--snap", "101"),
		"--from or --to: ":                 with("--from", "2025-06-01", "--to", "2025-01-01"),
		"--weekdays: ":                     with("--weekdays", "someday"),
		"--exclude: ":                      with("--exclude", "52.1,5.2,-5"),
		"no problem is named":              solve,
		"--paper":                          with("--paper", "a5"),
		"a rotation finds its own":         with("--rotate", "--days", "2"),
		"there is no saved plan":           with("--reprint"),
		"is an input, and would be lost":   with("--crimes", reports, "--left-out", reports),
		"--save-project: there is no fold": with("--save-project", "absent/nights.beatplan"),
		"not a Beatplan project":           {"plan", "--project", "testdata/march.csv", "--out", out},
		"nothing to inspect":               {"inspect", "--json"},
		"absent.json: there is no such":    append(solve, "absent.json"),
		`--method: "best" is not`:          append(solve, "testdata/problem.json", "--method", "best"),
		"edges[0].to":                      append(solve, written(t, "bad.json", strings.Replace(content(t, "testdata/problem.json"), `"to": 1`, `"to": 9`, 1))),
	}
	for says, args := range tests {
		t.Run(says, func(t *testing.T) {
			if got := cli(t, args...).want(t, exitBadInput, says); got.stdout != "" {
				t.Errorf("standard output holds %q", got.stdout)
			}
			if _, err := os.Stat(out); err == nil {
				t.Error("something was written")
			}
		})
	}
}

func TestChoicesMayBeInEitherCase(t *testing.T) {
	planInto(t, ladder, "--paper", "A4", "--units", "MI", "--form", "Index", "--cover", "All", "--date-order", "DMY")
}

func TestEverySettingHasAFlag(t *testing.T) {
	for _, d := range patrol.Descriptions() {
		flags := newPlanCommand().Flags()
		if d.Group == patrol.GroupLogs {
			flags = newReviewCommand().Flags()
		}
		if flags.Lookup(d.Key) == nil {
			t.Errorf("plan lacks --%s: add it to the custom flags", d.Key)
		}
	}
}

func TestEveryFlagIsInTheHelpAndTheManual(t *testing.T) {
	manual := content(t, "../../docs/commands.md")
	for _, command := range []string{"plan", "inspect", "review", "solve"} {
		help := cli(t, command, "--help").want(t, exitComplete).stdout
		cmd, _, err := newRootCommand().Find([]string{command})
		if err != nil {
			t.Fatal(err)
		}
		cmd.Flags().VisitAll(func(flag *pflag.Flag) {
			if !strings.Contains(help, "--"+flag.Name+" ") || !strings.Contains(manual, "`--"+flag.Name) {
				t.Errorf("%s --%s is not explained", command, flag.Name)
			}
		})
	}
}

type brokenWriter struct{}

func (brokenWriter) Write([]byte) (int, error) { panic("a fault") }

func TestAPanicBecomesAMessage(t *testing.T) {
	var stderr strings.Builder
	status := run(t.Context(), []string{"inspect", "--roads", "testdata/streets.geojson"}, brokenWriter{}, &stderr)
	outcome{status: status, stderr: stderr.String()}.want(t, exitFailed, "a fault in Beatplan itself")
}
