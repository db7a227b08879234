package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"beatplan/geo/driven"
	"beatplan/geo/export"
	"beatplan/geo/patrol"
	"beatplan/geo/review"
	"beatplan/geo/sheet"
	"beatplan/geo/source"
	"beatplan/geo/unit"
)

type reviewCommand struct {
	*settingFlags
	sheetFlags
	logs             []source.File
	out, saveProject string
	tryRule          bool
}

func newReviewCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "review --project FILE --gps LOG --out DIR",
		Short: "Find what was really driven, from vehicle logs or returned sheets",
		Long: `Find what was really driven, from vehicle logs or returned sheets, and set it against the project's plans.
With --save-project the project remembers when each street was last driven, and later plans put overdue streets first.`,
		Example: `  beatplan-cli review --sample --out review
  beatplan-cli review --project city.beatplan --gps monday.csv --out review --save-project city.beatplan
  beatplan-cli review --project city.beatplan --driven all --driven 2=60% --out review --save-project city.beatplan`,
		Args: cobra.NoArgs,
	}
	c := &reviewCommand{settingFlags: newSettingFlags(cmd)}
	cmd.RunE = c.run
	c.group("Start from")
	c.toggle(&c.sample, "sample", "plan the bundled, fictional town, and review a fictional log of it")
	c.path(&c.project, "project", "the saved project `FILE` whose plans were driven")
	c.path(&c.shift.pick, "shift", "in a project with several shifts, the `NAME` of the one that was driven (default all)")
	c.list("gps", "LOG", "a vehicle log: GPX, or a table of vehicle, time and place; may be repeated", func(_ *patrol.Settings, paths []string) error {
		c.logs = nil
		for _, path := range paths {
			if path == "" {
				return errNoFile
			}
			export.Protect(path)
			c.logs = append(c.logs, source.File{Path: path})
		}
		return nil
	})
	c.addGroups(patrol.GroupLogs)
	c.addSheetFlagsTo(c.settingFlags)
	c.addGroups(patrol.GroupHistory)
	c.toggle(&c.tryRule, "try-rule", "find whether the fleet can keep --every, by planning that many days")
	c.group("Output")
	c.path(&c.out, "out", "the folder `DIR` to write to")
	c.path(&c.saveProject, "save-project", "save the project, with what was driven, as this `FILE`")
	return cmd
}

func (c *reviewCommand) run(cmd *cobra.Command, _ []string) error {
	ctx, show := cmd.Context(), newDisplay(cmd)
	defer show.clear()
	s, err := c.open(ctx, show)
	if err != nil {
		return err
	}
	first := s.first()
	in := review.Input{Settings: first.Settings, City: first.Survey.City, Logs: c.logs}
	for _, shift := range s.each() {
		in.Plans = append(in.Plans, shift.Plans...)
	}
	if in.Sheets, err = c.sheets(s); err != nil {
		return err
	}
	r, err := review.Run(ctx, in, show.progress)
	if err != nil {
		return err
	}
	first.Settings.Review.History = r.History
	if c.tryRule {
		if r.Trial, err = tryRule(ctx, s, show); err != nil {
			return err
		}
	}
	if c.saveProject != "" {
		if err := export.MakeFolder(c.out); err != nil {
			return err
		}
		if err := patrol.JoinShifts(s.all, s.chosen[0]).Save(c.saveProject); err != nil {
			return err
		}
	}
	options := sheet.OptionsOf(first.Settings.Sheets)
	if err := export.Review(context.WithoutCancel(ctx), c.out, r, options); err != nil {
		return err
	}
	show.clear()
	for _, warning := range r.Warnings {
		show.warn(warning.Text)
	}
	printReview(cmd.OutOrStdout(), r, first.Settings.Fleet.Speed, options.Units)
	say(cmd.OutOrStdout(), "The commander's page is in %s", filepath.Join(c.out, export.ReviewPageName))
	if c.saveProject == "" && !c.sample && !r.Empty() {
		show.tell("To have later plans make up for what was left, add --save-project")
	}
	return nil
}

// open checks all that can be checked before a log is read. It reads none of the files that a project names.
func (c *reviewCommand) open(ctx context.Context, show *display) (*shifts, error) {
	if !c.sample && !c.changed("project") {
		return nil, flagFault("project", "it is missing", "Give the project that plan saved with --save-project, or --sample to try the bundled town")
	}
	s, err := c.startShifts()
	if err != nil {
		return nil, err
	}
	first := s.first()
	if len(s.all) == 1 && c.changed("shift") && (len(first.Plans) == 0 || !strings.EqualFold(first.Plans[0].Shift, c.shift.pick)) {
		return nil, flagFault("shift", fmt.Sprintf("the project has no shift %q", c.shift.pick), "Leave the flag out, since it has only one")
	}
	if !c.sample && !c.changed("gps") && !c.changed("driven") && !c.tryRule && !c.changed("forget-history") && first.Settings.Review.History.IsZero() {
		return nil, flagFault("gps", "it is missing, and the project has no history", "Give a vehicle log, or say with --driven how far the cars got")
	}
	err = cmp.Or(checkOut(c.out), first.Settings.Review.Validate(), ofFlag("out", export.CheckReview(c.out)),
		checkTargets(c.out, target{"save-project", c.saveProject, export.ProjectContent}))
	if err != nil || !c.sample {
		return s, err
	}
	if err := c.prepare(ctx, first, show); err != nil {
		return nil, err
	}
	first.Plans, err = patrol.PlanDays(ctx, first.Survey.City, first.Settings, patrol.PlanOptions{Progress: show.progress, SkipNeeds: true})
	if err == nil && !c.changed("gps") && !c.changed("driven") {
		c.logs = []source.File{review.FictionalLog(first.Plans[0])}
	}
	return s, err
}

func tryRule(ctx context.Context, s *shifts, show *display) (*review.Trial, error) {
	var fleets []review.Fleet
	for _, shift := range s.each() {
		fleets = append(fleets, review.Fleet{City: shift.Survey.City, Settings: shift.Settings})
	}
	trial, err := review.TryRule(ctx, fleets, show.progress)
	return &trial, err
}

func printReview(w io.Writer, r *review.Review, planned unit.KMH, units unit.System) {
	if r.Logs != nil {
		say(w, "%s", r.Logs)
	}
	if r.Last != driven.Never {
		say(w, "Driving of %s:", r.Days())
	}
	for _, finding := range r.Findings() {
		say(w, "  %s", finding)
	}
	say(w, "%s", r.Standing.Verdict(units))
	if r.Trial != nil {
		say(w, "%s", r.Trial)
	}
	if r.OffersSpeed(planned) {
		say(w, "The logs show a patrol speed of %g km/h, and the project has %g. To use it, plan with --speed %g", r.Speed, planned, r.Speed)
	}
}

// catchUp words what a shift's plans do for the streets that are due, or is empty without a history.
func catchUp(shift *patrol.Project) string {
	if shift.Settings.Review.History.IsZero() {
		return ""
	}
	standing := shift.Plans[0].City.Standing(shift.Settings)
	return fmt.Sprintf("%s, by the history to %s", patrol.CatchUpOf(shift.Plans, standing), standing.Latest)
}
