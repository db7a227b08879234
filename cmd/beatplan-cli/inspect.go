package main

import (
	"encoding/json"

	"github.com/spf13/cobra"
)

type inspectCommand struct {
	*settingFlags
	sideFiles
	asJSON bool
}

func newInspectCommand() *cobra.Command {
	c := new(inspectCommand)
	cmd := &cobra.Command{
		Use:   "inspect [--roads FILE] [--crimes FILE]",
		Short: "Read streets and reports, and account for every line and row",
		Example: `  beatplan-cli inspect --roads streets.zip --crimes reports.csv --left-out unused.csv
  beatplan-cli inspect --crimes reports.xlsx --crimes-layer 2025 --json`,
		Args: cobra.NoArgs,
		RunE: c.run,
	}
	c.settingFlags = newSettingFlags(cmd)
	c.addReadingFlags()
	c.group("Output")
	c.toggle(&c.asJSON, "json", "print the summary as JSON")
	c.addTo(c.settingFlags)
	return cmd
}

func (c *inspectCommand) run(cmd *cobra.Command, _ []string) error {
	show := newDisplay(cmd)
	project, err := c.start()
	if err != nil {
		return err
	}
	s := project.Settings
	if s.Streets.File.Path == "" && len(s.Reports.Files) == 0 {
		return flagFault("roads", "there is nothing to inspect", "Give --roads, --crimes or both")
	}
	if err := c.prepare(cmd.Context(), project, show); err != nil {
		return err
	}
	if err := c.check(s, ""); err != nil {
		return err
	}
	if err := c.save(project.Survey); err != nil {
		return err
	}
	if !c.asJSON {
		printSurvey(cmd.OutOrStdout(), project.Survey, s.Sheets.Units)
		return nil
	}
	out := json.NewEncoder(cmd.OutOrStdout())
	out.SetIndent("", "  ")
	out.SetEscapeHTML(false)
	return out.Encode(project.Survey.Summary())
}
