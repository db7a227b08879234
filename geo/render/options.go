package render

import (
	"github.com/paulmach/orb"

	"beatplan/geo/driven"
	"beatplan/geo/patrol"
	"beatplan/geo/review"
	"beatplan/geo/unit"
	"beatplan/solver"
)

// Style is a set of colours and sizes.
type Style int

// The values of Style.
const (
	Light Style = iota
	Dark
	// Print is sized in points, and reads in black and white.
	Print
)

// Layers is a set of things to draw over the streets.
type Layers uint

// The members of Layers.
const (
	// Routes are the cars' lines, over a tint and a number for each car's territory.
	Routes Layers = 1 << iota
	// Crime colours streets by their weight of reports.
	Crime
	// Reports are the dots of Options.Reports.
	Reports
	// Passes colours streets by how often they are driven. It hides Crime.
	Passes
	// Beats are the agency's own areas.
	Beats
	// Area is the outline of what must be covered.
	Area
	// LeftOut marks the streets that are not in the network.
	LeftOut
	// Coverage makes every missed or left-out street stand out. It hides Routes, Crime, Passes
	// and Reports.
	Coverage
	// Missed marks the required streets that no car drives, and those that none can reach, over
	// whatever else is shown.
	Missed
	// KeptTerritories tints each beat that is named by a car's number in that car's colour.
	KeptTerritories
	// Bans are the turn bans and barriers that are known.
	Bans
	// Wait colours the driven streets by the mean time since a car passed. It hides Crime and Passes.
	Wait
	// Forecast makes Crime show the weight to be expected, where the city has a forecast.
	Forecast
	// Driven sets Options.Review against its plans, and Neglect shows the days without a car in
	// Options.Standing. Either hides what Coverage does.
	Driven
	Neglect
)

// Has reports whether any of the layers is in the set.
func (l Layers) Has(layers Layers) bool { return l&layers != 0 }

// Options say what to draw. The zero value is a light street map with stations and a scale.
type Options struct {
	Style  Style
	Layers Layers
	Units  unit.System
	// Car, counted from 1, is drawn with arrows and stops, and the others are dimmed, or in
	// Print left off.
	Car int
	// Section, if set, is drawn in place of Routes, as the part of Car's route to follow.
	Section *Section
	// Hub, if set, marks where the parts of Car's route meet.
	Hub *orb.Point
	// Legend explains the layers in a corner of the map.
	Legend bool
	// Reports are the places of the Reports layer.
	Reports []orb.Point
	// Review and Standing are what the layers Driven and Neglect show.
	Review   *review.Review
	Standing *driven.Standing
	// Basemap is set where the ground and some tiles are already on the surface.
	Basemap *Basemap
	// Stations, unless nil, stand in for the city's own.
	Stations []patrol.Station
	// Marks show the analyst's corrections.
	Marks []Mark

	// Highlight and Hover are lines to pick out, boldly and faintly. A line of one point is a place.
	Highlight, Hover []orb.LineString
	// Sketch is the corners of an area that is being drawn.
	Sketch []orb.Point
	// Time, if set, shows where each car is this long after the start of the shift.
	Time *solver.Seconds
}

// Section is the passes of a route from First up to, but not including, End.
type Section struct {
	First, End int
	Steps      []Step
}

// Step is a direction to number on the map. It begins at the start of a pass of the route.
type Step struct {
	Pass  int
	Label string
}

// Basemap describes the tiles under a map.
type Basemap struct {
	Credit string
	// Whole is set where tiles fill the view, and so their street names are enough.
	Whole bool
}

// Mark is a correction at a place.
type Mark struct {
	At   orb.Point
	Kind MarkKind
	// Radius is that of an Exclusion.
	Radius unit.Metres
}

// MarkKind chooses a Mark's symbol.
type MarkKind int

// The values of MarkKind.
const (
	// Changed is a street that was made optional, or given a direction or a priority.
	Changed MarkKind = iota
	// Closed is a closed street.
	Closed
	// Exclusion is a circle in which reports do not count.
	Exclusion
)
