package main

import (
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"beatplan/geo/patrol"
	"beatplan/geo/sheet"
	"beatplan/geo/street"
	"beatplan/geo/unit"
	"beatplan/solver"
)

// addPlanningFlags gives a command every flag that describes a city, its fleet and the search.
func addPlanningFlags(cmd *cobra.Command) *settingFlags {
	f := newSettingFlags(cmd)
	f.addReadingFlags()
	f.addFleetFlags()
	f.addRouteFlags()
	f.addSearchFlags("the length of each day's search")
	return f
}

func (f *settingFlags) addFleetFlags() {
	f.group("Fleet")
	f.one("cars", "N", "", "how many cars; they are dealt to the stations in turn", func(s *patrol.Settings, text string) (err error) {
		s.Fleet.Count, err = parseCount(text)
		return err
	})
	f.one("minutes", "M", "", "how long each car is out", func(s *patrol.Settings, text string) (err error) {
		s.Fleet.Minutes, err = parseNumber[unit.Minutes](text)
		return err
	})
	f.list("car", "NAME,KEY=VALUE", `one car's name and details, such as "Adam 12,station=2,end=1,minutes=90,beat=4R"; may be repeated`, f.setCars)
	number(f, "speed", "KMH", "patrol speed; a street's own lower limit wins", func(s *patrol.Settings) *unit.KMH { return &s.Fleet.Speed })
	count(f, "stops", "stops of 10 to 16 minutes at hot spots, for each car", func(s *patrol.Settings) *int { return &s.Fleet.Stops })
	number(f, "reserve", "MINUTES", "time kept free in each car's minutes", func(s *patrol.Settings) *unit.Minutes { return &s.Fleet.Reserve })
}

func (f *settingFlags) setCars(s *patrol.Settings, given []string) error {
	fleet := &s.Fleet
	fleet.Cars = nil
	longest := unit.Minutes(0)
	for _, text := range given {
		car, err := parseCar(text, s.Stations)
		if err != nil {
			return err
		}
		fleet.Cars, longest = append(fleet.Cars, car), max(longest, car.Minutes)
	}
	if !f.changed("cars") {
		fleet.Count = len(given)
	} else if fleet.Count < len(given) {
		return fmt.Errorf("it is given %d times, but --cars is %d. Raise --cars, or leave it out", len(given), fleet.Count)
	}
	if f.fromScratch() && !f.changed("minutes") && longest > 0 {
		fleet.Minutes = longest
	}
	return nil
}

func (f *settingFlags) addRouteFlags() {
	f.group("Routes")
	choice(f, "cover", "all|crime", "which streets must be driven", func(s *patrol.Settings) *patrol.Cover { return &s.Coverage.Cover })
	number(f, "decay", "D", "worth of each further pass relative to the last", func(s *patrol.Settings) *float64 { return &s.Benefit.Decay })
	number(f, "cooldown", "SECONDS", "a pass sooner than this after the same car's last one earns nothing",
		func(s *patrol.Settings) *solver.Seconds { return &s.Benefit.Cooldown })
	number(f, "base-benefit", "B", "benefit for every street, beside its crime", func(s *patrol.Settings) *float64 { return &s.Benefit.Base })
	f.one("benefit-column", "COLUMN", "", "a column of the street file, such as population, to add as benefit", func(s *patrol.Settings, column string) (err error) {
		s.Streets.Read.Columns, err = parseColumns(s.Streets.Read.Columns, []string{string(street.FieldValue) + "=" + column}, street.Fields())
		return err
	})
	number(f, "benefit-scale", "X", "multiplies that column", func(s *patrol.Settings) *float64 { return &s.Benefit.FieldScale })
	number(f, "turn-cost", "SECONDS", "idle driving that is as bad as one turn; more gives fewer turns and less benefit",
		func(s *patrol.Settings) *solver.Seconds { return &s.Search.Turns })
	number(f, "territory", "X", "how strictly each car keeps to one area; at 0 they interleave", func(s *patrol.Settings) *float64 { return &s.Search.Territory })
}

func (f *settingFlags) addSearchFlags(timeMeans string) {
	f.group("Search")
	f.one("iterations", "N", "", "limit the search by work, which makes it repeatable; alone, it lifts the time limit", func(s *patrol.Settings, text string) (err error) {
		s.Search.Time = 0 // until --time, which comes next, says otherwise
		if s.Search.Iterations, err = parseCount(text); err == nil && s.Search.Iterations < 1 {
			err = errors.New("the search needs at least 1. Give more, or leave the flag out")
		}
		return err
	})
	f.one("time", "TIME", solver.DefaultTime.String(), timeMeans, func(s *patrol.Settings, text string) (err error) {
		if !f.changed("iterations") {
			s.Search.Iterations = 0
		}
		s.Search.Time, err = parseTime(text)
		return err
	})
	parsed(f, "seed", "N", "another seed gives other routes", parseSeed, func(s *patrol.Settings) *uint64 { return &s.Search.Seed })
	count(f, "threads", "processors to use (default all)", func(s *patrol.Settings) *int { return &s.Search.Threads })
}

func (f *settingFlags) addShiftFlags() {
	f.group("Days and sheets")
	count(f, "days", "a different plan for each day, in DIR/day-1 and on", func(s *patrol.Settings) *int { return &s.Shift.Days })
	yesNo(f, "rotate", "cover the streets over as few days as it takes, with the hot ones on every day", func(s *patrol.Settings) *bool { return &s.Shift.Rotate })
	words(f, "date", "DATE", "the first day, such as 2025-03-31 (default today)", func(s *patrol.Settings) *string { return &s.Shift.Date })
	words(f, "start", "HH:MM", "when the cars leave; sheets then show clock times", func(s *patrol.Settings) *string { return &s.Shift.Start })
	words(f, "shift", "NAME", "the shift's name on the sheets", func(s *patrol.Settings) *string { return &s.Shift.Name })
	words(f, "name", "NAME", "the city's name on the sheets", func(s *patrol.Settings) *string { return &s.Name })
	choice(f, "form", "FORM", "which sheets: "+joined(sheet.Forms()), func(s *patrol.Settings) *string { return &s.Sheets.Form })
	choice(f, "paper", "SIZE", joined(sheet.Papers()), func(s *patrol.Settings) *string { return &s.Sheets.Paper })
	choice(f, "units", "km|mi", "kilometres or miles", func(s *patrol.Settings) *unit.System { return &s.Sheets.Units })
	yesNo(f, "grey", "print maps without colour", func(s *patrol.Settings) *bool { return &s.Sheets.Grey })
	yesNo(f, "one-sided", "leave out the blank backs of a two-sided print", func(s *patrol.Settings) *bool { return &s.Sheets.OneSided })
}

func (f *settingFlags) fromScratch() bool { return !f.sample && !f.changed("project") }

// checkPlanning refuses, before any file is read, flags that no plan could be made with.
func (f *settingFlags) checkPlanning(s patrol.Settings) error {
	ownMinutes := len(s.Fleet.Cars) >= s.Fleet.Count && !slices.ContainsFunc(s.Fleet.Cars, func(c patrol.Car) bool { return c.Minutes == 0 })
	const missing = "it is missing"
	switch {
	case s.Streets.File.Path == "":
		return flagFault("roads", missing, "Give the file of road centerlines, or --sample to try the bundled town")
	case len(s.Stations) == 0:
		return flagFault("station", missing, "Give the latitude and longitude where the cars start, such as --station 42.367,-71.086")
	case f.fromScratch() && !f.changed("cars") && !f.changed("car"):
		return flagFault("cars", missing, "Say how many cars patrol, such as --cars 4")
	case f.fromScratch() && !f.changed("minutes") && !ownMinutes:
		return flagFault("minutes", missing, "Say how long each car is out, such as --minutes 120")
	case s.Shift.Rotate && f.changed("days"):
		return flagFault("days", "a rotation finds its own number of days", "Leave out --days, or give --rotate=false")
	}
	return s.Validate()
}
