package mapview

import (
	"slices"

	"fyne.io/fyne/v2"
	"github.com/paulmach/orb"

	"beatplan/geo/render"
)

// Tool is what a tap on the map does.
type Tool int

// The values of Tool.
const (
	// Browse picks what is tapped, and zooms in on a double tap.
	Browse Tool = iota
	// Place chooses a point.
	Place
	// DrawArea adds a corner. A tap on the first or the last corner, or Enter, closes the area.
	DrawArea
	// PickPair chooses a point on a street, and then another.
	PickPair
)

// SetTool chooses what a tap does. Another tool drops any half-drawn area.
func (m *Map) SetTool(tool Tool) {
	if tool == m.pointer.tool {
		return
	}
	m.pointer.tool, m.pointer.corners = tool, nil
	if tool != Browse {
		m.focus()
	}
	m.raster.Refresh()
}

func (m *Map) cancelTool() {
	m.SetTool(Browse)
	if m.OnCancelled != nil {
		m.OnCancelled()
	}
}

func (m *Map) addCorner(position fyne.Position) {
	corners := m.pointer.corners
	if last := len(corners) - 1; last >= 0 && min(apart(m.Locate(corners[0]), position), 2*apart(m.Locate(corners[last]), position)) < handleReach {
		m.closeArea()
		return
	}
	m.pointer.corners = append(corners, m.camera.view.Place(point(position)))
	m.raster.Refresh()
}

func (m *Map) dropCorner() {
	m.pointer.corners = m.pointer.corners[:len(m.pointer.corners)-1]
	m.raster.Refresh()
}

func (m *Map) closeArea() {
	if len(m.pointer.corners) < 3 {
		return
	}
	ring := append(orb.Ring(m.pointer.corners), m.pointer.corners[0])
	if ring.Orientation() == orb.CW {
		ring.Reverse()
	}
	m.SetTool(Browse)
	call(m.OnAreaDrawn, orb.Polygon{ring})
}

// sketch is the area so far, with the pointer as its next corner.
func (p *pointer) sketch(view render.View) []orb.Point {
	if len(p.corners) == 0 || !p.inside {
		return p.corners
	}
	return append(slices.Clip(p.corners), view.Place(point(p.position)))
}
