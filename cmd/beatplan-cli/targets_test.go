package main

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestNoOutputReplacesAnInput(t *testing.T) {
	streets, reports, beats := content(t, "testdata/streets.geojson"), content(t, "testdata/march.csv"), content(t, "testdata/beats.geojson")
	saved := filepath.Join(t.TempDir(), "saved.beatplan")
	planInto(t, ladder, "--crimes", "testdata/march.csv", "--save-project", saved)
	project, problem, weights := content(t, saved), content(t, "testdata/problem.json"), "Offence,Weight\nRobbery,9\n"
	// A search of an hour shows that the refusal comes before it. IN is the input, and DIR its folder.
	city := " --station 52.1,5.2 --cars 1 --minutes 20 --time 1h "
	plan := "plan --roads testdata/streets.geojson" + city
	tests := []struct{ name, text, command string }{
		{"streets.geojson", streets, "plan --roads IN" + city + "--out DIR"},
		{"day-2/streets.geojson", streets, "plan --roads IN" + city + "--days 2 --out DIR/.."},
		{"directions.csv", reports, plan + "--crimes IN --out DIR"},
		{"routes.geojson", beats, plan + "--beats IN --out DIR"},
		{"directions.csv", weights, plan + "--crimes testdata/march.csv --weights IN --out DIR"},
		{"weights.csv", weights, plan + "--crimes testdata/march.csv --weights IN --left-out DIR/./weights.csv --out DIR"},
		{"reports.csv", reports, plan + "--crimes IN --save-weights IN --out DIR"},
		{"reports.csv", reports, plan + "--crimes IN --save-project IN --out DIR"},
		{"reports.csv", reports, plan + "--crimes IN --out DIR/new --save-project DIR/new/../reports.csv"},
		{"summary.json", project, "plan --project IN --time 1h --out DIR"},
		{"a.beatplan", project, "inspect --project IN --left-out IN"},
		{"fleet.csv", reports, "study fleet --roads testdata/streets.geojson" + city + "--crimes IN --out DIR"},
		{"replications.png", problem, "study replications --problem IN --time 1h --out DIR"},
		{"problem.json", problem, "solve IN --time 1h --out IN"},
		{"problem.json", problem, "solve IN --lp IN"},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			input := filepath.Join(t.TempDir(), test.name)
			folder := filepath.Dir(input)
			if err := errors.Join(os.MkdirAll(folder, 0o700), os.WriteFile(input, []byte(test.text), 0o600)); err != nil {
				t.Fatal(err)
			}
			args := strings.Fields(test.command)
			for i := range args {
				args[i] = strings.NewReplacer("IN", input, "DIR", folder).Replace(args[i])
			}
			cli(t, args...).want(t, exitBadInput, filepath.Base(input)+": it is an input", "another")
			if entries, _ := os.ReadDir(folder); len(entries) != 1 || content(t, input) != test.text {
				t.Errorf("the input changed, or its folder holds %v", entries)
			}
		})
	}
}

func TestNoOutputReplacesAnother(t *testing.T) {
	const plan = "plan --roads testdata/streets.geojson --crimes testdata/march.csv --station 52.1,5.2 --cars 1 --minutes 20 --time 1h "
	for _, command := range []string{
		plan + "--out DIR --save-project DIR/a --save-territories DIR/./A",
		plan + "--out DIR/new --left-out DIR/new/directions.csv",
		plan + "--out DIR/new/.. --save-project DIR/car-1.gpx",
		"inspect --crimes testdata/march.csv --left-out DIR/a.csv --save-weights DIR/a.csv",
		"review --sample --out DIR --save-project DIR/summary.json",
		"solve testdata/problem.json --time 1h --lp DIR/a --out DIR/a",
	} {
		args, folder := strings.Fields(command), t.TempDir()
		for i := range args {
			args[i] = strings.Replace(args[i], "DIR", folder, 1)
		}
		cli(t, args...).want(t, exitBadInput, " is also ", "a name of its own")
		if entries, _ := os.ReadDir(folder); len(entries) > 0 {
			t.Errorf("%s wrote %v", command, entries)
		}
	}
}

func TestAProjectDoesNotSpellOutAFilterOnOneReport(t *testing.T) {
	reports := written(t, "reports.csv", "Offence,Place,Latitude,Longitude\nRobbery,Flat 9,52.1,5.2\n"+strings.Repeat("Theft,Mall,52.1,5.2\n", 3))
	project := filepath.Join(t.TempDir(), "a.beatplan")
	planInto(t, ladder, "--crimes", reports, "--skip", "Place=flat 9", "--only", "Offence=theft", "--only", "Offence=robbery", "--save-project", project)
	if saved := unzipped(t, project); strings.Contains(saved, "flat 9") || !strings.Contains(saved, `"Offence":["theft","sha256:`) {
		t.Errorf("the project is %s", saved)
	}
	if joined := inspected(t, []string{"inspect", "--project", project}).Crimes.Joined; joined != 3 {
		t.Errorf("the saved filter keeps %d reports", joined)
	}
}

func TestAProjectProtectsTheStreetFileThatItNeedNotRead(t *testing.T) {
	streets := written(t, "streets.geojson", content(t, "testdata/streets.geojson"))
	project := filepath.Join(t.TempDir(), "a.beatplan")
	planInto(t, slices.Concat(ladder[:1], []string{"--roads", streets}, ladder[3:]), "--save-project", project)
	// Moved together, the two are at paths that nothing has read.
	moved := written(t, "streets.geojson", content(t, streets))
	beside := filepath.Join(filepath.Dir(moved), "a.beatplan")
	if err := errors.Join(os.Remove(streets), os.Rename(project, beside)); err != nil {
		t.Fatal(err)
	}
	cli(t, "plan", "--project", beside, "--out", filepath.Dir(moved)).want(t, exitBadInput, "streets.geojson: it is an input")
}

func TestAProjectAndWeightsMayBeSavedOverThemselves(t *testing.T) {
	project, weights := filepath.Join(t.TempDir(), "a.beatplan"), written(t, "weights.csv", "Offence,Weight\nRobbery,9\n")
	planInto(t, ladder, "--crimes", "testdata/march.csv", "--save-project", project)
	before := content(t, project)
	planInto(t, []string{"plan", "--project", project, "--save-project", project, "--weights", weights, "--save-weights", weights})
	if content(t, project) == before || !strings.Contains(content(t, weights), "Burglary") {
		t.Errorf("the project is unchanged, or the weights are %s", content(t, weights))
	}
}
