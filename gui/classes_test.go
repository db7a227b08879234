package gui

import (
	"fmt"
	"strings"
	"testing"

	"beatplan/geo/street"
)

func TestTheAnalystSettlesARoadClass(t *testing.T) {
	var features []string
	for i, class := range []string{"Local", "Local", "Q7"} {
		features = append(features, fmt.Sprintf(`{"type": "Feature", "properties": {"name": "Elm St", "oneway": "B", "class": %q},
			"geometry": {"type": "LineString", "coordinates": [[5.0%d, 52], [5.0%d, 52]]}}`, class, i, i+1))
	}
	u := newUser(t)
	u.drop(u.write("roads.geojson", []byte(`{"features": [`+strings.Join(features, ",")+`]}`)))
	u.tap("Streets", "Road classes…")
	u.sees("Column class", "2 lines", "Not understood")

	u.choose("Q7", street.TreatNotDrivable.Label())
	u.seesNo("Not understood")
	if summary := u.w.doc.City().Network.Summary; summary.Streets != 2 || summary.LeftOut[street.NotDrivable] != 1 {
		t.Errorf("got %+v", summary)
	}

	u.tap("Use the defaults")
	u.sees("Not understood")
}
