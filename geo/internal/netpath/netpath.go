// Package netpath recognises paths that make the system contact another computer as soon as they are
// looked at. Windows then offers the user's credentials.
package netpath

import (
	"path"
	"regexp"
	"strings"
)

var (
	localDevice = regexp.MustCompile(`^(//[?.]|/\?\?)/[a-z]:(/[^/]*[^/.][^/]*)*/?$`)
	device      = regexp.MustCompile(`^(//[?.]|/\?\?)/`)
	unc         = regexp.MustCompile(`^//+([^/]+)/*([^/]*)`)
	// Unix systems mount a host when its folder under one of these is first used.
	automount = regexp.MustCompile(`^/(net|afs|smb|cifs|network/servers)/[^/]+`)
)

// Share names the network folder that a path lies in, such as \\host\share, or is empty for a local
// path. The answer goes by the spelling alone, and is the same on every system.
func Share(file string) string {
	name := strings.ToLower(strings.ReplaceAll(file, `\`, "/"))
	if rest, long := strings.CutPrefix(name, "//?/unc/"); long && !strings.Contains(rest, "..") {
		name = "//" + rest
	}
	switch mount := automount.FindString(path.Clean(name)); {
	case localDevice.MatchString(name):
		return ""
	case device.MatchString(name):
		return name // it can lead anywhere, so no other path is covered by it
	case mount != "":
		return mount
	}
	if parts := unc.FindStringSubmatch(name); parts != nil {
		return `\\` + parts[1] + `\` + parts[2]
	}
	return ""
}
