package gui

import (
	"bytes"
	"image"
	"image/png"
	"net/http"
	"net/http/httptest"
	"os"
	"testing"

	"beatplan/geo/patrol"
	"beatplan/geo/render/basemap"
	"beatplan/geo/sheet"
)

func TestTheCommandersMapHasTheBasemapWhileThatIsOn(t *testing.T) {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		_ = png.Encode(w, image.NewGray(image.Rect(0, 0, 8, 8)))
	}))
	defer server.Close()
	tiles, err := basemap.New(basemap.Settings{URL: server.URL + "/{z}/{x}/{y}.png", Cache: t.TempDir()})
	if err != nil {
		t.Fatal(err)
	}
	u := newUser(t)
	u.set(func(s *patrol.Settings) { s.Sheets.Form = string(sheet.Overview) })
	u.planSample()
	for i, shown := range []*basemap.Tiles{tiles, nil} {
		u.w.pane.view.SetBasemap(shown)
		u.tap("Print sheets…", "Print")
		if file, err := os.ReadFile(u.printed[i]); err != nil || bytes.Contains(file, []byte("/DCTDecode")) != (shown != nil) {
			t.Errorf("with tiles %v, the sheets are wrong: %v", shown != nil, err)
		}
	}
}
