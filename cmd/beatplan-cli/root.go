package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"beatplan/geo/source"
)

// The exit statuses.
const (
	exitComplete   = 0
	exitFailed     = 1
	exitBadInput   = 2
	exitIncomplete = 3
)

// errIncomplete ends a command that wrote a valid result with required streets uncovered.
var errIncomplete = errors.New("required streets are uncovered")

func newRootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "beatplan-cli",
		Short: "Plan patrol routes that drive every street and spend the rest of the shift where crime is",
		Example: `  beatplan-cli plan --sample --out plan
  beatplan-cli inspect --roads streets.geojson --crimes reports.csv`,
		Version:           version,
		SilenceErrors:     true,
		SilenceUsage:      true,
		CompletionOptions: cobra.CompletionOptions{HiddenDefaultCmd: true},
	}
	root.AddCommand(newPlanCommand())
	root.AddCommand(newInspectCommand())
	root.AddCommand(newSolveCommand())
	root.AddCommand(newStudyCommand())
	return root
}

// run carries out one command line, and returns its exit status.
func run(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	root := newRootCommand()
	root.SetArgs(args)
	root.SetOut(stdout)
	root.SetErr(stderr)
	// Whatever goes wrong before a command starts its work is a fault in the command line.
	started := false
	root.PersistentPreRunE = func(cmd *cobra.Command, _ []string) error {
		err := errors.Join(cmd.ValidateRequiredFlags(), cmd.ValidateFlagGroups())
		started = err == nil
		return err
	}
	cmd, err := root.ExecuteContextC(ctx)
	complain := func(text string) { say(stderr, "beatplan-cli: %s", text) }
	fault, isInput := errors.AsType[*source.InputError](err)
	switch {
	case err == nil:
		return exitComplete
	case errors.Is(err, errIncomplete):
		return exitIncomplete
	case isInput:
		complain(inFlagTerms(cmd, *fault))
		return exitBadInput
	case !started:
		complain(fmt.Sprintf("%s\nSee %s --help", strings.TrimSpace(err.Error()), cmd.CommandPath()))
		return exitBadInput
	case errors.Is(err, context.Canceled):
		complain("stopped before there was anything to keep")
		return exitFailed
	default:
		complain(err.Error())
		return exitFailed
	}
}

// inFlagTerms words a fault, which the window shares, with the flags that mend it.
func inFlagTerms(cmd *cobra.Command, fault source.InputError) string {
	flags := cmd.Flags()
	if fault.File == "area" && flags.Changed("box") {
		fault.File, fault.Cure = "--box", fault.Cure+", and give each corner's latitude first"
	}
	if name := strings.ReplaceAll(fault.File, " ", "-"); flags.Lookup(name) != nil {
		fault.File = "--" + name
	}
	for _, name := range []string{"roads", "crimes", "beats", "area"} {
		flag := flags.Lookup(name)
		if flag == nil {
			continue
		}
		if given, ok := flag.Value.(*setting); !ok || !given.names(fault.File) {
			continue
		}
		switch {
		case len(fault.Layers) > 0:
			return fmt.Sprintf("%s\nFor example: --%s-layer %q", fault.Error(), name, fault.Layers[0])
		case len(fault.Systems) > 0:
			return fmt.Sprintf("%s\nFor example: --%s-crs %d", fault.Error(), name, fault.Systems[0].Code)
		case strings.Contains(fault.Cure, "EPSG"):
			return fmt.Sprintf("%s\nThe flag for a coordinate system is --%s-crs", fault.Error(), name)
		}
	}
	return fault.Error()
}

// say writes a line. There is nowhere to report that the terminal is gone.
func say(w io.Writer, format string, args ...any) { _, _ = fmt.Fprintf(w, format+"\n", args...) }
