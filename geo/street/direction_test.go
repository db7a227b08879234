package street

import (
	"fmt"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"beatplan/geo/internal/plane"
)

func TestARoundaboutGoesTheWayThatTheCountryDrives(t *testing.T) {
	for place, want := range map[orb.Point]string{{-1.5, 52.5}: "> < =", {8.2, 48.7}: "< > ="} {
		flat := plane.At(place)
		line := func(properties string, path ...orb.Point) drawing {
			return drawing{feature(properties, flat.GlobeLine(path))}
		}
		// Both halves are drawn from west to east. The third line is an approach.
		lines := append(append(line("form=Roundabout", orb.Point{-20, 0}, orb.Point{0, 20}, orb.Point{20, 0}),
			line("form=Roundabout", orb.Point{-20, 0}, orb.Point{0, -20}, orb.Point{20, 0})...),
			line("form=Roundabout", orb.Point{20, 0}, orb.Point{30, 0})...)
		if got := each(lines.read(t, ReadOptions{}), arrow); got != want {
			t.Errorf("at %v: got %s, want %s", place, got, want)
		}
	}
}

func TestOneWayStreetsThatMeetHeadOnEarnAWarning(t *testing.T) {
	var sound, muddled drawing
	for i := range 8 {
		x := 100 * float64(i)
		sound = append(sound, road("A,oneway=Y", x, 0, x+100, 0))
		muddled = append(muddled, road("A,oneway=Y", x+100*float64(i%2), 0, x+100*float64(1-i%2), 0))
	}
	wantWarning(t, muddled.read(t, ReadOptions{}), "change direction at 7 of the 7 places")
	if said := allText(sound.read(t, ReadOptions{}).Warnings); strings.Contains(said, "change direction") {
		t.Errorf("a sound file gave %s", said)
	}
}

func TestOneWayColumnsThatDisagreeEarnAWarning(t *testing.T) {
	wantWarning(t, rows("ONEWAY=Y,FLOW=TF", "ONEWAY=Y,FLOW=", "ONEWAY=N,FLOW=B").read(t, ReadOptions{}), "ONEWAY calls 1 line one-way")
}

// OSRM's and Valhalla's car profiles are the reference.
func TestOpenStreetMapsRulesForCars(t *testing.T) {
	for tags, want := range map[string]string{
		"access=destination":                       "must =",
		"access=private":                           "may =",
		"access=psv":                               "out x",
		"access=agricultural;forestry":             "out x",
		"access=agricultural;delivery":             "may =",
		"access=no,bus=yes":                        "out x",
		"access=no,motor_vehicle=yes":              "must =",
		"motor_vehicle=yes,motorcar=no":            "out x",
		"access=no,emergency=designated":           "may =",
		"motor_vehicle:forward=no":                 "must <",
		"vehicle:backward=no":                      "must >",
		"access=no,motorcar:forward=yes":           "must >",
		"oneway=yes,motor_vehicle:forward=no":      "out x",
		"oneway=yes,motor_vehicle:forward=private": "may >",
		"oneway=yes,oneway:motor_vehicle=no":       "must =",
		"oneway:motorcar=-1":                       "must <",
		"oneway:bicycle=yes":                       "must =",
		"junction=circular":                        "must >",
		"junction=roundabout,oneway=no":            "must =",
		"oneway:conditional=yes @ (07:00-09:00)":   "must >",
		"oneway=yes,oneway:conditional=-1 @ (Mo-Fr 07:00-09:00; Sa 10:00-12:00)": "out x",
		"motor_vehicle:conditional=no @ (Mo-Fr 08:00-09:00)":                     "may =",
		"motor_vehicle:conditional=no @ (weight>7.5)":                            "must =",
		"hov=designated":        "may =",
		"maxwidth=1.2":          "out x",
		`width=5'6"`:            "out x",
		"width=7 ft":            "must =",
		"maxheight=1.8":         "out x",
		"maxheight=default":     "must =",
		"maxweight=1500 kg":     "out x",
		"maxweight=3.5":         "must =",
		"smoothness=impassable": "out x",
		"construction=yes":      "out x",
		"construction=minor":    "must =",
		"highway=service,service=emergency_access": "out x",
		"highway=track":                   "out =",
		"highway=track,motor_vehicle=yes": "may =",
		"highway=steps,motor_vehicle=yes": "out =",
		"highway=footway,access=yes":      "out =",
		"highway=services":                "out =",
		"highway=whatever":                "out =",
		"highway=minor":                   "may =",
		"highway=,osm_id=7":               "out =",
	} {
		line := rows("highway=residential,"+tags, "highway=residential", "highway=primary").read(t, ReadOptions{}).Lines[0]
		if got := fmt.Sprint(treated(line), " ", arrow(line)); got != want {
			t.Errorf("%s: got %s, want %s", tags, got, want)
		}
	}
	if line := rows("class=local,width=1,status=impassable,construction=1987").read(t, ReadOptions{}).Lines[0]; treated(line) != "must" {
		t.Error("a city's own columns were read as OpenStreetMap's")
	}
}
