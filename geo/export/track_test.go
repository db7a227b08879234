package export

import (
	"encoding/xml"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"pgregory.net/rapid"

	"beatplan/geo/internal/patroltest"
	"beatplan/geo/internal/plane"
	"beatplan/geo/unit"
)

// joined checks the tracks' sizes and spacing, and returns them as one line.
func joined(t rapid.TB, tracks []orb.LineString, limit int) (line orb.LineString) {
	for i, track := range tracks {
		if len(track) > limit || len(track) < 2 || i > 0 && track[0] != line[len(line)-1] {
			t.Fatalf("track %d of %d has %d points, or does not begin where the last ended", i+1, len(tracks), len(track))
		}
		line = append(line, track[min(i, 1):]...)
	}
	for i := 1; i < len(line); i++ {
		if gap := plane.Distance(line[i-1], line[i]); gap > widestSpacing+0.5 {
			t.Fatalf("point %d is %.0f m from the last", i, gap)
		}
	}
	return line
}

// checkFollows fails unless the track passes every point of the route, in order.
func checkFollows(t rapid.TB, track, route orb.LineString) {
	flat := plane.Under([]orb.LineString{route})
	path, at := flat.FlatLine(track), 0
	for i, point := range flat.FlatLine(route) {
		for ; ; at++ {
			if at == len(path)-1 {
				t.Fatalf("the track misses point %d of %d", i, len(route))
			}
			if _, away := path[at : at+2].Locate(point); away <= float64(trackTolerance)+0.2 {
				break
			}
		}
	}
	if got, want := plane.Length(track), plane.Length(route); got < 0.995*want || got > 1.001*want {
		t.Fatalf("the track is %.0f m, the route %.0f", got, want)
	}
}

func TestTracksKeepEveryTurnWithinAnyLimit(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		path, heading := plane.Path{{}}, 0.0
		for _, turn := range rapid.SliceOfN(rapid.SampledFrom([]float64{0, 0, 0, 1, -3, 12, 90, -90, 180}), 1, 200).Draw(t, "turns") {
			heading += turn * math.Pi / 180
			step := rapid.SampledFrom([]float64{8, 40, 130, 900}).Draw(t, "step")
			path = append(path, orb.Point{path.Last().X() + step*math.Cos(heading), path.Last().Y() + step*math.Sin(heading)})
		}
		route, limit := plane.At(orb.Point{10, 50}).GlobeLine(path), rapid.IntRange(2, 1000).Draw(t, "limit")
		tracks := tracksOf(route, limit)
		checkFollows(t, joined(t, tracks, limit), route)
		if len(tracks) > 1 && pointsAt(route, widestSpacing) < limit/2 {
			t.Fatalf("%d tracks, where one has room", len(tracks))
		}
	})
}

func TestLongShiftsFitANavigationDevice(t *testing.T) {
	for _, c := range []struct {
		length unit.Metres
		tracks int
	}{{250_000, 1}, {1_000_000, 2}} {
		plan := *patroltest.Plan(t)
		plan.Routes = slices.Clone(plan.Routes)
		route := &plan.Routes[0]
		route.Passes = slices.Repeat(route.Passes, int(c.length/route.Length))
		var text strings.Builder
		must(t, writeTrack(&text, &plan, 0, nil))
		var file gpx
		must(t, xml.Unmarshal([]byte(text.String()), &file))
		var tracks []orb.LineString
		names, points := map[string]bool{}, 0
		for _, track := range file.Tracks {
			tracks, names[track.Name], points = append(tracks, lineOf(track)), true, points+len(track.Points)
		}
		if len(tracks) != c.tracks || len(names) != c.tracks {
			t.Errorf("%.0f m make %d tracks, named %v", c.length, len(tracks), names)
		}
		checkFollows(t, joined(t, tracks, mostTrackPoints), course(plan.City.Network, *route))

		t.Run("gpsbabel", func(t *testing.T) {
			path := filepath.Join(t.TempDir(), "car.gpx")
			must(t, os.WriteFile(path, []byte(text.String()), 0o644))
			read := judge(t, "gpsbabel", "-i", "gpx", "-f", path, "-o", "gpx", "-F", "-")
			if strings.Count(read, "<trk>") != len(tracks) || strings.Count(read, "<trkpt") != points {
				t.Errorf("gpsbabel does not read %d tracks with %d points", len(tracks), points)
			}
		})
	}
}

func lineOf(track gpxTrack) (line orb.LineString) {
	for _, p := range track.Points {
		lon, _ := strconv.ParseFloat(p.Lon, 64)
		lat, _ := strconv.ParseFloat(p.Lat, 64)
		line = append(line, orb.Point{lon, lat})
	}
	return line
}
