package gui

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"github.com/paulmach/orb"

	"beatplan/geo/patrol"
	"beatplan/geo/render"
	"beatplan/geo/street"
)

// openSquare opens a block with a ban on turning from South into East, a lane that a bollard cuts,
// a one-way street that leaves the file, and a court of 22 m.
func (u *user) openSquare() {
	text := `<osm version="0.6">
<node id="1" lon="5" lat="52"/><node id="2" lon="5.003" lat="52"/><node id="3" lon="5.003" lat="52.002"/><node id="4" lon="5" lat="52.002"/>
<node id="5" lon="5.004" lat="52"><tag k="barrier" v="bollard"/></node><node id="6" lon="5.005" lat="52"/>
<node id="7" lon="5" lat="52.0022"/><node id="8" lon="5.005" lat="52.002"/>`
	for i, way := range []string{"South no 1 2", "East no 2 3", "North no 3 4", "West no 4 1", "Lane no 2 5 6", "Court no 4 7", "Out yes 3 8"} {
		words := strings.Fields(way)
		text += fmt.Sprintf(`<way id="%d"><nd ref="%s"/><tag k="highway" v="residential"/><tag k="name" v="%s"/><tag k="oneway" v="%s"/></way>`,
			i+1, strings.Join(words[2:], `"/><nd ref="`), words[0], words[1])
	}
	u.drop(u.write("square.osm", []byte(text+`<relation id="1"><member type="way" ref="1" role="from"/><member type="node" ref="2" role="via"/>
<member type="way" ref="2" role="to"/><tag k="type" v="restriction"/><tag k="restriction" v="no_left_turn"/></relation></osm>`)))
	u.set(func(s *patrol.Settings) {
		s.Stations, s.Fleet.Count, s.Fleet.Minutes = []patrol.Station{{At: orb.Point{5, 52}}}, 1, 20
		s.Search.Time, s.Search.Iterations, s.Search.Threads = 0, 200, 1
	})
	u.w.pane.view.FlyTo(orb.Bound{Min: orb.Point{4.999, 51.999}, Max: orb.Point{5.006, 52.003}})
}

// correctTurn takes an item of the turns at an end of the street at a place.
func (u *user) correctTurn(at orb.Point, end, label string) {
	u.t.Helper()
	u.clickMap(at)
	c := &corrections{u.w.binding, u.w.dialogs, u.w.pane}
	var offered []string
	for _, menu := range c.streetMenu(*u.w.pane.picked) {
		if menu.Label != "Turns at its "+end+" end" {
			continue
		}
		for _, item := range menu.ChildMenu.Items {
			if offered = append(offered, item.Label); item.Label == label {
				item.Action()
				u.settle()
				return
			}
		}
	}
	u.t.Fatalf("“%s” is not among %q", label, offered)
}

func TestTurnsAreBannedAndAllowedOnTheMap(t *testing.T) {
	u := newUser(t)
	u.openSquare()
	south := orb.Point{5.002, 52}
	expect := func(bans, corrections int) {
		t.Helper()
		if n, made := u.w.doc.City().Network, u.w.doc.Settings().Streets.Corrections; len(n.Bans) != bans || len(made) != corrections {
			t.Fatalf("the bans are %v, and the corrections %v", n.Bans, made)
		}
	}
	u.correctTurn(south, "east", "Allow left into East (banned in the street file)")
	expect(0, 1)
	u.correctTurn(south, "east", "Ban straight on into Lane")
	expect(1, 2)
	u.correctTurn(south, "east", "Allow straight on into Lane (banned by you)")
	expect(0, 1)
	u.tap("Streets", "Corrections", "Ban a turn")
	u.clickMap(orb.Point{5.003, 52.0015})
	u.clickMap(orb.Point{5.002, 52.002})
	expect(1, 2)
	u.sees("Allowed: South, left into East", "Banned: East into North")
	if !u.w.pane.layers.Has(render.Bans) {
		t.Error("the bans are not shown")
	}
}

func TestABarrierIsOpenedAndALinkDrawn(t *testing.T) {
	u := newUser(t)
	u.openSquare()
	u.clickMap(orb.Point{5.0045, 52})
	u.sees("because of a barrier")
	u.rightClickMap(orb.Point{5.0035, 52})
	u.tap("Open the barrier at its east end")
	u.menu("Edit", drawLinkAction)
	u.clickMap(orb.Point{5.00497, 52.002})
	u.clickMap(orb.Point{5.004, 52.001}) // on no street
	u.clickMap(orb.Point{5.005, 52})
	u.tap("Only this way")
	network := u.w.doc.City().Network
	if len(network.Omitted) > 0 || !slices.ContainsFunc(network.Streets, func(s street.Street) bool { return s.OffMap() && s.OneWay }) {
		t.Fatalf("left out: %v", network.Summary.LeftOut)
	}
	u.rightClickMap(orb.Point{5.005, 52.0013})
	u.tap("Remove my corrections")
	if n := len(u.w.doc.City().Network.Omitted); n != 1 {
		t.Errorf("without the link %d streets are left out", n)
	}
}

func TestTheNewClockIsOfferedAndASeenStreetSaysSo(t *testing.T) {
	u := newUser(t)
	u.openSquare()
	u.set(func(s *patrol.Settings) { s.Fleet.TurnTime, s.Coverage.LookIn = 0, 30 })
	u.menu("Plan", "Plan routes")
	u.tap("Count the time that turns take", "Plan again")
	u.seesNo("counts no time for turns")
	u.w.pane.view.FlyTo(orb.Point{5, 52.0021}.Bound())
	u.clickMap(orb.Point{5, 52.00215})
	u.sees("Seen from the corner, and not driven: Car 1 looks in at")
}

func TestTerritoriesAreKeptChangedAndExported(t *testing.T) {
	u := newUser(t)
	u.planSample()
	u.tap(keepAction)
	if city := u.w.doc.City(); len(city.Beats) < 2 || u.w.doc.Stale() {
		t.Fatalf("there are %d beats, and stale is %t", len(city.Beats), u.w.doc.Stale())
	}
	box := u.w.doc.City().Network.Bound()
	drawn := orb.Ring{box.Center(), {box.Center()[0], box.Top()}, {box.Right(), box.Center()[1]}, box.Center()}
	u.tap(giveAction)
	for _, corner := range drawn {
		u.clickMap(corner)
	}
	u.choose(giveAction, "Car 2")
	u.tap("Give")
	city := u.w.doc.City()
	beatOf, inside := city.BeatOfStreets(), city.StreetsIn(orb.Polygon{drawn})
	if id := inside[len(inside)/2]; city.Beats[beatOf[id]].Name != "2" || !u.w.doc.Stale() {
		t.Errorf("street %d is in beat %d", id, beatOf[id]+1)
	}
	path := u.t.TempDir() + "/kept.geojson"
	u.tap("Export as GeoJSON…")
	u.givePath(path)
	if text, err := os.ReadFile(path); err != nil || !strings.Contains(string(text), `"car_name":"Car 2"`) {
		t.Errorf("wrote %.200s, %v", text, err)
	}
	u.key(fyne.KeyEscape)
	u.tap("Stop keeping")
	if len(u.w.doc.City().Beats) > 0 || u.w.doc.Stale() {
		t.Error("the territories outlast their keeping")
	}
}
