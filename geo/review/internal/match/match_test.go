package match

import (
	"context"
	"errors"
	"maps"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/paulmach/orb"

	"beatplan/geo/internal/plane"
	"beatplan/geo/internal/when"
	"beatplan/geo/street"
	"beatplan/solver"
)

var ground = plane.At(orb.Point{5, 52})

// town is streets by name, drawn in metres:
//
//	n1  n2  n3  n4      y = 200
//	 |   |   |   |   |
//	s1  s2  s3  s4      y = 0, and the dead end "long" 600 m south from x = 400
func town() (streets []street.Street) {
	add := func(name string, line ...orb.Point) {
		streets = append(streets, street.Street{Name: name, Line: ground.GlobeLine(line)})
	}
	for i, x := range []float64{0, 200, 400, 600} {
		add("s"+string(rune('1'+i)), orb.Point{x, 0}, orb.Point{x + 200, 0})
		add("n"+string(rune('1'+i)), orb.Point{x, 200}, orb.Point{x + 200, 200})
	}
	for i, x := range []float64{0, 200, 400, 600, 800} {
		add("v"+string(rune('0'+i)), orb.Point{x, 0}, orb.Point{x, 200})
	}
	add("long", orb.Point{400, 0}, orb.Point{400, -600})
	return streets
}

// drive returns exact fixes along a way, at 8 metres a second.
func drive(from when.Moment, every int, way ...orb.Point) (fixes []Fix) {
	path := plane.Path(way)
	for second := 0; float64(8*(second-every)) < path.Length(); second += every {
		fixes = append(fixes, Fix{ground.Globe(path.At(float64(8 * second))), from + when.Moment(second)})
	}
	return fixes
}

func stand(from when.Moment, minutes int, at orb.Point, noise float64) (fixes []Fix) {
	rng := rand.New(rand.NewPCG(1, 2))
	for second := 0; second < 60*minutes; second += 5 {
		fixes = append(fixes, Fix{ground.Globe(orb.Point{at[0] + noise*rng.NormFloat64(), at[1] + noise*rng.NormFloat64()}), from + when.Moment(second)})
	}
	return fixes
}

func moved(fixes []Fix, i int, to orb.Point) []Fix {
	fixes[i].At = ground.Globe(to)
	return fixes
}

func noDelay(_, _ solver.Arc) solver.Seconds { return 0 }

func run(t *testing.T, streets []street.Street, track []Fix) (Result, map[string]int) {
	t.Helper()
	done := 0
	result, err := NewGraph(streets).NewMatcher(noDelay).Match(t.Context(), track, func(n int) { done += n })
	counted := 0
	for _, n := range result.Fixes {
		counted += n
	}
	if err != nil || counted != len(track) || done != len(track) {
		t.Fatalf("of %d fixes, %d have an outcome and %d were reported; error %v", len(track), counted, done, err)
	}
	passes := map[string]int{}
	for _, pass := range result.Passes {
		passes[streets[pass.Street].Name]++
	}
	return result, passes
}

func TestOnlyWhatWasDrivenIsClaimed(t *testing.T) {
	type p = orb.Point
	south := map[string]int{"s1": 1, "s2": 1, "s3": 1, "s4": 1}
	tests := []struct {
		name  string
		track []Fix
		want  map[string]int
		// some is an outcome that at least one fix must have.
		some Outcome
	}{
		{"straight", drive(0, 5, p{0, 0}, p{800, 0}), south, Matched},
		{"a fix a second", drive(0, 1, p{0, 0}, p{800, 0}), south, Matched},
		{"whole blocks between fixes", drive(0, 50, p{0, 0}, p{800, 0}), south, Matched},
		{"in the lane beside the centerline", drive(0, 5, p{0, 15}, p{800, 15}), south, Matched},
		{"an outlier on the next street", moved(drive(0, 5, p{0, 0}, p{800, 0}), 8, p{320, 200}), south, Outlier},
		{"an outlier far away", moved(drive(0, 15, p{0, 0}, p{800, 0}), 3, p{9000, 9000}), south, Outlier},
		{"round a block", drive(0, 10, p{0, 0}, p{200, 0}, p{200, 200}, p{0, 200}, p{0, 0}, p{200, 0}), map[string]int{"s1": 2, "v1": 1, "n1": 1, "v0": 1}, Matched},
		{"a dead end and back", drive(0, 10, p{200, 0}, p{400, 0}, p{400, -600}, p{400, 0}, p{600, 0}), map[string]int{"s2": 1, "long": 2, "s3": 1}, Matched},
		{"turning round early in a dead end", drive(0, 10, p{200, 0}, p{400, 0}, p{400, -120}, p{400, 0}, p{600, 0}), map[string]int{"s2": 1, "s3": 1}, Matched},
		{"ending half way along", drive(0, 5, p{0, 0}, p{300, 0}), map[string]int{"s1": 1}, Matched},
		{"lost signal", append(drive(0, 5, p{0, 0}, p{200, 0}), drive(75, 5, p{600, 0}, p{800, 0})...), map[string]int{"s1": 1, "s4": 1}, Matched},
		{"too sparse", drive(0, 140, p{0, 0}, p{800, 0}, p{800, 200}, p{0, 200}, p{0, 0}, p{800, 0}), map[string]int{}, Isolated},
		{"parked at a corner", stand(0, 120, p{400, 0}, 12), map[string]int{}, Parked},
		{"parked on the way", append(append(drive(0, 5, p{0, 0}, p{400, 0}), stand(55, 30, p{400, 0}, 12)...), drive(1855, 5, p{400, 0}, p{800, 0})...), south, Parked},
		{"through a block, where the map has no road", drive(0, 5, p{0, 0}, p{300, 0}, p{300, 200}, p{600, 200}), map[string]int{"s1": 1, "n3": 1}, OffStreets},
		{"off the map and back", drive(0, 10, p{600, 0}, p{800, 0}, p{1500, 0}, p{1500, 200}, p{600, 200}), map[string]int{"s4": 1, "n4": 1}, OffStreets},
		{"along a road that the map lacks", drive(0, 5, p{0, -45}, p{350, -45}), map[string]int{}, OffStreets},
		{"one fix", drive(0, 5, p{100, 0}, p{100, 0}), map[string]int{}, Isolated},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			if result, passes := run(t, town(), test.track); !maps.Equal(passes, test.want) || result.Fixes[test.some] == 0 {
				t.Errorf("got the passes %v and the outcomes %v; want %v, and some of outcome %d", passes, result.Fixes, test.want, test.some)
			}
		})
	}
}

func TestDirectionTellsCarriagewaysApartAndCanBeOverruled(t *testing.T) {
	streets := []street.Street{
		{Name: "east", OneWay: true, Line: ground.GlobeLine(plane.Path{{0, 0}, {500, 0}})},
		{Name: "west", OneWay: true, Line: ground.GlobeLine(plane.Path{{500, 12}, {0, 12}})},
	}
	westwards := drive(0, 10, orb.Point{500, 5}, orb.Point{0, 5})
	if _, passes := run(t, streets, westwards); !maps.Equal(passes, map[string]int{"west": 1}) {
		t.Errorf("between the carriageways: %v", passes)
	}
	if _, passes := run(t, streets[:1], westwards); passes["east"] != 1 {
		t.Errorf("against the only one: %v", passes)
	}
}

func TestSpeedLeavesOutStays(t *testing.T) {
	track := append(drive(0, 5, orb.Point{0, 0}, orb.Point{400, 0}), stand(55, 12, orb.Point{400, 0}, 3)...)
	result, _ := run(t, town(), append(track, drive(775, 5, orb.Point{400, 0}, orb.Point{800, 0})...))
	if speed := float64(result.Metres) / float64(result.Time); math.Abs(speed-8) > 1 {
		t.Errorf("%.1f metres a second, want about 8", speed)
	}
	if len(result.Stays) != 1 || result.Stays[0].To-result.Stays[0].From < 12*60 {
		t.Errorf("stays %v, want one of 12 minutes", result.Stays)
	}
}

// Whatever the fixes, each has an outcome, and no pass is claimed that the time does not allow.
func TestRandomFixesAreAccountedFor(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 0))
	for range 200 {
		var track []Fix
		at, now := orb.Point{400, 0}, when.Moment(0)
		for range 1 + rng.IntN(60) {
			spread := []float64{3, 40, 300}[rng.IntN(3)]
			at, now = orb.Point{at[0] + spread*rng.NormFloat64(), at[1] + spread*rng.NormFloat64()/3}, now+1+when.Moment(rng.ExpFloat64()*30)
			track = append(track, Fix{ground.Globe(at), now})
		}
		if result, _ := run(t, town(), track); float64(len(result.Passes))*200*drivenShare > topSpeed*float64(now) {
			t.Fatalf("%d passes in %d seconds", len(result.Passes), now)
		}
	}
}

func TestCancelling(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := NewGraph(town()).NewMatcher(noDelay).Match(ctx, drive(0, 5, orb.Point{0, 0}, orb.Point{800, 0}), func(int) {})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
