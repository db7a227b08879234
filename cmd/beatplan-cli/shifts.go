package main

import (
	"context"
	"fmt"
	"slices"

	"beatplan/geo/patrol"
)

// shiftFlags choose among a project's shifts, and add, rename or remove one.
type shiftFlags struct{ pick, add, rename, remove string }

// shifts are all of a project's shifts, each as a project, and those that a command is about.
type shifts struct {
	all    []patrol.Project
	chosen []int
}

func (s *shifts) settings() []patrol.Settings {
	settings := make([]patrol.Settings, len(s.all))
	for i, shift := range s.all {
		settings[i] = shift.Settings
	}
	return settings
}

func (s *shifts) each() (chosen []*patrol.Project) {
	for _, i := range s.chosen {
		chosen = append(chosen, &s.all[i])
	}
	return chosen
}

func (s *shifts) first() *patrol.Project { return &s.all[s.chosen[0]] }

func (s *shifts) name(i int) string { return printable(patrol.ShiftNames(s.settings())[i]) }

// inTurn does something for each chosen shift, until it fails. Among several, all that is said
// meanwhile names the shift.
func (s *shifts) inTurn(show *display, do func(*patrol.Project) error) error {
	defer func() { show.about = "" }()
	for _, i := range s.chosen {
		if len(s.chosen) > 1 {
			show.about = s.name(i) + ": "
		}
		if err := do(&s.all[i]); err != nil {
			if show.about != "" {
				show.tell("the fault below concerns this shift")
			}
			return err
		}
	}
	return nil
}

func (s *shifts) find(flag, name string) (int, error) {
	i := patrol.FindShift(s.settings(), name)
	if i < 0 {
		return 0, flagFault(flag, fmt.Sprintf("the project has no shift %q", name), "Give one of "+printable(joined(patrol.ShiftNames(s.settings()))))
	}
	return i, nil
}

// shiftName is a flag's value that must be known before the settings are.
type shiftName string

func (n *shiftName) Type() string   { return "NAME" }
func (n *shiftName) String() string { return string(*n) }

func (n *shiftName) Set(text string) error {
	*n = shiftName(text)
	return nil
}

func (f *settingFlags) name(target *string, flag, usage string) {
	f.cmd.Flags().Var((*shiftName)(target), flag, usage)
	f.file(flag)
}

func (f *settingFlags) addShiftEdits() {
	f.group("Shifts (kept with --save-project)")
	f.name(&f.shift.add, "add-shift", "add a shift of this name, like --shift or the first; other flags set its hours and fleet")
	f.name(&f.shift.rename, "rename-shift", "give the shift that --shift picks this name")
	f.name(&f.shift.remove, "remove-shift", "take the shift of this name out of the project")
}

// chooseShifts applies the shift flags. Without any, all shifts are chosen.
func (f *settingFlags) chooseShifts(project *patrol.Project) (s *shifts, err error) {
	s = &shifts{all: project.Shifts()}
	picked, several := 0, len(s.all) > 1
	if f.changed("remove-shift") {
		if err := s.remove(f.shift.remove); err != nil {
			return nil, err
		}
	}
	switch {
	case f.changed("shift") && several:
		// A slip in the name must not send the night's cars on the day's routes.
		if picked, err = s.find("shift", f.shift.pick); err != nil {
			return nil, err
		}
	case f.changed("shift"):
		s.all[0].Settings.Shift.Name = f.shift.pick
	case several && f.changed("rename-shift"):
		return nil, flagFault("rename-shift", "the project has several shifts", "Pick one with --shift")
	case !f.changed("add-shift"):
		for i := range s.all {
			s.chosen = append(s.chosen, i)
		}
	}
	if f.changed("rename-shift") {
		if err := s.rename(picked, f.shift.rename); err != nil {
			return nil, err
		}
	}
	if f.changed("add-shift") {
		added, err := patrol.NewShift(s.settings(), picked, f.shift.add)
		if err != nil {
			return nil, ofFlag("add-shift", err)
		}
		s.all[0].Settings.Shift.Name = patrol.ShiftNames(s.settings())[0]
		s.all, picked = append(s.all, patrol.Project{Settings: added, Survey: s.all[picked].Survey}), len(s.all)
	}
	if s.chosen == nil {
		s.chosen = []int{picked}
	}
	return s, nil
}

func (s *shifts) remove(name string) error {
	i, err := s.find("remove-shift", name)
	switch {
	case err != nil:
		return err
	case len(s.all) == 1:
		return flagFault("remove-shift", "it is the project's only shift", "Leave the flag out")
	}
	s.all = slices.Delete(s.all, i, i+1)
	return nil
}

func (s *shifts) rename(i int, name string) error {
	if patrol.FindShift(s.settings(), name) != i {
		if err := patrol.CheckShiftName(s.settings(), name); err != nil {
			return ofFlag("rename-shift", err)
		}
	}
	s.all[i].Settings.Shift.Name = name
	return nil
}

// prepareLater builds the city of one more shift from the files that the first has read.
func (s *shifts) prepareLater(ctx context.Context, shift *patrol.Project, show *display) (err error) {
	shift.Settings = shift.Settings.Sharing(s.first().Settings)
	shift.Survey, err = patrol.Prepare(ctx, shift.Settings, shift.Survey.Sharing(s.first().Survey), show.progress)
	return err
}

// save writes all shifts as one project. Those not chosen have their crime counted anew, so that the
// project can be planned where the reports are not at hand.
func (s *shifts) save(ctx context.Context, path string, show *display) error {
	for i := range s.all {
		if !slices.Contains(s.chosen, i) {
			if err := s.prepareLater(ctx, &s.all[i], show); err != nil {
				show.warn(s.name(i) + ": " + err.Error())
			}
		}
	}
	return patrol.JoinShifts(s.all, s.chosen[0]).Save(path)
}
