// Package docs builds the analyst's guide into the window, so that Help works offline.
package docs

import "embed"

// Guide holds guide.md and its pictures.
//
//go:embed guide.md images/*.png
var Guide embed.FS
