package coordinate

import (
	"math"
	"testing"

	"github.com/paulmach/orb"
)

func TestOne(t *testing.T) {
	for text, want := range map[string]float64{
		"42.375": 42.375, "42,375": 42.375, "-75,56985": -75.56985, "−71.5": -71.5, "+42.5": 42.5, "4.25e1": 42.5,
		`42°22'30"N`: 42.375, "42 22 30 S": -42.375, "W 71° 30.0′": -71.5, "71.5 W": -71.5, "-0°30'": -0.5, "71.5°": 71.5,
		"890100": 890100, "890,100": 890100, "1,030,500": 1030500, "1.030.500": 1030500, "1,030,500.25": 1030500.25,
		"1 030 500,25": 1030500.25, "890100,25": 890100.25, "890100.125": 890100.125, "'-71.5": -71.5,
	} {
		if got, ok := One(text); !ok || math.Abs(got-want) > 1e-9 {
			t.Errorf("One(%q) = %v, %v, want %v", text, got, ok, want)
		}
	}
	for _, text := range []string{"", "NaN", "Inf", "1e300", "redacted", `42°75'N`, "42.1.2"} {
		if got, ok := One(text); ok {
			t.Errorf("One(%q) = %v, want nothing", text, got)
		}
	}
}

func TestPair(t *testing.T) {
	for _, text := range []string{
		"(42.375, -71.5)", "42.375,-71.5", "42.375 -71.5", "42,375; -71,5", "42,375, -71,5", "[42.375, -71.5]", "POINT (-71.5 42.375)",
		"100 MAIN ST\nSpringfield, MA\n(42.375, -71.5)", `{"type": "Point", "coordinates": [-71.5, 42.375]}`,
		"{'longitude': '-71.5', 'latitude': '42.375'}", `42°22'30"N 71°30'0"W`, "N 42.375, W 71.5", "(42.375°, -71.5°)",
	} {
		if got, ok := Pair(text); !ok || got != (orb.Point{-71.5, 42.375}) {
			t.Errorf("Pair(%q) = %v, %v", text, got, ok)
		}
	}
	if got, _ := Pair("890100, 992700"); got != (orb.Point{890100, 992700}) {
		t.Errorf("projected numbers are easting first, got %v", got)
	}
	for _, text := range []string{"", "42,375", "42.375", "100 MAIN ST, Springfield", "12 N MAIN ST, 4 W", "THEFT (UNDER $950)"} {
		if got, ok := Pair(text); ok {
			t.Errorf("Pair(%q) = %v, want nothing", text, got)
		}
	}
}

func TestIsStandIn(t *testing.T) {
	for p, want := range map[orb.Point]bool{
		{0, 0}: true, {-1, -1}: true, {-71.5, 0}: true, {99999, 99999}: true, {0, 992700}: true,
		{0, 51.48}: false, {-93, 45}: false, {890100, 992700}: false,
	} {
		if IsStandIn(p) != want {
			t.Errorf("IsStandIn(%v) is not %v", p, want)
		}
	}
}

func FuzzPair(f *testing.F) {
	for _, seed := range []string{"(42.375, -71.5)", `42°22'30"N 71°30'0"W`, "POINT (1 2)", "1,030,500.25", "lat: 1.5 lon: 2.5"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if value, ok := One(text); ok && !(math.Abs(value) < 1e9) {
			t.Errorf("One(%q) = %v", text, value)
		}
		if p, ok := Pair(text); ok && !(math.Abs(p[0]) < 1e9 && math.Abs(p[1]) < 1e9) {
			t.Errorf("Pair(%q) = %v", text, p)
		}
	})
}
