package mapview

import (
	"slices"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"github.com/paulmach/orb"

	"beatplan/geo/street"
)

var _ interface {
	fyne.Tappable
	fyne.SecondaryTappable
	fyne.Draggable
	fyne.Scrollable
	fyne.Focusable
	desktop.Hoverable
	desktop.Cursorable
} = (*Map)(nil)

const (
	// scrollToLevel makes a notch of the wheel half a level.
	scrollToLevel = 1.0 / 50
	doubleTapTime = 350 * time.Millisecond
)

type pointer struct {
	tool Tool
	// corners are those of the area being drawn.
	corners []orb.Point
	// first is the spot at the one corner that PickPair has.
	first Spot

	position fyne.Position
	inside   bool
	hovered  *street.Street

	dragging bool
	// station is the one being dragged, or None.
	station int

	tappedAt   fyne.Position
	tappedWhen time.Time
}

// Tapped uses the tool. Double taps are told apart here, since Fyne would delay every single one.
func (m *Map) Tapped(event *fyne.PointEvent) {
	m.focus()
	p := &m.pointer
	again := time.Since(p.tappedWhen) < doubleTapTime && apart(p.tappedAt, event.Position) < 4 && !m.Synchronous
	p.tappedAt, p.tappedWhen = event.Position, time.Now()
	switch {
	case p.tool == DrawArea:
		m.addCorner(event.Position)
	case p.tool == PickPair && !again:
		m.pickSpot(*event)
	case p.tool == Place && !again:
		call(m.OnPlaced, m.camera.view.Place(point(event.Position)))
	case p.tool == Browse && again:
		p.tappedWhen = time.Time{}
		m.camera.zoomAt(1, point(event.Position))
	case p.tool == Browse:
		call(m.OnTapped, m.hit(*event))
	}
}

// TappedSecondary takes back a corner, gives up a tool, or else calls OnSecondaryTapped.
func (m *Map) TappedSecondary(event *fyne.PointEvent) {
	switch {
	case len(m.pointer.corners) > 0:
		m.dropCorner()
	case m.pointer.tool != Browse:
		m.cancelTool()
	default:
		call(m.OnSecondaryTapped, m.hit(*event))
	}
}

// Dragged moves the station where the drag began, or else the map.
func (m *Map) Dragged(event *fyne.DragEvent) {
	p := &m.pointer
	if !p.dragging && p.tool != DrawArea && m.OnStationMoved != nil {
		p.station = m.stationAt(event.Position.Subtract(event.Dragged))
	}
	p.dragging, p.position = true, event.Position
	step := point(fyne.NewPos(event.Dragged.DX, event.Dragged.DY))
	if p.station == None || p.station >= len(m.options.Stations) {
		m.camera.move(m.camera.view.Panned(step))
		return
	}
	// The old slice may be the city's, or in use by a picture.
	m.options.Stations = slices.Clone(m.options.Stations)
	at := &m.options.Stations[p.station].At
	*at = m.camera.view.Place(m.camera.view.Project(*at).Add(step))
	m.redraw()
}

// DragEnd drops a station.
func (m *Map) DragEnd() {
	station := m.pointer.station
	m.pointer.dragging, m.pointer.station = false, None
	if station != None && station < len(m.options.Stations) {
		m.OnStationMoved(station, m.options.Stations[station].At)
	}
}

// Scrolled zooms at the pointer.
func (m *Map) Scrolled(event *fyne.ScrollEvent) {
	levels := min(max(float64(event.Scrolled.DY)*scrollToLevel, -1), 1)
	m.camera.move(m.camera.view.Zoomed(levels, point(event.Position)))
}

// MouseIn is part of desktop.Hoverable.
func (m *Map) MouseIn(event *desktop.MouseEvent) { m.MouseMoved(event) }

// MouseMoved outlines the street under the pointer, or leads the side of an area to it.
func (m *Map) MouseMoved(event *desktop.MouseEvent) {
	p := &m.pointer
	p.position, p.inside = event.Position, true
	switch {
	case len(p.corners) > 0:
		m.raster.Refresh()
	case !p.dragging && p.tool != DrawArea && m.index != nil && (m.Synchronous || m.index.ready.Load()):
		m.hover(m.hit(event.PointEvent).Street)
	}
}

// MouseOut is part of desktop.Hoverable.
func (m *Map) MouseOut() {
	m.pointer.inside = false
	m.hover(nil)
}

func (m *Map) hover(s *street.Street) {
	if s == m.pointer.hovered {
		return
	}
	if m.pointer.hovered, m.options.Hover = s, nil; s != nil {
		m.options.Hover = []orb.LineString{s.Line}
	}
	m.raster.Refresh()
}

// Cursor is a hand over a station that can be dragged, and else a cross for a tool.
func (m *Map) Cursor() desktop.Cursor {
	switch p := &m.pointer; {
	case p.tool != DrawArea && m.OnStationMoved != nil && m.stationAt(p.position) != None:
		return desktop.PointerCursor
	case p.tool != Browse:
		return desktop.CrosshairCursor
	}
	return desktop.DefaultCursor
}

func call[T any](callback func(T), value T) {
	if callback != nil {
		callback(value)
	}
}
