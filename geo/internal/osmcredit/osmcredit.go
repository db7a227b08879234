// Package osmcredit words the credit that OpenStreetMap's licence asks for, and recognises its data
// after other programs have converted it.
package osmcredit

import "strings"

const (
	// Holder holds the copyright.
	Holder = "OpenStreetMap contributors"
	// Licence is the address of the Open Database License.
	Licence = "https://opendatacommons.org/licenses/odbl/1-0/"
	// Short fits the corner of a map.
	Short = "© " + Holder
	// Printed is Short for a map that has no link to follow.
	Printed = Short + ", openstreetmap.org/copyright"
	// Full also says where the terms are, for paper and files, which have no link to follow.
	Full = "Streets " + Short + " (ODbL), openstreetmap.org/copyright"
)

// Mentions reports whether a text, such as a file's copyright notice, names OpenStreetMap.
func Mentions(text string) bool { return strings.Contains(strings.ToLower(text), "openstreetmap") }
