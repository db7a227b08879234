package export

import (
	"path/filepath"
	"strings"
	"testing"

	"beatplan/geo/internal/osmcredit"
	"beatplan/geo/internal/patroltest"
	"beatplan/geo/source"
	"beatplan/geo/street"
)

func TestFilesCreditOpenStreetMap(t *testing.T) {
	plan := *patroltest.Plan(t)
	for name, text := range contents(t, exported(t, &plan)) {
		if osmcredit.Mentions(text) {
			t.Errorf("%s credits streets that are not OpenStreetMap's", name)
		}
	}
	city, network := *plan.City, *plan.City.Network
	plan.City, city.Network, network.Summary.Attribution = &city, &network, osmcredit.Full
	dir := exported(t, &plan)
	files := contents(t, dir)
	for _, name := range []string{"routes.geojson", "streets.geojson", "car-1.gpx", "summary.json"} {
		if !strings.Contains(files[name], osmcredit.Full) {
			t.Errorf("%s has no credit", name)
		}
	}
	if !strings.Contains(files["car-1.gpx"], `<copyright author="OpenStreetMap contributors">`) {
		t.Error("the track has no copyright element")
	}
	again, err := street.Read(t.Context(), source.File{Path: filepath.Join(dir, "streets.geojson")}, street.ReadOptions{})
	if must(t, err); again.Attribution == "" {
		t.Error("the credit is lost when the exported streets are read again")
	}
}
