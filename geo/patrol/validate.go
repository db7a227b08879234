package patrol

import (
	"fmt"
	"time"

	"github.com/paulmach/orb"

	"beatplan/geo/internal/plane"
	"beatplan/geo/patrol/internal/stops"
	"beatplan/geo/source"
	"beatplan/geo/street"
	"beatplan/geo/unit"
)

// The largest settings that are accepted, far above what any agency needs.
const (
	maxCars       = 1000
	maxMinutes    = 100_000
	maxStations   = 1000
	maxStops      = 100
	maxDays       = 366
	maxThreads    = 1024
	maxSearchTime = 24 * time.Hour
)

const (
	dateLayout  = time.DateOnly
	clockLayout = "15:04"
)

// Validate returns a *source.InputError for the first setting that no plan can be made with.
func (s Settings) Validate() error {
	if err := s.validateInputs(); err != nil {
		return err
	}
	var c checker
	if len(s.Stations) == 0 {
		c.fail("stations", "there is none", "Add the station that the cars start from")
	}
	c.fleet(s.Fleet, len(s.Stations))
	c.within("decay", s.Benefit.Decay, 0, 1)
	c.within("cooldown", float64(s.Benefit.Cooldown), 0, 60*maxMinutes)
	c.within("base benefit", s.Benefit.Base, 0, 1e6)
	c.within("benefit scale", s.Benefit.FieldScale, 0, 1e6)
	c.search(s.Search)
	c.shift(s.Shift)
	if s.Coverage.Cover != CoverAll && s.Coverage.Cover != CoverCrime {
		c.fail("cover", fmt.Sprintf("%q is not a choice", s.Coverage.Cover), fmt.Sprintf("Give %q or %q", CoverAll, CoverCrime))
	}
	return c.err
}

// Validate returns a *source.InputError for the first limit or preference that is out of range.
func (s Search) Validate() error {
	var c checker
	c.search(s)
	return c.err
}

// validateInputs checks only what reading files and building a city depend on.
func (s Settings) validateInputs() error {
	var c checker
	c.within("snap", float64(s.Streets.Snap), 0, float64(street.MaxSnap))
	c.within("number of stations", float64(len(s.Stations)), 0, maxStations)
	for i, station := range s.Stations {
		c.place(fmt.Sprintf("station %d", i+1), station.At)
	}
	for _, polygon := range s.Coverage.Area {
		if !wellFormed(polygon) {
			c.fail("area", "it has fewer than three corners", "Draw it again")
			break
		}
		for _, corner := range polygon[0] {
			c.place("area", corner)
		}
	}
	if c.err != nil {
		return c.err
	}
	return s.Reports.Join.Validate()
}

// checker keeps the first fault that it meets.
type checker struct{ err error }

func (c *checker) fail(setting, fault, cure string) {
	if c.err == nil {
		c.err = &source.InputError{File: setting, Fault: fault, Cure: cure}
	}
}

func (c *checker) within(setting string, value, least, most float64) {
	if !(value >= least && value <= most) {
		c.fail(setting, fmt.Sprintf("%.10g is out of range", value), fmt.Sprintf("Give a number from %.10g to %.10g", least, most))
	}
}

func (c *checker) place(setting string, at orb.Point) {
	if !plane.OnEarth(at) {
		c.fail(setting, fmt.Sprintf("latitude %.10g and longitude %.10g are no place on earth", at.Lat(), at.Lon()),
			"Give degrees, with the latitude between -90 and 90")
	}
}

func (c *checker) fleet(f Fleet, stations int) {
	c.within("cars", float64(f.Count), 1, maxCars)
	c.within("minutes", float64(f.Minutes), 0.1, maxMinutes)
	c.within("speed", float64(f.Speed), 1, 130)
	c.within("stops", float64(f.Stops), 0, maxStops)
	c.within("reserve", float64(f.Reserve), 0, maxMinutes)
	if c.err != nil {
		return
	}
	named := map[string]bool{}
	for _, car := range f.Roster(stations) {
		if named[car.Name] {
			c.fail(car.Name, "two cars have this name", "Rename one of them")
		}
		named[car.Name] = true
		for _, station := range []int{car.Station, car.End} {
			if station < 1 || station > stations {
				c.fail(car.Name, fmt.Sprintf("there is no station %d", station), "Add it, or choose among the "+unit.Count(stations, "station"))
			}
		}
		c.within(car.Name+"'s minutes", float64(car.Minutes), 0.1, maxMinutes)
		switch limit := f.limit(car); {
		case limit <= 0:
			c.fail("reserve", fmt.Sprintf("it takes all of %s's %g minutes", car.Name, car.Minutes), "Give a smaller reserve or more minutes")
		case stops.Time(f.Stops, limit) >= limit:
			c.fail("stops", fmt.Sprintf("%s of 10 minutes or more would leave %s no time to drive in its %g minutes",
				unit.Count(f.Stops, "stop"), car.Name, car.Minutes), "Give fewer stops or more minutes")
		}
	}
}

func (c *checker) search(s Search) {
	if s.Time < 0 || s.Time > maxSearchTime {
		c.fail("time", fmt.Sprintf("%s is out of range", s.Time), "Give a search time of up to 24 hours, such as 10s")
	}
	c.within("iterations", float64(s.Iterations), 0, 1e15)
	c.within("threads", float64(s.Threads), 0, maxThreads)
	c.within("turn cost", float64(s.Turns), 0, 600)
	c.within("territory", s.Territory, 0, 100)
}

func (c *checker) shift(s Shift) {
	c.within("days", float64(s.Days), 1, maxDays)
	if _, err := time.Parse(dateLayout, s.Date); s.Date != "" && err != nil {
		c.fail("date", fmt.Sprintf("%q is not a date", s.Date), "Give year, month and day, such as 2025-03-31")
	}
	if _, err := time.Parse(clockLayout, s.Start); s.Start != "" && err != nil {
		c.fail("start", fmt.Sprintf("%q is not a time of day", s.Start), "Give it by the 24-hour clock, such as 22:00")
	}
}
