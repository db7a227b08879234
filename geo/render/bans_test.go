package render

import (
	"bytes"
	"testing"

	"github.com/paulmach/orb"

	"beatplan/geo/patrol"
	"beatplan/geo/street"
)

func TestBansBarriersLinksAndSeenStreetsAreDrawnAndExplained(t *testing.T) {
	here, onward := node(10, 0), node(11, 0)
	for legend, change := range map[string]func(*patrol.Plan, street.ID){
		"Turn bans known: 1": func(p *patrol.Plan, id street.ID) {
			p.City.Network.Bans = []street.Ban{{Path: []street.Arc{{Street: between(p.City, node(9, 0), here)}, {Street: id}}}}
		},
		"Barriers known: 1": func(p *patrol.Plan, _ street.ID) { p.City.Network.Barriers = []orb.Point{p.City.Network.Nodes[here]} },
		"Link, not a mapped street": func(p *patrol.Plan, id street.ID) {
			p.City.Network.Streets[id].Link, p.City.Network.Streets[id].Length = true, 100
		},
		"Seen from the corner: 1": func(p *patrol.Plan, id street.ID) { p.Seen = []street.ID{id} },
	} {
		plain, changed := threeCars(), threeCars()
		change(changed, between(changed.City, here, onward))
		view, options := closeUp(plain.City, here, onward), Options{Layers: Routes | Bans}
		for _, view.Zoom = range []float64{14, 17} {
			if bytes.Equal(picture(mapOf(plain), view, options).Pix, picture(mapOf(changed), view, options).Pix) {
				t.Errorf("%s: nothing shows at zoom %g", legend, view.Zoom)
			}
		}
		options.Legend = true
		if _, found := find(textsOf(mapOf(changed), view, options), legend); !found {
			t.Errorf("the legend lacks %q", legend)
		}
	}
}

func TestAKeptTerritoryIsNumberedOnceAndTintedOnRequest(t *testing.T) {
	plan := threeCars()
	view := Fit(mapOf(plan).Bound(), 600, 600, 60)
	numbers := func(layers Layers) (n int) {
		for _, written := range textsOf(mapOf(plan), view, Options{Layers: layers}) {
			if written.text == "1" {
				n++
			}
		}
		return n
	}
	plan.City.Beats = []patrol.Beat{{Name: "1", Shape: orb.MultiPolygon{mapOf(plan).Bound().Pad(0.001).ToPolygon()}}}
	if with, without := numbers(Routes|Beats), numbers(Routes); with != without || numbers(Beats) != 1 {
		t.Errorf("its number stands %d times with the routes, and %d times without", with, numbers(Beats))
	}
	if bytes.Equal(picture(mapOf(plan), view, Options{}).Pix, picture(mapOf(plan), view, Options{Layers: KeptTerritories}).Pix) {
		t.Error("it has no tint")
	}
}
