package basemap

import (
	"context"
	"errors"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/maptile"

	"beatplan/geo/render"
)

func (s *server) asked() int {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return len(s.requests)
}

func TestABackdropHasEachTileInItsPlaceAtAnyScale(t *testing.T) {
	s := newServer(t)
	red := maptile.New(2, 1, 2).Bound()
	for _, zoom := range []float64{2, 1.37} {
		backdrop, err := render.NewBackdrop(t.Context(), s.start(t, 0), render.View{Zoom: zoom, Width: 300, Height: 260.4, Centre: orb.Point{9, 11}}, render.Light)
		if err != nil {
			t.Fatal(err)
		}
		corner := backdrop.View.Project(orb.Point{red.Left(), red.Bottom()}).Times(2)
		for step, want := range map[[2]int]bool{{2, -2}: true, {-2, -2}: false, {2, 2}: false} {
			r, _, b, _ := backdrop.Picture.At(int(corner.X)+step[0], int(corner.Y)+step[1]).RGBA()
			if r > b != want {
				t.Errorf("at zoom %v, %v from the red tile's corner has red %d and blue %d", zoom, step, r, b)
			}
		}
	}
	if s.asked() != 6 || s.mostAtOnce > connections {
		t.Errorf("the server had %d requests, %d at once, for six tiles that the cache should keep", s.asked(), s.mostAtOnce)
	}
}

func TestAnExportTakesFewTilesAndSharesTheWindowsConnections(t *testing.T) {
	s := newServer(t)
	tiles := s.start(t, 0)
	tiles.Want(view, nil)
	set, err := tiles.Cover(t.Context(), render.View{Zoom: 12.01, Width: 1200, Height: 1200, Centre: orb.Point{5, 52}}, render.Light)
	if err != nil || len(set.Pictures) > mostForOneMap || len(set.Pictures) < 25 || set.Credit != "Map: 127.0.0.1" {
		t.Fatalf("got %v, %v", set, err)
	}
	if s.asked() > len(set.Pictures)+9 || s.mostAtOnce > connections {
		t.Errorf("the server had %d requests, %d at once", s.asked(), s.mostAtOnce)
	}
}

func TestAnExportGivesUpOnAServerInTrouble(t *testing.T) {
	for says, trouble := range map[string]http.HandlerFunc{
		"has no tiles":  http.NotFound,
		"429":           func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(http.StatusTooManyRequests) },
		"is too slow":   func(_ http.ResponseWriter, r *http.Request) { <-r.Context().Done() },
		"other than ma": func(w http.ResponseWriter, _ *http.Request) { _, _ = w.Write([]byte("<html>")) },
	} {
		s := newServer(t)
		s.trouble = trouble
		tiles := s.start(t, 0)
		if says == "is too slow" {
			tiles.patience = 20 * time.Millisecond
		}
		if _, err := tiles.Cover(t.Context(), view, render.Light); err == nil || !strings.Contains(err.Error(), says) || s.asked() > connections {
			t.Errorf("got %v after %d requests, want %q", err, s.asked(), says)
		}
	}
}

func TestAnExportsWaitCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	s := newServer(t)
	s.trouble = func(_ http.ResponseWriter, r *http.Request) {
		cancel()
		<-r.Context().Done()
	}
	if _, err := s.start(t, 0).Cover(ctx, view, render.Light); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
