package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"beatplan/geo/export"
	"beatplan/geo/patrol"
	"beatplan/geo/sheet"
	"beatplan/geo/unit"
)

type planCommand struct {
	*settingFlags
	sideFiles
	territories territoryFlags
	basemapFlags
	out, saveProject string
	reprint, amend   bool
}

func newPlanCommand() *cobra.Command {
	c := new(planCommand)
	cmd := &cobra.Command{
		Use:   "plan --roads FILE --station LAT,LON --cars N --minutes M --out DIR",
		Short: "Plan routes, and write their sheets, map and data to a folder",
		Long: `Plan routes, and write their sheets, map and data to a folder. Ctrl-C ends the search and keeps its best.
The exit status is 0 for a complete plan, 3 if streets are uncovered, 2 for wrong input and 1 for anything else.`,
		Example: `  beatplan-cli plan --sample --out plan
  beatplan-cli plan --roads streets.zip --crimes reports.csv --station 42.367,-71.086 --cars 9 --minutes 150 --out plan
  beatplan-cli plan --project nights.beatplan --crimes newer.csv --out tonight`,
		Args: cobra.NoArgs,
		RunE: c.run,
	}
	c.settingFlags = addPlanningFlags(cmd)
	c.addGroups(patrol.GroupDays, patrol.GroupHistory)
	c.addShiftEdits()
	c.territories.addTo(c.settingFlags)
	c.group("Output")
	c.path(&c.out, "out", "the folder `DIR` to write to")
	c.path(&c.saveProject, "save-project", "also save everything as a project `FILE`, which the window opens")
	c.toggle(&c.reprint, "reprint", "write the plans that --project holds, without a search")
	c.toggle(&c.amend, "amend", "after a small correction, change the routes that --project holds as little as possible")
	c.addBasemapTo(c.settingFlags)
	c.addTo(c.settingFlags)
	return cmd
}

func (c *planCommand) run(cmd *cobra.Command, _ []string) error {
	ctx, show := cmd.Context(), newDisplay(cmd)
	defer show.clear()
	s, err := c.open(ctx, show)
	if err != nil {
		return err
	}
	planned := c.planEach(ctx, s, show)
	if len(s.first().Plans) == 0 {
		return planned
	}
	// A search that broke down still leaves its best routes.
	if err := errors.Join(planned, c.write(context.WithoutCancel(ctx), s, show)); err != nil {
		return err
	}
	return c.advise(s, show)
}

// open checks all that can be checked at once, and then reads the files.
func (c *planCommand) open(ctx context.Context, show *display) (*shifts, error) {
	s, err := c.startShifts()
	if err != nil {
		return nil, err
	}
	if err := s.inTurn(show, func(shift *patrol.Project) error { return c.checkPlanning(shift.Settings) }); err != nil {
		return nil, err
	}
	if err := checkOut(c.out); err != nil {
		return nil, err
	}
	if c.leftOut != "" && len(s.chosen) > 1 {
		return nil, flagFault("left-out", "each shift leaves out other rows", "Pick one with --shift")
	}
	first := s.first()
	if err := cmp.Or(sheet.OptionsOf(first.Settings.Sheets).Validate(), c.checkBasemap(), c.territories.check(c.saveProject, len(s.chosen))); err != nil {
		return nil, err
	}
	if err := c.prepare(ctx, first, show); err != nil {
		return nil, err
	}
	if err := c.digestFilters(ctx, first); err != nil {
		return nil, err
	}
	if err := c.territories.give(ctx, first, show); err != nil {
		return nil, err
	}
	var settings []patrol.Settings
	err = s.inTurn(show, func(shift *patrol.Project) error {
		settings = append(settings, shift.Settings)
		return c.ready(ctx, s, shift, show)
	})
	if err != nil {
		return nil, err
	}
	// Only now are all inputs known.
	err = cmp.Or(ofFlag("out", export.CheckShifts(c.out, settings)),
		c.check(first.Settings, c.out, target{"save-project", c.saveProject, export.ProjectContent}, c.territories.target()))
	if err != nil {
		return nil, err
	}
	return s, export.MakeFolder(c.out)
}

// digestFilters keeps a typed value that picks out a single report, such as its address, out of the saved project.
func (c *planCommand) digestFilters(ctx context.Context, shift *patrol.Project) error {
	reports, join := shift.Survey.Reports, &shift.Settings.Reports.Join
	if c.saveProject == "" || reports == nil || len(join.Only)+len(join.Skip) == 0 {
		return nil
	}
	join.Only, join.Skip = join.Only.Digested(reports), join.Skip.Digested(reports)
	return prepareAgain(ctx, shift)
}

// ready builds a shift's city, and refuses one that can be neither planned nor reprinted.
func (c *planCommand) ready(ctx context.Context, s *shifts, shift *patrol.Project, show *display) (err error) {
	if shift != s.first() {
		if err := s.prepareLater(ctx, shift, show); err != nil {
			return err
		}
		show.survey(shift.Survey)
	}
	if c.amend && (c.reprint || len(shift.Plans) == 0) {
		err = flagFault("amend", "it needs a saved plan and a search", "Give a --project that holds a plan, and leave out --reprint")
	} else if !c.reprint {
		_, err = patrol.NewProblem(shift.Survey.City, shift.Settings)
	} else if len(shift.Plans) == 0 {
		err = flagFault("reprint", "there is no saved plan", "Give a --project that holds one, or leave the flag out")
	}
	return err
}

// planEach gives the chosen shifts their plans. Those that it does not get to are chosen no longer, so
// that no earlier day's sheets are written for them.
func (c *planCommand) planEach(ctx context.Context, s *shifts, show *display) error {
	done := 0
	err := s.inTurn(show, func(shift *patrol.Project) (err error) {
		switch {
		case c.reprint:
			relabel(shift, show)
		case done > 0 && ctx.Err() != nil:
			show.warn("Stopped before it was planned")
			return nil
		default:
			err = c.search(ctx, shift, show)
		}
		if len(shift.Plans) > 0 {
			done++
		}
		return err
	})
	s.chosen = s.chosen[:max(done, 1)]
	return err
}

func (c *planCommand) search(ctx context.Context, shift *patrol.Project, show *display) (err error) {
	s := &shift.Settings
	opts := patrol.PlanOptions{Progress: show.progress, Unlike: shift.Plans}
	switch {
	case c.amend && !shift.Plans[0].Stale(shift.Survey.City, *s):
		show.warn("Nothing has changed that concerns the routes, so they are as they were")
		relabel(shift, show)
		return nil
	case c.amend:
		opts.Unlike, opts.Amend = nil, shift.Plans
	case c.changed("project") && !c.changed("seed"):
		s.Search.Seed = s.DailySeed()
	}
	shift.Plans, err = patrol.PlanDays(ctx, shift.Survey.City, *s, opts)
	if c.amend && err == nil && shift.Plans[0].Amendment == nil {
		show.warn("No route could be kept as it was, so all of them are new")
	}
	if err == nil && ctx.Err() != nil {
		show.warn("Stopped early, with the best routes so far for " + unit.Count(len(shift.Plans), "day"))
	}
	return err
}

func relabel(shift *patrol.Project, show *display) {
	for i, plan := range shift.Plans {
		if plan.Stale(shift.Survey.City, shift.Settings) {
			show.warn("The saved plan is stale: the streets, reports or settings have changed since it was made")
		}
		shift.Plans[i] = plan.Relabelled(shift.Settings)
	}
}

func (c *planCommand) write(ctx context.Context, s *shifts, show *display) error {
	if err := s.inTurn(show, func(shift *patrol.Project) error { return c.territories.settle(ctx, shift, show) }); err != nil {
		return err
	}
	// The project comes first: if a sheet cannot be written, the search need not be repeated.
	if c.saveProject != "" {
		if err := s.save(ctx, c.saveProject, show); err != nil {
			return err
		}
	}
	var runs [][]*patrol.Plan
	var names []string
	for _, shift := range s.each() {
		runs, names = append(runs, shift.Plans), append(names, shift.Plans[0].Shift)
	}
	options, out := sheet.OptionsOf(s.first().Settings.Sheets), c.cmd.OutOrStdout()
	options.Basemap = c.tileSource()
	warnings, err := export.Shifts(ctx, c.out, runs, options, func(done float64) { show.step("Writing "+c.out, done) })
	if err != nil {
		return err
	}
	folders := export.ShiftFolders(c.out, names)
	_ = s.inTurn(show, func(shift *patrol.Project) error {
		folder := folders[slices.Index(s.each(), shift)]
		for _, plan := range shift.Plans {
			show.warn(plan.Warnings()...)
			printPlan(out, show.about, plan, options.Units, export.SheetsPath(folder, plan))
		}
		if text := catchUp(shift); text != "" && !c.reprint {
			say(out, "%s%s", show.about, text)
		}
		return nil
	})
	if len(runs) > 1 {
		say(out, "The sheets of all %d shifts are in %s", len(runs), export.AllSheetsPath(c.out))
	}
	show.warn(warnings...)
	return cmp.Or(c.save(s.first().Survey), c.territories.save(s.first()))
}

// advise says what would give better plans, and returns errIncomplete if any misses streets.
func (c *planCommand) advise(s *shifts, show *display) (incomplete error) {
	_ = s.inTurn(show, func(shift *patrol.Project) error {
		if c.changed("project") && !c.changed("turn-time") && shift.Settings.Fleet.TurnTime == 0 {
			show.tell("This project counts no time for turns, so its routes take longer than its sheets say. To count them, plan with --turn-time 1")
		}
		if patrol.Complete(shift.Plans) {
			return nil
		}
		incomplete = errIncomplete
		if shift.Settings.Fleet.Territories.Kept() && !c.territories.keep {
			show.tell("The kept territories may give a car more than it can drive. Move blocks with --give, or try --drop-territories")
		}
		if days, known := shift.Plans[0].RotationDays(); known {
			show.tell(fmt.Sprintf("To cover every street with this fleet over about %d days, add --rotate", days))
		}
		return nil
	})
	return incomplete
}
