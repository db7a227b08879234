package main

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"
)

// bollardTown is a square with a lane that a bollard cuts, and a court of 22 m.
const bollardTown = `<osm version="0.6">
<node id="1" lon="5" lat="52"/><node id="2" lon="5.003" lat="52"/><node id="3" lon="5.003" lat="52.002"/><node id="4" lon="5" lat="52.002"/>
<node id="5" lon="5.004" lat="52"><tag k="barrier" v="bollard"/></node><node id="6" lon="5.005" lat="52"/><node id="7" lon="5" lat="52.0022"/>%s</osm>`

func TestTurnFlags(t *testing.T) {
	var ways string
	for i, way := range []string{"South 1 2", "East 2 3", "North 3 4", "West 4 1", "Lane 2 5 6", "Court 4 7"} {
		name, nodes, _ := strings.Cut(way, " ")
		ways += fmt.Sprintf(`<way id="%d"><nd ref="%s"/><tag k="highway" v="residential"/><tag k="name" v="%s"/></way>`,
			i+1, strings.ReplaceAll(nodes, " ", `"/><nd ref="`), name)
	}
	town := []string{"--roads", written(t, "town.osm", fmt.Sprintf(bollardTown, ways)), "--station", "52,5", "--cars", "1", "--minutes", "20", "--iterations", "200"}
	for _, test := range []struct {
		flags      []string
		file, want string
	}{
		{nil, "streets.geojson", `"left_out":"unreachable","cut_off_by":"barrier"`},
		{nil, "directions.csv", "into Lane and back (turn at the barrier)"},
		{[]string{"--open-barrier", "52,5.004"}, "summary.json", `"left_out": {}`},
		{[]string{"--one-way-link", "52,5.005,52.002,5.003", "--link", "52,5.005,52.001,5.003"}, "directions.csv", "Off the map: find a legal way to Lane"},
		{[]string{"--ban-turn", "52,5.002,52.001,5.003"}, "summary.json", `"turn_bans": 1`},
		{[]string{"--look-in", "30"}, "streets.geojson", `"passes":0,"required":false,"missed":false,"seen":true`},
		{[]string{"--look-in", "30"}, "directions.csv", "Look into Court"},
	} {
		if got := content(t, planInto(t, append([]string{"plan"}, town...), test.flags...), test.file); !strings.Contains(got, test.want) {
			t.Errorf("%v: %s lacks %s:\n%s", test.flags, test.file, test.want, got)
		}
	}
	cli(t, append([]string{"plan", "--out", t.TempDir(), "--ban-turn", "52,5"}, town...)...).want(t, 2, "is not a turn")
}

func TestOlderProjectIsOfferedTheNewClock(t *testing.T) {
	project := filepath.Join("..", "..", "geo", "patrol", "testdata", "version1.beatplan")
	cli(t, "plan", "--project", project, "--reprint", "--form", "overview", "--out", t.TempDir()).want(t, 0, "--turn-time 1")
}
