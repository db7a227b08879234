// Package assets holds the files that are built into the programs.
package assets

import _ "embed"

// RegularFont is the TrueType face of maps and sheets.
//
//go:embed fonts/DejaVuSansCondensed.ttf
var RegularFont []byte

// BoldFont is the bold companion of RegularFont.
//
//go:embed fonts/DejaVuSansCondensed-Bold.ttf
var BoldFont []byte
