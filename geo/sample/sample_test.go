package sample

import (
	"bytes"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"beatplan/geo/crime"
	"beatplan/geo/source"
	"beatplan/geo/street"
)

func network(t *testing.T, town Town, roads source.File) *street.Network {
	t.Helper()
	lines, err := street.Read(t.Context(), roads, street.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	n, err := street.Build(t.Context(), lines, street.BuildOptions{Snap: street.DefaultSnap,
		Stations: []orb.Point{town.Stations[0].At, town.Stations[1].At}})
	if err != nil {
		t.Fatal(err)
	}
	return n
}

func TestEveryTownCanBeDrivenWithoutAWarning(t *testing.T) {
	for seed := range uint64(12) {
		size := []int{1, 1, 2, 1, 1, 5}[seed%6]
		town := Generate(size, seed)
		n := network(t, town, town.Roads)
		if len(n.Summary.LeftOut) > 0 || len(n.Warnings) > 0 {
			t.Errorf("size %d, seed %d: left out %v: %v", size, seed, n.Summary.LeftOut, n.Warnings)
		}
		if perSize := len(n.Streets) / size; perSize < 600 || perSize > 1100 {
			t.Errorf("size %d, seed %d: %d streets", size, seed, len(n.Streets))
		}
	}
}

func TestTheDefaultTownHasATownsParts(t *testing.T) {
	town := Default()
	n := network(t, town, town.Roads)
	arms := make([]int, len(n.Nodes))
	var roundabout, numbered int
	for _, s := range n.Streets {
		arms[s.From]++
		arms[s.To]++
		if s.Roundabout {
			roundabout++
		}
		if s.Name != "" && s.Left.Last > 0 {
			numbered++
		}
	}
	deadEnds := len(slices.DeleteFunc(arms, func(count int) bool { return count != 1 }))
	bridges := bytes.Count(town.Roads.Data, []byte(`"bridge":"yes"`))
	if n.Summary.OneWay < 40 || roundabout < 4 || deadEnds < 40 || bridges != 3 || numbered != len(n.Streets)-roundabout-bridges {
		t.Errorf("%d one-way, %d on the roundabout, %d dead ends, %d bridges, %d of %d numbered",
			n.Summary.OneWay, roundabout, deadEnds, bridges, numbered, len(n.Streets))
	}
	if !strings.Contains(town.Name, "fictional") {
		t.Errorf("the name is %q", town.Name)
	}
}

func TestReportsAreAClusteredYearOnTheStreets(t *testing.T) {
	town := Default()
	reports, err := crime.Read(t.Context(), []source.File{town.Reports}, crime.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	joined, err := crime.Join(t.Context(), reports, network(t, town, town.Roads), crime.JoinOptions{Within: 100})
	if err != nil {
		t.Fatal(err)
	}
	s := joined.Summary
	if s.Joined+s.LeftOut[crime.ZeroWeight] != s.Rows || !strings.HasPrefix(s.First, "2025-01") || !strings.HasPrefix(s.Last, "2025-12") || len(joined.Warnings) > 0 {
		t.Errorf("got %+v, %v", s, joined.Warnings)
	}
	var weights []crime.Weight
	for _, tally := range joined.Tallies {
		weights = append(weights, tally.Weight)
	}
	slices.Sort(weights)
	var hottest crime.Weight
	for _, weight := range weights[len(weights)*9/10:] {
		hottest += weight
	}
	if hottest < s.Weight/2 {
		t.Errorf("the hottest tenth of streets has only %.0f of %.0f", hottest, s.Weight)
	}
}

func TestTheSeedDecidesTheTown(t *testing.T) {
	again, other := Generate(1, 1), Generate(1, 2)
	if !bytes.Equal(again.Roads.Data, Default().Roads.Data) || !bytes.Equal(again.Reports.Data, Default().Reports.Data) {
		t.Error("one seed gave two towns")
	}
	if bytes.Equal(again.Roads.Data, other.Roads.Data) {
		t.Error("two seeds gave one town")
	}
}

func TestNamesNeverRepeat(t *testing.T) {
	names, seen := namer{words: suburbNames}, map[string]bool{}
	for range 20_000 {
		name := names.next()
		if seen[name] {
			t.Fatalf("%s came twice", name)
		}
		seen[name] = true
	}
}

func TestEveryFormatGivesTheSameNetwork(t *testing.T) {
	if _, err := exec.LookPath("ogr2ogr"); err != nil {
		t.Skip("ogr2ogr is not installed")
	}
	town, folder := Default(), t.TempDir()
	original := filepath.Join(folder, "original.geojson")
	if err := os.WriteFile(original, town.Roads.Data, 0o600); err != nil {
		t.Fatal(err)
	}
	want := network(t, town, town.Roads)
	const statePlaneFeet, statePlaneMetres = "EPSG:26852", "EPSG:32104"
	for name, system := range map[string]string{
		"feet.shp": statePlaneFeet, "zipped.shp.zip": statePlaneMetres,
		"plain.gpkg": "EPSG:4326", "feet.geojson": statePlaneFeet,
	} {
		t.Run(name, func(t *testing.T) {
			path := filepath.Join(folder, name)
			if out, err := exec.CommandContext(t.Context(), "ogr2ogr", "-t_srs", system, path, original).CombinedOutput(); err != nil {
				t.Fatalf("%v: %s", err, out)
			}
			got := network(t, town, source.File{Path: path})
			if len(got.Streets) != len(want.Streets) {
				t.Fatalf("got %+v, want %+v", got.Summary, want.Summary)
			}
			for i, w := range want.Streets {
				g := got.Streets[i]
				if g.From != w.From || g.To != w.To || g.Name != w.Name || g.OneWay != w.OneWay || g.Class != w.Class ||
					g.SpeedLimit != w.SpeedLimit || g.Left.First/100 != w.Left.First/100 || math.Abs(float64(g.Length-w.Length)) > 2 {
					t.Fatalf("street %d is %+v, want %+v", i, g, w)
				}
			}
		})
	}
}
