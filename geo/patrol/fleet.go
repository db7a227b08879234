package patrol

import (
	"fmt"
	"slices"

	"beatplan/geo/unit"
	"beatplan/solver"
)

// Fleet is the cars of one shift.
type Fleet struct {
	Count   int          `json:"count"`
	Minutes unit.Minutes `json:"minutes"`
	// Cars gives details of the first cars. Those beyond Count stay at home.
	Cars []Car `json:"cars,omitempty"`
	// Speed is the patrol speed between turns; a street's own lower limit wins.
	Speed unit.KMH `json:"speed"`
	// TurnTime multiplies the time that turns take; at 0, time is length over speed.
	TurnTime float64 `json:"turn_time"`
	Side     Side    `json:"side,omitempty"`
	// Stops is how many timed stops at hot spots each car makes.
	Stops int `json:"stops,omitempty"`
	// Reserve is kept free in each car's minutes, for traffic and calls.
	Reserve unit.Minutes `json:"reserve,omitempty"`
	// Territories, if kept, take the place of a file of beats.
	Territories Territories `json:"territories,omitzero"`
}

// Car is what sets one car apart. Each zero field takes its default.
type Car struct {
	Name string `json:"name,omitempty"`
	// Station counts from 1. Cars without one are dealt to the stations in turn.
	Station int `json:"station,omitempty"`
	// End is the station where the car ends, if not the one where it starts.
	End     int          `json:"end,omitempty"`
	Minutes unit.Minutes `json:"minutes,omitempty"`
	// Beat names the beat that the car must have.
	Beat string `json:"beat,omitempty"`
}

// Roster lists every car with its defaults filled in, given the number of stations.
func (f Fleet) Roster(stations int) []Car {
	roster := make([]Car, min(max(f.Count, 0), maxCars))
	copy(roster, f.Cars)
	dealt := 0
	for i := range roster {
		car := &roster[i]
		if car.Name == "" {
			car.Name = fmt.Sprintf("Car %d", i+1)
		}
		if car.Station == 0 {
			car.Station = dealt%max(stations, 1) + 1
			dealt++
		}
		if car.End == 0 {
			car.End = car.Station
		}
		if car.Minutes == 0 {
			car.Minutes = f.Minutes
		}
	}
	return roster
}

// WithMinutes returns the fleet in which every car has at least these minutes, as Needs means them.
func (f Fleet) WithMinutes(minutes unit.Minutes) Fleet {
	f.Minutes = max(f.Minutes, minutes)
	f.Cars = slices.Clone(f.Cars)
	for i, car := range f.Cars {
		if car.Minutes != 0 {
			f.Cars[i].Minutes = max(car.Minutes, minutes)
		}
	}
	return f
}

// limit is how long a car may be out, stops included.
func (f Fleet) limit(car Car) solver.Seconds { return solver.Seconds(60 * (car.Minutes - f.Reserve)) }
