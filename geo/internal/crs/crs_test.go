package crs

import (
	"math"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
)

// knownPlaces were converted by cs2cs of PROJ 9.1.1.
var knownPlaces = []struct {
	code     int
	at, want orb.Point
}{
	{2263, orb.Point{988212.24, 211939.28}, orb.Point{-73.9857, 40.7484}},
	{2804, orb.Point{433455.24, 180314.87}, orb.Point{-76.6122, 39.2904}},
	{102696, orb.Point{906081.99, 1017284.60}, orb.Point{-90.1994, 38.627}},
	{26931, orb.Point{774519.78, 720322.48}, orb.Point{-134.4197, 58.3019}},
	{3078, orb.Point{618122.63, 243459.02}, orb.Point{-84.5555, 42.7325}},
	{32618, orb.Point{323383.15, 4308450.76}, orb.Point{-77.0369, 38.9072}},
	{32755, orb.Point{320704.45, 5812911.70}, orb.Point{144.9631, -37.8136}},
	{3857, orb.Point{-10374976.54, 5621521.49}, orb.Point{-93.2, 45}},
	{3395, orb.Point{-10374976.54, 5591295.92}, orb.Point{-93.2, 45}},
	{27700, orb.Point{383997.43, 398258.32}, orb.Point{-2.2426, 53.4808}},
	{2154, orb.Point{652469.02, 6862035.26}, orb.Point{2.3522, 48.8566}},
	{27572, orb.Point{601152.30, 2428695.90}, orb.Point{2.3522, 48.8566}},
	{28992, orb.Point{122096.81, 486744.86}, orb.Point{4.9041, 52.3676}},
	{2056, orb.Point{2683303.89, 1247925.63}, orb.Point{8.5417, 47.3769}},
	{31467, orb.Point{3477335.33, 5552790.87}, orb.Point{8.6821, 50.1109}},
	{26767, orb.Point{432697.24, 1363705.31}, orb.Point{-84.388, 33.749}},
	{3310, orb.Point{-130031.43, 63858.19}, orb.Point{-121.4944, 38.5816}},
	{3035, orb.Point{4552036.45, 3273268.27}, orb.Point{13.405, 52.52}},
	{3068, orb.Point{25037.72, 21456.26}, orb.Point{13.405, 52.52}},
	{5514, orb.Point{-741817.77, -1044492.56}, orb.Point{14.4378, 50.0755}},
	{5880, orb.Point{5655325.45, 8243641.04}, orb.Point{-47.8828, -15.7939}},
	{6257, orb.Point{833572.96, 1182475.13}, orb.Point{-75.5812, 6.2442}},
	{2053, orb.Point{95219.42, 2899796.31}, orb.Point{28.0473, -26.2041}},
	{3448, orb.Point{771862.33, 646824.58}, orb.Point{-76.7936, 17.9712}},
	{6201, orb.Point{2035302.53, 103333.25}, orb.Point{-84.2, 43.6}},
	{4277, orb.Point{-2.2411608, 53.4805518}, orb.Point{-2.2426, 53.4808}},
	{2222, orb.Point{450124.52, 445652.12}, orb.Point{-110.9747, 32.2226}},
}

func TestKnownPlaces(t *testing.T) {
	for _, place := range knownPlaces {
		system := Lookup(place.code)
		got, limit := system.ToWGS84(place.at), 0.05
		if !system.datum.coincides() {
			limit = 5
		}
		if off := geo.DistanceHaversine(got, place.want); !(off < limit) || !system.Serves(got) {
			t.Errorf("%d %s: %v is %.2f m from %v", place.code, system.Name, got, off, place.want)
		}
	}
}

func TestEverySystemHasAnOrigin(t *testing.T) {
	for _, e := range loadRegistry().entries {
		if p := e.system().ToWGS84(orb.Point{e.parameters.east/e.unit + 1, e.parameters.north/e.unit - 1}); math.IsNaN(p[0] + p[1]) {
			t.Errorf("%d %s gives %v", e.Code, e.Name, p)
		}
	}
}

func TestLookup(t *testing.T) {
	for code, want := range map[int]int{4326: 4326, 102100: 3857, 900913: 3857, 0: 0, 99999: 0, 3031: 0, 4978: 0} {
		got := 0
		if system := Lookup(code); system != nil {
			got = system.Code
		}
		if got != want {
			t.Errorf("Lookup(%d) is system %d, want %d", code, got, want)
		}
	}
	if p := (orb.Point{-71.09966196611784, 42.37357651649618}); Lookup(4326).ToWGS84(p) != p || Lookup(4269).ToWGS84(p) != p {
		t.Error("longitude and latitude were changed")
	}
}

func codes(systems []*System) []int {
	var codes []int
	for _, system := range systems {
		codes = append(codes, system.Code)
	}
	return codes
}

func TestFind(t *testing.T) {
	for words, want := range map[string]int{"long island ftUS": 2263, "EPSG:27700": 27700, "missouri east feet": 102696} {
		if got := codes(Find(words)); !slices.Contains(got, want) || len(got) > 20 {
			t.Errorf("Find(%q) = %v, want a few with %d", words, got, want)
		}
	}
	if got := Find(" "); got != nil {
		t.Errorf("no words found %d systems", len(got))
	}
}

func TestProposePutsTheUsualSystemFirst(t *testing.T) {
	usual := []int{2263, 102696, 3857, 27700, 2154, 28992, 2056, 32755, 26767, 2222}
	for _, place := range knownPlaces {
		sample := []orb.Point{place.at, {place.at[0] + 900, place.at[1]}, {place.at[0], place.at[1] - 900}, {1, 1}}
		got := Propose(sample, geo.BoundPad(place.want.Bound(), 2000))
		right := func(s *System) bool { return geo.DistanceHaversine(s.ToWGS84(place.at), place.want) < 2*samePlace }
		switch i := slices.IndexFunc(got, right); {
		case Lookup(place.code).Geographic():
		case i < 0, i > 0 && slices.Contains(usual, place.code):
			t.Errorf("for %d, proposed %v", place.code, codes(got))
		}
	}
	if got := Propose([]orb.Point{{9e7, 9e7}}, orb.Point{-90, 38}.Bound()); got != nil {
		t.Errorf("for nonsense, proposed %v", codes(got))
	}
}
