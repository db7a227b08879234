package main

import (
	"io"
	"strings"

	"github.com/spf13/cobra"

	"beatplan/geo/gazetteer"
	"beatplan/geo/patrol"
	"beatplan/geo/source"
	"beatplan/geo/unit"
)

type findCommand struct{ *settingFlags }

func newFindCommand() *cobra.Command {
	c := new(findCommand)
	cmd := &cobra.Command{
		Use:   "find STREET|CROSSING|ADDRESS --project FILE",
		Short: "Find a street, crossing or address, and say which cars of a saved plan pass it and when",
		Example: `  beatplan-cli find "Elm St" --project nights.beatplan
  beatplan-cli find "Elm St & Oak St" --project nights.beatplan
  beatplan-cli find 125 Elm St --roads streets.zip`,
		Args: cobra.MinimumNArgs(1),
		RunE: c.run,
	}
	c.settingFlags = newSettingFlags(cmd)
	c.addReadingFlags()
	return cmd
}

// run answers for the plans as they were saved, in their own streets. Without any it reads the streets.
func (c *findCommand) run(cmd *cobra.Command, args []string) error {
	shifts, err := c.startShifts()
	if err != nil {
		return err
	}
	text, w, planned := strings.Join(args, " "), cmd.OutOrStdout(), false
	for _, i := range shifts.chosen {
		shift := shifts.all[i]
		var index *gazetteer.Index
		for _, plan := range shift.Plans {
			if planned = true; plan.Day == 1 || index == nil {
				index = gazetteer.New(plan.City.Network)
				if shift.Survey != nil && plan.Stale(shift.Survey.City, shift.Settings) {
					newDisplay(cmd).warn("The saved plan is stale: the streets, reports or settings have changed since it was made")
				}
			}
			say(w, "%s", printable(strings.TrimSpace(plan.Shift+" "+plan.Date.Format("Monday 2 January 2006"))))
			if err := printFound(w, index, text, plan); err != nil {
				return err
			}
		}
	}
	if planned {
		return nil
	}
	index, err := c.streetsAlone(shifts.first())
	if err != nil {
		return err
	}
	return printFound(w, index, text, nil)
}

// printFound answers for what a text means. The plan may be nil.
func printFound(w io.Writer, index *gazetteer.Index, text string, plan *patrol.Plan) error {
	matches, err := index.Choose(text)
	if err != nil {
		return &source.InputError{File: "find", Fault: printable(err.Error()), Cure: "Check the spelling, and give the whole name"}
	}
	for _, m := range matches {
		answer, table := index.Answer(m, plan), newTable(w)
		if m.Kind == gazetteer.Street {
			say(w, "%s (%s)", printable(m.Name), m.Note)
		} else {
			say(w, "%s (%s) at %.5f,%.5f", printable(m.Name), printable(m.Note), m.At.Lat(), m.At.Lon())
		}
		say(w, "  %s", printable(answer.Summary))
		for _, gap := range answer.Gaps {
			for _, s := range gap.Stretches {
				table.row(gap.Status.String(), unit.Count(len(s.Blocks), "block"), strings.TrimSpace(gap.Name+" "+s.Where))
			}
		}
		table.end()
		for _, v := range answer.Visits {
			cells := []string{v.When(plan), plan.Routes[v.Route].Car}
			if m.Kind == gazetteer.Street {
				cells = append(cells, unit.Count(len(v.Blocks), "block"), v.Where)
			}
			table.row(cells...)
		}
		table.end()
	}
	return nil
}
