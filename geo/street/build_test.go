package street

import (
	"context"
	"encoding/json"
	"errors"
	"maps"
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"beatplan/geo/internal/plane"
	"beatplan/geo/unit"
)

func TestBuildJoinsWhatMeetsOnTheGround(t *testing.T) {
	type leftOut = map[Reason]int
	tests := []struct {
		name            string
		lines           drawing
		snap            unit.Metres
		crossings       bool
		streets, oneWay int
		metres          float64
		leftOut         leftOut
	}{
		{name: "a lone street", lines: drawing{road("A", 0, 0, 70, 0)}, streets: 1, metres: 70},
		{name: "ends within the snap", lines: square(road("A", 100.6, 0, 150, 0)), streets: 5, metres: 450},
		{name: "ends beyond the snap", lines: square(road("A", 103, 0, 150, 0)), streets: 4, metres: 400, leftOut: leftOut{Unreachable: 1}},
		{name: "a wider snap", lines: square(road("A", 103, 0, 150, 0)), snap: 4, streets: 5, metres: 450},
		{name: "an end short of a side", lines: square(road("A", 40, -0.7, 40, -50)), streets: 6, metres: 450},
		{name: "an end past a side", lines: square(road("A", 40, 0.7, 40, -50)), streets: 6, metres: 450},
		{name: "two ends on one side", lines: square(road("A", 40, 0, 40, -50), road("B", 40.5, 0.4, 40.5, 30)), streets: 7, metres: 480},
		{name: "an end on a side by a corner", lines: square(road("A", 99.2, -0.8, 99.2, -50)), streets: 5, metres: 450},
		{name: "an end on its own side", lines: drawing{road("A", 0, 0, 90, 0, 90, 30, 50, 30, 50, 0.4)}, streets: 2, metres: 190},
		{name: "a shared inner vertex", lines: drawing{road("A", 0, 0, 50, 0, 90, 0), road("B", 50, -20, 50, 0, 50, 20)}, streets: 4, metres: 130},
		{name: "a crossing with no vertex", lines: square(road("A", 50, -20, 50, 20)), streets: 4, metres: 400, leftOut: leftOut{Unreachable: 1}},
		{name: "joined at crossings", lines: square(road("A", 50, -20, 50, 20)), crossings: true, streets: 7, metres: 440},
		{name: "a bridge is never joined", lines: square(road("A,bridge=yes", 50, -20, 50, 20)), crossings: true, streets: 4, metres: 400, leftOut: leftOut{Unreachable: 1}},
		{name: "a bridge split above a street", lines: square(road("A,bridge=yes", 50, -20, 50, 0), road("A,bridge=yes", 50, 0, 50, 20)),
			streets: 4, metres: 400, leftOut: leftOut{Unreachable: 2}},
		{name: "a street split under a motorway", lines: drawing{road("A,class=local", 0, 0, 50, 0), road("A,class=local", 50, 0, 90, 0),
			road("M,class=freeway,oneway=no", 50, -90, 50, 0), road("M,class=freeway,oneway=no", 50, 0, 50, 90)}, streets: 2, metres: 90, leftOut: leftOut{Unreachable: 2}},
		{name: "a crescent beside its street", lines: square(road("A", 0, 0, 0, -20, 100, -20, 100, 0)), streets: 5, metres: 540},
		{name: "two crescents of one length", lines: drawing{road("A", 0, 0, 40, 30, 80, 0), road("B", 0, 0, 40, -30, 80, 0)}, streets: 2, metres: 200},
		{name: "drawn twice", lines: square(road("South", 100, 0, 50, 0.3, 0, 0)), streets: 4, metres: 400, leftOut: leftOut{Duplicate: 1}},
		{name: "drawn once each way", lines: drawing{road("A,oneway=yes", 0, 0, 60, 0), road("A,oneway=yes", 60, 0, 0, 0)}, streets: 1, metres: 60, leftOut: leftOut{Duplicate: 1}},
		{name: "a one-way street drawn twice", lines: square(road("A,oneway=yes", 0, 0, 100, 100), road("A,oneway=yes", 0, 0, 100, 100)),
			streets: 5, oneWay: 1, metres: 541.4, leftOut: leftOut{Duplicate: 1}},
		{name: "a route drawn over part of a street", lines: drawing{road("A", 0, 0, 30, 0, 60, 0, 90, 0, 120, 0), road("Route 9", 30, 40, 30, 0, 60, 0, 90, 0, 90, 40)},
			crossings: true, streets: 5, metres: 200, leftOut: leftOut{Duplicate: 1}},
		{name: "a loop drawn each way", lines: drawing{road("A,oneway=yes", 0, 0, 30, 0, 0, 40, 0, 0), road("A,oneway=yes", 0, 0, 0, 40, 30, 0, 0, 0)},
			streets: 1, metres: 120, leftOut: leftOut{Duplicate: 1}},
		{name: "parts get no link", lines: square(feature("A", orb.MultiLineString{through(0, 0, 0, -30), through(100, -30, 100, 0)})), streets: 6, metres: 460},
		{name: "a roundabout with no one-way tag", lines: square(road("A,junction=roundabout", 0, 0, -30, 0, 0, -40, 0, 0)), streets: 5, oneWay: 1, metres: 520},
		{name: "a footway", lines: square(road("A,highway=footway", 0, 0, 100, 100)), streets: 4, metres: 400, leftOut: leftOut{NotDrivable: 1}},
		{name: "a one-way trap", lines: square(road("A,oneway=yes", 100, 0, 150, 0), road("B", 150, 0, 190, 0)), streets: 4, metres: 400, leftOut: leftOut{Unreachable: 2}},
		{name: "a larger island", lines: square(road("A", 0, 300, 900, 300)), streets: 4, metres: 400, leftOut: leftOut{Unreachable: 1}},
		{name: "a speck, a point and no geometry", lines: square(road("A", 100, 0, 100.4, 0), feature("B", at(5, 5)), feature("C", nil)),
			streets: 4, metres: 400, leftOut: leftOut{TooShort: 1, NoLine: 2}},
		{name: "a wide snap keeps a divided road apart", lines: drawing{road("A", 0, 0, 50, 0), road("A", 50, 0, 99, 0), road("B", -50, 6, 150, 6)},
			snap: 8, streets: 5, metres: 299},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			options := from(0, 0)
			options.Snap, options.JoinCrossings = max(options.Snap, test.snap), test.crossings
			got := test.lines.build(t, options).Summary
			if math.Abs(float64(got.Metres)-test.metres) > float64(1.5*options.Snap) {
				t.Errorf("got %.1f m, want %.1f", got.Metres, test.metres)
			}
			if got.Streets != test.streets || got.OneWay != test.oneWay || !maps.Equal(got.LeftOut, test.leftOut) {
				t.Errorf("got %+v, want %d streets, %d one-way, left out %v", got, test.streets, test.oneWay, test.leftOut)
			}
		})
	}
}

func TestAWideSnapDoesNotSwallowAStreetOfShortLines(t *testing.T) {
	var crumbs drawing
	for x := 0.0; x < 200; x += 4 {
		crumbs = append(crumbs, road("A", x, 0, x+4, 0))
	}
	// Each end may move by twice the snap.
	if got := crumbs.build(t, BuildOptions{Snap: 5}).Summary.Metres; got < 180 {
		t.Errorf("%.0f m of 200 are left", got)
	}
}

func TestWithoutStationsTheLargestPieceIsKept(t *testing.T) {
	n := square(road("Island", 0, 300, 900, 300)).build(t, BuildOptions{})
	if len(n.Streets) != 1 || n.Streets[0].Name != "Island" {
		t.Errorf("kept %+v", n.Streets)
	}
}

func TestWarningsGiveThePlaceAndTheCure(t *testing.T) {
	tests := []struct {
		name  string
		lines drawing
		says  string
		place orb.Point
	}{
		{"unreachable", square(road("Lost Lane", 300, 0, 340, 0)), "1 block (40 m / 131 ft) cannot be reached on a round trip from a station: Lost Lane", at(320, 0)},
		{"falls apart", square(road("A", 300, 0, 700, 0)), "falls apart, and 50%", at(500, 0)},
		{"gap to a side", square(road("A", 50, -3.4, 50, -40)), "widen the snap distance to 4 m / 13 ft", at(50, -1.7)},
		{"gap between ends", drawing{road("A", 0, 0, 90, 0), road("B", 92.6, 0, 99, 0)}, "widen the snap distance to 3 m / 10 ft", at(91.3, 0)},
		{"crossing", square(road("A", 50, -20, 50, 20)), "turn on joining at crossings", at(50, 0)},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			warnings := test.lines.build(t, from(0, 0)).Warnings
			for _, w := range warnings {
				if strings.Contains(w.Text, test.says) && len(w.Places) == 1 && plane.Distance(w.Places[0], test.place) < 0.1 {
					return
				}
			}
			t.Errorf("no warning says %q at %v: %v", test.says, test.place, warnings)
		})
	}
	if got := square(road("A,oneway=no,class=local", 0, 0, -50, 0)).build(t, from(0, 0)).Warnings; len(got) > 0 {
		t.Errorf("a sound file gave %v", got)
	}
}

func TestCutsShareOutNumbersAndValue(t *testing.T) {
	lines := drawing{road("A,l_from=101,l_to=199,r_from=198,r_to=100,people=80", 0, 0, 200, 0), road("B", 52, 0, 52, 40)}
	c := lines.read(t, ReadOptions{Columns: map[Field]string{FieldValue: "people"}})
	n, err := Build(t.Context(), c, from(100, 9))
	if err != nil {
		t.Fatal(err)
	}
	want := map[Numbers]Street{
		{101, 125}: {Right: Numbers{198, 174}, Value: 20.8},
		{127, 149}: {Right: Numbers{172, 150}, Value: 19.2},
		{151, 199}: {Right: Numbers{148, 100}, Value: 40},
	}
	for _, s := range named(n, "A") {
		if w := want[s.Left]; s.Right != w.Right || math.Abs(s.Value-w.Value) > 0.01 {
			t.Errorf("got %v %v %.1f", s.Left, s.Right, s.Value)
		}
		delete(want, s.Left)
	}
	if len(want) > 0 {
		t.Errorf("missing %v", want)
	}
}

func TestBuildRefuses(t *testing.T) {
	damaged := square().read(t, ReadOptions{})
	damaged.Lines[1].Line = nil
	tests := []struct {
		says    string
		file    *Centerlines
		options BuildOptions
	}{
		{"nothing to drive", drawing{road("A,highway=footway", 0, 0, 50, 0)}.read(t, ReadOptions{}), BuildOptions{}},
		{"come back", drawing{road("A,oneway=yes", 0, 0, 50, 0)}.read(t, ReadOptions{}), BuildOptions{}},
		{"come back", drawing{road("A", 0, 0, 0.5, 0)}.read(t, ReadOptions{}), from(0, 0)},
		{"not a snap distance", square().read(t, ReadOptions{}), BuildOptions{Snap: -1}},
		{"not a snap distance", square().read(t, ReadOptions{}), BuildOptions{Snap: unit.Metres(math.NaN())}},
		{"correction 1", square().read(t, ReadOptions{}), BuildOptions{Corrections: []Correction{{Change: "paint"}}}},
		{"stored line 2", damaged, BuildOptions{}},
	}
	for _, test := range tests {
		_, err := Build(t.Context(), test.file, test.options)
		wantInputError(t, err, test.says)
	}
}

func TestBuildStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Build(ctx, square().read(t, ReadOptions{}), BuildOptions{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestStoredCenterlinesBuildTheSameNetwork(t *testing.T) {
	read := square(road("A,oneway=-1,l_from=1,l_to=9,bridge=yes", 0, 0, 100, 100), road("B,access=no", 0, 0, -9, 0), feature("C", nil)).read(t, ReadOptions{})
	saved, err := json.Marshal(read)
	if err != nil {
		t.Fatal(err)
	}
	want, err := Build(t.Context(), read, from(30, 0))
	if err != nil {
		t.Fatal(err)
	}
	var stored Centerlines
	if err := json.Unmarshal(saved, &stored); err != nil {
		t.Fatal(err)
	}
	if !reflect.DeepEqual(read, &stored) {
		t.Errorf("Build changed its input, or saving lost a part:\n%+v\n%+v", read, stored)
	}
	if got, err := Build(t.Context(), &stored, from(30, 0)); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, %v, want %+v", got, err, want)
	}
}
