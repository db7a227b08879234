package main

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"beatplan/geo/directions"
	"beatplan/geo/driven"
	"beatplan/geo/patrol"
	"beatplan/geo/review"
)

// sheetFlags say how far each car got, by the sheets that came back.
type sheetFlags struct {
	driven    []string
	day, date string
}

func (f *sheetFlags) addSheetFlagsTo(all *settingFlags) {
	all.group("Without logs")
	all.list("driven", "[CAR=]HOW", "how far one car got, or every car: "+review.HowFar+"; may be repeated", func(_ *patrol.Settings, given []string) error {
		f.driven = given
		return nil
	})
	all.path(&f.day, "day", "in a plan of several days, the day `N` that --driven is about")
	all.path(&f.date, "date", "the `DATE` on which that plan was driven (default its own)")
}

func (f *sheetFlags) sheets(s *shifts) (all []review.Sheets, err error) {
	switch {
	case f.driven == nil && f.day+f.date != "":
		return nil, flagFault("driven", "it is missing, and --day and --date are only about it", "Give it, or leave them out: a log has its own dates")
	case len(s.chosen) > 1 && slices.ContainsFunc(f.driven, func(text string) bool { return strings.Contains(text, "=") }):
		return nil, flagFault("driven", "it names a car, and the project has several shifts", "Pick one with --shift")
	case f.driven == nil:
		return nil, nil
	}
	for _, shift := range s.each() {
		sheets, err := f.sheetsOf(shift.Plans)
		if err != nil {
			return nil, err
		}
		all = append(all, sheets)
	}
	return all, nil
}

func (f *sheetFlags) sheetsOf(plans []*patrol.Plan) (review.Sheets, error) {
	day, err := strconv.Atoi(f.day)
	switch {
	case len(plans) == 0:
		return review.Sheets{}, flagFault("driven", "there is no saved plan", "Give the project that plan saved with --save-project")
	case f.day == "" && len(plans) == 1:
		day = 1
	case err != nil || day < 1 || day > len(plans):
		return review.Sheets{}, flagFault("day", "it does not name a day of the plan", fmt.Sprintf("Give a number from 1 to %d", len(plans)))
	}
	plan := plans[day-1]
	sheets := review.Sheets{Plan: plan, Day: driven.DayOf(plan.Date), Reached: make([]int, len(plan.Routes))}
	if f.date != "" {
		date, err := time.Parse(time.DateOnly, f.date)
		if err != nil {
			return review.Sheets{}, flagFault("date", fmt.Sprintf("%q is not a date", f.date), "Give year, month and day, such as 2025-03-31")
		}
		sheets.Day = driven.DayOf(date)
	}
	guide := directions.NewGuide(plan.City)
	// What is said of one car wins over what is said of all, in whatever order they come.
	for _, text := range slices.SortedStableFunc(slices.Values(f.driven), func(a, b string) int { return strings.Count(a, "=") - strings.Count(b, "=") }) {
		if err := setReached(&sheets, guide, text); err != nil {
			return review.Sheets{}, flagFault("driven", err.Error(), "")
		}
	}
	return sheets, nil
}

func setReached(sheets *review.Sheets, guide *directions.Guide, text string) (err error) {
	routes, car := sheets.Plan.Routes, -1
	if at := strings.LastIndex(text, "="); at >= 0 {
		name := strings.TrimSpace(text[:at])
		car = slices.IndexFunc(routes, func(r patrol.Route) bool { return strings.EqualFold(r.Car, name) })
		if number, err := strconv.Atoi(name); car < 0 && err == nil && number >= 1 && number <= len(routes) {
			car = number - 1
		} else if car < 0 {
			return fmt.Errorf("the plan has no car %q. Give its name, or a number from 1 to %d", name, len(routes))
		}
		text = text[at+1:]
	}
	for i := range routes {
		if car < 0 || car == i {
			if sheets.Reached[i], err = review.Reached(routes[i], guide.Timetable(routes[i]), text); err != nil {
				return err
			}
		}
	}
	return nil
}
