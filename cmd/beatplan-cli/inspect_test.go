package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"beatplan/geo/patrol"
)

var inspectLadder = []string{"inspect", "--roads", "testdata/streets.geojson", "--crimes", "testdata/march.csv"}

func inspected(t *testing.T, base []string, more ...string) patrol.Summary {
	t.Helper()
	return decoded[patrol.Summary](t, cli(t, slices.Concat(base, more, []string{"--json"})...).want(t, exitComplete).stdout)
}

func TestReadingFlags(t *testing.T) {
	tests := map[string]string{
		"":                                              "10 streets; 3 of 6 weigh 6.5",
		"--join-crossings":                              "13 streets; 3 of 6 weigh 6.5",
		"--close 52.101,5.204":                          "9 streets; 3 of 6 weigh 6.5",
		"--station 52.101,5.2":                          "11 streets; 3 of 6 weigh 6.5",
		"--crimes testdata/april.csv":                   "10 streets; 5 of 8 weigh 8.5",
		"--crimes-column offence=-":                     "10 streets; 4 of 6 weigh 4.0",
		"--weight robbery=10":                           "10 streets; 3 of 6 weigh 14.5",
		"--exclude 52.1,5.202":                          "10 streets; 2 of 6 weigh 4.5",
		"--from 2025-03-04 --to 2025-03-14":             "10 streets; 1 of 6 weigh 3.0",
		"--weekdays sat,sun":                            "10 streets; 1 of 6 weigh 1.5",
		"--hours 22:00-06:00":                           "10 streets; 2 of 6 weigh 3.5",
		"--half-life 1 --to 2025-03-04":                 "10 streets; 2 of 6 weigh 4.3",
		"--only offense=robbery --only offense=ASSAULT": "10 streets; 2 of 6 weigh 5.0",
		"--skip offense=robbery":                        "10 streets; 2 of 6 weigh 4.5",
		"--join 20000":                                  "10 streets; 4 of 6 weigh 7.5",
		"--rounding nearest --date-order ymd":           "10 streets; 3 of 6 weigh 6.5",
	}
	for flags, want := range tests {
		t.Run(flags, func(t *testing.T) {
			s := inspected(t, inspectLadder, strings.Fields(flags)...)
			if got := fmt.Sprintf("%d streets; %d of %d weigh %.1f", s.Roads.Streets, s.Crimes.Joined, s.Crimes.Rows, s.Crimes.Weight); got != want || s.Plan != nil {
				t.Errorf("got %s, want %s", got, want)
			}
		})
	}
}

func TestEitherFileAlone(t *testing.T) {
	if s := inspected(t, inspectLadder[:3]); s.Crimes != nil || s.Roads.LeftOut["unreachable"] != 1 {
		t.Errorf("streets alone give %+v", s)
	}
	if s := inspected(t, []string{"inspect", "--crimes", "testdata/march.csv"}); s.Roads != nil || s.Crimes.Joined != 4 {
		t.Errorf("reports alone give %+v", s)
	}
}

func TestInspectShowsColumnsAndOffences(t *testing.T) {
	text := cli(t, append(inspectLadder, "--roads-column", "name=alias", "--beats", "testdata/beats.geojson")...).want(t, exitComplete).stdout
	text = strings.Join(strings.Fields(text), " ")
	for _, want := range []string{"column for name alias", "Beats: East, West", "3 of 6 rows used", "left out, too far 1", "1 2 Robbery"} {
		if !strings.Contains(text, want) {
			t.Errorf("%q is not in %s", want, text)
		}
	}
}

func TestOnlyInspectGivesTheReportsColumns(t *testing.T) {
	if c := inspected(t, inspectLadder, "--crimes", "testdata/april.csv").Crimes; c.Columns["offence"] != "offense" || len(c.LaterColumns) != 1 {
		t.Errorf("got %+v", c)
	}
	folder := planInto(t, ladder, "--crimes", "testdata/march.csv", "--skip", "offense=Robbery", "--skip", "offense=Zebra")
	if text := content(t, folder, "summary.json"); strings.Contains(text, "offense") || strings.Contains(text, "Robbery") || strings.Contains(text, "Zebra") {
		t.Errorf("a plan's summary quotes the reports: %s", text)
	}
}

func TestLeftOutRowsAndWeightsAreSaved(t *testing.T) {
	rows, weights := filepath.Join(t.TempDir(), "left out.csv"), filepath.Join(t.TempDir(), "weights.csv")
	inspected(t, inspectLadder, "--weight", "Assault=7", "--left-out", rows, "--save-weights", weights)
	if text := content(t, rows); strings.Count(text, "\n") != 4 || !strings.Contains(text, "Drug possession") {
		t.Errorf("the rows left out are %s", text)
	}
	if weight := inspected(t, inspectLadder, "--weights", weights, "--weight", "ROBBERY=1").Crimes.Weight; weight != 9.5 {
		t.Errorf("the saved weights give %g, want 9.5", weight)
	}
}

func TestAnUndeclaredSystemNamesItsFlag(t *testing.T) {
	grid := written(t, "grid.csv", "offense,x,y\nTheft,650830,5774360\nTheft,650900,5774365\n")
	args := append(slices.Clone(inspectLadder[:3]), "--crimes", grid)
	cli(t, args...).want(t, exitBadInput, "grid.csv", "--crimes-crs")
	if joined := inspected(t, args, "--crimes-crs", "EPSG:32631").Crimes.Joined; joined != 2 {
		t.Errorf("%d reports are placed", joined)
	}
}

func TestARoadClassCanBeTreatedOtherwise(t *testing.T) {
	path := filepath.Join(t.TempDir(), "roads.csv")
	lines := "name,class,wkt\nElm St,Local,\"LINESTRING(5 52,5.001 52)\"\nOak St,Q7,\"LINESTRING(5.001 52,5.002 52)\"\n"
	if err := os.WriteFile(path, []byte(lines), 0o644); err != nil {
		t.Fatal(err)
	}
	base := []string{"inspect", "--roads", path}
	if roads := inspected(t, base, "--road-class", "q7=not_drivable").Roads; roads.Streets != 1 || roads.Columns["class"] != "class" || len(roads.Classes) != 2 {
		t.Errorf("got %+v", roads)
	}
	if text := cli(t, base...).want(t, exitComplete).stdout; !strings.Contains(text, "required (unknown value)") {
		t.Errorf("got %s", text)
	}
	cli(t, append(base, "--road-class", "Q7=never")...).want(t, exitBadInput)
}
