package turns

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"beatplan/geo/internal/digraph"
)

// sketch builds a graph from straight edges between points.
type sketch struct {
	points [][2]float64
	edges  []Edge
}

func (s *sketch) add(e Edge, x0, y0, x1, y1 float64) Arc {
	node := func(p [2]float64) int32 {
		if !slices.Contains(s.points, p) {
			s.points = append(s.points, p)
		}
		return int32(slices.Index(s.points, p))
	}
	e.From, e.To, e.Length = node([2]float64{x0, y0}), node([2]float64{x1, y1}), math.Hypot(x1-x0, y1-y0)
	e.Leave = math.Atan2(x1-x0, y1-y0) * 180 / math.Pi
	e.Arrive = e.Leave
	s.edges = append(s.edges, e)
	return ArcOf(len(s.edges)-1, false)
}

func (s *sketch) graph() *Graph { return NewGraph(len(s.points), s.edges) }

func TestSeconds(t *testing.T) {
	var s sketch
	north := s.add(Edge{}, 0, -100, 0, 0)
	right, left, slight, back := s.add(Edge{}, 0, 0, 100, 0), s.add(Edge{}, 0, 0, -100, 0), s.add(Edge{}, 0, 0, 90, 100), s.add(Edge{}, 0, 0, 90, -100)
	bend := s.add(Edge{}, 100, 0, 100, 50)
	for _, test := range []struct {
		turn                  Turn
		keepRight, keepToLeft float64
	}{
		{Turn{north, right}, 2, 5.5}, {Turn{north, left}, 5.5, 2}, {Turn{north, slight}, 0, 0}, {Turn{north, back}, 7.5, 7.5},
		{Turn{left, left.Back()}, 28, 28}, {Turn{right, bend}, 0, 0}, {Turn{right.Back(), north.Back()}, 5.5, 2},
	} {
		if r, l := s.graph().Seconds(test.turn, false), s.graph().Seconds(test.turn, true); r != test.keepRight || l != test.keepToLeft {
			t.Errorf("%+v: got %g and %g", test, r, l)
		}
	}
}

func TestHairpinAtTheEndOfADividedRoad(t *testing.T) {
	for _, test := range []struct {
		name                     string
		fast, runsOn, allowed    bool
		usable, banned, shunning bool
	}{
		{name: "the only way back", usable: true, shunning: true},
		{name: "the road runs on", runsOn: true, usable: true, banned: true},
		{name: "a motorway", fast: true, banned: true},
		{name: "allowed", fast: true, allowed: true, usable: true},
	} {
		var s sketch
		s.add(Edge{}, 0, 10, 0, -10)
		s.add(Edge{}, 0, 10, 0, 900)
		s.add(Edge{}, 0, -10, 0, -900)
		side := Edge{OneWay: true, Fast: test.fast}
		turn := Turn{s.add(side, 0, -10, 200, 0), s.add(side, 200, 0, 0, 10)}
		if test.runsOn {
			s.add(Edge{}, 200, 0, 300, 0)
		}
		var allowed []Turn
		if test.allowed {
			allowed = append(allowed, turn)
		}
		rules := s.graph().Rules(nil, allowed)
		if rules.Usable[turn.From.Edge()] != test.usable || isBanned(rules.Bans, []Arc{turn.From, turn.To}) != test.banned ||
			slices.Contains(rules.LastResorts, turn) != test.shunning {
			t.Errorf("%s: got %+v", test.name, rules)
		}
	}
}

func TestCarTurnsRoundBeforeATrap(t *testing.T) {
	var s sketch
	street := s.add(Edge{}, 0, 0, 500, 0)
	ramp := s.add(Edge{Fast: true}, 500, 0, 600, 0)
	rules := s.graph().Rules(nil, nil)
	if !slices.Equal(rules.Usable, []bool{true, false}) || !isBanned(rules.Bans, []Arc{street, ramp}) {
		t.Errorf("got %+v", rules)
	}
}

func isBanned(bans [][]Arc, walk []Arc) bool {
	return slices.ContainsFunc(bans, func(ban []Arc) bool { return len(ban) <= len(walk) && slices.Equal(ban, walk[len(walk)-len(ban):]) })
}

// lawfulAfter tries each exit against the whole list of bans.
func lawfulAfter(g *Graph, bans [][]Arc, walk []Arc) (exits []Arc) {
	last, other := walk[len(walk)-1], false
	for exit := range g.Exits(last) {
		other = other || exit.Edge() != last.Edge() && !isBanned(bans, []Arc{last, exit})
	}
	for exit := range g.Exits(last) {
		if (exit.Edge() != last.Edge() || !other) && !isBanned(bans, append(slices.Clone(walk), exit)) {
			exits = append(exits, exit)
		}
	}
	return exits
}

// longestTour returns the edges of the longest set that one closed lawful walk drives, by trying
// every three arcs that a car may have driven last.
func longestTour(g *Graph, bans [][]Arc, within func(edge int) bool) (best map[int]bool) {
	next := map[[3]Arc][][3]Arc{}
	for turn := range g.Turns() {
		for _, third := range lawfulAfter(g, bans, []Arc{turn.From, turn.To}) {
			at := [3]Arc{turn.From, turn.To, third}
			for _, exit := range lawfulAfter(g, bans, at[:]) {
				next[at] = append(next[at], [3]Arc{turn.To, third, exit})
			}
		}
	}
	reach := map[[3]Arc]map[[3]Arc]bool{}
	for start := range next {
		reach[start] = map[[3]Arc]bool{}
		for stack := slices.Clone(next[start]); len(stack) > 0; stack = stack[1:] {
			if !reach[start][stack[0]] {
				reach[start][stack[0]] = true
				stack = append(stack, next[stack[0]]...)
			}
		}
	}
	for start := range next {
		edges := map[int]bool{}
		for at := range reach[start] {
			if reach[at][start] && within(at[2].Edge()) {
				edges[at[2].Edge()] = true
			}
		}
		if len(edges) > len(best) {
			best = edges
		}
	}
	return best
}

func randomTown(random *rand.Rand) (*Graph, [][]Arc) {
	var edges []Edge
	nodes := 2 + random.IntN(5)
	for i := range nodes - 1 + random.IntN(5) {
		e := Edge{From: random.Int32N(int32(nodes)), To: random.Int32N(int32(nodes)), OneWay: random.IntN(2) == 0, Fast: random.IntN(8) == 0,
			Leave: 360 * random.Float64(), Arrive: 360 * random.Float64(), Length: 1}
		if i < nodes-1 {
			e.From, e.To = int32(i+1), random.Int32N(int32(i+1)) // one piece
		}
		edges = append(edges, e)
	}
	g := NewGraph(nodes, edges)
	var bans [][]Arc
	for range random.IntN(6) {
		ban := []Arc{Arc(random.IntN(2 * len(edges)))}
		for range 1 + random.IntN(3) {
			arms := g.Arms(g.Head(ban[len(ban)-1]))
			ban = append(ban, arms[random.IntN(len(arms))])
		}
		bans = append(bans, ban)
	}
	return g, bans
}

func isStronglyConnected(g *Graph) bool {
	_, count := digraph.Components(len(g.arms), func(yield func(int32, int32) bool) {
		for a := range Arc(2 * len(g.edges)) {
			if g.Drivable(a) && !yield(g.Head(a.Back()), g.Head(a)) {
				return
			}
		}
	})
	return count == 1
}

func TestOneWalkDrivesEveryUsableEdge(t *testing.T) {
	lastResorts := 0
	for seed := range uint64(1500) {
		g, bans := randomTown(rand.New(rand.NewPCG(seed, 1)))
		rules := g.Rules(bans, nil)
		usable := 0
		for _, is := range rules.Usable {
			if is {
				usable++
			}
		}
		town := fmt.Sprintf("seed %d: %+v with %v gives %+v", seed, g.edges, bans, rules)
		if tour := longestTour(g, rules.Bans, func(edge int) bool { return rules.Usable[edge] }); len(tour) != usable {
			t.Fatalf("one walk drives only %v; %s", tour, town)
		}
		// Closing traps and hairpins must lose nothing that the bans and the unsafe turns leave.
		given := slices.Clone(bans)
		for turn := range g.Turns() {
			pair := []Arc{turn.From, turn.To}
			if g.Unsafe(turn) {
				given = append(given, pair)
			}
			open := !isBanned(rules.Bans, pair) && turn.From.Edge() != turn.To.Edge()
			if g.Unsafe(turn) && !isBanned(rules.Bans, pair) || open && g.OneWayHairpin(turn) && !slices.Contains(rules.LastResorts, turn) {
				t.Fatalf("%v is open; %s", turn, town)
			}
		}
		if tour := longestTour(g, given, func(int) bool { return true }); len(tour) > usable && isStronglyConnected(g) {
			t.Fatalf("a walk could drive %v; %s", tour, town)
		}
		lastResorts += len(rules.LastResorts)
	}
	if lastResorts == 0 {
		t.Error("no town needed a hairpin")
	}
}
