package main

import (
	"errors"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"beatplan/geo/export"
	"beatplan/geo/patrol"
	"beatplan/geo/source"
	"beatplan/geo/unit"
)

type solveCommand struct {
	*settingFlags
	out, model, method string
}

func newSolveCommand() *cobra.Command {
	c := new(solveCommand)
	cmd := &cobra.Command{
		Use:   "solve PROBLEM.json --out SOLUTION.json",
		Short: "Solve a problem file, with no map involved",
		Example: `  beatplan-cli solve plan/problem.json --out solution.json --time 30s
  beatplan-cli solve small.json --method exact --out optimum.json
  beatplan-cli solve small.json --lp model.lp`,
		Args: cobra.MaximumNArgs(1),
		RunE: c.run,
	}
	c.settingFlags = newSettingFlags(cmd)
	c.addGroups(patrol.GroupSearch)
	cmd.Flags().Lookup("time").Usage = "the time for the whole process"
	cmd.Flags().StringVar(&c.method, "method", string(patrol.Tabu), "the `METHOD`: "+joined([]patrol.Method{patrol.Tabu, patrol.Thesis, patrol.Exact}))
	c.file("method")
	c.group("Output")
	c.path(&c.out, "out", "the solution's `FILE`")
	c.path(&c.model, "lp", "write the integer model to this `FILE`, in the LP format; without --out there is no search")
	return cmd
}

func (c *solveCommand) run(cmd *cobra.Command, args []string) error {
	if len(args) == 0 {
		return &source.InputError{File: "solve", Fault: "no problem is named", Cure: "Give its file, such as plan/problem.json"}
	}
	began, problem, show := time.Now(), args[0], newDisplay(cmd)
	project, err := c.start()
	if err != nil {
		return err
	}
	if c.out == "" && c.model == "" {
		return flagFault("out", "it is missing", "Name the solution's file, such as --out solution.json")
	}
	export.Protect(problem)
	if err := checkTargets("", target{"lp", c.model, export.OtherContent}, target{"out", c.out, export.OtherContent}); err != nil {
		return err
	}
	if c.model != "" {
		if err := patrol.WriteModel(problem, c.model); err != nil || c.out == "" {
			return err
		}
	}
	solution, score, err := patrol.Solve(cmd.Context(), problem, patrol.SolveOptions{
		Method: patrol.Method(folded(c.method)), Search: project.Settings.Search, Began: began, Progress: show.progress,
	})
	show.clear()
	if err != nil && solution.Routes == nil {
		return err
	}
	if err := errors.Join(err, export.JSON(c.out, solution)); err != nil {
		return err
	}
	result := fmt.Sprintf("benefit %.10g", solution.Benefit)
	if solution.Bound != nil {
		result += fmt.Sprintf(", bound %.10g", *solution.Bound)
	}
	say(cmd.OutOrStdout(), "%s, driving %.1f s, uncovered %d", result, score.Driving, score.Uncovered)
	if solution.EndedEarly {
		show.warn("The search ended too early for a problem of this size. Leave out --time and --iterations, or give more")
	}
	if score.Uncovered > 0 {
		show.warn("The solution is incomplete: it misses " + unit.Count(score.Uncovered, "required edge"))
		return errIncomplete
	}
	return nil
}
