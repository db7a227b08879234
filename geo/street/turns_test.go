package street

import (
	"encoding/json"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"beatplan/geo/source"
)

// ruled builds a drawing with a ban on each path, and barriers, by way of JSON as a project does.
func (d drawing) ruled(t *testing.T, options BuildOptions, barriers []orb.Point, paths ...orb.LineString) *Network {
	t.Helper()
	lines := d.read(t, ReadOptions{})
	lines.Barriers = barriers
	for _, path := range paths {
		lines.TurnBans = append(lines.TurnBans, source.TurnBan{Path: path})
	}
	n, err := Build(t.Context(), throughJSON(t, lines), options)
	if err != nil {
		t.Fatal(err)
	}
	if fault := faultIn(n); fault != "" {
		t.Fatal(fault)
	}
	return throughJSON(t, n)
}

func throughJSON[T any](t *testing.T, value *T) (copied *T) {
	t.Helper()
	data, err := json.Marshal(value)
	if err == nil {
		err = json.Unmarshal(data, &copied)
	}
	if err != nil {
		t.Fatal(err)
	}
	return copied
}

// bansIn words each ban as its streets' names, and checks that it is a walk.
func bansIn(t *testing.T, n *Network) string {
	t.Helper()
	var all []string
	for _, ban := range n.Bans {
		var names []string
		var at NodeID
		for i, arc := range ban.Path {
			s := n.Streets[arc.Street]
			if arc.Reverse {
				s = s.reversed()
			}
			if i > 0 && s.From != at {
				t.Errorf("the ban %v is not a walk", ban.Path)
			}
			at, names = s.To, append(names, s.Name)
		}
		all = append(all, strings.Join(names, ">"))
	}
	slices.Sort(all)
	return strings.Join(all, " ")
}

func cutOff(n *Network) string {
	var all []string
	for _, o := range n.Omitted {
		all = append(all, o.Name+" "+string(o.Reason)+" "+string(o.CutOffBy))
	}
	return strings.Join(all, ", ")
}

func withCorrections(options BuildOptions, corrections ...Correction) BuildOptions {
	options.Corrections = corrections
	return options
}

func TestBansOutliveTheBuilding(t *testing.T) {
	town := func() drawing { return square(road("Spur", 100, 0, 200, 0), road("Stalk", 100, 100, 100, 200)) }
	ban := through(0, 0, 100, 0, 100, 100, 0, 100)
	wide := from(0, 0)
	wide.Snap = 10
	for _, test := range []struct {
		name    string
		town    drawing
		options BuildOptions
		path    orb.LineString
		want    string
	}{
		{"as drawn", town(), from(0, 0), ban, "South>East>North"},
		{"a station before it", town(), from(50, 0), ban, "South>East>North"},
		{"a station after it", town(), from(50, 100), ban, "South>East>North"},
		{"a station inside it", town(), from(100, 50), ban, "South>East>East>North"},
		{"a street that ends on its side", append(town(), road("Tee", 99.5, 50, 50, 50)), from(0, 0), ban, "South>East>East>North"},
		{"drawn twice", append(drawing{road("East", 100, 100, 100.3, 50, 100, 0)}, town()...), from(0, 0), ban, "South>East>North"},
		{"turned round", town(), withCorrections(from(0, 0), Correction{At: at(50, 0), Change: MakeOneWay, Towards: at(0, 0)}),
			through(100, 100, 100, 0, 0, 0), "East>South"},
		{"against a one-way street", town(), withCorrections(from(0, 0), Correction{At: at(50, 0), Change: MakeOneWay, Towards: at(0, 0)}), ban, ""},
		{"on a closed street", town(), withCorrections(from(0, 0), Correction{At: at(100, 50), Change: Close}), ban, ""},
		{"from a street that snapping swallows",
			square(road("Link", 100, 0, 105, 0), road("Spur", 105, 0, 200, 0), road("Side", 105, 0, 105, -100)), wide,
			through(100, 0, 105, 0, 105, -100), "East>Side South>Side"},
		{"into a street that snapping swallows",
			square(road("Link", 100, 0, 105, 0), road("Spur", 105, 0, 200, 0), road("Side", 105, 0, 105, -100)), wide,
			through(0, 0, 100, 0, 105, 0), "South>Side South>Spur"},
	} {
		if got := bansIn(t, test.town.ruled(t, test.options, nil, test.path)); got != test.want {
			t.Errorf("%s: got %q, want %q", test.name, got, test.want)
		}
	}
}

func TestBarriers(t *testing.T) {
	town := square(road("Lane", 100, 0, 110, 0, 150, 0, 200, 0))
	n := town.ruled(t, from(0, 0), []orb.Point{at(150, 0)})
	if got := cutOff(n); got != "Lane unreachable barrier" || n.Summary.Barriers != 1 || named(n, "Lane")[0].Optional ||
		!strings.Contains(allText(n.Warnings), "barrier") || strings.Contains(allText(n.Warnings), "snap") {
		t.Errorf("left out %q, and warned: %s", got, allText(n.Warnings))
	}
	if n := town.ruled(t, from(0, 0), []orb.Point{at(110, 0)}); !named(n, "Lane")[0].Optional {
		t.Error("a stub of 10 m must be driven")
	}
	if n := town.ruled(t, withCorrections(from(0, 0), Correction{At: at(152, 1), Change: OpenBarrier}), []orb.Point{at(150, 0)}); len(n.Omitted)+len(n.Barriers) > 0 {
		t.Errorf("once opened, it leaves out %s", cutOff(n))
	}
	if n := square().ruled(t, from(0, 0), []orb.Point{at(100, 100)}); len(n.Nodes) != 5 || len(n.Omitted) > 0 || len(n.Barriers) != 1 {
		t.Errorf("where two lines meet: %d nodes, and %s", len(n.Nodes), cutOff(n))
	}

	wide := from(0, 0)
	wide.Snap = 10
	n = square(road("Link", 100, 0, 103, 0, 106, 0), road("Spur", 106, 0, 200, 0)).ruled(t, wide, []orb.Point{at(103, 0)})
	if len(named(n, "Spur")) > 0 {
		t.Errorf("a wide snap opens the barrier: %s", bansIn(t, n))
	}
}

func TestStreetsCutOffByTurns(t *testing.T) {
	town := square(road("Spur", 100, 0, 200, 0))
	into := []orb.LineString{through(0, 0, 100, 0, 200, 0), through(100, 100, 100, 0, 200, 0)}
	if n := town.ruled(t, from(0, 0), nil, into...); cutOff(n) != "Spur unreachable turn_ban" || !strings.Contains(allText(n.Warnings), "banned turn") {
		t.Errorf("left out %q, and warned: %s", cutOff(n), allText(n.Warnings))
	}
	allow := Correction{At: at(80, 0), Change: AllowTurn, Towards: at(120, 0)}
	if n := town.ruled(t, withCorrections(from(0, 0), allow), nil, into...); cutOff(n) != "" || bansIn(t, n) != "East>Spur" {
		t.Errorf("once allowed, left out %q with bans %q", cutOff(n), bansIn(t, n))
	}
	ramps := square(road("name=On,highway=motorway_link,oneway=yes", 100, 0, 900, 40), road("name=Off,highway=motorway_link,oneway=yes", 900, 40, 100, 100))
	if got := cutOff(ramps.ruled(t, from(0, 0), nil)); got != "On unreachable turn_ban, Off unreachable turn_ban" {
		t.Errorf("left out %q", got)
	}
}

func TestTurnCorrections(t *testing.T) {
	town := square(road("Spur", 100, 0, 200, 0), road("Link", 0, 0, 0, -20), road("Far", 0, -20, 100, -20))
	turn := func(change Change, xy ...float64) Correction {
		return Correction{At: at(xy[0], xy[1]), Change: change, Towards: at(xy[2], xy[3])}
	}
	for want, corrections := range map[string][]Correction{
		"South>East":     {turn(BanTurn, 50, 2, 101, 50)},
		"East>South":     {turn(AllowTurn, 100, 50, 50, 0), turn(BanTurn, 100, 50, 50, 0)},
		"South>Link>Far": {turn(BanTurn, 50, 0, 50, -20)},
		"Spur>East":      {turn(BanTurn, 150, 0, 50, 0), turn(BanTurn, 150, 0, 100, 50), turn(AllowTurn, 150, 0, 50, 0)},
		"no effect":      {turn(BanTurn, 50, 0, 50, 100)},
	} {
		n := town.ruled(t, withCorrections(from(0, 100), corrections...), nil)
		if got := bansIn(t, n); got != want && (got != "" || !strings.Contains(allText(n.Warnings), want)) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestCorrectTurnBansThatVeryTurn(t *testing.T) {
	town := square(road("Crescent", 0, 0, 50, -30, 100, 0), road("Loop", 100, 100, 150, 100, 150, 150, 100, 100), road("Slant", 0, 0, 60, 12, 100, 100))
	random := rand.New(rand.NewPCG(1, 1))
	for range 10 {
		options := from(0, 10+80*random.Float64())
		n := town.ruled(t, options, nil)
		for node := range NodeID(len(n.Nodes)) {
			for _, turn := range n.TurnsAt(node) {
				if node == n.Stations[0] {
					continue // it is no junction
				}
				got := town.ruled(t, withCorrections(options, n.CorrectTurn(turn.Turn, BanTurn)), nil)
				if len(got.Omitted) == 0 && (len(got.Bans) != 1 || !slices.Equal(got.Bans[0].Path, []Arc{turn.From, turn.To})) {
					t.Fatalf("banning %+v gives %+v", turn.Turn, got.Bans)
				}
			}
		}
	}
}
