package street

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paulmach/orb"

	"beatplan/geo/internal/plane"
	"beatplan/geo/unit"
)

// link is a street between two corners of a lattice.
type link struct {
	from, to int
	oneWay   bool
}

// drivable finds by brute force the links that lie on some round trip from corner 0 on which no
// link is driven twice in a row but at a dead end. Dropping a link can make a dead end, so it
// tries every subset, and returns the union of those that can be driven in full.
func drivable(links []link) uint {
	var union uint
	for subset := uint(1); subset < 1<<len(links); subset++ {
		if subset&^union != 0 && canDriveAll(links, subset) {
			union |= subset
		}
	}
	return union
}

func canDriveAll(links []link, subset uint) bool {
	type arc struct{ link, tail, head int }
	var arcs []arc
	exits := map[int]int{}
	for i, l := range links {
		if subset>>i&1 == 1 {
			arcs, exits[l.from] = append(arcs, arc{i, l.from, l.to}), exits[l.from]+1
			if !l.oneWay {
				arcs, exits[l.to] = append(arcs, arc{i, l.to, l.from}), exits[l.to]+1
			}
		}
	}
	reached, returns := make([]bool, len(arcs)), make([]bool, len(arcs))
	for range len(arcs) {
		for i, a := range arcs {
			reached[i], returns[i] = reached[i] || a.tail == 0, returns[i] || a.head == 0
			for j, b := range arcs {
				if a.head == b.tail && (a.link != b.link || exits[a.head] == 1) {
					reached[j], returns[i] = reached[j] || reached[i], returns[i] || returns[j]
				}
			}
		}
	}
	for i, a := range arcs {
		if reached[i] && returns[i] {
			subset &^= 1 << a.link
		}
	}
	return subset == 0
}

func TestReachabilityMatchesBruteForceUnderTheTurnRule(t *testing.T) {
	for seed := range uint64(150) {
		random := rand.New(rand.NewPCG(seed, 0))
		links := []link{{0, 1, false}}
		for _, l := range []link{{1, 2, false}, {3, 4, false}, {4, 5, false}, {0, 3, false}, {1, 4, false}, {2, 5, false}, {4, 7, false}, {5, 8, false}, {7, 8, false}} {
			if l.oneWay = random.IntN(2) == 0; random.IntN(2) == 0 {
				l.from, l.to = l.to, l.from
			}
			if random.IntN(5) > 0 {
				links = append(links, l)
			}
		}
		var lines drawing
		for i, l := range links {
			lines = append(lines, road(fmt.Sprintf("name=s%d,oneway=%t", i, l.oneWay),
				float64(l.from%3*100), float64(l.from/3*100), float64(l.to%3*100), float64(l.to/3*100)))
		}
		n, want := lines.build(t, from(0, 0)), drivable(links)
		if !canDriveAll(links, want) {
			t.Fatalf("seed %d: the streets that can be driven cannot be driven together", seed)
		}
		for i := range links {
			if kept := len(named(n, fmt.Sprint("s", i))) > 0; kept != (want>>i&1 == 1) {
				t.Fatalf("seed %d: link %d of %v is kept: %t", seed, i, links, kept)
			}
		}
	}
}

func scribble(random *rand.Rand, count int, width, step float64) []Street {
	streets := make([]Street, count)
	for i := range streets {
		x, y := width*random.Float64(), width*random.Float64()
		for range 2 + random.IntN(4) {
			streets[i].Line = append(streets[i].Line, at(x, y))
			x, y = x+step*random.NormFloat64(), y+step*random.NormFloat64()
		}
		streets[i].Class, streets[i].Value = Local, 1
	}
	return streets
}

func TestNoLineIsLost(t *testing.T) {
	for seed := range uint64(200) {
		random := rand.New(rand.NewPCG(seed, 1))
		c := &Centerlines{}
		for _, s := range scribble(random, 25, 200, 40) {
			c.Lines = append(c.Lines, Centerline{Street: s})
		}
		options := BuildOptions{Snap: unit.Metres(seed % 5), JoinCrossings: seed%2 == 0, Stations: through(100, 100, 50, 50)}
		n, err := Build(t.Context(), c, options)
		if err != nil {
			t.Fatal(err)
		}
		if fault := faultIn(n); fault != "" {
			t.Fatalf("seed %d: %s", seed, fault)
		}
		all := slices.Clone(n.Streets)
		for _, o := range n.Omitted {
			all = append(all, o.Street)
		}
		index := NewIndex(all, nil)
		for i, line := range c.Lines {
			for _, p := range line.Line {
				if _, found := index.Nearest(p, 4*options.Snap+sameCourse); !found && plane.Length(line.Line) > 4*options.Snap {
					t.Fatalf("seed %d: line %d is gone at %v", seed, i, paper.Flat(p))
				}
			}
		}
	}
}

func TestIndexMatchesBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	streets := scribble(random, 700, 3000, 90)
	for i := range streets {
		streets[i].Optional = i%7 == 0
	}
	index := NewIndex(streets, func(s *Street) bool { return !s.Optional })
	for range 200 {
		p := at(5000*random.Float64()-1000, 5000*random.Float64()-1000)
		nearest, within := math.Inf(1), 0
		for _, s := range streets {
			if _, distance := index.plane.FlatLine(s.Line).Locate(index.plane.Flat(p)); !s.Optional {
				nearest = min(nearest, distance)
				if distance <= 150 {
					within++
				}
			}
		}
		hit, _ := index.Nearest(p, unit.Metres(math.Inf(1)))
		if float64(hit.Distance) != nearest || plane.Distance(streets[hit.Street].PointAt(hit.Along), hit.At) > 0.5 {
			t.Fatalf("got %+v, want %f m", hit, nearest)
		}
		hits := index.Within(p, 150)
		if _, found := index.Nearest(p, 150); len(hits) != within || found != (within > 0) || found && hits[0] != hit {
			t.Fatalf("got %v, want %d from %+v", hits, within, hit)
		}
	}
	if _, found := NewIndex(nil, nil).Nearest(at(0, 0), 100); found {
		t.Error("found a street among none")
	}
}

func TestHeadingsSeePastAKink(t *testing.T) {
	leave, arrive := Street{Line: through(0, 0, -1, 1, 0, 50, -60, 50, -61, 50.1)}.Headings()
	if math.Abs(math.Remainder(leave, 360)) > 0.1 || math.Abs(arrive-270) > 0.2 {
		t.Errorf("got %f and %f, want north and west", leave, arrive)
	}
}

func TestStreetsMeetAcrossTheDateLine(t *testing.T) {
	n := drawing{feature("A", orb.LineString{{179.999, -16.8}, {180, -16.8}}), feature("B", orb.LineString{{-180, -16.8}, {-179.999, -16.8}})}.build(t, BuildOptions{})
	if n.Summary.Streets != 2 || math.Abs(float64(n.Summary.Metres)-213) > 1 {
		t.Errorf("got %+v", n.Summary)
	}
}

// FuzzBuild draws lines on a small, coarse lattice, where they often touch and overlap.
func FuzzBuild(f *testing.F) {
	f.Add([]byte{0, 0, 0, 9, 0, 9, 9, 1, 4, 0, 4, 9, 0, 0}, uint8(1), true)
	f.Fuzz(func(t *testing.T, data []byte, snap uint8, crossings bool) {
		c := &Centerlines{}
		for b := range slices.Chunk(data[:min(len(data), 280)/7*7], 7) {
			xy := make([]float64, 6)
			for i := range xy {
				xy[i] = 0.7 * float64(b[i+1]%32)
			}
			c.Lines = append(c.Lines, Centerline{Level: int(b[0] >> 7),
				Street: Street{Line: through(xy...), OneWay: b[0]&1 == 1, Value: 1, Class: []Class{Local, Ramp, Motorway, Path}[b[0]>>1&3]}})
		}
		n, err := Build(t.Context(), c, BuildOptions{Snap: unit.Metres(snap % 8), JoinCrossings: crossings, Stations: through(3, 3, 9, 4),
			Corrections: []Correction{{At: at(5, 5), Change: MakeOneWay, Towards: at(9, 9)}, {At: at(1, 7), Change: Require}}})
		if err != nil {
			wantInputError(t, err, "")
		} else if fault := faultIn(n); fault != "" {
			t.Fatal(fault)
		}
	})
}

// FuzzColumns gives every field the same two values.
func FuzzColumns(f *testing.F) {
	f.Add("One way (against)", "25 mph")
	f.Add("1e99", "-1")
	f.Fuzz(func(t *testing.T, first, second string) {
		lines := square()
		for _, heading := range []string{"name", "predir", "st_type", "oneway", "class", "access", "status", "speed", "layer", "bridge", "l_from", "r_to"} {
			lines[0].Properties[heading], lines[1].Properties[heading] = first, second
		}
		lines[0].Properties["l_to"], lines[0].Properties["r_from"] = second, second
		c, err := Read(t.Context(), lines.file(t), ReadOptions{})
		if err != nil {
			wantInputError(t, err, "")
			return
		}
		for _, line := range c.Lines {
			if len(c.Lines) != 4 || line.Class == "" || !(line.SpeedLimit >= 0 && line.SpeedLimit < 250) || min(line.Left.First, line.Left.Last) < 0 {
				t.Fatalf("got %+v", c.Lines)
			}
		}
	})
}
