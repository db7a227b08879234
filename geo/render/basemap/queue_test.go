package basemap

import (
	"fmt"
	"net/http"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/paulmach/orb"

	"beatplan/geo/render"
)

type panickingTransport struct{}

func (panickingTransport) RoundTrip(*http.Request) (*http.Response, error) { panic("out of range") }

func TestAPanicBecomesTrouble(t *testing.T) {
	s := newServer(t)
	fetching, telling := s.start(t, 0), s.start(t, 0)
	fetching.client.Transport = panickingTransport{}
	var told atomic.Int32
	await(fetching, view, func() { told.Add(1) })
	await(telling, view, func() { panic("out of range") })
	for _, tiles := range []*Tiles{fetching, telling} {
		if said := fmt.Sprint(tiles.Trouble()); !strings.Contains(said, "fault of its own (out of range)") {
			t.Errorf("the user is told %q", said)
		}
	}
	if told.Load() != 1 {
		t.Errorf("the viewer was told %d times of one trouble", told.Load())
	}
}

func TestTroubleIsThatOfTheView(t *testing.T) {
	s := newServer(t)
	tiles := s.start(t, 0)
	s.show(tiles, view)
	s.trouble = http.NotFound
	if s.show(tiles, view.Zoomed(2, render.Point{})); tiles.Trouble() == nil {
		t.Error("missing tiles are no trouble")
	}
	if s.show(tiles, view); tiles.Trouble() != nil {
		t.Errorf("a whole view has the trouble %q", tiles.Trouble())
	}
}

func TestMemoryIsBoundedAndKeepsTheView(t *testing.T) {
	s := newServer(t)
	tiles := s.start(t, 0)
	tiles.disk = ""
	for east := range 6 {
		wide := render.View{Zoom: 10, Width: 2560, Height: 2560, Centre: orb.Point{float64(3 * east), 10}}
		if await(tiles, wide, nil); len(tiles.memory) > keptInMemory {
			t.Fatalf("%d tiles are in memory", len(tiles.memory))
		}
		for _, at := range tilesOf(wide) {
			if _, _, own := tiles.picture(at); !own {
				t.Fatalf("tile %v of the view is missing", at)
			}
		}
	}
}
