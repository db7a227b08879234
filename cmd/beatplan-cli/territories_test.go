package main

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/paulmach/orb/geojson"

	"beatplan/geo/sample"
)

func TestTerritoriesAreKeptGivenWrittenAndDropped(t *testing.T) {
	folder := t.TempDir()
	project, file := filepath.Join(folder, "town.beatplan"), filepath.Join(folder, "territories.geojson")
	plan := func(flags ...string) []string {
		return append([]string{"plan", "--iterations", "3000", "--threads", "1", "--cars", "3", "--minutes", "200", "--form", "index"}, flags...)
	}
	hasBeats := func(flags ...string) bool {
		return strings.Contains(content(t, planInto(t, plan(flags...)), "summary.json"), `"beats"`)
	}
	planInto(t, plan("--sample", "--keep-territories", "--save-project", project))

	at := sample.Default().Stations[0].At
	everything := fmt.Sprintf("Car 2,%f,%f,%f,%f", at.Lat()-1, at.Lon()-1, at.Lat()+1, at.Lon()+1)
	planInto(t, plan("--project", project, "--reprint", "--give", everything, "--save-territories", file))
	written, err := geojson.UnmarshalFeatureCollection([]byte(content(t, folder, "territories.geojson")))
	if err != nil || len(written.Features) != 1 || written.Features[0].Properties["beat"] != "2" || written.Features[0].Properties["car_name"] != "Car 2" {
		t.Fatalf("wrote %+v, %v", written, err)
	}
	if !hasBeats("--project", project) || hasBeats("--project", project, "--drop-territories") {
		t.Error("the territories are not kept, or not dropped")
	}
	cli(t, "inspect", "--project", project, "--beats", file).want(t, 0)
	for want, flags := range map[string][]string{
		"Give --save-project too": {"--sample", "--keep-territories"},
		"no territories are kept": {"--sample", "--give", everything},
		`there is no car "7"`:     {"--project", project, "--give", "7,1,1,2,2"},
		"no block has its middle": {"--project", project, "--give", "1,1,1,2,2,1,3"},
		"is not a place":          {"--project", project, "--give", "1,1,1,2,2,1"},
	} {
		cli(t, append(plan(flags...), "--out", t.TempDir())...).want(t, 2, want)
	}
}
