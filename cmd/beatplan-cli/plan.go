package main

import (
	"cmp"
	"context"
	"errors"
	"os"

	"github.com/spf13/cobra"

	"beatplan/geo/export"
	"beatplan/geo/patrol"
	"beatplan/geo/sheet"
	"beatplan/geo/unit"
)

type planCommand struct {
	*settingFlags
	sideFiles
	out, saveProject string
	reprint          bool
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
	c.addGroups(patrol.GroupDays)
	c.group("Output")
	c.path(&c.out, "out", "the folder `DIR` to write to")
	c.path(&c.saveProject, "save-project", "also save everything as a project `FILE`, which the window opens")
	c.toggle(&c.reprint, "reprint", "write the plans that --project holds, without a search")
	c.addTo(c.settingFlags)
	return cmd
}

func (c *planCommand) run(cmd *cobra.Command, _ []string) error {
	ctx, show := cmd.Context(), newDisplay(cmd)
	defer show.clear()
	project, err := c.open(ctx, show)
	if err != nil {
		return err
	}
	if c.reprint {
		if err := c.relabel(project, show); err != nil {
			return err
		}
	} else {
		err = c.search(ctx, project, show)
	}
	if err != nil && len(project.Plans) == 0 {
		return err
	}
	// A search that broke down still leaves its best routes.
	if err := errors.Join(err, c.write(context.WithoutCancel(ctx), project, show)); err != nil {
		return err
	}
	if c.changed("project") && !c.changed("turn-time") && project.Settings.Fleet.TurnTime == 0 {
		say(show.w, "This project counts no time for turns, so its routes take longer than its sheets say. To count them, plan with --turn-time 1")
	}
	if patrol.Complete(project.Plans) {
		return nil
	}
	if days, known := project.Plans[0].RotationDays(); known {
		say(show.w, "To cover every street with this fleet over about %d days, add --rotate", days)
	}
	return errIncomplete
}

// open checks all that can be checked at once, and then reads the files.
func (c *planCommand) open(ctx context.Context, show *display) (*patrol.Project, error) {
	project, err := c.start()
	if err != nil {
		return nil, err
	}
	if err := c.checkPlanning(project.Settings); err != nil {
		return nil, err
	}
	if c.out == "" {
		return nil, flagFault("out", "it is missing", "Name the folder to write to, such as --out plan")
	}
	if info, err := os.Stat(c.out); err == nil && !info.IsDir() {
		return nil, flagFault("out", c.out+" is a file", "Name a folder")
	}
	if err := sheet.OptionsOf(project.Settings.Sheets).Validate(); err != nil {
		return nil, err
	}
	if err := c.prepare(ctx, project, show); err != nil {
		return nil, err
	}
	// Only now are all inputs known.
	err = cmp.Or(ofFlag("out", export.CheckFolder(c.out, project.Settings)),
		target{"save-project", c.saveProject, export.ProjectContent}.check(c.out), c.check(project.Settings, c.out))
	if err != nil {
		return nil, err
	}
	return project, nil
}

func (c *planCommand) search(ctx context.Context, project *patrol.Project, show *display) (err error) {
	s, earlier := &project.Settings, project.Plans
	project.Plans = nil
	if _, err := patrol.NewProblem(project.Survey.City, *s); err != nil {
		return err
	}
	if err := export.MakeFolder(c.out); err != nil {
		return err
	}
	if c.changed("project") && !c.changed("seed") {
		s.Search.Seed = s.DailySeed()
	}
	project.Plans, err = patrol.PlanDays(ctx, project.Survey.City, *s, patrol.PlanOptions{Progress: show.progress, Unlike: earlier})
	if err == nil && ctx.Err() != nil {
		show.warn("Stopped early, with the best routes so far for " + unit.Count(len(project.Plans), "day"))
	}
	return err
}

func (c *planCommand) relabel(project *patrol.Project, show *display) error {
	if len(project.Plans) == 0 {
		return flagFault("reprint", "there is no saved plan", "Give a --project that holds one, or leave the flag out")
	}
	for i, plan := range project.Plans {
		if plan.Stale(project.Survey.City, project.Settings) {
			show.warn("The saved plan is stale: the streets, reports or settings have changed since it was made")
		}
		project.Plans[i] = plan.Relabelled(project.Settings)
	}
	return export.MakeFolder(c.out)
}

func (c *planCommand) write(ctx context.Context, project *patrol.Project, show *display) error {
	// The project comes first: if a sheet cannot be written, the search need not be repeated.
	if c.saveProject != "" {
		if err := project.Save(c.saveProject); err != nil {
			return err
		}
	}
	options := sheet.OptionsOf(project.Settings.Sheets)
	warnings, err := export.Plans(ctx, c.out, project.Plans, options, func(done float64) { show.step("Writing "+c.out, done) })
	if err != nil {
		return err
	}
	for _, plan := range project.Plans {
		show.warn(plan.Warnings()...)
		printPlan(c.cmd.OutOrStdout(), plan, options.Units, export.SheetsPath(c.out, plan))
	}
	show.warn(warnings...)
	return c.save(project.Survey)
}
