package export

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"encoding/xml"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"

	"beatplan/geo/directions"
	"beatplan/geo/internal/patroltest"
	"beatplan/geo/internal/plane"
	"beatplan/geo/patrol"
	"beatplan/geo/sheet"
	"beatplan/geo/unit"
)

// quick spares the tests the packs, which package sheet tests.
var quick = sheet.Options{Form: sheet.Overview, Units: unit.Miles}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func exported(t *testing.T, plans ...*patrol.Plan) string {
	t.Helper()
	dir := filepath.Join(t.TempDir(), "plans", "Noël 1")
	_, err := Plans(t.Context(), dir, plans, quick, nil)
	must(t, err)
	return dir
}

// contents reads a folder's plain files.
func contents(t *testing.T, dir string) map[string]string {
	t.Helper()
	entries, err := os.ReadDir(dir)
	must(t, err)
	files := map[string]string{}
	for _, entry := range entries {
		if entry.Type().IsRegular() {
			data, err := os.ReadFile(filepath.Join(dir, entry.Name()))
			must(t, err)
			files[entry.Name()] = string(data)
		}
	}
	return files
}

func judge(t *testing.T, program string, arguments ...string) string {
	t.Helper()
	if _, err := exec.LookPath(program); err != nil {
		t.Skip(program + " is absent")
	}
	out, err := exec.Command(program, arguments...).CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", program, err, out)
	}
	return string(out)
}

func TestFolder(t *testing.T) {
	plan := patroltest.Plan(t, func(s *patrol.Settings) { s.Fleet.Stops, s.Fleet.Minutes = 2, s.Fleet.Minutes+35 })
	dir := exported(t, plan)
	files := contents(t, dir)
	for _, name := range []string{"sheets.pdf", "map.png", "problem.json", "solution.json", "summary.json"} {
		if files[name] == "" {
			t.Errorf("%s is missing or empty", name)
		}
	}
	if want := 8 + len(plan.Routes); len(files) != want {
		t.Errorf("%d files, want %d", len(files), want)
	}
	t.Run("routes", func(t *testing.T) {
		routes, err := geojson.UnmarshalFeatureCollection([]byte(files["routes.geojson"]))
		must(t, err)
		for car, route := range plan.Routes {
			f := routes.Features[car]
			checkLength(t, f.Geometry.(orb.LineString), route.Length)
			if f.Properties.MustInt("car") != car+1 || len(f.Properties.MustString("stroke")) != len("#rrggbb") {
				t.Errorf("car %d has %v", car+1, f.Properties)
			}
		}
	})
	t.Run("streets", func(t *testing.T) {
		streets, err := geojson.UnmarshalFeatureCollection([]byte(files["streets.geojson"]))
		must(t, err)
		network := plan.City.Network
		if want := len(network.Streets) + len(network.Omitted); len(streets.Features) != want {
			t.Fatalf("%d streets, want %d", len(streets.Features), want)
		}
		for i, f := range streets.Features {
			if p := f.Properties; i < len(network.Streets) && (p.MustInt("edge") != i || p.MustInt("passes") != plan.Passes[i]) ||
				i >= len(network.Streets) && (p["edge"] != nil || p["left_out"] == nil) {
				t.Errorf("street %d has %v", i, p)
			}
		}
	})
	t.Run("track", func(t *testing.T) {
		var file gpx
		must(t, xml.Unmarshal([]byte(files["car-1.gpx"]), &file))
		line := lineOf(file.Tracks[0])
		for i := range line {
			if i > 0 && plane.Distance(line[i-1], line[i]) > trackSpacing+0.5 {
				t.Fatalf("point %d is far from the last", i)
			}
		}
		checkLength(t, line, plan.Routes[0].Length)
		if want := 1 + plan.Routes[0].Stops(); len(file.Waypoints) != want {
			t.Errorf("%d waypoints, want %d", len(file.Waypoints), want)
		}
		read := judge(t, "gpsbabel", "-t", "-i", "gpx", "-f", filepath.Join(dir, "car-1.gpx"), "-o", "unicsv", "-F", "-")
		if rows := strings.Count(read, "\n"); rows < len(line) {
			t.Errorf("gpsbabel reads %d of %d points", rows, len(line))
		}
	})
	t.Run("ogrinfo", func(t *testing.T) {
		if info := judge(t, "ogrinfo", "-al", "-so", filepath.Join(dir, "routes.geojson")); !strings.Contains(info, "Feature Count: "+strconv.Itoa(len(plan.Routes))) {
			t.Error(info)
		}
	})
}

func checkLength(t *testing.T, line orb.LineString, want unit.Metres) {
	t.Helper()
	if got := plane.Length(line); got < 0.999*want || got > 1.001*want {
		t.Errorf("the line is %.0f m, the route %.0f", got, want)
	}
}

func TestUsersTextStaysText(t *testing.T) {
	plan := *patroltest.Plan(t)
	city, network := *plan.City, *plan.City.Network
	plan.City, city.Network, network.Streets, plan.Routes = &city, &network, slices.Clone(network.Streets), slices.Clone(plan.Routes)
	network.Streets[plan.Routes[0].Passes[0].Street].Name, plan.Routes[0].Car = "=1+1", `<"Zoë" & co>`
	plan.Routes[1] = patrol.Route{Car: "Idle", From: plan.Routes[1].From, To: plan.Routes[1].From}
	files := contents(t, exported(t, &plan))

	text, marked := strings.CutPrefix(files["directions.csv"], "\uFEFF")
	rows, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	must(t, err)
	steps := directions.NewGuide(&city).Steps(plan.Routes[0])
	if first := rows[1]; !marked || rows[0][6] != "leg_mi" || first[1] != plan.Routes[0].Car || first[4] != "'=1+1" {
		t.Errorf("the CSV begins %q", rows[:2])
	}
	for i, step := range steps {
		if rows[i+1][5] != step.Text() {
			t.Fatalf("row %d is %q, want %q", i+1, rows[i+1], step.Text())
		}
	}
	var track gpx
	if must(t, xml.Unmarshal([]byte(files["car-1.gpx"]), &track)); !strings.HasPrefix(track.Tracks[0].Name, plan.Routes[0].Car) {
		t.Errorf("the track is called %q", track.Tracks[0].Name)
	}
	var routes struct {
		Features []struct{ Geometry json.RawMessage }
	}
	if must(t, json.Unmarshal([]byte(files["routes.geojson"]), &routes)); !bytes.Equal(routes.Features[1].Geometry, []byte("null")) {
		t.Errorf("an idle car has the line %s", routes.Features[1].Geometry)
	}
}

func TestTracksOfALargerFleetAreCleared(t *testing.T) {
	plan := patroltest.Plan(t)
	dir, cars := exported(t, plan), len(plan.Routes)
	must(t, os.WriteFile(filepath.Join(dir, trackName(cars+1)), []byte(contents(t, dir)["car-1.gpx"]), 0o644))
	must(t, os.WriteFile(filepath.Join(dir, trackName(cars+2)), []byte("<gpx creator='someone'/>"), 0o644))
	_, err := Plans(t.Context(), dir, []*patrol.Plan{plan}, quick, nil)
	must(t, err)
	if files := contents(t, dir); files[trackName(cars)] == "" || files[trackName(cars+1)] != "" || files[trackName(cars+2)] == "" {
		t.Error("only the earlier plan's own track should go")
	}
}
