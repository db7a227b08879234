package unit

import "testing"

func TestDistancesTakeTheUnitThatSuitsThem(t *testing.T) {
	for distance, want := range map[Metres]string{
		0: "0 m / 0 ft", 8: "8 m / 26 ft", 304: "304 m / 997 ft", 305: "305 m / 0.2 mi", 999.6: "1.0 km / 0.6 mi", 12_400: "12.4 km / 7.7 mi",
	} {
		if got := Both(distance); got != want {
			t.Errorf("%g m is %q, want %q", distance, got, want)
		}
	}
}
