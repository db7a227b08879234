package main

import (
	"context"
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"beatplan/geo/patrol"
	"beatplan/geo/source"
)

// setting is a flag that changes the settings. It keeps its text until it is known what they start
// from: the defaults, the sample or a project.
type setting struct {
	name, kind, fallback string
	given                []string
	apply                func(s *patrol.Settings, given []string) error
}

func (s *setting) Type() string   { return s.kind }
func (s *setting) String() string { return s.fallback }

func (s *setting) Set(text string) error {
	s.given = append(s.given, text)
	return nil
}

// names reports whether the flag gave the file that a message speaks of.
func (s *setting) names(file string) bool {
	return slices.ContainsFunc(s.given, func(path string) bool { return strings.Contains(file, filepath.Base(path)) })
}

// settingFlags are one command's flags, in the groups that its help shows.
type settingFlags struct {
	cmd      *cobra.Command
	titles   []string
	settings []*setting

	sample, allowNetwork bool
	project              string
	shift                shiftFlags
}

const groupAnnotation = "group"

func newSettingFlags(cmd *cobra.Command) *settingFlags {
	f := &settingFlags{cmd: cmd}
	cmd.Flags().SortFlags = false
	cmd.SetUsageFunc(f.usage)
	return f
}

// group starts a heading in the help, under which the flags that follow stand.
func (f *settingFlags) group(title string) { f.titles = append(f.titles, title) }

func (f *settingFlags) file(name string) *pflag.Flag {
	flag := f.cmd.Flags().Lookup(name)
	flag.Annotations = map[string][]string{groupAnnotation: {f.titles[len(f.titles)-1]}}
	return flag
}

// list adds a flag that may be given several times. Flags take effect in the order they are added.
func (f *settingFlags) list(name, kind, usage string, apply func(*patrol.Settings, []string) error) {
	f.add(&setting{name: name, kind: kind, apply: apply}, usage)
}

// one adds a flag of which the last value counts.
func (f *settingFlags) one(name, kind, fallback, usage string, apply func(*patrol.Settings, string) error) {
	f.add(&setting{name: name, kind: kind, fallback: fallback, apply: func(s *patrol.Settings, given []string) error {
		return apply(s, given[len(given)-1])
	}}, usage)
}

func (f *settingFlags) add(s *setting, usage string) {
	f.cmd.Flags().Var(s, s.name, usage)
	if flag := f.file(s.name); s.kind == "bool" {
		flag.NoOptDefVal = "true"
	}
	f.settings = append(f.settings, s)
}

// path adds a flag that names a file and is no setting.
func (f *settingFlags) path(target *string, name, usage string) {
	f.cmd.Flags().StringVar(target, name, "", usage)
	f.file(name)
}

func (f *settingFlags) toggle(target *bool, name, usage string) {
	f.cmd.Flags().BoolVar(target, name, false, usage)
	f.file(name)
}

func (f *settingFlags) changed(name string) bool { return f.cmd.Flags().Changed(name) }

func (f *settingFlags) usage(cmd *cobra.Command) error {
	w := cmd.OutOrStderr()
	say(w, "Usage:\n  %s", cmd.UseLine())
	if cmd.Example != "" {
		say(w, "\nExamples:\n%s", cmd.Example)
	}
	for _, title := range append(slices.Clone(f.titles), "") {
		group := pflag.NewFlagSet(title, pflag.ContinueOnError)
		group.SortFlags = false
		cmd.Flags().VisitAll(func(flag *pflag.Flag) {
			if strings.Join(flag.Annotations[groupAnnotation], "") == title {
				group.AddFlag(flag)
			}
		})
		if title == "" {
			title = "Other flags"
		}
		say(w, "\n%s:\n%s", title, strings.TrimRight(group.FlagUsagesWrapped(110), "\n"))
	}
	return nil
}

// start is startShifts for a command that is about one shift: the one that is picked, or else the first.
func (f *settingFlags) start() (*patrol.Project, error) {
	s, err := f.startShifts()
	if err != nil {
		return nil, err
	}
	if len(s.chosen) > 1 {
		say(f.cmd.ErrOrStderr(), "This is about %s, the first of the project's %d shifts. Pick another with --shift", s.name(0), len(s.all))
	}
	return s.first(), nil
}

// startShifts returns the shifts that the flags describe, with none of their files read yet.
func (f *settingFlags) startShifts() (*shifts, error) {
	project := &patrol.Project{Settings: patrol.Defaults()}
	switch {
	case f.sample && f.changed("project"):
		return nil, flagFault("sample", "it cannot be used with --project", "Leave out one of them")
	case f.sample:
		project.Settings = patrol.Sample()
	case f.changed("project"):
		var err error
		if project, err = patrol.OpenProject(f.project); err != nil {
			return nil, err
		}
		project.Settings.Shift.Date = "" // the day that it was saved for is past
	}
	s, err := f.chooseShifts(project)
	if err != nil {
		return nil, err
	}
	for _, shift := range s.each() {
		if err := f.apply(&shift.Settings); err != nil {
			return nil, err
		}
	}
	return s, f.placeStations(s.each())
}

func (f *settingFlags) apply(s *patrol.Settings) error {
	for _, flag := range f.settings {
		if len(flag.given) == 0 {
			continue
		}
		if err := flag.apply(s, flag.given); err != nil {
			if _, worded := errors.AsType[*source.InputError](err); worded {
				return err
			}
			return flagFault(flag.name, err.Error(), "")
		}
	}
	if f.changed("beats") {
		s.Fleet.Territories = patrol.Territories{} // they would take its place
	}
	return nil
}

// prepare reads the project's files and builds its city, warning of what it finds.
func (f *settingFlags) prepare(ctx context.Context, project *patrol.Project, show *display) error {
	f.settleShares(&project.Settings, show)
	s := project.Settings
	var named []source.File
	for name, file := range map[string]source.File{"roads": s.Streets.File, "beats": s.Coverage.Beats, "area": s.Coverage.AreaFile} {
		if f.changed(name) {
			named = append(named, file)
		}
	}
	survey, err := patrol.Prepare(ctx, s, project.Survey.Rereading(named...), show.progress)
	show.clear()
	project.Survey = survey
	if err != nil {
		return err
	}
	if f.changed("crimes") && survey.Joined == nil {
		return &source.InputError{File: s.Reports.Files[0].Path, Fault: "there is no such file", Cure: "Check its name and folder"}
	}
	show.survey(survey)
	return nil
}

// settleShares follows a project's network paths if the user has asked for that, and otherwise says how to.
func (f *settingFlags) settleShares(s *patrol.Settings, show *display) {
	if f.allowNetwork {
		if err := s.AllowShares(); err != nil {
			show.warn(err.Error())
		}
	}
	for _, share := range s.WithheldShares() {
		show.warn("The project names files on " + share + ", which were not looked at. If you trust that computer, add --allow-network once")
	}
}
