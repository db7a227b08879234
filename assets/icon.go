package assets

import _ "embed"

// Icon is the application's icon, a square PNG that is drawn from icon.svg.
//
//go:embed icon.png
var Icon []byte
