package flat

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestCut(t *testing.T) {
	path := Measure([]Point{{0, 0}, {10, 0}, {10, 10}})
	for _, c := range []struct {
		from, to float64
		want     []Point
	}{
		{2, 5, []Point{{2, 0}, {5, 0}}},
		{5, 15, []Point{{5, 0}, {10, 0}, {10, 5}}},
		{10, 20, []Point{{10, 0}, {10, 10}}},
		{-5, 99, path.Points},
	} {
		if got := path.Cut(c.from, c.to); !slices.Equal(got, c.want) {
			t.Errorf("Cut(%v, %v) = %v, want %v", c.from, c.to, got, c.want)
		}
	}
}

func TestCrossings(t *testing.T) {
	got := Measure([]Point{{0, 0}, {8, 0}, {8, 4}, {2, 4}, {2, -4}, {0, -4}}).Crossings()
	if want := []Crossing{{2, 22}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestSimplifyStaysClose(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 200 {
		line, angle, wander := []Point{{}}, 0.0, math.Pow(random.Float64(), 4)*4
		for range 60 {
			angle += random.NormFloat64() * wander
			line = append(line, line[len(line)-1].Add(Polar(angle, random.Float64()*2)))
		}
		simple := Simplify(slices.Clone(line), 0.25)
		if simple[0] != line[0] || simple[len(simple)-1] != line[60] || wander < 0.01 && len(simple) > 10 {
			t.Fatalf("%v became %v", line, simple)
		}
		for _, p := range line {
			away := math.Inf(1)
			for i := 1; i < len(simple); i++ {
				away = min(away, ToSegment(p, simple[i-1], simple[i]))
			}
			if away > 0.51 {
				t.Fatalf("%v is %.2f from the simplified line", p, away)
			}
		}
	}
}

func TestOffsetKeepsItsDistanceRoundACorner(t *testing.T) {
	got := Offset([]Point{{0, 0}, {10, 0}, {10, 10}}, 2)
	if want := []Point{{0, 2}, {8, 2}, {8, 10}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestBendSwingsRoundAUTurn(t *testing.T) {
	bend := Bend([]Point{{0, 4}, {10, 4}}, []Point{{10, -4}, {0, -4}})
	box := BoxOf(bend...)
	if bend[0] != (Point{10, 4}) || bend[len(bend)-1] != (Point{10, -4}) || math.Abs(box.Max.X-14) > 0.5 {
		t.Errorf("%v is no half circle from 10,4 to 10,-4", bend)
	}
}

func TestSpaceAgreesWithBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	space, frame := NewSpace(400, 300), Box{Max: Point{400, 300}}
	var taken []Capsule
	for range 500 {
		a := Point{random.Float64()*500 - 50, random.Float64()*400 - 50}
		c := Capsule{a, a.Add(Polar(random.Float64()*7, random.Float64()*90)), 1 + random.Float64()*6}
		room := math.Inf(1)
		for _, other := range taken {
			for share := 0.0; share <= 1 && room > -1; share += 1.0 / 256 {
				room = min(room, ToSegment(Between(c.A, c.B, share), other.A, other.B)-c.Radius-other.Radius)
			}
		}
		claimed := space.Claim(c)
		if want := room >= 0 && frame.Holds(c.box().Min) && frame.Holds(c.box().Max); claimed != want && math.Abs(room) > 0.2 {
			t.Fatalf("Claim(%v) = %v, with %.1f of room", c, claimed, room)
		}
		if claimed {
			taken = append(taken, c)
		}
	}
	if len(taken) < 30 {
		t.Errorf("only %d capsules fitted", len(taken))
	}
}
