package directions_test

import (
	"slices"
	"strings"
	"testing"
	"time"

	"beatplan/geo/crime"
	"beatplan/geo/directions"
	"beatplan/geo/patrol"
	"beatplan/geo/street"
)

// drive makes passes from streets counted from 1, and negative where driven in reverse.
func drive(streets ...int) (passes []patrol.Pass) {
	for _, n := range streets {
		passes = append(passes, patrol.Pass{Street: street.ID(max(n, -n) - 1), Reverse: n < 0})
	}
	return passes
}

// mainStreet is streets 1 to 3, running north through junctions at 100 and 200 m.
func mainStreet(t *town) {
	for y := 0.0; y < 300; y += 100 {
		t.road("Main St", 0, y, 0, y+100)
	}
}

func TestWording(t *testing.T) {
	for _, test := range []struct {
		name  string
		build func(*town)
		route []patrol.Pass
		// want leaves out the first step and the last.
		want []string
	}{
		{"one street is one step", func(t *town) { t.road("Elm St", 0, 100, 90, 100) }, drive(1, 2, 3), nil},
		{"a bend is not announced", func(t *town) { t.road("Main St", 0, 300, 90, 290) }, drive(3, 4), nil},
		{"nor a short gap in the name", func(t *town) {
			t.road("Broad Ave", 0, 300, 0, 315)
			t.road("Main St", 0, 315, 0, 400)
		}, drive(3, 4, 5), nil},
		{"a new name is", func(t *town) { t.road("High St", 0, 300, 40, 360) }, drive(3, 4), []string{"Continue onto High St"}},
		{"a street that turns at a junction", func(t *town) {
			t.road("Main St", 0, 300, 90, 300)
			t.road("Elm St", 0, 300, 0, 400)
		}, drive(3, 4), []string{"Right to stay on Main St"}},
		{"a dead end", court, drive(1, 4, -4, 2), []string{"Left into Elm Ct and back"}},
		{"a dead end, and back the other way", court, drive(1, 4, -4, -1), []string{"Left into Elm Ct and back", "Then right onto Main St"}},
		{"two dead ends that face each other", func(t *town) {
			court(t)
			t.road("Oak Ct", 0, 100, 40, 100)
		}, drive(1, 4, -4, 6, -6, 2), []string{"Left into Elm Ct and back", "Then continue into Oak Ct and back (turn after 40 m / 131 ft)", "Then right onto Main St"}},
		{"a street that ends at a barrier", func(t *town) {
			court(t)
			t.Barriers = append(t.Barriers, t.Streets[3].Line[1])
		}, drive(1, 4, -4, 2), []string{"Left into Elm Ct and back (turn at the barrier)"}},
		{"a divided road that leaves the file", func(t *town) {
			t.add(street.Street{Name: "Main St", OneWay: true}, 0, 300, 12, 340, 0, 500)
			t.add(street.Street{Name: "Main St", OneWay: true}, 0, 500, -12, 340, 0, 300)
		}, drive(3, 4, 5), []string{"Edge of the map: turn round where it is safe"}},
		{"a mended gap is not announced", func(t *town) {
			t.add(street.Street{Name: "Main St", Link: true}, 0, 300, 0, 304)
			t.road("Main St", 0, 304, 0, 400)
		}, drive(3, 4, 5), nil},
		{"a street that ends at no entry", func(t *town) { t.add(street.Street{Name: "Elm St", OneWay: true}, 0, 400, 0, 300) }, drive(3, -3),
			[]string{"At the end, turn round (by Elm St, no entry ahead)"}},
		{"a main road that leaves the file", func(t *town) { t.Streets[2].Class = street.Main }, drive(3, -3),
			[]string{"Edge of the map: turn round where it is safe"}},
		{"a divided road, drawn converging", func(t *town) {
			t.add(street.Street{Name: "Main St", OneWay: true}, 0, 300, 12, 312, 12, 488, 0, 500)
			t.add(street.Street{Name: "Main St", OneWay: true}, 0, 500, -12, 488, -12, 312, 0, 300)
			t.road("Oak St", 0, 500, 0, 600)
		}, drive(3, 4, 5), []string{"U-turn left on Main St"}},
		{"a divided road that crosses", func(t *town) {
			t.road("Broad Ave", 0, 300, 20, 310, 90, 310)
			t.road("Broad Ave", 0, 300, 20, 290, 90, 290)
		}, drive(3, 5), []string{"Right onto Broad Ave (nearer road)"}},
		{"a divided road, drawn with a gap", func(t *town) {
			t.road("Oak St", 0, 300, -15, 300)
			t.road("Main St", -15, 300, -15, 200)
		}, drive(3, 4, 5), []string{"U-turn left on Main St (via Oak St)"}},
		{"a fork", func(t *town) {
			t.road("Elm St", 0, 300, -30, 400)
			t.road("Oak St", 0, 300, 30, 400)
		}, drive(3, 5), []string{"Keep right onto Oak St"}},
		{"an unnamed street opposite a named one", func(t *town) {
			t.road("", 0, 200, -90, 200)
			t.road("Oak St", 0, 200, 90, 200)
		}, drive(1, 2, 4), []string{"Left onto unnamed street (at Oak St)"}},
		{"an unnamed street past a named one", func(t *town) {
			t.road("", 0, 200, -90, 200)
			t.road("Oak St", 0, 100, 90, 100)
		}, drive(1, 2, 4), []string{"Left onto unnamed street (1st left after Oak St)"}},
		{"the far mouth of a crescent", func(t *town) { t.road("Oak Cres", 0, 200, 60, 200, 60, 100, 0, 100) }, drive(1, 2, 4),
			[]string{"Right onto Oak Cres (2nd right)"}},
		{"a roundabout", roundabout, drive(3, 4, 5, 6, 10), []string{"Roundabout: 3rd exit onto West Rd"}},
		{"a lap of a roundabout", roundabout, drive(3, 4, 5, 6, 7, 4, 8),
			[]string{"Roundabout: 1 full lap, then 1st exit onto East Rd"}},
	} {
		t.Run(test.name, func(t *testing.T) {
			var town town
			mainStreet(&town)
			test.build(&town)
			var got []string
			for _, step := range checkFollowable(t, &town.Network, directions.NewGuide(cityOf(&town.Network)), test.route) {
				got = append(got, step.Text())
			}
			if !strings.HasPrefix(got[0], "Head north on Main St") || !slices.Equal(got[1:len(got)-1], test.want) {
				t.Errorf("got %q, want %q", got, test.want)
			}
		})
	}
}

// court is a dead end, street 4, with a street behind it.
func court(t *town) {
	t.road("Elm Ct", 0, 100, -90, 100)
	t.road("Back St", -150, 0, -150, 200)
}

func roundabout(t *town) {
	t.ring(0, 300, 20, 320, 0, 340, -20, 320)
	t.road("East Rd", 20, 320, 90, 320)
	t.road("North Rd", 0, 340, 0, 400)
	t.road("West Rd", -20, 320, -90, 320)
}

func TestStopNamesCrimeButNoSingleReport(t *testing.T) {
	var town town
	mainStreet(&town)
	town.road("Oak St", 0, 100, 90, 100)
	for reports, want := range map[float64]string{
		9: "STOP 12 min on Main St (at Oak St) Watch for burglary, theft, fraud",
		2: "STOP 12 min on Main St (at Oak St) Watch for burglary",
		1: "STOP 12 min on Main St (at Oak St)",
	} {
		city := cityOf(&town.Network)
		city.Crime[0] = crime.Tally{Reports: reports, Kinds: []string{"burglary", "theft", "fraud", "arson"}}
		steps := directions.NewGuide(city).Steps(patrol.Route{Passes: []patrol.Pass{{Takes: 15, Stop: 720}, {Street: 1, Begins: 735}}})
		if stop, next := steps[1], steps[2]; stop.Text() != want || stop.Begins != 15 || next.Begins != 735 || next.Text() != "Continue on Main St" {
			t.Errorf("with %g reports: %+v, then %+v", reports, stop, next)
		}
	}
}

func TestClock(t *testing.T) {
	if got := directions.Clock(&patrol.Plan{}, 3590); got != "1:00" {
		t.Errorf("time out is %s", got)
	}
	if got := directions.Clock(&patrol.Plan{Start: new(23 * time.Hour)}, 3900); got != "00:05" {
		t.Errorf("after midnight it is %s", got)
	}
}
