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
)

// addPlanningFlags gives a command every flag that describes a city, its fleet and the search.
func addPlanningFlags(cmd *cobra.Command) *settingFlags {
	f := newSettingFlags(cmd)
	f.addReadingFlags()
	f.addGroups(patrol.GroupFleet, patrol.GroupRoutes, patrol.GroupSearch)
	return f
}

func (f *settingFlags) planningFlags() customFlags {
	// A plan from scratch must be given these, so their help shows no default.
	required := func(d patrol.Setting) { f.one(d.Key, d.Arg, "", d.Help, setter(d)) }
	return customFlags{
		"cars":             required,
		"minutes":          required,
		"car":              f.repeated(f.setCars),
		"shift":            func(patrol.Setting) {}, // it stands beside --project
		"drop-territories": func(d patrol.Setting) { f.one(d.Key, d.Arg, "", d.Help, dropTerritories) },
		"benefit-scale": func(d patrol.Setting) {
			f.one("benefit-column", "COLUMN", "", "a column of the street file, such as population, to add as benefit", setBenefitColumn)
			f.one(d.Key, d.Arg, defaultText(d), d.Help, setter(d))
		},
		"iterations": f.checked(func(s *patrol.Settings) error {
			s.Search.Time = 0 // until --time, which comes next, says otherwise
			if s.Search.Iterations < 1 {
				return errors.New("the search needs at least 1. Give more, or leave the flag out")
			}
			return nil
		}),
		"time": func(d patrol.Setting) { f.one(d.Key, d.Arg, "", d.Help, f.setTime) },
		"seed": func(d patrol.Setting) {
			parsed(f, d, parseSeed, func(s *patrol.Settings) *uint64 { return &s.Search.Seed })
		},
		"form": func(d patrol.Setting) {
			d.Help += ": " + joined(sheet.Forms())
			choice(f, d, func(s *patrol.Settings) *string { return &s.Sheets.Form })
		},
		"paper": func(d patrol.Setting) {
			d.Help += ": " + joined(sheet.Papers())
			choice(f, d, func(s *patrol.Settings) *string { return &s.Sheets.Paper })
		},
		"units": func(d patrol.Setting) { choice(f, d, func(s *patrol.Settings) *unit.System { return &s.Sheets.Units }) },
	}
}

func setBenefitColumn(s *patrol.Settings, column string) (err error) {
	s.Streets.Read.Columns, err = parseColumns(s.Streets.Read.Columns, []string{string(street.FieldValue) + "=" + column}, street.Fields())
	return err
}

func (f *settingFlags) setTime(s *patrol.Settings, text string) (err error) {
	if !f.changed("iterations") {
		s.Search.Iterations = 0
	}
	s.Search.Time, err = parseTime(text)
	return err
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
