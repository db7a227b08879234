package main

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"beatplan/solver"
)

// judged reads a folder's problem and solution as another program would, and scores them.
func judged(t *testing.T, folder string) (*solver.Problem, solver.Evaluation) {
	t.Helper()
	problem := decoded[*solver.Problem](t, content(t, folder, "problem.json"))
	solution := decoded[solver.Solution](t, content(t, folder, "solution.json"))
	result, err := solver.Evaluate(problem, solution.Routes)
	if err != nil {
		t.Fatal(err)
	}
	if math.Abs(float64(result.Benefit-solution.Benefit)) > 1e-6 || solution.Bound == nil || *solution.Bound < result.Benefit {
		t.Errorf("the solution earns %g, and claims %g with the bound %v", result.Benefit, solution.Benefit, solution.Bound)
	}
	return problem, result
}

func TestTheSampleGivesEveryFile(t *testing.T) {
	out := t.TempDir()
	got := cli(t, "plan", "--sample", "--iterations", "2000", "--form", "briefs", "--out", out).want(t, exitComplete)
	if !strings.HasPrefix(got.stdout, "100% of the required streets covered") || !strings.Contains(got.stdout, "of the best possible") {
		t.Errorf("standard output is %s", got.stdout)
	}
	for _, name := range []string{"sheets.pdf", "map.png", "routes.geojson", "streets.geojson", "directions.csv", "car-1.gpx", "car-2.gpx"} {
		if content(t, out, name) == "" {
			t.Errorf("%s is empty", name)
		}
	}
	problem, result := judged(t, out)
	if s := summaryIn(t, out); result.Uncovered != 0 || s.Plan.Covered != 1 || len(s.Plan.Cars) != len(problem.Vehicles) || s.Roads.Streets != len(problem.Edges) {
		t.Errorf("%d streets are uncovered, and the summary is %+v", result.Uncovered, s.Plan)
	}
}

func TestTheSameIterationsGiveTheSameFiles(t *testing.T) {
	args := []string{"--crimes", "testdata/march.csv", "--threads", "2", "--cars", "2", "--seed", "7", "--date", "2025-06-02"}
	first, second := planInto(t, ladder, args...), planInto(t, ladder, args...)
	for _, name := range []string{"problem.json", "solution.json", "summary.json", "directions.csv"} {
		if content(t, first, name) != content(t, second, name) {
			t.Errorf("%s differs", name)
		}
	}
}

func TestFlagsReachTheProblem(t *testing.T) {
	out := planInto(t, ladder, "--crimes", "testdata/march.csv", "--station", "52.102,5.212,Harbour", "--cars", "2", "--minutes", "40",
		"--car", "Adam 12,station=harbour,end=1,minutes=35,beat=east", "--beats", "testdata/beats.geojson", "--stops", "1", "--reserve", "5",
		"--speed", "20", "--decay", "0.25", "--cooldown", "60", "--turn-cost", "3", "--territory", "0.5", "--cover", "crime",
		"--base-benefit", "0.5", "--benefit-column", "people", "--benefit-scale", "0.01")
	p, _ := judged(t, out)
	required, benefit := 0, solver.Benefit(0)
	for _, edge := range p.Edges {
		if benefit += edge.Benefit; edge.Required {
			required++
		}
	}
	car := summaryIn(t, out).Plan.Cars[0]
	got := fmt.Sprintf("%g %g %g %g; %d required, benefit %.1f; limits %g %g; %s %s-%s %v %d",
		p.Decay, p.Cooldown, p.TurnCost, p.Territory, required, benefit, p.Vehicles[0].Limit, p.Vehicles[1].Limit, car.Name, car.From, car.To, car.Beats, car.Stops)
	if want := "0.25 60 3 0.5; 3 required, benefit 14.5; limits 1800 2100; Adam 12 Harbour-Station 1 [East] 1"; got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestAFleetTooSmallLearnsWhatItNeeds(t *testing.T) {
	out := t.TempDir()
	short := slices.Concat(ladder, []string{"--minutes", "5.5", "--crimes", "testdata/march.csv"})
	cli(t, append(short, "--out", out)...).want(t, exitIncomplete, "The plan is incomplete", "Covering every street takes", "days, add --rotate")
	plan := summaryIn(t, out).Plan
	if _, result := judged(t, out); len(plan.Missed) != result.Uncovered || plan.Covered >= 1 {
		t.Fatalf("%d streets are uncovered, and the summary is %+v", result.Uncovered, plan)
	}
	planInto(t, short, "--cars", fmt.Sprint(*plan.Needs.Cars))
	planInto(t, short, "--minutes", fmt.Sprint(*plan.Needs.Minutes))

	rotation := planInto(t, short, "--rotate")
	if second := summaryIn(t, rotation, "day-2").Plan; second.Days > 3 || second.Rotation.Together != 1 {
		t.Errorf("the second day is %+v", second)
	}
}

func TestDaysGoInFoldersOfTheirOwn(t *testing.T) {
	out := planInto(t, ladder, "--days", "3", "--date", "2025-12-30")
	if plan := summaryIn(t, out, "day-3").Plan; plan.Date != "2026-01-01" || plan.Day != 3 {
		t.Errorf("the third day is %+v", plan)
	}
	cli(t, slices.Concat(ladder, []string{"--days", "2", "--out", out})...).want(t, exitComplete, "day-3 are from an earlier run")
}

func TestAScheduledJobPlansAProject(t *testing.T) {
	roads, reports := written(t, "streets.geojson", content(t, "testdata/streets.geojson")), written(t, "export.csv", content(t, "testdata/march.csv"))
	project := filepath.Join(t.TempDir(), "nights.beatplan")
	printed := planInto(t, slices.Replace(slices.Clone(ladder), 2, 3, roads),
		"--crimes", reports, "--weight", "Theft=4", "--car", "Adam", "--date", "2025-06-02", "--save-project", project)
	saved, job := content(t, project), []string{"plan", "--project", project}
	for _, file := range []string{roads, reports} {
		if err := os.Remove(file); err != nil {
			t.Fatal(err)
		}
	}

	again := planInto(t, job, "--reprint")
	if content(t, printed, "directions.csv") != content(t, again, "directions.csv") || summaryIn(t, again).Plan.Date != "2025-06-02" {
		t.Error("the reprint is not the plan that was printed")
	}
	monday, tuesday := summaryIn(t, planInto(t, job, "--date", "2025-06-09")), summaryIn(t, planInto(t, job, "--date", "2025-06-10"))
	if monday.Crimes.Weight != 6.5 || monday.Plan.Seed == tuesday.Plan.Seed || !strings.Contains(fmt.Sprint(monday.Warnings), "export.csv") {
		t.Errorf("without its files: weight %g, seeds %d and %d, warnings %q", monday.Crimes.Weight, monday.Plan.Seed, tuesday.Plan.Seed, monday.Warnings)
	}
	if newer := summaryIn(t, planInto(t, job, "--crimes", "testdata/april.csv")); newer.Crimes.Weight != 8 || newer.Plan.Cars[0].Name != "Adam" {
		t.Errorf("a newer export gives %+v for %s", newer.Crimes, newer.Plan.Cars[0].Name)
	}
	cli(t, append(job, "--reprint", "--minutes", "30", "--out", again)...).want(t, exitComplete, "stale")
	cli(t, append(job, "--crimes", reports, "--out", again)...).want(t, exitBadInput, "export.csv")
	if content(t, project) != saved {
		t.Error("planning changed the project")
	}
}
