package main

import (
	"image"
	"image/color"
	"image/png"
	"net/http"
	"net/http/httptest"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestMapsAreDrawnOnTheBasemapOrElsePlain(t *testing.T) {
	for _, variable := range []string{"XDG_CACHE_HOME", "HOME", "LocalAppData"} {
		t.Setenv(variable, t.TempDir())
	}
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if !strings.HasPrefix(r.URL.Path, "/green/") {
			http.NotFound(w, r)
			return
		}
		_ = png.Encode(w, image.NewPaletted(image.Rect(0, 0, 8, 8), color.Palette{color.RGBA{G: 255, A: 255}}))
	}))
	defer server.Close()

	for folder, tiled := range map[string]bool{"green": true, "missing": false} {
		out := filepath.Join(t.TempDir(), "plan")
		run := cli(t, slices.Concat(ladder, []string{"--out", out, "--save-project", out + ".beatplan",
			"--basemap", server.URL + "/" + folder + "/{z}/{x}/{y}.png"})...).want(t, exitComplete)
		picture, err := png.Decode(strings.NewReader(content(t, out, "map.png")))
		if err != nil {
			t.Fatal(err)
		}
		r, g, _, _ := picture.At(4, 4).RGBA()
		onPNG, onSheet, warnings := g > r+0x4000, strings.Contains(content(t, out, "sheets.pdf"), "/DCTDecode"), strings.Count(run.stderr, "without the basemap")
		if onPNG != tiled || onSheet != tiled || (warnings == 0) != tiled || warnings > 1 {
			t.Errorf("%s: tiles on map.png %v, on the sheet %v; it said %s", folder, onPNG, onSheet, run.stderr)
		}
		if again := planInto(t, []string{"plan", "--project", out + ".beatplan", "--reprint"}); strings.Contains(content(t, again, "sheets.pdf"), "/DCTDecode") {
			t.Error("the project kept the basemap")
		}
	}
	cli(t, slices.Concat(ladder, []string{"--out", t.TempDir(), "--basemap", server.URL})...).want(t, exitBadInput, "--basemap", "lacks {z}")
}
