package main

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"beatplan/geo/study"
)

var shortSearch = []string{"--iterations", "300", "--threads", "1"}

func TestEachStudyPrintsASentenceAndWritesTwoFiles(t *testing.T) {
	out := filepath.Join(t.TempDir(), "studies")
	for _, name := range study.Names() {
		got := cli(t, slices.Concat([]string{"study", string(name), "--sample", "--out", out}, shortSearch)...).want(t, exitComplete)
		if strings.Count(got.stdout, "\n") != 1 || !strings.HasSuffix(got.stdout, ".\n") {
			t.Errorf("%s printed %q", name, got.stdout)
		}
		if !strings.HasPrefix(content(t, out, string(name)+".png"), "\x89PNG") || strings.Count(content(t, out, string(name)+".csv"), "\n") < 3 {
			t.Errorf("%s wrote no plot or no table", name)
		}
	}
}

func TestReplicationsOfAPlansProblem(t *testing.T) {
	folder := planInto(t, ladder)
	args := []string{"study", "replications", "--problem", filepath.Join(folder, "problem.json"), "--methods", "tabu, thesis", "--seeds", "3", "--out", folder}
	if got := cli(t, slices.Concat(args, shortSearch)...).want(t, exitComplete); !strings.HasPrefix(got.stdout, "Over 3 seeds") || !strings.Contains(got.stdout, "thesis") {
		t.Errorf("it printed %q", got.stdout)
	}
}

func TestWrongStudyFlags(t *testing.T) {
	for says, args := range map[string][]string{
		"Choose replications, fleet":               {"weather", "--sample"},
		"--seeds: 1 is out of range":               {"replications", "--sample", "--seeds", "1"},
		"--seeds: it belongs to the replications":  {"fleet", "--sample", "--seeds", "4"},
		`--methods: "best" is not a choice`:        {"replications", "--sample", "--methods", "tabu,best"},
		"--cars: it cannot be used with --problem": {"replications", "--problem", "p.json", "--cars", "2"},
		"absent.json":                           {"replications", "--problem", "absent.json"},
		"--split: 1990-01-01 leaves no reports": {"back-test", "--sample", "--split", "1990-01-01"},
		`--risk: "often" is not a number`:       {"travel-times", "--sample", "--risk", "often"},
		"--roads: it is missing":                {"fairness"},
	} {
		cli(t, slices.Concat([]string{"study"}, args, []string{"--out", t.TempDir()})...).want(t, exitBadInput, says)
	}
	cli(t, "study", "fleet", "--sample").want(t, exitBadInput, "--out: it is missing")
}
