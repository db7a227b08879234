// Package render draws a city and its plan as a map, on a screen, in a PNG or on paper.
package render

import (
	"slices"
	"sync"

	"github.com/paulmach/orb"

	"beatplan/geo/patrol"
	"beatplan/geo/render/internal/flat"
	"beatplan/geo/street"
)

// Map is a city, and perhaps a plan, made ready for drawing. It never changes, and is safe for
// concurrent use. Making one costs nothing: the work is done when it is first needed.
type Map struct {
	city            *patrol.City
	roads           func() *roads
	crime, forecast func() *shading

	// The rest is nil without a plan.
	plan    *patrol.Plan
	fleet   func() *fleet
	colours func() []Colour
}

// NewMap returns the map of a city, which may be nil or lack any of its parts.
func NewMap(city *patrol.City) *Map {
	if city == nil {
		city = &patrol.City{}
	}
	return &Map{
		city:     city,
		roads:    lazyRoads(city.Network),
		crime:    sync.OnceValue(func() *shading { return shadeCrime(city.Crime) }),
		forecast: sync.OnceValue(func() *shading { return shadeForecast(city.Crime) }),
	}
}

func lazyRoads(network *street.Network) func() *roads {
	return sync.OnceValue(func() *roads { return newRoads(network) })
}

// WithCity returns the same plan over another city, or another state of its own.
func (m *Map) WithCity(city *patrol.City) *Map {
	next := NewMap(city)
	if next.city.Network == m.city.Network {
		next.roads = m.roads
	}
	next.plan, next.fleet, next.colours = m.plan, m.fleet, m.colours
	return next
}

// WithPlan returns the same city with a plan, or for nil with none. The plan may have been made
// for an earlier state of the city.
func (m *Map) WithPlan(plan *patrol.Plan) *Map {
	next := &Map{city: m.city, roads: m.roads, crime: m.crime, forecast: m.forecast, plan: plan}
	if plan == nil {
		return next
	}
	driven := m.roads
	if plan.City.Network != m.city.Network {
		driven = lazyRoads(plan.City.Network)
	}
	cars := sync.OnceValue(func() *fleet { return newFleet(plan, driven()) })
	if m.plan != nil && sameRoutes(m.plan, plan) {
		cars = m.fleet
	}
	next.fleet, next.colours = cars, sync.OnceValue(func() []Colour { return cars().chooseColours() })
	if first := plan.FirstDay(); first != plan && len(first.Routes) == len(plan.Routes) {
		next.colours = m.WithPlan(first).colours // a car keeps its colour from day to day
	}
	return next
}

// sameRoutes reports whether one plan is a copy of the other, perhaps under other names.
func sameRoutes(a, b *patrol.Plan) bool {
	return a.City.Network == b.City.Network && slices.EqualFunc(a.Routes, b.Routes, func(r, s patrol.Route) bool {
		return len(r.Passes) == len(s.Passes) && (len(r.Passes) == 0 || &r.Passes[0] == &s.Passes[0])
	}) && slices.Equal(a.Missed, b.Missed)
}

// WithDraft is the earlier name of WithBestSoFar.
//
// Deprecated: use WithBestSoFar.
func (m *Map) WithDraft(plan *patrol.Plan) *Map { return m.WithBestSoFar(plan) }

// WithBestSoFar is WithPlan for a search in progress: the cars keep the colours that they have.
func (m *Map) WithBestSoFar(plan *patrol.Plan) *Map {
	next := m.WithPlan(plan)
	if plan != nil && m.plan != nil && len(plan.Routes) == len(m.plan.Routes) {
		next.colours = m.colours
	}
	return next
}

// Bound holds the streets of the network and the stations. It is empty if there are none.
func (m *Map) Bound() orb.Bound {
	var places orb.MultiPoint
	if m.city.Network != nil {
		places = appendCorners(places, m.city.Network.Streets...)
	}
	for _, station := range m.city.Stations {
		places = append(places, station.At)
	}
	return places.Bound()
}

// RouteBound holds the route and the stations of a car, counted from 1. Where the plan has no
// such car, it is Bound.
func (m *Map) RouteBound(car int) orb.Bound {
	route := m.route(car)
	if route == nil {
		return m.Bound()
	}
	return m.SectionBound(car, Section{End: len(route.Passes)}).Extend(route.From.At).Extend(route.To.At)
}

// SectionBound holds a section of a car's route.
func (m *Map) SectionBound(car int, section Section) orb.Bound {
	route := m.route(car)
	if route == nil {
		return m.Bound()
	}
	var places orb.MultiPoint
	for _, pass := range route.Passes[section.First:section.End] {
		places = appendCorners(places, m.plan.City.Network.Streets[pass.Street])
	}
	if places == nil {
		return route.From.At.Bound()
	}
	return places.Bound()
}

func (m *Map) route(car int) *patrol.Route {
	if m.plan == nil || car < 1 || car > len(m.plan.Routes) {
		return nil
	}
	return &m.plan.Routes[car-1]
}

func appendCorners(places orb.MultiPoint, streets ...street.Street) orb.MultiPoint {
	for i := range streets {
		bound := streets[i].Line.Bound()
		places = append(places, bound.Min, bound.Max)
	}
	return places
}

// Draw draws the whole map.
func (m *Map) Draw(surface Surface, view View, options Options) {
	s := m.newScene(surface, view, options)
	s.drawBase()
	overlay{s}.drawOverlay()
}

// DrawBase draws the slow part of the map: all but what DrawOverlay draws, for which it leaves room.
func (m *Map) DrawBase(surface Surface, view View, options Options) {
	m.newScene(surface, view, options).drawBase()
}

// DrawOverlay draws what must keep up with the pointer: highlights, the sketch, marks, stations,
// cars at a time, the scale, the legend and the credit.
func (m *Map) DrawOverlay(surface Surface, view View, options Options) {
	overlay{m.newScene(surface, view, options)}.drawOverlay()
}

func worldLine(line []orb.Point) []flat.Point {
	world := make([]flat.Point, len(line))
	for i, at := range line {
		world[i] = mercator(at)
	}
	return world
}
