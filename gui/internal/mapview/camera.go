package mapview

import (
	"math"
	"time"

	"fyne.io/fyne/v2"
	"github.com/paulmach/orb"

	"beatplan/geo/render"
)

const (
	// fitMargin clears the window's buttons along the top.
	fitMargin = 56
	// closestFlight leaves a few blocks round a short street, to know it by.
	closestFlight = 17.0
	flightTime    = 450 * time.Millisecond
	stepTime      = 160 * time.Millisecond
)

type camera struct {
	view render.View
	// fitted is what the view is kept on as the window is resized, until the user moves it.
	fitted *orb.Bound
	flight *fyne.Animation
	// goal is where the flight ends.
	goal render.View
}

// Locate returns where a place is on the widget.
func (m *Map) Locate(at orb.Point) fyne.Position {
	p := m.camera.view.Project(at)
	return fyne.NewPos(float32(p.X), float32(p.Y))
}

func point(p fyne.Position) render.Point { return render.Point{X: float64(p.X), Y: float64(p.Y)} }

// Fit shows the whole city, or without one the reports.
func (m *Map) Fit() {
	bound := m.drawing.Bound()
	if bound.IsEmpty() {
		bound = orb.MultiPoint(m.options.Reports).Bound()
	}
	m.FlyTo(bound)
}

// FitCar shows the whole route of a car, counted from 1.
func (m *Map) FitCar(car int) { m.FlyTo(m.drawing.RouteBound(car)) }

// FlyTo moves to a place in a way that the eye can follow.
func (m *Map) FlyTo(bound orb.Bound) {
	if !bound.IsEmpty() {
		m.fly(m.fit(bound), flightTime)
		m.camera.fitted = &bound
	}
}

// Zoom moves some levels closer, or for a negative number further away. A level doubles the scale.
func (m *Map) Zoom(levels float64) {
	m.zoomAt(levels, render.Point{X: m.camera.view.Width / 2, Y: m.camera.view.Height / 2})
}

func (m *Map) zoomAt(levels float64, fixed render.Point) {
	from := m.camera.view
	if m.camera.flight != nil {
		from = m.camera.goal
	}
	m.fly(from.Zoomed(levels, fixed), stepTime)
}

func (m *Map) fit(bound orb.Bound) render.View {
	width, height := m.camera.view.Width, m.camera.view.Height
	view := render.Fit(bound, width, height, min(fitMargin, width/6, height/6))
	view.Zoom = min(view.Zoom, closestFlight)
	return view
}

func (m *Map) jumpTo(bound orb.Bound) {
	m.move(m.fit(bound))
	m.camera.fitted = &bound
}

// move goes straight to a view, and ends any flight.
func (m *Map) move(view render.View) {
	m.land()
	m.camera.fitted = nil
	set(m, &m.camera.view, view)
}

func (m *Map) land() {
	if m.camera.flight != nil {
		m.camera.flight.Stop()
		m.camera.flight = nil
	}
}

func (m *Map) resizeView(size fyne.Size) {
	view, width, height := &m.camera.view, float64(size.Width), float64(size.Height)
	if view.Width == width && view.Height == height {
		return
	}
	if m.camera.flight != nil {
		*view = m.camera.goal
		m.land()
	}
	if view.Width, view.Height = width, height; m.camera.fitted != nil {
		*view = m.fit(*m.camera.fitted)
	}
	m.redraw()
}

func (m *Map) fly(goal render.View, lasting time.Duration) {
	from := m.camera.view
	if m.Synchronous || from.Width < 1 || !fyne.CurrentApp().Settings().ShowAnimations() {
		m.move(goal)
		return
	}
	m.move(from)
	var flight *fyne.Animation
	flight = fyne.NewAnimation(lasting, func(done float32) {
		if m.camera.flight != flight {
			return
		}
		if m.camera.view = onTheWay(from, goal, float64(done)); done >= 1 {
			m.camera.view, m.camera.flight = goal, nil
		}
		m.redraw()
	})
	m.camera.flight, m.camera.goal = flight, goal
	flight.Start()
}

// onTheWay returns the view at a share of a flight. A long one rises until both ends are in sight.
func onTheWay(from, goal render.View, share float64) render.View {
	// The centre keeps pace with the scale, so that the place zoomed on stays still.
	along := share
	if levels := from.Zoom - goal.Zoom; math.Abs(levels) > 0.01 {
		along = (math.Exp2(levels*share) - 1) / (math.Exp2(levels) - 1)
	}
	view := from.Panned(from.Project(goal.Centre).Sub(from.Project(from.Centre)).Times(-along))
	both := render.Fit(from.Centre.Bound().Extend(goal.Centre), from.Width, from.Height, 0)
	rise := 0.0
	if both.Zoom < closestFlight {
		rise = max(min(from.Zoom, goal.Zoom)-both.Zoom, 0)
	}
	view.Zoom = from.Zoom + (goal.Zoom-from.Zoom)*share - rise*4*share*(1-share)
	return view
}
