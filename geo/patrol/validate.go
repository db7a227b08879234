package patrol

import (
	"fmt"
	"math"
	"strconv"
	"time"

	"github.com/paulmach/orb"

	"beatplan/geo/internal/plane"
	"beatplan/geo/internal/prose"
	"beatplan/geo/patrol/internal/areas"
	"beatplan/geo/patrol/internal/stops"
	"beatplan/geo/source"
	"beatplan/geo/unit"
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
	c.each(s, func(Setting) bool { return true })
	if c.err == nil {
		c.roster(s.Fleet, len(s.Stations))
	}
	return c.err
}

// Validate returns a *source.InputError for the first limit or preference that is out of range.
func (s Search) Validate() error {
	all := Defaults()
	all.Search = s
	var c checker
	c.each(all, func(Setting) bool { return true })
	return c.err
}

// Check returns a *source.InputError if the setting's own value is wrong, whatever the others are.
func (d Setting) Check(s Settings) error {
	var c checker
	switch d.Kind {
	case KindNumber, KindWhole:
		value := d.Number(s)
		if d.Unit == UnitNanoseconds && (value < d.Least || value > d.Most) {
			c.fail(d.name(), fmt.Sprintf("%s is out of range", time.Duration(value)), fmt.Sprintf("Give a time of up to %g hours, such as 10s", time.Duration(d.Most).Hours()))
		}
		c.within(d.name(), value, d.Least, d.Most)
	case KindChoice:
		if d.Text(s) != "" || !d.mayBeEmpty {
			c.choice(d.name(), d.Text(s), d.Choices)
		}
	case KindDate:
		c.spelled(d.name(), d.Text(s), dateLayout, "a date", "Give year, month and day, such as 2025-03-31")
	case KindClock:
		c.spelled(d.name(), d.Text(s), clockLayout, "a time of day", "Give it by the 24-hour clock, such as 22:00")
	}
	return c.err
}

// validateInputs checks only what reading files and building a city depend on.
func (s Settings) validateInputs() error {
	c := checker{s.Reports.Join.Validate()}
	c.each(s, func(d Setting) bool { return d.Affects&OnCity != 0 })
	c.within("number of stations", float64(len(s.Stations)), 0, maxStations)
	for i, station := range s.Stations {
		c.place(fmt.Sprintf("station %d", i+1), station.At)
	}
	c.territories(s.Fleet.Territories)
	for _, polygon := range s.Coverage.Area {
		if !areas.WellFormed(polygon) {
			c.fail("area", "it has fewer than three corners", "Draw it again")
			break
		}
		for _, corner := range polygon[0] {
			c.place("area", corner)
		}
	}
	return c.err
}

// checker keeps the first fault that it meets.
type checker struct{ err error }

func (c *checker) fail(setting, fault, cure string) {
	if c.err == nil {
		c.err = &source.InputError{File: setting, Fault: fault, Cure: cure}
	}
}

func (c *checker) each(s Settings, wanted func(Setting) bool) {
	for _, d := range descriptions {
		if c.err == nil && wanted(d) {
			c.err = d.Check(s)
		}
	}
}

func (c *checker) within(setting string, value, least, most float64) {
	if value >= least && value <= most {
		return
	}
	cure := fmt.Sprintf("Give a number from %.10g to %.10g", least, most)
	if math.IsInf(most, 1) {
		cure = fmt.Sprintf("Give a number from %.10g up", least)
	}
	c.fail(setting, fmt.Sprintf("%.10g is out of range", value), cure)
}

func (c *checker) choice(setting, value string, choices []Choice) {
	var offered []string
	for _, choice := range choices {
		if choice.Value == value {
			return
		}
		if choice.Value != "" {
			offered = append(offered, strconv.Quote(choice.Value))
		}
	}
	c.fail(setting, fmt.Sprintf("%q is not a choice", value), "Give "+prose.List(offered, "or"))
}

func (c *checker) spelled(setting, text, layout, what, cure string) {
	if _, err := time.Parse(layout, text); text != "" && err != nil {
		c.fail(setting, fmt.Sprintf("%q is not %s", text, what), cure)
	}
}

func (c *checker) place(setting string, at orb.Point) {
	if !plane.OnEarth(at) {
		c.fail(setting, fmt.Sprintf("latitude %.10g and longitude %.10g are no place on earth", at.Lat(), at.Lon()),
			"Give degrees, with the latitude between -90 and 90")
	}
}

// roster checks how the cars fit the stations and the time that is set aside.
func (c *checker) roster(f Fleet, stations int) {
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
