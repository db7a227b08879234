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

// camera is the part of the map in view, and moves it.
type camera struct {
	onMoved  func()
	animated func() bool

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
		m.camera.fly(m.camera.fit(bound), flightTime)
		m.camera.fitted = &bound
	}
}

// Zoom moves some levels closer, or for a negative number further away. A level doubles the scale.
func (m *Map) Zoom(levels float64) {
	m.camera.zoomAt(levels, render.Point{X: m.camera.view.Width / 2, Y: m.camera.view.Height / 2})
}

func (c *camera) zoomAt(levels float64, fixed render.Point) {
	from := c.view
	if c.flight != nil {
		from = c.goal
	}
	c.fly(from.Zoomed(levels, fixed), stepTime)
}

func (c *camera) fit(bound orb.Bound) render.View {
	width, height := c.view.Width, c.view.Height
	view := render.Fit(bound, width, height, min(fitMargin, width/6, height/6))
	view.Zoom = min(view.Zoom, closestFlight)
	return view
}

func (c *camera) jumpTo(bound orb.Bound) {
	c.move(c.fit(bound))
	c.fitted = &bound
}

// move goes straight to a view, and ends any flight.
func (c *camera) move(view render.View) {
	c.endFlight()
	c.fitted = nil
	if view != c.view {
		c.view = view
		c.onMoved()
	}
}

func (c *camera) endFlight() {
	if c.flight != nil {
		c.flight.Stop()
		c.flight = nil
	}
}

func (c *camera) resize(size fyne.Size) {
	view, width, height := &c.view, float64(size.Width), float64(size.Height)
	if view.Width == width && view.Height == height {
		return
	}
	if c.flight != nil {
		*view = c.goal
		c.endFlight()
	}
	if view.Width, view.Height = width, height; c.fitted != nil {
		*view = c.fit(*c.fitted)
	}
	c.onMoved()
}

func (c *camera) fly(goal render.View, lasting time.Duration) {
	from := c.view
	if !c.animated() || from.Width < 1 {
		c.move(goal)
		return
	}
	c.move(from)
	var flight *fyne.Animation
	flight = fyne.NewAnimation(lasting, func(done float32) {
		if c.flight != flight {
			return
		}
		if c.view = onTheWay(from, goal, float64(done)); done >= 1 {
			c.view, c.flight = goal, nil
		}
		c.onMoved()
	})
	c.flight, c.goal = flight, goal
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
