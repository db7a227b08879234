package patrol_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"

	"beatplan/geo/patrol"
	"beatplan/geo/source"
	"beatplan/geo/street"
	"beatplan/solver"
)

// court is a dead end of so many blocks that leads north-east from a corner.
func court(name string, east, north, length float64) shape {
	return shape{orb.LineString{at(east, north), at(east+0.6*length, north+0.8*length)}, geojson.Properties{"name": name}}
}

func TestClockCountsTurns(t *testing.T) {
	s := grid()
	s.Streets.File, s.Fleet.Minutes, s.Fleet.Stops = gridStreets(6, 4, court("Ash Ct", 2, 2, 0.3)), 60, 1
	plan := planned(t, s).Plans[0]
	result, err := solver.Evaluate(plan.Problem, plan.Solution.Routes)
	if err != nil {
		t.Fatal(err)
	}
	seconds := map[solver.Seconds]bool{}
	for v, route := range plan.Routes {
		var clock solver.Seconds
		for _, pass := range route.Passes {
			if math.Abs(float64(pass.Begins-clock-pass.Turn)) > 1e-6 {
				t.Fatalf("after %g s comes %+v", clock, pass)
			}
			clock, seconds[pass.Turn] = pass.Begins+pass.Takes+pass.Stop, true
		}
		if math.Abs(float64(route.Time-result.Times[v])) > 1e-6 || math.Abs(float64(route.Time-clock)) > 1e-6 {
			t.Errorf("%s takes %g s, its passes %g s, and its steps %g s", route.Car, route.Time, clock, result.Times[v])
		}
	}
	if !seconds[2] || !seconds[5.5] || !seconds[28] {
		t.Errorf("turns take %v", seconds)
	}
}

// crossroads is an OpenStreetMap town of 2 by 2 blocks at a place. A car that comes from the west
// may not turn left in its middle, during the hours if they are given.
func crossroads(place orb.Point, hours string) patrol.Settings {
	var text strings.Builder
	text.WriteString(`<osm version="0.6">`)
	for n := range 9 {
		fmt.Fprintf(&text, `<node id="%d" lon="%f" lat="%f"/>`, n+1, place[0]+0.003*float64(n%3), place[1]+0.002*float64(n/3))
	}
	for _, way := range []int{12, 23, 45, 56, 78, 89, 14, 47, 25, 58, 36, 69} {
		fmt.Fprintf(&text, `<way id="%d"><nd ref="%d"/><nd ref="%d"/><tag k="highway" v="residential"/><tag k="name" v="Way %[1]d"/></way>`, way, way/10, way%10)
	}
	tag := `k="restriction" v="no_left_turn"`
	if hours != "" {
		tag = `k="restriction:conditional" v="no_left_turn @ (` + hours + `)"`
	}
	text.WriteString(`<relation id="1"><member type="way" ref="45" role="from"/><member type="node" ref="5" role="via"/>` +
		`<member type="way" ref="58" role="to"/><tag k="type" v="restriction"/><tag ` + tag + `/></relation></osm>`)
	s := grid()
	s.Streets.File, s.Reports.Files = source.File{Path: "town.osm", Data: []byte(text.String())}, nil
	s.Stations, s.Fleet.Count, s.Fleet.Minutes = []patrol.Station{{At: place}}, 1, 120
	s.Benefit.Base, s.Benefit.Decay, s.Benefit.Cooldown, s.Search.Turns = 1, 0.9, 0, 0
	return s
}

func TestTurnTimesAreMirroredWhereTrafficKeepsLeft(t *testing.T) {
	utrecht, leeds := orb.Point{5.1, 52.1}, orb.Point{-1.5, 53.8}
	for _, test := range []struct {
		place orb.Point
		side  patrol.Side
		left  solver.Seconds
	}{{utrecht, "", 5.5}, {leeds, "", 2}, {utrecht, patrol.KeepLeft, 2}, {leeds, patrol.KeepRight, 5.5}} {
		s := crossroads(test.place, "Su")
		s.Fleet.Side = test.side
		city, problem := problemOf(t, s)
		left := city.Network.Bans[0].Path
		if got := solver.NewTurnRule(problem).Delay(arcOf(left[0]), arcOf(left[1])); got != test.left {
			t.Errorf("%+v: a left turn takes %g s", test, got)
		}
	}
}

func arcOf(a street.Arc) solver.Arc {
	return solver.Step{Edge: solver.EdgeID(a.Street), Reverse: a.Reverse}.Arc()
}

func TestBanWithHoursHoldsUnlessTheShiftLiesOutsideThem(t *testing.T) {
	const friday, saturday, sunday = "2025-06-06", "2025-06-07", "2025-06-08"
	for shift, want := range map[patrol.Shift]int{
		{Days: 1}:                                 1,
		{Days: 1, Start: "10:00"}:                 0,
		{Days: 1, Start: "05:30"}:                 1,
		{Days: 1, Date: friday}:                   1,
		{Days: 1, Date: saturday}:                 0,
		{Days: 2, Date: saturday, Start: "07:00"}: 0,
		{Days: 2, Date: sunday, Start: "07:00"}:   1,
		{Days: 1, Date: saturday, Rotate: true}:   1,
	} {
		s := crossroads(at(0, 0), "Mo-Fr 07:00-09:00")
		s.Shift = shift
		if _, problem := problemOf(t, s); len(problem.Bans) != want {
			t.Errorf("%+v: want %d bans", shift, want)
		}
	}
}

func TestPlanIsStaleInTheHoursOfABanThatItBreaks(t *testing.T) {
	s := crossroads(at(0, 0), "07:00-09:00")
	s.Shift.Start, s.Search.Spacing = "22:00", 0
	// The other ways into Way 58 are banned, but for one that keeps it in the network.
	city := prepare(t, s, nil).City
	left := city.Network.Bans[0].Path
	for node := range street.NodeID(len(city.Network.Nodes)) {
		for _, turn := range city.Network.TurnsAt(node) {
			if turn.To == left[1] && turn.From != left[0] || turn.To == (street.Arc{Street: left[1].Street, Reverse: !left[1].Reverse}) {
				s.Streets.Corrections = append(s.Streets.Corrections, city.Network.CorrectTurn(turn.Turn, street.BanTurn))
			}
		}
	}
	s.Streets.Corrections = s.Streets.Corrections[:len(s.Streets.Corrections)-1]
	project := planned(t, s)
	plan := project.Plans[0]
	turns := false
	for i, pass := range plan.Routes[0].Passes[1:] {
		turns = turns || plan.Routes[0].Passes[i].Street == left[0].Street && pass.Street == left[1].Street
	}
	if !turns {
		t.Fatal("the night's route never makes the turn")
	}
	for start, want := range map[string]bool{"22:00": false, "12:00": false, "06:00": true, "": true} {
		if s.Shift.Start = start; plan.Stale(project.Survey.City, s) != want {
			t.Errorf("leaving at %q: want stale %t", start, want)
		}
	}
}

func TestBansAreSavedAndCorrectionsMakeAPlanStale(t *testing.T) {
	s := crossroads(at(0, 0), "")
	s.Streets.File = onDisk(t, t.TempDir(), s.Streets.File)
	project := open(t, save(t, planned(t, s), t.TempDir()))
	city := prepare(t, project.Settings, project.Survey).City
	if len(city.Network.Bans) != 1 || len(project.Plans[0].Problem.Bans) != 1 || project.Plans[0].Stale(city, project.Settings) {
		t.Fatalf("opened with bans %v", city.Network.Bans)
	}
	left := city.Network.Bans[0].Path
	s.Streets.Corrections = []street.Correction{city.Network.CorrectTurn(street.Turn{From: left[0], To: left[1]}, street.AllowTurn)}
	if city := prepare(t, s, project.Survey).City; len(city.Network.Bans) > 0 || !project.Plans[0].Stale(city, s) {
		t.Errorf("once allowed, the bans are %v", city.Network.Bans)
	}
}

func TestOlderProjectKeepsItsClock(t *testing.T) {
	project := open(t, version1)
	city := prepare(t, project.Settings, project.Survey).City
	problem, err := patrol.NewProblem(city, project.Settings)
	if err != nil || len(problem.Delays) > 0 || project.Plans[0].Stale(city, project.Settings) {
		t.Fatalf("it has a turn time of %g: %v", project.Settings.Fleet.TurnTime, err)
	}
	if project.Settings.Fleet.TurnTime = 1; !project.Plans[0].Stale(city, project.Settings) {
		t.Error("its plan is not stale by the new clock")
	}
}

func TestLookIn(t *testing.T) {
	s := grid()
	// Fork Ct ends in two short prongs, of which a car must take one to turn round.
	s.Streets.File = gridStreets(6, 4, court("Short Ct", 2, 2, 0.1), court("Long Ct", 3, 2, 0.4), court("Fork Ct", 4, 2, 0.4),
		court("Prong A", 4.24, 2.32, 0.1), shape{orb.LineString{at(4.24, 2.32), at(4.34, 2.32)}, geojson.Properties{"name": "Prong B"}})
	s.Coverage.LookIn = 40
	project := planned(t, s)
	for _, plan := range []*patrol.Plan{project.Plans[0], open(t, save(t, project, t.TempDir())).Plans[0]} {
		var seen []string
		for _, route := range plan.Routes {
			for _, look := range route.LookIns {
				end, pass := plan.City.Network.Streets[look.Street], route.Passes[look.Pass]
				_, corner := plan.Problem.Edges[pass.Street].Ends(pass.Reverse)
				if seen = append(seen, end.Name); street.NodeID(corner) != end.From || plan.Passes[look.Street] > 0 || !plan.Sees(look.Street) {
					t.Errorf("%s is not seen from its corner", end.Name)
				}
			}
		}
		if slices.Sort(seen); len(seen) != 2 || !strings.HasPrefix(seen[0], "Prong") || seen[1] != "Short Ct" || plan.Covered != 1 {
			t.Errorf("it sees %q, and covers %g", seen, plan.Covered)
		}
	}
}

func TestLeastCarsCountsTurningRound(t *testing.T) {
	s := grid()
	s.Streets.File, s.Fleet.Minutes = gridStreets(6, 4, court("Ash Ct", 2, 2, 0.02)), 35
	city := prepare(t, s, nil).City
	with := patrol.LeastCars(city, s)
	if s.Fleet.TurnTime = 0; with != 2 || patrol.LeastCars(city, s) != 1 {
		t.Errorf("%d cars with turns, and %d without", with, patrol.LeastCars(city, s))
	}
}
