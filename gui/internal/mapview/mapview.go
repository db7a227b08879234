// Package mapview is the window's map. All its methods belong on the UI thread.
package mapview

import (
	"image/color"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
	"github.com/paulmach/orb"

	"beatplan/geo/driven"
	"beatplan/geo/patrol"
	"beatplan/geo/render"
	"beatplan/geo/render/basemap"
	"beatplan/geo/review"
	"beatplan/geo/unit"
	"beatplan/gui/internal/work"
	"beatplan/solver"
)

// Map is the widget. Its callbacks may be nil.
type Map struct {
	widget.BaseWidget

	// OnTapped and OnSecondaryTapped are called with the Browse tool.
	OnTapped, OnSecondaryTapped func(Hit)
	// OnPlaced is called for each tap with the Place tool.
	OnPlaced func(orb.Point)
	// OnStationMoved is called when a station is dropped. Without it, stations cannot be dragged.
	OnStationMoved func(station int, to orb.Point)
	// OnAreaDrawn is called when the DrawArea tool closes an area. The tool is then Browse.
	OnAreaDrawn func(orb.Polygon)
	// OnPairPicked is called after the PickPair tool's second tap. The tool is then Browse.
	OnPairPicked func([2]Spot)
	// OnCancelled is called when the user gives up a tool. The tool is then Browse.
	OnCancelled func()
	// OnColoured is called when Colours has changed.
	OnColoured func()
	// OnTileError says why tiles of the basemap are missing, and is called with nil once they have come.
	OnTileError func(error)
	// Synchronous does without goroutines and animation, for Fyne's test driver, which has no UI
	// thread to hand work back to. The map is then drawn when it is captured.
	Synchronous bool

	city *patrol.City
	plan *patrol.Plan
	// interim is set while the plan is only the best so far.
	interim bool
	drawing *render.Map
	colours []color.NRGBA
	index   *streetIndex
	options render.Options
	tiles   *basemap.Tiles
	// tileError is what OnTileError last said.
	tileError string

	camera  camera
	pointer pointer
	painter painter
	raster  *canvas.Raster

	colouring, indexing work.Worker
}

// New returns an empty map.
func New(pool *work.Pool) *Map {
	m := &Map{
		drawing:   render.NewMap(nil),
		options:   render.Options{Layers: render.Routes, Legend: true},
		pointer:   pointer{station: None},
		painter:   painter{pool: pool, worker: pool.Worker()},
		colouring: pool.Worker(), indexing: pool.Worker(),
	}
	m.camera = camera{view: render.View{Zoom: render.MinZoom}, onMoved: m.redraw, animated: func() bool {
		return !m.Synchronous && fyne.CurrentApp().Settings().ShowAnimations()
	}}
	m.raster = canvas.NewRaster(m.frame)
	m.raster.ScaleMode = canvas.ImageScalePixels
	m.raster.SetMinSize(fyne.NewSquareSize(120))
	m.ExtendBaseWidget(m)
	return m
}

// SetCity shows a city, or for nil none. The view moves only if it is a new place.
func (m *Map) SetCity(city *patrol.City) {
	if city == m.city {
		return
	}
	old, oldDrawing := m.city, m.drawing
	m.city, m.drawing = city, m.drawing.WithCity(city)
	m.options.Stations, m.options.Hover = nil, nil
	if city != nil {
		m.options.Stations = city.Stations
	}
	m.redraw()
	if old != nil && city != nil && old.Network == city.Network {
		return
	}
	if m.index = nil; city != nil {
		m.index = newStreetIndex(city.Network)
		if index := m.index; !m.Synchronous {
			m.indexing.Start(func(*work.Job) func() { index.prepare(); return func() {} })
		}
	}
	if before, after := oldDrawing.Bound(), m.drawing.Bound(); !after.IsEmpty() && (before.IsEmpty() || old.Name != city.Name || !before.Intersects(after)) {
		m.camera.jumpTo(after)
	}
}

// SetPlan shows a plan, or for nil none. It may have been made for an earlier state of the city.
func (m *Map) SetPlan(plan *patrol.Plan) {
	if plan != m.plan || m.interim {
		m.plan, m.interim, m.drawing = plan, false, m.drawing.WithPlan(plan)
		m.recolour()
		m.redraw()
	}
}

// SetBestSoFar is SetPlan for a search in progress: the cars keep their colours.
func (m *Map) SetBestSoFar(plan *patrol.Plan) {
	if plan != m.plan {
		m.plan, m.interim, m.drawing = plan, true, m.drawing.WithBestSoFar(plan)
		m.recolour()
		m.redraw()
	}
}

// SetStations shows stations in place of the city's, until the next SetCity.
func (m *Map) SetStations(stations []patrol.Station) {
	change(m, &m.options.Stations, append([]patrol.Station{}, stations...))
}

// SetMarks shows the analyst's corrections.
func (m *Map) SetMarks(marks []render.Mark) { change(m, &m.options.Marks, slices.Clone(marks)) }

// SetReports gives the places of the Reports layer. Without streets, the view moves to them.
func (m *Map) SetReports(reports []orb.Point) {
	if len(reports) > 0 && !slices.Equal(reports, m.options.Reports) && m.drawing.Bound().IsEmpty() {
		m.camera.jumpTo(orb.MultiPoint(reports).Bound())
	}
	change(m, &m.options.Reports, reports)
}

// SetReview gives what the layers Driven and Neglect show. Either may be nil.
func (m *Map) SetReview(r *review.Review, standing *driven.Standing) {
	set(m, &m.options.Review, r)
	set(m, &m.options.Standing, standing)
}

// SetLayers chooses what is drawn over the streets.
func (m *Map) SetLayers(layers render.Layers) { set(m, &m.options.Layers, layers) }

// SetUnits chooses the scale's units.
func (m *Map) SetUnits(units unit.System) { set(m, &m.options.Units, units) }

// SetCar picks a car, counted from 1, or for 0 none.
func (m *Map) SetCar(car int) { set(m, &m.options.Car, car) }

// SetTime shows where the cars are at a time in the shift, or for nil does not.
func (m *Map) SetTime(time *solver.Seconds) {
	// Territories lose their numbers while the cars wear them.
	switched := (time == nil) != (m.options.Time == nil)
	if m.options.Time = nil; time != nil {
		m.options.Time = new(*time)
	}
	if switched {
		m.redraw()
	}
	m.raster.Refresh()
}

// SetBasemap shows tiles under the map, or for nil none. It closes those that it replaces.
func (m *Map) SetBasemap(tiles *basemap.Tiles) {
	if m.tiles != nil && m.tiles != tiles {
		m.tiles.Close()
	}
	set(m, &m.tiles, tiles)
	m.checkTiles()
}

// Basemap returns the tiles under the map, or nil.
func (m *Map) Basemap() render.TileSource {
	if m.tiles == nil {
		return nil
	}
	return m.tiles
}

// Highlight picks out lines in place of the last ones. A line of one point is a place.
func (m *Map) Highlight(lines ...orb.LineString) {
	m.options.Highlight = lines
	m.raster.Refresh()
}

// set and change redraw only for a real change, so that the window may restate everything freely.
func set[T comparable](m *Map, field *T, value T) {
	if *field != value {
		*field = value
		m.redraw()
	}
}

func change[T comparable](m *Map, field *[]T, value []T) {
	if !slices.Equal(*field, value) {
		*field = value
		m.redraw()
	}
}

// styleOf follows the theme's background, whatever the system prefers.
func styleOf(w fyne.Widget) render.Style {
	if color.GrayModel.Convert(theme.ColorForWidget(theme.ColorNameBackground, w)).(color.Gray).Y < 128 {
		return render.Dark
	}
	return render.Light
}

// CreateRenderer is part of fyne.Widget.
func (m *Map) CreateRenderer() fyne.WidgetRenderer {
	m.options.Style = styleOf(m)
	return renderer{widget.NewSimpleRenderer(m.raster), m}
}

type renderer struct {
	fyne.WidgetRenderer
	m *Map
}

func (r renderer) Layout(size fyne.Size) {
	r.WidgetRenderer.Layout(size)
	r.m.camera.resize(size)
}

func (r renderer) Refresh() {
	if m := r.m; m.options.Style != styleOf(m) {
		set(m, &m.options.Style, styleOf(m))
		m.recolour()
	}
}
