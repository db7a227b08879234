package mapview

import (
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"beatplan/geo/street"
)

func TestDragPansAndTheWheelZoomsAtThePointer(t *testing.T) {
	m, window := show(t)
	pointer, zoom := fyne.NewPos(120, 90), m.camera.view.Zoom
	place := m.camera.view.Place(point(pointer))
	m.Scrolled(&fyne.ScrollEvent{PointEvent: fyne.PointEvent{Position: pointer}, Scrolled: fyne.NewDelta(0, 50)})
	if apart(m.Locate(place), pointer) > 0.01 || m.camera.view.Zoom != zoom+1 {
		t.Errorf("zoomed by %v, and the place moved to %v", m.camera.view.Zoom-zoom, m.Locate(place))
	}
	test.Drag(window.Canvas(), pointer, 30, -20)
	if m.TypedKey(&fyne.KeyEvent{Name: fyne.KeyLeft}); apart(m.Locate(place), pointer.AddXY(30+keyStep, -20)) > 0.01 {
		t.Errorf("the place was moved to %v", m.Locate(place))
	}
}

func TestFindsWhatIsUnderThePointer(t *testing.T) {
	m, window := show(t)
	city, network := *m.city, *m.city.Network
	island := street.Street{Name: "Island", Line: orb.LineString{network.Bound().Max, network.Bound().Pad(0.001).Max}}
	network.Omitted, city.Network = []street.Omitted{{Street: island, Reason: street.Unreachable}}, &network
	m.SetCity(&city)
	var tapped Hit
	m.OnTapped = func(hit Hit) { tapped = hit }
	visit := func(at orb.Point) {
		m.FlyTo(at.Bound())
		test.MoveMouse(window.Canvas(), m.Locate(at).AddXY(2, 2))
		test.TapCanvas(window.Canvas(), m.Locate(at).AddXY(2, 2))
	}
	for id := street.ID(0); int(id) < len(network.Streets); id += 37 {
		if s := &network.Streets[id]; s.Length > 40 {
			if visit(s.PointAt(s.Length / 2)); tapped.ID != id || tapped.Street != s || m.pointer.hovered != s {
				t.Errorf("on street %d, tapped %d and hovered over %v", id, tapped.ID, m.pointer.hovered)
			}
		}
	}
	if visit(island.Line[1]); tapped.ID != None || tapped.LeftOut != street.Unreachable || tapped.Street.Name != "Island" {
		t.Errorf("on a street that is left out, tapped %+v", tapped)
	}
	if visit(city.Stations[1].At); tapped.Station != 1 {
		t.Errorf("on a station, tapped %+v", tapped)
	}
	if visit(network.Bound().Pad(0.1).Min); tapped.Street != nil || tapped.Station != None || m.pointer.hovered != nil {
		t.Errorf("far from all, tapped %+v", tapped)
	}
}

func TestPlacingAndDraggingStations(t *testing.T) {
	m, window := show(t)
	view, home := m.camera.view, m.city.Stations[1].At
	var placed, dropped orb.Point
	moved := None
	m.OnPlaced = func(at orb.Point) { placed = at }
	m.OnStationMoved = func(station int, to orb.Point) { moved, dropped = station, to }
	m.SetTool(Place)
	if test.TapCanvas(window.Canvas(), fyne.NewPos(50, 60)); apart(m.Locate(placed), fyne.NewPos(50, 60)) > 0.01 {
		t.Errorf("placed at %v", m.Locate(placed))
	}
	end := m.Locate(home).AddXY(40, 25)
	test.Drag(window.Canvas(), end, 40, 25)
	if moved != 1 || apart(m.Locate(dropped), end) > 0.01 || m.camera.view != view || m.city.Stations[1].At != home {
		t.Errorf("station %d was dropped at %v, want 1 at %v, with the view and the city as they were", moved, m.Locate(dropped), end)
	}
}

func TestDrawingAnArea(t *testing.T) {
	corners := []fyne.Position{{X: 100, Y: 100}, {X: 300, Y: 100}, {X: 300, Y: 300}}
	press := func(m *Map, key fyne.KeyName) { m.TypedKey(&fyne.KeyEvent{Name: key}) }
	for name, c := range map[string]struct {
		finish func(*Map)
		drawn  bool
		tool   Tool
	}{
		"first corner": {func(m *Map) { test.TapAt(m, corners[0].AddXY(4, 4)) }, true, Browse},
		"double tap":   {func(m *Map) { test.TapAt(m, corners[2]) }, true, Browse},
		"enter":        {func(m *Map) { press(m, fyne.KeyReturn) }, true, Browse},
		"escape":       {func(m *Map) { press(m, fyne.KeyEscape) }, false, Browse},
		"two corners":  {func(m *Map) { test.TapSecondary(m); press(m, fyne.KeyReturn) }, false, DrawArea},
	} {
		m, _ := show(t)
		var area orb.Polygon
		cancelled := false
		m.OnAreaDrawn, m.OnCancelled = func(drawn orb.Polygon) { area = drawn }, func() { cancelled = true }
		m.SetTool(DrawArea)
		for _, corner := range corners {
			test.TapAt(m, corner)
		}
		c.finish(m)
		if (area != nil) != c.drawn || m.pointer.tool != c.tool || cancelled != (name == "escape") {
			t.Errorf("%s: drew %v, with tool %d, cancelled %v", name, area, m.pointer.tool, cancelled)
		} else if c.drawn && (len(area[0]) != 4 || area[0].Orientation() != orb.CCW || !planar.PolygonContains(area, m.camera.view.Place(point(fyne.NewPos(250, 150))))) {
			t.Errorf("%s: drew %v", name, area)
		}
	}
}
