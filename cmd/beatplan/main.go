// Beatplan is the desktop application. It takes the project file to open, if any.
package main

import (
	"fmt"
	"os"
	"strings"

	"beatplan/gui"
)

// version is set by the linker.
var version = "development"

const usage = `Usage: beatplan [PROJECT]

Opens the window, with a saved project if one is named. The command line is beatplan-cli.`

func main() {
	project := ""
	if len(os.Args) > 1 {
		project = os.Args[1]
	}
	switch {
	case project == "-h" || project == "--help":
		fmt.Println(usage)
	case project == "--version":
		fmt.Println("beatplan", version)
	case len(os.Args) > 2 || strings.HasPrefix(project, "-"):
		fmt.Fprintln(os.Stderr, usage)
		os.Exit(2)
	default:
		if err := gui.Run(version, project); err != nil {
			fmt.Fprintln(os.Stderr, err)
			os.Exit(1)
		}
	}
}
