package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/sourcegraph/conc/panics"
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
	root.AddCommand(newFindCommand())
	root.AddCommand(newReviewCommand())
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
	var cmd *cobra.Command
	var err error
	if crash := panics.Try(func() { cmd, err = root.ExecuteContextC(ctx) }); crash != nil {
		err = fmt.Errorf("a fault in Beatplan itself stopped the work; no file was left half written. Please report it:\n%s", crash)
	}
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

// say writes a line. There is nowhere to report that the terminal is gone.
func say(w io.Writer, format string, args ...any) { _, _ = fmt.Fprintf(w, format+"\n", args...) }
