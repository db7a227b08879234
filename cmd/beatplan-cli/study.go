package main

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"beatplan/geo/export"
	"beatplan/geo/patrol"
	"beatplan/geo/study"
)

type studyCommand struct {
	*settingFlags
	out, problem string
	opts         study.Options
	// overrunGiven is set where --risk gave a percentage.
	overrunGiven bool
}

// ownFlags gives the study that each flag of a single study belongs to.
var ownFlags = map[string]study.Name{
	"seeds": study.Replications, "methods": study.Replications, "problem": study.Replications,
	"variation": study.TravelTimes, "risk": study.TravelTimes, "split": study.BackTest,
}

func newStudyCommand() *cobra.Command {
	c := &studyCommand{opts: study.Defaults()}
	cmd := &cobra.Command{
		Use:   "study NAME --roads FILE --station LAT,LON --cars N --minutes M --out DIR",
		Short: "Answer a question about a plan, with a sentence, a plot and a table",
		Long:  "Answer a question about a plan. The answer is printed, and DIR gets NAME.png and NAME.csv. NAME is one of:\n",
		Example: `  beatplan-cli study fleet --sample --time 1s --out studies
  beatplan-cli study back-test --project nights.beatplan --split 2025-01-01 --out studies
  beatplan-cli study replications --problem small.json --methods tabu,thesis,exact --time 1s --out studies`,
		Args: cobra.MaximumNArgs(1),
		RunE: c.run,
	}
	for _, name := range study.Names() {
		cmd.Long += fmt.Sprintf("\n  %-13s %s", name, name.Question())
	}
	c.settingFlags = addPlanningFlags(cmd)
	c.addOwnFlags()
	c.group("Output")
	c.path(&c.out, "out", "the folder `DIR` to write to")
	return cmd
}

func (c *studyCommand) addOwnFlags() {
	c.group("Studies")
	c.one("seeds", "N", fmt.Sprint(c.opts.Seeds), "replications: how many searches with each method", func(_ *patrol.Settings, text string) (err error) {
		c.opts.Seeds, err = parseCount(text)
		return err
	})
	c.one("methods", "LIST", string(patrol.Tabu), "replications: which of tabu,thesis,exact to compare", func(_ *patrol.Settings, text string) error {
		c.opts.Methods = nil
		for name := range strings.SplitSeq(text, ",") {
			c.opts.Methods = append(c.opts.Methods, patrol.Method(folded(name)))
		}
		return nil
	})
	c.path(&c.problem, "problem", "replications: study this problem `FILE` instead of a city")
	c.one("variation", "PERCENT", fmt.Sprint(c.opts.Variation), "travel-times: the standard deviation of a shift's driving time",
		func(_ *patrol.Settings, text string) (err error) {
			c.opts.Variation, err = parsePercent(text)
			return err
		})
	c.addOverrunRisk()
	c.one("split", "DATE", "", "back-test: the first day of the later reports (default: a third are later)", func(_ *patrol.Settings, text string) error {
		c.opts.Split = text
		return nil
	})
}

func parsePercent(text string) (float64, error) {
	return parseNumber[float64](strings.TrimSuffix(text, "%"))
}

// addOverrunRisk lets --risk take a percentage too. A word is the setting of that name, and both may be given.
func (c *studyCommand) addOverrunRisk() {
	flag := c.cmd.Flags().Lookup("risk")
	risk := flag.Value.(*setting)
	risk.kind, risk.fallback = "PERCENT", fmt.Sprint(c.opts.Risk)
	flag.Usage, flag.DefValue = "travel-times: the share of shifts on which a route may overrun. Any study: reports or forecast, as for plan", risk.fallback
	flag.Annotations[groupAnnotation] = []string{"Studies"}
	choose := risk.apply
	risk.apply = func(s *patrol.Settings, given []string) (err error) {
		for _, text := range given {
			if word := patrol.Risk(folded(text)); word == patrol.RiskReports || word == patrol.RiskForecast {
				err = choose(s, []string{text})
			} else if c.opts.Risk, err = parsePercent(text); err == nil {
				c.overrunGiven = true
			} else {
				err = fmt.Errorf("%q is not a number. Give a percentage, or else reports or forecast", text)
			}
			if err != nil {
				return err
			}
		}
		return nil
	}
}

func (c *studyCommand) run(cmd *cobra.Command, args []string) error {
	name, show := study.Name(folded(strings.Join(args, ""))), newDisplay(cmd)
	defer show.clear()
	if err := name.Validate(); err != nil {
		return err
	}
	project, err := c.start()
	if err != nil {
		return err
	}
	if err := c.check(name, project.Settings); err != nil {
		return err
	}
	result, err := c.study(cmd.Context(), name, project, show)
	if err != nil {
		return err
	}
	show.clear()
	// The sentence comes first, so that a long study is not lost to a file that cannot be written.
	say(cmd.OutOrStdout(), "%s", printable(result.Sentence))
	plot, table := c.target(name, ".png"), c.target(name, ".csv")
	if err := errors.Join(result.SavePlot(plot), result.SaveTable(table)); err != nil {
		return err
	}
	say(show.w, "Wrote %s and %s", plot, table)
	return nil
}

func (c *studyCommand) target(name study.Name, extension string) string {
	return filepath.Join(c.out, string(name)+extension)
}

// check refuses, before any file is read, flags that are wrong or that the study would ignore.
func (c *studyCommand) check(name study.Name, s patrol.Settings) (err error) {
	withProblem := []string{"out", "iterations", "time", "seed", "threads"}
	c.cmd.Flags().Visit(func(flag *pflag.Flag) {
		owner, owned := ownFlags[flag.Name]
		switch owned = owned && (flag.Name != "risk" || c.overrunGiven); {
		case owned && owner != name:
			err = flagFault(flag.Name, fmt.Sprintf("it belongs to the %s study", owner), "Leave it out")
		case err == nil && !owned && c.changed("problem") && !slices.Contains(withProblem, flag.Name):
			err = flagFault(flag.Name, "it cannot be used with --problem", "Leave out one of them")
		}
	})
	if err == nil && !c.changed("problem") {
		err = c.checkPlanning(s)
	}
	if err != nil {
		return err
	}
	if c.out == "" {
		return flagFault("out", "it is missing", "Name the folder to write to, such as --out studies")
	}
	return c.opts.Validate()
}

// makeFolder comes once the inputs are known, and before the study.
func (c *studyCommand) makeFolder(name study.Name) error {
	for _, extension := range []string{".png", ".csv"} {
		if err := (target{"out", c.target(name, extension), export.OtherContent}).check(c.out); err != nil {
			return err
		}
	}
	return export.MakeFolder(c.out)
}

func (c *studyCommand) study(ctx context.Context, name study.Name, project *patrol.Project, show *display) (*study.Result, error) {
	c.opts.Progress = show.step
	if c.changed("problem") {
		export.Protect(c.problem)
		if err := c.makeFolder(name); err != nil {
			return nil, err
		}
		return study.Replicate(ctx, c.problem, project.Settings.Search, c.opts)
	}
	if err := c.prepare(ctx, project, show); err != nil {
		return nil, err
	}
	if err := c.makeFolder(name); err != nil {
		return nil, err
	}
	searchAsked := slices.ContainsFunc([]string{"iterations", "time", "seed"}, c.changed)
	if plans := project.Plans; len(plans) > 0 && !searchAsked && plans[0].Rotation == nil && !plans[0].Stale(project.Survey.City, project.Settings) {
		c.opts.Plan = plans[0]
	}
	return study.Run(ctx, name, project.Settings, project.Survey, c.opts)
}
