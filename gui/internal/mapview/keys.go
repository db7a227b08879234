package mapview

import (
	"fyne.io/fyne/v2"

	"beatplan/geo/render"
)

const keyStep = 100

var arrowKeys = map[fyne.KeyName]render.Point{
	fyne.KeyLeft: {X: keyStep}, fyne.KeyRight: {X: -keyStep}, fyne.KeyUp: {Y: keyStep}, fyne.KeyDown: {Y: -keyStep},
}

func canvasOf(m *Map) fyne.Canvas { return fyne.CurrentApp().Driver().CanvasForObject(m) }

func (m *Map) focus() {
	if canvas := canvasOf(m); canvas != nil && m.Visible() {
		canvas.Focus(m)
	}
}

// FocusGained is part of fyne.Focusable.
func (m *Map) FocusGained() {}

// FocusLost is part of fyne.Focusable.
func (m *Map) FocusLost() {}

// TypedRune zooms on + and -.
func (m *Map) TypedRune(r rune) {
	switch r {
	case '+', '=':
		m.Zoom(1)
	case '-':
		m.Zoom(-1)
	}
}

// TypedKey pans, fits and works the tools. Other keys go to the window.
func (m *Map) TypedKey(event *fyne.KeyEvent) {
	step, arrow := arrowKeys[event.Name]
	sketching := len(m.pointer.corners) > 0
	switch key := event.Name; {
	case arrow:
		m.camera.move(m.camera.view.Panned(step))
	case key == fyne.KeyHome:
		m.Fit()
	case key == fyne.KeyEscape && m.pointer.tool != Browse:
		m.cancelTool()
	case sketching && (key == fyne.KeyReturn || key == fyne.KeyEnter):
		m.closeArea()
	case sketching && (key == fyne.KeyBackspace || key == fyne.KeyDelete):
		m.dropCorner()
	case canvasOf(m) != nil:
		call(canvasOf(m).OnTypedKey(), event)
	}
}
