package render

import (
	"math"

	"github.com/paulmach/orb"

	"beatplan/geo/render/internal/flat"
	"beatplan/geo/street"
)

// A scene is one drawing of a map: what its layers share. Each layer is a type that embeds it.
type scene struct {
	*Map
	*theme
	Options
	surface   Surface
	view      View
	transform transform
	// frame is the view, and reach is the world that can put ink in it.
	frame, reach flat.Box
	// level is the detail that the scale allows. It is the web zoom at middle latitudes, and
	// unlike that means the same everywhere and on paper.
	level float64

	carColours []Colour
	// shown are the city's roads in view, and planned are those of the plan's own city.
	shown, planned []shownRoad
	space          *flat.Space
	// pickedLine is the room of the picked route, which names keep off if they can.
	pickedLine *flat.Space
	track      track
	// points is the store that lines are cut from, to spare the collector.
	points []Point
}

type shownRoad struct {
	*road
	id     street.ID
	onView []Point
}

func (m *Map) newScene(surface Surface, view View, options Options) *scene {
	s := &scene{Map: m, theme: options.Style.theme(), Options: options, surface: surface, view: view, transform: view.transform()}
	s.frame = flat.Box{Max: Point{X: view.Width, Y: view.Height}}
	near := s.frame.Padded(24)
	s.reach = flat.Box{Min: s.transform.invert(near.Min), Max: s.transform.invert(near.Max)}
	s.level = math.Log2(120_000 / (float64(view.Resolution()) * s.pixel))
	s.carColours = m.Colours(options.Style)
	if s.Stations == nil {
		s.Stations = m.city.Stations
	}
	if s.route(s.Car) == nil {
		s.Car, s.Section = 0, nil
	}
	if s.Layers.Has(Coverage | Driven | Neglect) {
		s.Layers &^= Routes | Crime | Passes | Wait | Reports | LeftOut | Missed
	}
	if m.plan == nil {
		s.Layers &^= Routes | Passes | Wait | Missed
	}
	if s.Layers.Has(Passes|Wait) || s.Layers.Has(Crime) && m.crime() == nil {
		s.Layers &^= Crime
	}
	if s.Section != nil {
		s.Layers &^= Routes
	}
	return s
}

// drawBase paints from the ground up, then gives out the room for labels, the most needed first.
func (s *scene) drawBase() {
	if s.Basemap == nil {
		s.fill(s.ground, s.frame.Padded(1).Ring(0))
	}
	s.shown = s.show(s.roads())
	if s.plan != nil {
		if s.planned = s.shown; s.fleet().roads != s.roads() {
			s.planned = s.show(s.fleet().roads)
		}
	}
	s.space = flat.NewSpace(s.view.Width, s.view.Height)
	overlay{s}.reserveOverlay()

	territoryLayer{s}.drawTerritories()
	areaLayer{s}.tintKeptTerritories()
	streetLayer{s}.drawStreets()
	shadingLayer{s}.drawShading()
	routeLayer{s}.drawRoutes()
	territoryLayer{s}.drawBorders()
	areaLayer{s}.drawAreas()
	coverageLayer{s}.drawCoverage()
	reviewLayer{s}.drawReview()
	reportLayer{s}.drawReports()
	sectionLayer{s}.drawSection()
	linkLayer{s}.drawLinks()
	seenLayer{s}.drawSeen()
	banLayer{s}.drawBans()

	routeLayer{s}.labelHub()
	routeLayer{s}.labelStops()
	territoryLayer{s}.labelTerritories()
	overlay{s}.labelStations()
	areaLayer{s}.labelBeats()
	named := sectionLayer{s}.labelSectionStreets()
	bare := s.Basemap == nil || !s.Basemap.Whole
	if bare {
		nameLayer{s}.labelPickedStreets(named)
	}
	routeLayer{s}.drawRouteArrows()
	if bare {
		nameLayer{s}.labelStreets(named, nameLayer{s}.deservesName)
		streetLayer{s}.drawOneWayArrows()
	}
}

func (s *scene) show(r *roads) []shownRoad {
	shown := make([]shownRoad, 0, min(len(r.all), 1024))
	for id := range r.all {
		if road := &r.all[id]; s.reach.Meets(road.box) {
			shown = append(shown, shownRoad{road, street.ID(id), s.project(road.line)})
		}
	}
	return shown
}

// project takes a world line to the surface, without the points that make no difference there.
func (s *scene) project(world []Point) []Point {
	if cap(s.points)-len(s.points) < len(world) {
		s.points = make([]Point, 0, max(len(world), min(2*cap(s.points), 1<<14), 256))
	}
	start := len(s.points)
	for _, w := range world {
		s.points = append(s.points, s.transform.apply(w))
	}
	s.points = s.points[:start+len(flat.Simplify(s.points[start:], s.px(0.25)))]
	return s.points[start:len(s.points):len(s.points)]
}

func (s *scene) place(at orb.Point) Point { return s.transform.apply(mercator(at)) }

// px turns screen pixels into the surface's units.
func (s *scene) px(pixels float64) float64 { return pixels * s.pixel }

func (s *scene) sized(r ramp) float64 { return s.px(r.at(s.level)) }

func (s *scene) stroke(colour Colour, width float64, lines ...[]Point) {
	s.dash(Pen{Colour: colour, Width: width}, lines...)
}

func (s *scene) dash(pen Pen, lines ...[]Point) {
	if len(lines) > 0 && pen.Width > 0 {
		s.surface.Stroke(lines, pen)
	}
}

func (s *scene) fill(colour Colour, rings ...[]Point) {
	if len(rings) > 0 {
		s.surface.Fill(rings, colour)
	}
}

// linesOf returns the lines of the roads that keep accepts.
func linesOf(roads []shownRoad, keep func(shownRoad) bool) (lines [][]Point) {
	for _, road := range roads {
		if keep(road) {
			lines = append(lines, road.onView)
		}
	}
	return lines
}
