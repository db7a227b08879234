package zone

import (
	"regexp"
	"strings"
	"testing"
	"time"
	_ "time/tzdata"

	"github.com/paulmach/orb"
)

func TestNear(t *testing.T) {
	for want, p := range map[string]orb.Point{
		"America/New_York": {-76.61, 39.29}, "America/Chicago": {-97.33, 32.75}, "America/Los_Angeles": {-121.49, 38.58},
		"America/Phoenix": {-111.83, 33.42}, "America/Denver": {-105.94, 35.69}, "Europe/London": {0.12, 52.2}, "": {-140, -40},
	} {
		if got := Near(p); got != want {
			t.Errorf("%v is in %q, want %q", p, got, want)
		}
	}
}

func TestEveryLineIsAZoneWithPlaces(t *testing.T) {
	for line := range strings.Lines(cities) {
		name, places, _ := strings.Cut(line, ":")
		if _, err := time.LoadLocation(name); line[0] != '#' && (err != nil || !regexp.MustCompile(`^( -?\d+\.\d+,-?\d+\.\d+)+\s*$`).MatchString(places)) {
			t.Errorf("%q is wrong (%v)", line, err)
		}
	}
}
