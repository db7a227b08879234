package basemap

import (
	"fmt"
	"net/http"
	"os"
	"strings"
	"testing"
	"time"
)

// The server's clock is years from ours, so that only the difference of its dates can count.
const (
	serverNow     = "Mon, 02 Jun 2003 10:00:00 GMT"
	serverIn2Hour = "Mon, 02 Jun 2003 12:00:00 GMT"
)

func TestTilesAreKeptForAsLongAsTheServerSays(t *testing.T) {
	for _, c := range []struct {
		header          http.Header
		life            time.Duration
		stored, offline bool
	}{
		{http.Header{"Cache-Control": {"public, max-age=3600"}}, time.Hour, true, true},
		{http.Header{"Cache-Control": {"public", `MAX-AGE="2592000"`}}, 30 * day, true, true},
		{http.Header{"Cache-Control": {"max-age=7200"}, "Age": {"3600"}}, time.Hour, true, true},
		{http.Header{"Cache-Control": {"max-age=3600, must-revalidate"}}, time.Hour, true, false},
		{http.Header{"Cache-Control": {"max-age=3600"}, "Date": {serverNow}, "Expires": {serverIn2Hour}}, time.Hour, true, true},
		{http.Header{"Date": {serverNow}, "Expires": {serverIn2Hour}}, 2 * time.Hour, true, true},
		{http.Header{"Expires": {"0"}}, 0, true, true},
		{http.Header{"Cache-Control": {"no-cache"}}, 0, true, false},
		{http.Header{"Cache-Control": {`no-cache="Set-Cookie"`}}, usualLife, true, true},
		{http.Header{"Cache-Control": {"max-age=3600, no-store"}}, 0, false, false},
	} {
		t.Run(fmt.Sprint(c.header), func(t *testing.T) {
			s := newServer(t)
			s.header = c.header
			first := s.start(t, 0)
			s.show(first, view)
			if _, drawn, requests := s.show(first, view); len(requests) > 0 || !drawn.Whole {
				t.Errorf("drawing again took %d requests, and drew %+v", len(requests), drawn)
			}
			if kept, _ := os.ReadDir(string(first.disk)); (len(kept) > 0) != c.stored {
				t.Errorf("%d files are kept", len(kept))
			}
			if c.life > 0 {
				if _, _, requests := s.show(s.start(t, c.life-time.Minute), view); len(requests) > 0 {
					t.Errorf("%d requests while the tiles are fresh", len(requests))
				}
			}
			s.trouble = func(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) }
			if _, drawn, requests := s.show(s.start(t, c.life+time.Second), view); len(requests) == 0 || (drawn != nil) != c.offline {
				t.Errorf("stale and offline: %d requests, drew %+v", len(requests), drawn)
			}
			s.trouble, first.now = nil, func() time.Time { return time.Now().Add(c.life + 2*pause) }
			if _, _, requests := s.show(first, view); len(requests) != 9 {
				t.Errorf("a window that stayed open made %d requests for stale tiles", len(requests))
			}
		})
	}
}

func TestRetryAfterOutlastsTheProgram(t *testing.T) {
	for _, retry := range []string{"7200", serverIn2Hour} {
		s := newServer(t)
		s.header = http.Header{"Date": {serverNow}, "Retry-After": {retry}}
		s.trouble = func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(http.StatusServiceUnavailable) }
		first := s.start(t, 0)
		s.show(first, view)
		s.trouble, first.now = nil, func() time.Time { return time.Now().Add(119 * time.Minute) }
		for _, tiles := range []*Tiles{first, s.start(t, 119*time.Minute)} {
			if _, _, requests := s.show(tiles, view); len(requests) > 0 || !strings.Contains(fmt.Sprint(tiles.Trouble()), "left alone until") {
				t.Errorf("%s: %d requests too early, and the user is told %q", retry, len(requests), tiles.Trouble())
			}
		}
		if _, drawn, _ := s.show(s.start(t, 121*time.Minute), view); drawn == nil || !drawn.Whole {
			t.Errorf("%s: afterwards, drew %+v", retry, drawn)
		}
	}
}
