package mapview

import (
	"bytes"
	"context"
	"image"
	"image/color"
	"image/png"
	"math"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/software"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/theme"
	"github.com/paulmach/orb"

	"beatplan/geo/patrol"
	"beatplan/geo/render"
	"beatplan/geo/render/basemap"
	"beatplan/gui/internal/work"
)

var sampleCity = sync.OnceValues(func() (*patrol.City, error) {
	survey, err := patrol.Prepare(context.Background(), patrol.Sample(), nil, nil)
	if err != nil {
		return nil, err
	}
	return survey.City, nil
})

// uiQueue has what the last map hands to the UI thread, and reported its panics.
var (
	uiQueue  chan func()
	reported []error
)

// show opens the sample town in a window of 600 × 400.
func show(t *testing.T) (*Map, fyne.Window) {
	test.NewTempApp(t)
	handed := make(chan func(), 100)
	uiQueue, reported = handed, nil
	city, err := sampleCity()
	if err != nil {
		t.Fatal(err)
	}
	m := New(work.NewPool(func(f func()) { handed <- f }, func(err error) { reported = append(reported, err) }))
	t.Cleanup(m.painter.pool.Close)
	m.Synchronous = true
	m.SetCity(city)
	window := test.NewTempWindow(t, m)
	window.SetPadded(false)
	window.Resize(fyne.NewSize(600, 400))
	return m, window
}

func pixels(m *Map) []uint8 { return bytes.Clone(m.frame(600, 400).(*image.RGBA).Pix) }

func TestFitsANewCityAndThenKeepsTheView(t *testing.T) {
	m, window := show(t)
	for _, size := range []fyne.Size{{Width: 600, Height: 400}, {Width: 400, Height: 900}} {
		window.Resize(size)
		low, high := m.Locate(m.drawing.Bound().Min), m.Locate(m.drawing.Bound().Max)
		if margin := min(low.X, high.Y); math.Abs(float64(margin)-fitMargin) > 0.01 {
			t.Errorf("in %v the town lies from %v to %v", size, low, high)
		}
	}
	m.Zoom(2)
	before, rebuilt := m.camera.view, *m.city
	if m.SetCity(&rebuilt); m.camera.view != before {
		t.Error("the same place, rebuilt, moved the view")
	}
	if m.Fit(); math.Abs(m.camera.view.Zoom+2-before.Zoom) > 1e-9 {
		t.Errorf("Fit came back to zoom %v from %v", m.camera.view.Zoom, before.Zoom)
	}
}

func TestFlightsBeginAndEndExactlyAndRiseBetween(t *testing.T) {
	from := render.View{Centre: orb.Point{10, 45}, Zoom: 17, Width: 600, Height: 400}
	goal := render.View{Centre: orb.Point{10.1, 45.05}, Zoom: 16, Width: 600, Height: 400}
	for share, want := range map[float64]render.View{0: from, 1: goal} {
		if got := onTheWay(from, goal, share); math.Abs(got.Zoom-want.Zoom)+math.Abs(got.Centre[0]-want.Centre[0])+math.Abs(got.Centre[1]-want.Centre[1]) > 1e-9 {
			t.Errorf("at %v the view is %+v", share, got)
		}
	}
	if got := onTheWay(from, goal, 0.5).Zoom; got > 14 {
		t.Errorf("halfway the zoom is %v", got)
	}
}

func TestFollowsTheThemeAndTheDensity(t *testing.T) {
	m, window := show(t)
	m.Zoom(-3)
	for style, variant := range map[render.Style]fyne.ThemeVariant{render.Light: theme.VariantLight, render.Dark: theme.VariantDark} {
		fyne.CurrentApp().Settings().SetTheme(fixedVariant{theme.DefaultTheme(), variant})
		m.Refresh()
		if got := color.NRGBAModel.Convert(window.Canvas().Capture().At(5, 5)); got != style.Ground() {
			t.Errorf("in style %d the ground is %v", style, got)
		}
	}
	window.Canvas().(software.WindowlessCanvas).SetScale(2)
	if window.Canvas().Capture(); m.painter.sharp.image.Rect.Max != image.Pt(1200, 800) {
		t.Errorf("at twice the density the map is drawn at %v", m.painter.sharp.image.Rect.Max)
	}
}

type fixedVariant struct {
	fyne.Theme
	variant fyne.ThemeVariant
}

func (f fixedVariant) Color(name fyne.ThemeColorName, _ fyne.ThemeVariant) color.Color {
	return f.Theme.Color(name, f.variant)
}

// inBackground makes the test the UI thread: what is handed back to it comes down the channel.
func inBackground(m *Map) chan func() {
	m.Synchronous = false
	return uiQueue
}

func TestFramesDoNotWaitForTheSharpPicture(t *testing.T) {
	m, window := show(t)
	pixels(m)
	handed := inBackground(m)
	junction := m.city.Network.Nodes[40]
	colourOf := func(img image.Image) color.Color {
		return img.At(int(m.Locate(junction).X), int(m.Locate(junction).Y))
	}
	before := colourOf(m.painter.sharp.image)
	for range 5 {
		test.Drag(window.Canvas(), fyne.NewPos(3, 3), 7, -4)
		if got := colourOf(m.frame(600, 400)); got != before {
			t.Fatalf("while dragging, a junction went from %v to %v", before, got)
		}
	}
	m.camera.move(m.camera.view.Zoomed(2, point(m.Locate(junction))))
	if got := colourOf(m.frame(600, 400)); got != before {
		t.Errorf("while zooming, a junction went from %v to %v", before, got)
	}
	pictures := 0
	for ; m.painter.worker.Busy(); pictures++ {
		(<-handed)()
		pixels(m)
	}
	settled := pixels(m)
	m.Synchronous = true
	if m.redraw(); pictures != 2 || !bytes.Equal(settled, pixels(m)) {
		t.Errorf("after %d pictures, the map has not settled on the sharp one", pictures)
	}
}

func TestHighlightsNeedNoNewPicture(t *testing.T) {
	m, _ := show(t)
	before := pixels(m)
	m.Highlight(m.city.Network.Streets[0].Line)
	m.SetLayers(m.options.Layers)
	m.SetStations(m.city.Stations)
	if m.painter.stale || bytes.Equal(before, pixels(m)) {
		t.Error("a highlight asked for a new picture, or does not show")
	}
	if m.Highlight(); !bytes.Equal(before, pixels(m)) {
		t.Error("a highlight left a trace")
	}
}

func TestTilesAppearAsTheyArrive(t *testing.T) {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		_ = png.Encode(w, image.NewGray(image.Rect(0, 0, 16, 16)))
	}))
	defer server.Close()
	tiles, err := basemap.New(basemap.Settings{URL: server.URL + "/{z}/{x}/{y}", Cache: t.TempDir()})
	if err != nil {
		t.Fatal(err)
	}
	m, _ := show(t)
	plain := pixels(m)
	handed := inBackground(m)
	m.SetBasemap(tiles)
	for pixels(m); m.painter.worker.Busy() || m.painter.sharp.options.Basemap == nil || !m.painter.sharp.options.Basemap.Whole; pixels(m) {
		(<-handed)()
	}
	if bytes.Equal(plain[:4], pixels(m)[:4]) {
		t.Error("the tiles do not show")
	}
	m.Synchronous = true
	if m.SetBasemap(nil); !bytes.Equal(plain, pixels(m)) {
		t.Error("the plain map did not come back")
	}
}

func TestAPanicInTheBackgroundIsReportedOnce(t *testing.T) {
	for name, damage := range map[string]func(m *Map){
		"painter": func(m *Map) { m.drawing = nil; m.redraw() },
		"colours": func(m *Map) { m.drawing, m.plan = nil, new(patrol.Plan); m.recolour(); m.drawing = render.NewMap(nil) },
		"index": func(m *Map) {
			m.SetCity(nil)
			m.indexing.Start(func(*work.Job) func() { new(streetIndex).prepare(); return nil })
		},
	} {
		t.Run(name, func(t *testing.T) {
			m, _ := show(t)
			pixels(m)
			m.painter.failed = render.NewMap(nil)
			handed := inBackground(m)
			damage(m)
			for range 3 {
				m.redraw()
				for pixels(m); m.painter.worker.Busy() || m.colouring.Busy() || m.indexing.Busy() || len(handed) > 0; {
					(<-handed)()
				}
			}
			if len(reported) != 1 || !strings.Contains(reported[0].Error(), "a fault in Beatplan itself") {
				t.Errorf("the user is told %v", reported)
			}
		})
	}
}

func TestTheUserIsToldWhileTilesFail(t *testing.T) {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(http.StatusForbidden) }))
	defer server.Close()
	tiles, err := basemap.New(basemap.Settings{URL: server.URL + "/{z}/{x}/{y}", Cache: t.TempDir()})
	if err != nil {
		t.Fatal(err)
	}
	m, _ := show(t)
	var told error
	handed := inBackground(m)
	m.OnTileError = func(err error) { told = err }
	m.SetBasemap(tiles)
	for pixels(m); told == nil; pixels(m) {
		(<-handed)()
	}
	if !strings.Contains(told.Error(), "403") {
		t.Errorf("the user is told %q", told)
	}
	if m.SetBasemap(nil); told != nil {
		t.Errorf("without a basemap the user is still told %q", told)
	}
}
