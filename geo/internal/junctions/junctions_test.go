package junctions

import (
	"maps"
	"slices"
	"testing"

	"github.com/paulmach/orb"

	"beatplan/geo/internal/hours"
	"beatplan/geo/internal/plane"
	"beatplan/geo/street"
	"beatplan/geo/unit"
	"beatplan/solver"
)

// town is a network drawn in metres east and north. Ends that are equal meet.
type town struct{ street.Network }

func (t *town) node(x, y float64) street.NodeID {
	at := plane.At(orb.Point{8, 47}).Globe(orb.Point{x, y})
	if !slices.Contains(t.Nodes, at) {
		t.Nodes = append(t.Nodes, at)
	}
	return street.NodeID(slices.Index(t.Nodes, at))
}

func (t *town) add(s street.Street, x0, y0, x1, y1 float64) street.Arc {
	s.From, s.To = t.node(x0, y0), t.node(x1, y1)
	s.Line = orb.LineString{t.Nodes[s.From], t.Nodes[s.To]}
	s.Length = plane.Length(s.Line)
	t.Streets = append(t.Streets, s)
	return street.Arc{Street: street.ID(len(t.Streets) - 1)}
}

// block is streets 0 to 3, anticlockwise round a square of 100 m.
func block() *town {
	t := new(town)
	corners := [][2]float64{{0, 0}, {100, 0}, {100, 100}, {0, 100}, {0, 0}}
	for i, to := range corners[1:] {
		t.add(street.Street{}, corners[i][0], corners[i][1], to[0], to[1])
	}
	return t
}

func (t *town) problem(tb testing.TB, traffic Traffic) *solver.Problem {
	tb.Helper()
	p := &solver.Problem{Nodes: len(t.Nodes), Decay: 1, Vehicles: []solver.Vehicle{{Limit: 1000}}}
	for _, s := range t.Streets {
		p.Edges = append(p.Edges, solver.Edge{From: solver.NodeID(s.From), To: solver.NodeID(s.To), OneWay: s.OneWay, Time: 10})
	}
	Of(&t.Network).SetTurns(p, traffic)
	if err := p.Validate(); err != nil {
		tb.Fatal(err)
	}
	return p
}

func TestDelays(t *testing.T) {
	town := block()
	town.add(street.Street{}, 100, 0, 200, 0)
	const east, north, spur = 0, 2, 8
	for _, test := range []struct {
		traffic     Traffic
		left, round solver.Seconds
	}{{Traffic{TurnTime: 1}, 5.5, 28}, {Traffic{TurnTime: 0.5, KeepLeft: true}, 1, 14}, {Traffic{}, 0, 0}} {
		rule := solver.NewTurnRule(town.problem(t, test.traffic))
		if left, round := rule.Delay(east, north), rule.Delay(spur, spur+1); left != test.left || round != test.round || rule.Delay(east, spur) != 0 {
			t.Errorf("%+v: a left turn takes %g s, and turning round %g s", test.traffic, left, round)
		}
	}
}

func TestBanWithHours(t *testing.T) {
	town := block()
	town.Bans = []street.Ban{{Path: []street.Arc{{Street: 0}, town.add(street.Street{}, 100, 0, 200, 0)}, During: "07:00-09:00"}}
	for begins, want := range map[int]int{8 * 60: 1, 9 * 60: 0} {
		if got := town.problem(t, Traffic{Bans: BansIn(&town.Network, []hours.Span{{Begin: begins, End: begins + 60}})}).Bans; len(got) != want {
			t.Errorf("from minute %d the bans are %v", begins, got)
		}
	}
}

func TestEnds(t *testing.T) {
	town := block()
	main, side := street.Street{Class: street.Main}, street.Street{OneWay: true}
	bridge := town.add(main, 100, 0, 400, 0)
	town.add(main, 0, 0, 40, 40) // it points at the block's far corner
	town.add(street.Street{}, 0, 0, -50, 0)
	town.add(main, 0, 0, 0, -50)
	town.add(side, 100, 100, 50, 900)
	town.add(side, 50, 900, 0, 100)
	town.Barriers = []orb.Point{town.Nodes[town.node(0, -50)]}

	ends := Of(&town.Network).Ends()
	for name, test := range map[string]struct {
		got  map[street.NodeID]bool
		want []street.NodeID
	}{
		"the edge":      {ends.EdgeOfMap, []street.NodeID{town.node(400, 0), town.node(50, 900)}},
		"nothing ahead": {ends.NothingAhead, []street.NodeID{town.node(400, 0), town.node(-50, 0), town.node(50, 900)}},
		"barriers":      {ends.Barrier, []street.NodeID{town.node(0, -50)}},
	} {
		if got := slices.Sorted(maps.Keys(test.got)); !slices.Equal(got, test.want) {
			t.Errorf("%s: got %v, want %v", name, got, test.want)
		}
	}
	if got := town.problem(t, Traffic{}).Penalties; len(got) != 2 || got[0].From != solver.Arc(2*bridge.Street) {
		t.Errorf("the penalties are %v", got)
	}
}

func TestDeadEnds(t *testing.T) {
	town := block()
	town.add(street.Street{}, 100, 0, 120, 0)
	town.add(street.Street{}, 140, 0, 120, 0)
	town.add(street.Street{}, 0, 0, -25, 0)
	town.add(street.Street{}, 500, 0, 510, 0) // it has no corner
	for longest, want := range map[unit.Metres][]street.ID{10: nil, 30: {6}, 50: {5, 4, 6}} {
		var got []street.ID
		for _, end := range Of(&town.Network).DeadEnds(longest) {
			got = append(got, end.Streets...)
		}
		if !slices.Equal(got, want) {
			t.Errorf("up to %g m: got %v", longest, got)
		}
	}
}
