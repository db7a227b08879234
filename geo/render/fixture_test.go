package render

import (
	"fmt"
	"image"
	"slices"

	"github.com/paulmach/orb"

	"beatplan/geo/crime"
	"beatplan/geo/internal/typeface"
	"beatplan/geo/patrol"
	"beatplan/geo/street"
	"beatplan/solver"
)

const side = 12

// node is the junction in a column and a row of the grid, counted from the south-west.
func node(column, row int) street.NodeID { return street.NodeID(row*side + column) }

// gridCity has blocks of about 110 m, a station in its corner, and one street left out for each reason.
func gridCity() *patrol.City {
	network := &street.Network{Stations: []street.NodeID{0}}
	for i := range side * side {
		network.Nodes = append(network.Nodes, orb.Point{10 + 0.0014*float64(i%side), 45 + 0.001*float64(i/side)})
	}
	add := func(from, to street.NodeID, name string, class street.Class) {
		network.Streets = append(network.Streets, street.Street{
			From: from, To: to, Name: name, Class: class, Line: orb.LineString{network.Nodes[from], network.Nodes[to]},
		})
	}
	for a := range side {
		for b := range side - 1 {
			add(node(b, a), node(b+1, a), fmt.Sprintf("Row %d Street", a), street.Local)
			add(node(a, b), node(a, b+1), fmt.Sprintf("Column %d Avenue", a), street.Main)
		}
	}
	for i, reason := range []street.Reason{street.Unreachable, street.Excluded, street.NotDrivable} {
		line := orb.LineString{{10.02 + 0.1*float64(i), 45}, {10.02 + 0.1*float64(i), 45.00005}}
		network.Omitted = append(network.Omitted, street.Omitted{Street: street.Street{Line: line}, Reason: reason})
	}
	city := &patrol.City{Name: "Grid", Network: network, Stations: []patrol.Station{{Name: "Central", At: network.Nodes[0]}}}
	for id := range network.Streets {
		city.Crime = append(city.Crime, crime.Tally{Weight: crime.Weight(id % 7 * (id % 5))})
	}
	return city
}

// planOf has a car for each list of corners, which it drives straight between at 10 s a block.
func planOf(city *patrol.City, cars ...[]street.NodeID) *patrol.Plan {
	plan := &patrol.Plan{City: city, Passes: make([]int, len(city.Network.Streets))}
	for car, corners := range cars {
		route := patrol.Route{Car: fmt.Sprint("Car ", car+1), From: city.Stations[0], To: city.Stations[0]}
		for i := 1; i < len(corners); i++ {
			step := min(max(corners[i]-corners[i-1], -1), 1)
			if corners[i]%side == corners[i-1]%side {
				step *= side
			}
			for at := corners[i-1]; at != corners[i]; at += step {
				id := between(city, at, at+step)
				route.Passes = append(route.Passes, patrol.Pass{Street: id, Reverse: step < 0, Begins: solver.Seconds(10 * len(route.Passes)), Takes: 10})
				plan.Passes[id]++
			}
		}
		plan.Routes = append(plan.Routes, route)
	}
	return plan
}

func between(city *patrol.City, a, b street.NodeID) street.ID {
	return street.ID(slices.IndexFunc(city.Network.Streets, func(s street.Street) bool { return s.From == min(a, b) && s.To == max(a, b) }))
}

// threeCars share the bottom row from the station, and then each drives a ring of its own.
func threeCars() *patrol.Plan {
	ring := func(column int) []street.NodeID {
		return []street.NodeID{0, node(column, 0), node(column, 11), node(column+2, 11), node(column+2, 0), 0}
	}
	return planOf(gridCity(), ring(2), ring(5), ring(8))
}

func mapOf(plan *patrol.Plan) *Map { return NewMap(plan.City).WithPlan(plan) }

func picture(m *Map, view View, options Options) *image.RGBA {
	img := image.NewRGBA(image.Rect(0, 0, int(view.Width), int(view.Height)))
	m.Draw(NewRaster(img, 1), view, options)
	return img
}

func colourAt(img *image.RGBA, p Point) Colour { return Colour(img.RGBAAt(int(p.X), int(p.Y))) }

// A recorder is a surface that keeps the texts.
type recorder struct{ texts []recordedText }

type recordedText struct {
	text  string
	at    Point
	angle float64
	font  Font
}

func (*recorder) Stroke([][]Point, Pen)  {}
func (*recorder) Fill([][]Point, Colour) {}
func (*recorder) TextWidth(text string, font Font) float64 {
	return typeface.Width(text, font.Size, font.Bold)
}

func (r *recorder) Text(text string, at Point, angle float64, font Font) {
	r.texts = append(r.texts, recordedText{text, at, angle, font})
}

func textsOf(m *Map, view View, options Options) []recordedText {
	var r recorder
	m.Draw(&r, view, options)
	return r.texts
}

func find(texts []recordedText, text string) (recordedText, bool) {
	if i := slices.IndexFunc(texts, func(r recordedText) bool { return r.text == text }); i >= 0 {
		return texts[i], true
	}
	return recordedText{}, false
}
