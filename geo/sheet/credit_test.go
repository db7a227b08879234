package sheet

import (
	"strings"
	"testing"

	"beatplan/geo/internal/osmcredit"
)

func TestEveryPageCreditsOpenStreetMap(t *testing.T) {
	for _, attribution := range []string{"", osmcredit.Full} {
		plan := renamed(shortPlan(t), "Elm Street")
		plan.City.Network.Summary.Attribution = attribution
		for _, form := range []Form{Packs, Briefs, Index, Overview} {
			d := compose(t, Options{Form: form, OneSided: true}, plan)
			for page := range d.Pages() {
				if got := strings.Contains(strings.Join(read(d, page).words, " "), osmcredit.Full); got != (attribution != "") {
					t.Errorf("with the attribution %q, %s has the credit: %v", attribution, d.Title(page), got)
				}
			}
		}
	}
}
