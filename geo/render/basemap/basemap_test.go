package basemap

import (
	"fmt"
	"image"
	"image/color"
	"image/png"
	"maps"
	"net/http"
	"net/http/httptest"
	"os"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/paulmach/orb"

	"beatplan/geo/render"
	"beatplan/geo/render/internal/raster"
)

const day = 24 * time.Hour

// view shows nine tiles of level 2, with the corner of the first at its own.
var view = render.View{Zoom: 2, Width: 768, Height: 768, Centre: orb.Point{-45, 40.979898069620134}}

// A server is a loopback tile server whose tiles are blue, but for one red one.
type server struct {
	*httptest.Server
	cache string

	mutex            sync.Mutex
	requests         []*http.Request
	open, mostAtOnce int
	// trouble, if set, answers in place of the tiles.
	trouble http.HandlerFunc
	// header is added to each answer.
	header http.Header
}

func newServer(t *testing.T) *server {
	s := &server{cache: t.TempDir()}
	s.Server = httptest.NewServer(s)
	t.Cleanup(s.Close)
	return s
}

func (s *server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	s.mutex.Lock()
	s.requests, s.open = append(s.requests, r), s.open+1
	s.mostAtOnce = max(s.mostAtOnce, s.open)
	trouble := s.trouble
	maps.Copy(w.Header(), s.header)
	s.mutex.Unlock()
	time.Sleep(2 * time.Millisecond)
	s.mutex.Lock()
	s.open--
	s.mutex.Unlock()
	switch {
	case trouble != nil:
		trouble(w, r)
	case r.Header.Get("If-None-Match") == `"v1"`:
		w.WriteHeader(http.StatusNotModified)
	default:
		picture, colour := image.NewRGBA(image.Rect(0, 0, 16, 16)), color.NRGBA{B: 255}
		if r.URL.Path == "/2/2/1.png" {
			colour = color.NRGBA{R: 255}
		}
		raster.Clear(picture, colour)
		w.Header().Set("ETag", `"v1"`)
		_ = png.Encode(w, picture)
	}
}

// start runs the program afresh, some time from now.
func (s *server) start(t *testing.T, later time.Duration) *Tiles {
	tiles, err := New(Settings{URL: s.URL + "/{z}/{x}/{y}.png", Cache: s.cache})
	if err != nil {
		t.Fatal(err)
	}
	tiles.now = func() time.Time { return time.Now().Add(later) }
	t.Cleanup(tiles.Close)
	return tiles
}

func await(tiles *Tiles, view render.View, changed func()) {
	tiles.Want(view, changed)
	for busy := true; busy; time.Sleep(time.Millisecond) {
		tiles.mutex.Lock()
		busy = tiles.workers > 0
		tiles.mutex.Unlock()
	}
}

// show waits for a view's tiles, and returns the picture and the requests that it took.
func (s *server) show(tiles *Tiles, view render.View) (*image.RGBA, *render.Basemap, []*http.Request) {
	await(tiles, view, nil)
	img := image.NewRGBA(image.Rect(0, 0, int(view.Width), int(view.Height)))
	s.mutex.Lock()
	defer s.mutex.Unlock()
	requests := s.requests
	s.requests = nil
	return img, tiles.Draw(img, view, render.Light), requests
}

func TestFetchesOnlyWhatIsInViewAndNamesItself(t *testing.T) {
	s := newServer(t)
	tiles := s.start(t, 0)
	img, drawn, requests := s.show(tiles, view)
	if len(requests) != 9 || s.mostAtOnce > 2 || !strings.HasPrefix(requests[0].UserAgent(), "Beatplan/") {
		t.Errorf("%d requests, %d at once, from %q", len(requests), s.mostAtOnce, requests[0].UserAgent())
	}
	if drawn == nil || !drawn.Whole || drawn.Credit != "Map: 127.0.0.1" {
		t.Fatalf("drew %+v", drawn)
	}
	for at, red := range map[image.Point]bool{{512, 256}: true, {767, 511}: true, {511, 256}: false, {512, 255}: false, {767, 512}: false} {
		if got := img.RGBAAt(at.X, at.Y); (got.R > got.B) != red {
			t.Errorf("pixel %v is %v", at, got)
		}
	}
	if _, _, again := s.show(tiles, view); len(again) != 0 {
		t.Errorf("the same view took %d more requests", len(again))
	}
}

func TestCache(t *testing.T) {
	s := newServer(t)
	s.show(s.start(t, 0), view)
	if _, drawn, requests := s.show(s.start(t, 6*day), view); len(requests) != 0 || !drawn.Whole {
		t.Errorf("within a week: %d requests, drew %+v", len(requests), drawn)
	}
	if _, drawn, requests := s.show(s.start(t, 8*day), view); len(requests) != 9 || requests[0].Header.Get("If-None-Match") == "" || !drawn.Whole {
		t.Errorf("after a week: %d requests, drew %+v", len(requests), drawn)
	}
	damaged := s.start(t, 9*day)
	if err := os.WriteFile(damaged.disk.path(tile{2, 1, 1}), []byte("99999999999 \"\" false\nhalf a file"), 0o600); err != nil {
		t.Fatal(err)
	}
	if _, drawn, requests := s.show(damaged, view); len(requests) != 1 || !drawn.Whole {
		t.Errorf("with a damaged file: %d requests, drew %+v", len(requests), drawn)
	}
	s.trouble = func(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) }
	if _, drawn, _ := s.show(s.start(t, 30*day), view); drawn == nil || !drawn.Whole {
		t.Errorf("stale and offline: drew %+v", drawn)
	}
	if _, drawn, _ := s.show(s.start(t, 200*day), view); drawn != nil {
		t.Error("old tiles were never cleared away")
	}
}

func TestSaysWhyTilesFailAndDoesNotHammer(t *testing.T) {
	for name, c := range map[string]struct {
		trouble http.HandlerFunc
		most    int
		says    string
	}{
		"too many requests": {func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(http.StatusTooManyRequests) }, 2, "429 Too Many Requests"},
		"hangs up":          {func(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) }, 2, "cannot be reached"},
		"no such tile":      {http.NotFound, 9, "has no tiles"},
		"a sign-in page":    {func(w http.ResponseWriter, _ *http.Request) { _, _ = w.Write([]byte("<html>")) }, 9, "sign in"},
		"a huge picture": {func(w http.ResponseWriter, _ *http.Request) {
			_ = png.Encode(w, image.NewGray(image.Rect(0, 0, 1025, 1025)))
		}, 9, "other than map tiles"},
		"a refusal as a picture": {func(w http.ResponseWriter, _ *http.Request) {
			w.Header().Set("x-blocked", "Access denied")
			_ = png.Encode(w, image.NewGray(image.Rect(0, 0, 256, 256)))
		}, 2, "refuses to send tiles (Access denied)"},
	} {
		s := newServer(t)
		s.trouble = c.trouble
		tiles := s.start(t, 0)
		_, drawn, first := s.show(tiles, view)
		if _, _, second := s.show(tiles, view); drawn != nil || len(first) > c.most || len(second) > 0 {
			t.Errorf("%s: drew %+v after %d and then %d requests", name, drawn, len(first), len(second))
		}
		if said := fmt.Sprint(tiles.Trouble()); !strings.Contains(said, c.says) || !strings.Contains(said, "127.0.0.1") || strings.Contains(said, ".png") {
			t.Errorf("%s: the user is told %q", name, said)
		}
		if kept, _ := os.ReadDir(string(tiles.disk)); len(kept) > 0 {
			t.Errorf("%s: %s is kept", name, kept[0].Name())
		}
		s.trouble, tiles.now = nil, func() time.Time { return time.Now().Add(2 * pause) }
		if _, drawn, _ := s.show(tiles, view); drawn == nil || !drawn.Whole || tiles.Trouble() != nil {
			t.Errorf("%s: once the server is well, drew %+v and said %v", name, drawn, tiles.Trouble())
		}
	}
}

func TestAParentStandsInAndCloseStopsFetching(t *testing.T) {
	s := newServer(t)
	tiles := s.start(t, 0)
	s.show(tiles, view)
	tiles.Close()
	img, drawn, requests := s.show(tiles, view.Zoomed(2, render.Point{X: 640, Y: 384}))
	if got := img.RGBAAt(640, 384); len(requests) > 0 || drawn == nil || drawn.Whole || got.R <= got.B {
		t.Errorf("%d requests, drew %+v with %v in the red tile", len(requests), drawn, got)
	}
}

// TestSettings never calls Want, so it reaches no server.
func TestSettings(t *testing.T) {
	for _, c := range []struct{ url, credit, wantAddress, wantCredit, wantError string }{
		{"", "", "https://tile.openstreetmap.org/3/1/2.png", "© OpenStreetMap contributors", ""},
		{"", "Us", "https://tile.openstreetmap.org/3/1/2.png", "© OpenStreetMap contributors", ""},
		{" http://gis.test/{z}/{x}/{-y}?key=k ", "City GIS", "http://gis.test/3/1/5?key=k", "City GIS", ""},
		{"https://gis.test/{z}/{x}.png", "", "", "", "lacks {z}, {x} or {y}"},
		{"gis.test/{z}/{x}/{y}", "", "", "", "is not a web address"},
	} {
		tiles, err := New(Settings{URL: c.url, Credit: c.credit, Cache: t.TempDir()})
		if err != nil || c.wantError != "" {
			if err == nil || c.wantError == "" || !strings.Contains(err.Error(), c.wantError) {
				t.Errorf("%q: got the error %v, want %q", c.url, err, c.wantError)
			}
		} else if got := tiles.address(tile{3, 1, 2}); got != c.wantAddress || tiles.credit != c.wantCredit {
			t.Errorf("%q: got %q by %q", c.url, got, tiles.credit)
		}
	}
}
