package patrol

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"beatplan/geo/crime"
	"beatplan/geo/source"
	"beatplan/geo/unit"
)

// maxShifts is far more than three for each day of the week.
const maxShifts = 50

// seedStep lies between the seeds of two shifts, so that equal fleets do not drive equal routes.
const seedStep = 1000

// Shifts returns each of the project's shifts as a project of its own.
func (p Project) Shifts() []Project {
	shifts := []Project{{Settings: p.Settings, Survey: p.Survey, Plans: p.Plans}}
	for _, later := range p.Later {
		shifts = append(shifts, Project{Settings: later.Settings.Sharing(p.Settings), Survey: later.Survey, Plans: later.Plans})
	}
	return shifts
}

// JoinShifts is the reverse of Shifts. What they share is taken from the one at index shared.
func JoinShifts(shifts []Project, shared int) Project {
	first := shifts[0]
	first.Settings = first.Settings.Sharing(shifts[shared].Settings)
	if shared > 0 {
		first.Survey = first.Survey.Sharing(shifts[shared].Survey)
	}
	first.Later = slices.Clone(shifts[1:])
	return first
}

// Sharing returns this shift's own settings together with all that shifts share, as another has it.
func (s Settings) Sharing(other Settings) Settings {
	shared := s.ownIn(other).Clone()
	for i := range shared.Fleet.Cars {
		car := &shared.Fleet.Cars[i]
		car.Station, car.End = renumbered(car.Station, s.Stations, other.Stations), renumbered(car.End, s.Stations, other.Stations)
		if given(s.Coverage.Beats) && !given(other.Coverage.Beats) {
			car.Beat = ""
		}
	}
	return shared
}

// ownIn puts the settings that are this shift's own among others.
func (s Settings) ownIn(others Settings) Settings {
	for _, d := range descriptions {
		if d.PerShift {
			d.field.in(&others).Set(d.field.in(&s))
		}
	}
	return others
}

// renumbered follows a car's station to its new number once stations have been removed. It is zero,
// which deals the car to any station, if its own is gone.
func renumbered(number int, before, after []Station) int {
	if number < 1 || number > len(before) || len(after) >= len(before) {
		return number
	}
	return 1 + slices.IndexFunc(after, func(s Station) bool { return s.At == before[number-1].At })
}

// Sharing returns what to pass to Prepare for this survey's shift, so that the files which another
// shift has read are not read again. Either may be nil.
func (v *Survey) Sharing(other *Survey) *Survey {
	if v == nil || other == nil {
		return cmp.Or(v, other)
	}
	shared := *v
	shared.Centerlines, shared.kept = other.Centerlines, other.kept
	if v.kept.tallied.Made {
		shared.kept.tallied = v.kept.tallied
	}
	if v.kept.reports.Made && v.kept.reports.Value == other.kept.reports.Value {
		shared.kept.joined, shared.kept.joinedTo = v.kept.joined, v.kept.joinedTo
	}
	return &shared
}

// ShiftNames names each shift, by its place where it has no name.
func ShiftNames(shifts []Settings) []string {
	names := make([]string, len(shifts))
	for i, s := range shifts {
		names[i] = cmp.Or(strings.TrimSpace(s.Shift.Name), "Shift "+unit.Number(i+1))
	}
	return names
}

// FindShift returns the index of the shift with this name in any letter case, or -1.
func FindShift(shifts []Settings, name string) int {
	return slices.IndexFunc(ShiftNames(shifts), func(n string) bool { return strings.EqualFold(n, strings.TrimSpace(name)) })
}

// CheckShiftName returns a *source.InputError unless a further shift may have this name.
func CheckShiftName(shifts []Settings, name string) error {
	var c checker
	if strings.TrimSpace(name) == "" {
		c.fail("shift", "it has no name", "Give it one, such as Nights")
	} else if FindShift(shifts, name) >= 0 {
		c.fail("shift", fmt.Sprintf("there is one named %q already", name), "Choose another name")
	}
	return c.err
}

// NewShift returns the settings of a further shift, with the fleet of the one at index like. It counts
// the reports of all hours and weekdays, since those of another shift would aim it wrongly.
func NewShift(shifts []Settings, like int, name string) (Settings, error) {
	if len(shifts) >= maxShifts {
		return Settings{}, &source.InputError{File: "shift", Fault: fmt.Sprintf("a project holds at most %d", maxShifts), Cure: "Remove one first"}
	}
	s := shifts[like].Clone()
	s.Shift.Name, s.Shift.Start = strings.TrimSpace(name), ""
	s.Reports.Join.Period.Hours, s.Reports.Join.Period.Days = crime.Hours{}, nil
	for _, other := range shifts {
		s.Search.Seed = max(s.Search.Seed, other.Search.Seed+seedStep)
	}
	return s, CheckShiftName(shifts, name)
}

// ByDate orders the plans of several shifts for printing: day by day, and otherwise as they are.
func ByDate(plans []*Plan) []*Plan {
	return slices.SortedStableFunc(slices.Values(plans), func(a, b *Plan) int { return a.Date.Compare(b.Date) })
}
