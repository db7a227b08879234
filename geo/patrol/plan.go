// Package patrol is the one pipeline from files and settings to plans, which the window and the
// command line both call.
package patrol

import (
	"cmp"
	"time"

	"github.com/paulmach/orb"

	"beatplan/geo/crime"
	"beatplan/geo/source"
	"beatplan/geo/street"
	"beatplan/geo/unit"
	"beatplan/solver"
)

// City is everything that a plan is made for. It holds no single report, and is never changed
// once built, so plans share it.
type City struct {
	// Name heads maps and sheets. The sample's says that it is fictional.
	Name    string          `json:"name"`
	Network *street.Network `json:"network"`
	// Crime has a tally for each street of the network, also where there are no reports.
	Crime []crime.Tally `json:"crime"`
	// Reports is nil where no report file was given.
	Reports *crime.Summary `json:"reports,omitempty"`
	// Forecast is set where the tallies hold one, by which the cars are then aimed.
	Forecast *crime.Fit `json:"forecast,omitempty"`
	Stations []Station  `json:"stations"`
	Beats    []Beat     `json:"beats,omitempty"`
	// Area, if set, limits the streets that must be covered.
	Area     orb.MultiPolygon `json:"area,omitempty"`
	Warnings []source.Warning `json:"warnings,omitempty"`
}

// Station is where cars start and end. City.Stations[i] stands at node Network.Stations[i].
type Station struct {
	Name string    `json:"name"`
	At   orb.Point `json:"at"`
}

// Beat is one of the agency's own areas.
type Beat struct {
	Name  string           `json:"name"`
	Shape orb.MultiPolygon `json:"shape"`
}

// Plan is the routes of one shift. Edge i of its problem is street i of its city's network, and
// node i is node i.
type Plan struct {
	City *City
	// Day counts from 1 up to Days.
	Day, Days int
	// Date is the day that the plan is for.
	Date time.Time
	// Shift names the shift, and may be empty. Start is when the cars leave, as time since
	// midnight, or nil where sheets show elapsed time.
	Shift string
	Start *time.Duration
	Seed  uint64

	Problem  *solver.Problem
	Solution solver.Solution
	Routes   []Route
	// Passes is how often each street is driven.
	Passes []int
	// Presence is how long each street waits for a car.
	Presence solver.Presence
	// Missed lists the required streets that are not covered, most crime first.
	Missed []street.ID
	// Seen lists, in order, the streets that are looked into from their corner, and not driven.
	Seen []street.ID
	// Covered is the share of required length that is covered.
	Covered float64
	// Needs is set where Covered is below 1, once it has been worked out.
	Needs *Needs
	// Bound is a proved limit on the benefit of any plan that is as complete and stops as long.
	Bound *solver.Benefit
	// MostCovered is a proved limit on the share of the city's required length that this fleet can cover
	// in a day. It is set where that is below 1.
	MostCovered *float64
	// Amendment is set where the plan keeps routes of one in PlanOptions.Amend. It is not saved.
	Amendment *Amendment
	// Rotation is set where the plan is one day of a rotation. Its problem then requires only the
	// day's own streets, and Missed and Covered are about those.
	Rotation *Rotation

	// settings are those that it was planned with.
	settings Settings
	score    solver.Score
	// repeats is set where the routes are those of an earlier plan. It is not saved.
	repeats bool
	// first is day 1 of the same run, or nil on that day itself.
	first *Plan
}

// FirstDay returns the plan for day 1 of the same run.
func (p *Plan) FirstDay() *Plan { return cmp.Or(p.first, p) }

// InSeries reports whether the plan is a day of a run that asked for several, however many it got.
func (p *Plan) InSeries() bool { return p.settings.Shift.Days > 1 || p.settings.Shift.Rotate }

// Rotation is one day's part in covering the streets over several days.
type Rotation struct {
	// Hot counts the streets that are driven on every day.
	Hot int `json:"hot_streets"`
	// Today and Together are the shares of the city's required length that this day covers, and
	// that all the days do.
	Today    float64 `json:"today"`
	Together float64 `json:"together"`
}

// Needs is the fleet that would cover every street, each figure shown by a plan that was found.
type Needs struct {
	// Cars suffice at the same minutes; nil if no number does.
	Cars *int `json:"cars"`
	// Minutes suffice with the same cars, if each has at least so many; nil if no number does.
	Minutes *unit.Minutes `json:"minutes"`
}

// Route is one car's shift. An idle car has no passes.
type Route struct {
	Car string
	// From and To are the stations where it starts and ends.
	From, To Station
	// Beats names the beats that it covers, if the agency's own are used.
	Beats  []string
	Passes []Pass
	// Parts, if the route is built from circuits, lists the pass at which each of its parts but the
	// first begins.
	Parts []int
	// LookIns are in the order of the passes.
	LookIns []LookIn
	// Time includes turns and stops.
	Time   solver.Seconds
	Length unit.Metres
}

// Pass is one drive along one street.
type Pass struct {
	Street  street.ID
	Reverse bool
	// Begins is the time since the car left, and Takes the time to drive the street.
	Begins, Takes solver.Seconds
	// Stop is the time stopped at the end of the street.
	Stop solver.Seconds
	// Turn is the time of the turn into the street, which ends as the pass Begins.
	Turn solver.Seconds
}
