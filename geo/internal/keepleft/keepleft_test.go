package keepleft

import (
	"testing"

	"github.com/paulmach/orb"
)

func TestAt(t *testing.T) {
	for want, cities := range map[bool]map[string]orb.Point{
		true: {
			"London": {-0.12, 51.5}, "Dublin": {-6.26, 53.35}, "Melbourne": {144.96, -37.81}, "Tokyo": {139.7, 35.68}, "Delhi": {77.2, 28.6},
			"Hong Kong": {114.17, 22.3}, "Nairobi": {36.82, -1.29}, "Maseru": {27.49, -29.32}, "Kingston": {-76.79, 18}, "Suva": {178.44, -18.14},
			"Valletta": {14.51, 35.9}, "Bangkok": {100.5, 13.75}, "Auckland": {174.76, -36.85},
		},
		false: {
			"Boston": {-71.06, 42.36}, "Calais": {1.86, 50.95}, "Shenzhen": {114.06, 22.55}, "Gibraltar": {-5.35, 36.14},
			"Vientiane": {102.63, 17.98}, "Kigali": {30.06, -1.95}, "Seoul": {126.98, 37.57}, "Helsinki": {24.94, 60.17},
		},
	} {
		for name, place := range cities {
			if At(place) != want {
				t.Errorf("%s: want %t", name, want)
			}
		}
	}
}
