// Package mapview is the window's map. All its methods belong on the UI thread.
package mapview

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/widget"
	"github.com/paulmach/orb"

	"beatplan/geo/patrol"
	"beatplan/geo/render"
	"beatplan/geo/render/basemap"
	"beatplan/geo/street"
	"beatplan/geo/unit"
	"beatplan/solver"
)

// Tool is what a tap on the map does.
type Tool int

// The values of Tool.
const (
	Browse Tool = iota
	Place
	DrawArea
)

// None is the ID or Station of a Hit that has none.
const None = -1

// Hit is what lies under the pointer.
type Hit struct {
	At orb.Point
	// Screen is the position in the window, for a pop-up.
	Screen fyne.Position
	// Street is nil where none is near. OnStreet is its point nearest to At.
	Street   *street.Street
	OnStreet orb.Point
	// ID is None for a street that is left out, and then LeftOut says why.
	ID      street.ID
	LeftOut street.Reason
	// Station is an index into the stations, or None.
	Station int
}

// Map is the widget.
type Map struct {
	widget.BaseWidget
	OnTapped, OnSecondaryTapped, OnHovered func(Hit)
	OnPlaced                               func(orb.Point)
	OnStationMoved                         func(station int, to orb.Point)
	OnAreaDrawn                            func(orb.Polygon)
	Synchronous                            bool
}

func New() *Map { m := &Map{}; m.ExtendBaseWidget(m); return m }
func (m *Map) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(canvas.NewRectangle(color.White))
}
func (m *Map) SetCity(*patrol.City)           {}
func (m *Map) SetPlan(*patrol.Plan)           {}
func (m *Map) SetDraft(*patrol.Plan)          {}
func (m *Map) SetStations([]patrol.Station)   {}
func (m *Map) SetReports([]orb.Point)         {}
func (m *Map) SetLayers(render.Layers)        {}
func (m *Map) SetUnits(unit.System)           {}
func (m *Map) SetCar(int)                     {}
func (m *Map) SetTime(*solver.Seconds)        {}
func (m *Map) SetBasemap(*basemap.Tiles)      {}
func (m *Map) SetTool(Tool)                   {}
func (m *Map) Highlight(...orb.LineString)    {}
func (m *Map) Colours() []color.NRGBA         { return nil }
func (m *Map) Fit()                           {}
func (m *Map) FitCar(int)                     {}
func (m *Map) FlyTo(orb.Bound)                {}
func (m *Map) Zoom(float64)                   {}
func (m *Map) View() render.View              { return render.View{} }
func (m *Map) Locate(orb.Point) fyne.Position { return fyne.Position{} }
