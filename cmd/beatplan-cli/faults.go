package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"beatplan/geo/patrol"
	"beatplan/geo/source"
)

func flagFault(name, fault, cure string) error {
	return &source.InputError{File: "--" + name, Fault: fault, Cure: cure}
}

// inFlagTerms words a fault, which the window shares, with the flags that mend it.
func inFlagTerms(cmd *cobra.Command, fault source.InputError) string {
	flags := cmd.Flags()
	var given []string
	for _, d := range patrol.Defaults().AtFault(&fault) {
		if flags.Changed(d.Key) && d.Key != "station" && d.Key != "weight" { // their errors say which of several is meant
			given = append(given, d.Key)
		}
	}
	if slices.Contains(given, "box") {
		given, fault.Cure = []string{"box"}, fault.Cure+", and give each corner's latitude first"
	}
	if len(given) > 0 {
		fault.File = "--" + strings.Join(given, " or --")
	}
	if name := strings.ReplaceAll(fault.File, " ", "-"); flags.Lookup(name) != nil {
		fault.File = "--" + name
	}
	for _, name := range []string{"roads", "crimes", "beats", "area", "gps"} {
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
