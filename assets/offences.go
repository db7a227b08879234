package assets

import _ "embed"

// Offences is the vocabulary that sorts offence types into kinds and gives their default weights.
// The file's own head describes its format.
//
//go:embed offences.txt
var Offences string
