package patrol

import (
	"slices"
	"time"

	"beatplan/geo/unit"
	"beatplan/solver"
)

// The largest settings that are accepted, far above what any agency needs.
const (
	maxCars     = 1000
	maxMinutes  = 100_000
	maxStations = 1000
	maxDays     = 366
)

// descriptions has an entry for each field of Settings. docs/contributing.md explains how to add one.
var descriptions = slices.Concat(
	grouped(GroupStreets, OnCity, streetSettings), grouped(GroupReports, OnCity, reportSettings),
	grouped(GroupPeriod, OnCity, periodSettings), grouped(GroupAreas, OnCity, areaSettings),
	grouped(GroupFleet, OnRoutes, perShift(fleetSettings)), grouped(GroupRoutes, OnRoutes, routeSettings),
	grouped(GroupSearch, 0, searchSettings), grouped(GroupDays, 0, daySettings),
	grouped(GroupHistory, 0, historySettings), grouped(GroupLogs, 0, logSettings),
)

// grouped puts settings in a group, and adds the effect that they all have.
func grouped(group Group, effect Effect, settings []Setting) []Setting {
	for i := range settings {
		settings[i].Group = group
		settings[i].Affects |= effect
	}
	return settings
}

func perShift(settings []Setting) []Setting {
	for i := range settings {
		settings[i].PerShift = true
	}
	return settings
}

var fleetSettings = []Setting{{
	Key: "cars", Kind: KindWhole, Arg: "N", Label: "Cars", Help: "how many cars; they are dealt to the stations in turn",
	Least: 1, Most: maxCars,
	field: preset(func(s *Settings) *int { return &s.Fleet.Count }, 4),
}, {
	Key: "minutes", Kind: KindNumber, Arg: "M", Label: "Minutes for each car", Help: "how long each car is out",
	Least: 0.1, Most: maxMinutes,
	field: preset(func(s *Settings) *unit.Minutes { return &s.Fleet.Minutes }, 120),
}, {
	Key: "car", Affects: OnLabels, Arg: "NAME,KEY=VALUE", Label: "Each car",
	Help:  `one car's name and details, such as "Adam 12,station=2,end=1,minutes=90,beat=4R"; may be repeated`,
	field: at(func(s *Settings) *[]Car { return &s.Fleet.Cars }),
}, {
	Key: "drop-territories", Affects: OnCity, Arg: "bool", Label: "Kept territories", aliases: []string{"kept territories"},
	Help:  "stop keeping the project's territories, and draw new ones",
	field: at(func(s *Settings) *Territories { return &s.Fleet.Territories }),
}, {
	Key: "speed", Kind: KindNumber, Arg: "KMH", Label: "Patrol speed", Help: "patrol speed between turns; a street's own lower limit wins",
	Least: 1, Most: 130, Unit: UnitKMH,
	field: preset(func(s *Settings) *unit.KMH { return &s.Fleet.Speed }, 25),
}, {
	Key: "turn-time", Kind: KindNumber, Arg: "X", Label: "Time for turns (1: usual, 0: none)",
	Help:  "multiplies the time that turns take; at 0, time is length over speed",
	Most:  10,
	field: added(func(s *Settings) *float64 { return &s.Fleet.TurnTime }, 1, 0),
}, {
	Key: "traffic", Kind: KindChoice, Arg: "right|left", Label: "Traffic keeps to the", Help: "the side that traffic keeps to (default that of the country)",
	Choices: []Choice{{"", "Tell from the place"}, {string(KeepRight), "Right"}, {string(KeepLeft), "Left"}},
	field:   at(func(s *Settings) *Side { return &s.Fleet.Side }),
}, {
	Key: "stops", Kind: KindWhole, Arg: "N", Label: "Hot-spot stops for each car", Help: "stops of 10 to 16 minutes at hot spots, for each car",
	Most:  100,
	field: at(func(s *Settings) *int { return &s.Fleet.Stops }),
}, {
	Key: "reserve", Kind: KindNumber, Arg: "MINUTES", Label: "Minutes kept free for calls", Help: "time kept free in each car's minutes",
	Most:  maxMinutes,
	field: at(func(s *Settings) *unit.Minutes { return &s.Fleet.Reserve }),
}}

var routeSettings = []Setting{{
	Key: "cover", PerShift: true, Kind: KindChoice, Arg: "all|crime", Label: "Streets to cover", Help: "which streets must be driven",
	Choices: []Choice{{string(CoverAll), "Every street"}, {string(CoverCrime), "Streets with crime"}},
	field:   preset(func(s *Settings) *Cover { return &s.Coverage.Cover }, CoverAll),
}, {
	Key: "look-in", Kind: KindNumber, Arg: "METRES", Label: "Look into dead ends up to",
	Help: "a dead end this short is seen from its corner, and need not be driven",
	Most: 1000, Unit: UnitMetres,
	field: at(func(s *Settings) *unit.Metres { return &s.Coverage.LookIn }),
}, {
	Key: "decay", Kind: KindNumber, Arg: "D", Label: "Each further pass", Help: "worth of each further pass relative to the last",
	Most: 1, Unit: UnitShare,
	field: preset(func(s *Settings) *float64 { return &s.Benefit.Decay }, 0.5),
}, {
	Key: "cooldown", Kind: KindNumber, Arg: "SECONDS", Label: "Time before a pass counts again",
	Help: "a pass sooner than this after the same car's last one earns nothing",
	Most: 60 * maxMinutes, Unit: UnitSeconds,
	field: preset(func(s *Settings) *solver.Seconds { return &s.Benefit.Cooldown }, 600),
}, {
	Key: "base-benefit", Kind: KindNumber, Arg: "B", Label: "Base benefit of every street", Help: "benefit for every street, beside its crime",
	Most:  1e6,
	field: at(func(s *Settings) *float64 { return &s.Benefit.Base }),
}, {
	Key: "benefit-scale", Kind: KindNumber, Arg: "X", Label: "Scale of the base benefit column", Help: "multiplies that column",
	Most:  1e6,
	field: preset(func(s *Settings) *float64 { return &s.Benefit.FieldScale }, 1),
}, {
	Key: "turn-cost", Kind: KindNumber, Arg: "SECONDS", Label: "Turns",
	Help: "idle driving that is as bad as one turn; more gives fewer turns and less benefit",
	Most: 600, Unit: UnitSeconds,
	field: preset(func(s *Settings) *solver.Seconds { return &s.Search.Turns }, 62),
}, {
	Key: "territory", Kind: KindNumber, Arg: "X", Label: "Territories", Help: "how strictly each car keeps to one area; at 0 they interleave",
	Most:  100,
	field: preset(func(s *Settings) *float64 { return &s.Search.Territory }, 1),
}, {
	Key: "spacing", Kind: KindNumber, Arg: "X", Label: "Spacing of passes",
	Help:  "how much evenly spaced passes matter; at 0 only their number does, and routes have no circuits",
	Most:  100,
	field: added(func(s *Settings) *float64 { return &s.Search.Spacing }, 1, 0),
}}

var searchSettings = []Setting{{
	Key: "iterations", Kind: KindWhole, Arg: "N", Label: "Iterations (0: no limit)",
	Help:  "limit the search by work, which makes it repeatable; alone, it lifts the time limit",
	Most:  1e15,
	field: at(func(s *Settings) *int { return &s.Search.Iterations }),
}, {
	Key: "time", Kind: KindNumber, Arg: "TIME", Label: "Search time",
	Help: "the length of each day's search (default: until more time gains little)",
	Most: float64(24 * time.Hour), Unit: UnitNanoseconds,
	field: added(func(s *Settings) *time.Duration { return &s.Search.Time }, 0, solver.DefaultTime),
}, {
	Key: "seed", PerShift: true, Arg: "N", Label: "Seed", Help: "another seed gives other routes",
	field: preset(func(s *Settings) *uint64 { return &s.Search.Seed }, 1),
}, {
	Key: "threads", Kind: KindWhole, Arg: "N", Label: "Processors (0: all)", Help: "processors to use (default all)",
	Most:  1024,
	field: at(func(s *Settings) *int { return &s.Search.Threads }),
}}

var daySettings = []Setting{{
	Key: "days", PerShift: true, Kind: KindWhole, Affects: OnRoutes, Arg: "N", Label: "Days (each with a different plan)",
	Help:  "a different plan for each day, in DIR/day-1 and on",
	Least: 1, Most: maxDays,
	field: preset(func(s *Settings) *int { return &s.Shift.Days }, 1),
}, {
	Key: "rotate", PerShift: true, Kind: KindSwitch, Affects: OnRoutes, Label: "Rotate: cover the streets over several days",
	Help:  "cover the streets over as few days as it takes, with the hot ones on every day",
	field: at(func(s *Settings) *bool { return &s.Shift.Rotate }),
}, {
	Key: "date", Kind: KindDate, Affects: OnLabels, Arg: "DATE", Label: "First day", Hint: "Today",
	Help:  "the first day, such as 2025-03-31 (default today)",
	field: at(func(s *Settings) *string { return &s.Shift.Date }),
}, {
	Key: "start", PerShift: true, Kind: KindClock, Affects: OnLabels, Arg: "HH:MM", Label: "Cars leave at", Hint: "Such as 22:00",
	Help:  "when the cars leave; sheets then show clock times",
	field: at(func(s *Settings) *string { return &s.Shift.Start }),
}, {
	Key: "shift", PerShift: true, Kind: KindText, Affects: OnLabels, Arg: "NAME", Label: "Shift name", Hint: "Such as Nights",
	Help:  "the shift's name on the sheets",
	field: at(func(s *Settings) *string { return &s.Shift.Name }),
}, {
	Key: "name", Kind: KindText, Affects: OnCity | OnLabels, Arg: "NAME", Label: "City name", Hint: "For the sheets", Help: "the city's name on the sheets",
	field: at(func(s *Settings) *string { return &s.Name }),
}, {
	// Package sheet knows the values of form, paper and units, and checks them.
	Key: "form", Arg: "FORM", Label: "Sheets", Help: "which sheets",
	field: at(func(s *Settings) *string { return &s.Sheets.Form }),
}, {
	Key: "paper", Arg: "SIZE", Label: "Paper", Help: "the paper's size",
	field: at(func(s *Settings) *string { return &s.Sheets.Paper }),
}, {
	Key: "units", Arg: "km|mi", Label: "Units", Help: "kilometres or miles",
	field: at(func(s *Settings) *unit.System { return &s.Sheets.Units }),
}, {
	Key: "grey", Kind: KindSwitch, Label: "Black and white", Help: "print maps without colour",
	field: at(func(s *Settings) *bool { return &s.Sheets.Grey }),
}, {
	Key: "one-sided", Kind: KindSwitch, Label: "One-sided", Help: "leave out the blank backs of a two-sided print",
	field: at(func(s *Settings) *bool { return &s.Sheets.OneSided }),
}}
