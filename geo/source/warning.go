package source

import (
	"strings"

	"github.com/paulmach/orb"

	"beatplan/geo/internal/plane"
)

// Warning is something in the input that the user should look at, but that does not stop the work.
type Warning struct {
	// Text is for the analyst's own screen. In a warning about reports it may quote their cells.
	Text string `json:"text"`
	// Public words a warning about reports for files that are handed on: with counts, but no cell,
	// place or folder. One that lacks it stays on the screen.
	Public string `json:"-"`
	// Places are where on the map it applies, in longitude and latitude.
	Places []orb.Point `json:"places,omitempty"`
}

// WithoutPlaces returns the warning with no coordinates, in its text either. Those of a warning
// about reports may be someone's home, and must not be saved or printed.
func (w Warning) WithoutPlaces() Warning {
	text := w.Text
	for _, place := range w.Places {
		text = strings.ReplaceAll(text, ", "+plane.Word(place), "")
	}
	return Warning{Text: text}
}
