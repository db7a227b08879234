package main

import (
	"flag"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// releasedFlags has a line for each flag: its command and name, its kind and its default, between tabs.
const releasedFlags = "testdata/released-flags.tsv"

var record = flag.Bool("record", false, "write the present flags to "+releasedFlags)

// newDefaults are the defaults that were changed on purpose since the release. Without --time, the
// search now chooses its own length.
var newDefaults = map[string]string{"beatplan-cli plan --time": "", "beatplan-cli solve --time": "", "beatplan-cli study --time": ""}

type flagShape struct{ kind, fallback string }

// keeps reports whether a flag still takes what it took. A list of choices may grow.
func (now flagShape) keeps(released flagShape) bool {
	choices := strings.Split(now.kind, "|")
	gone := func(choice string) bool { return !slices.Contains(choices, choice) }
	return now.fallback == released.fallback && !slices.ContainsFunc(strings.Split(released.kind, "|"), gone)
}

func flagShapes(cmd *cobra.Command) map[string]flagShape {
	cmd.InitDefaultHelpFlag()
	cmd.InitDefaultVersionFlag()
	shapes := map[string]flagShape{}
	cmd.Flags().VisitAll(func(f *pflag.Flag) {
		shape := flagShape{f.Value.Type(), f.DefValue}
		shapes[cmd.CommandPath()+" --"+f.Name] = shape
		if f.Shorthand != "" {
			shapes[cmd.CommandPath()+" -"+f.Shorthand] = shape
		}
	})
	for _, child := range cmd.Commands() {
		maps.Copy(shapes, flagShapes(child))
	}
	return shapes
}

func TestReleasedFlagsRemain(t *testing.T) {
	shapes := flagShapes(newRootCommand())
	if *record {
		var text strings.Builder
		for _, name := range slices.Sorted(maps.Keys(shapes)) {
			text.WriteString(name + "\t" + shapes[name].kind + "\t" + shapes[name].fallback + "\n")
		}
		if err := os.WriteFile(releasedFlags, []byte(text.String()), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	text, err := os.ReadFile(releasedFlags)
	if err != nil || len(text) == 0 {
		t.Fatalf("no flags are recorded: %v", err)
	}
	for line := range strings.Lines(string(text)) {
		name, rest, _ := strings.Cut(strings.TrimRight(line, "\r\n"), "\t")
		kind, fallback, _ := strings.Cut(rest, "\t")
		if changed, onPurpose := newDefaults[name]; onPurpose {
			fallback = changed
		}
		if now, present := shapes[name]; !present {
			t.Errorf("%s has gone", name)
		} else if !now.keeps(flagShape{kind, fallback}) {
			t.Errorf("%s took %s with the default %q, and now takes %s with the default %q", name, kind, fallback, now.kind, now.fallback)
		}
	}
}
