package directions_test

import (
	"strings"
	"testing"

	"beatplan/geo/directions"
	"beatplan/geo/patrol"
	"beatplan/geo/street"
)

func TestALinkIsWordedAsOffTheMap(t *testing.T) {
	var town town
	mainStreet(&town)
	town.add(street.Street{Link: true}, 0, 100, 200, 100)
	town.road("Elm St", 200, 100, 200, 0)
	town.road("", 0, 200, 90, 200)
	guide := directions.NewGuide(cityOf(&town.Network))
	for want, route := range map[string][]patrol.Pass{
		"Head north on Main St; Off the map: find a legal way to Elm St (go by the distance, about 200 m / 656 ft east); Head south on Elm St; End at the station": drive(1, 4, 5),
		"Off the map: find a legal way to Main St (about 200 m / 656 ft west); End at the station (by Main St)":                                                    drive(-4),
		// A driver sees no link, and so does not count it.
		"Head north on Main St; Right onto unnamed street (1st right); End at the station": drive(1, 2, 6),
	} {
		var got []string
		for _, step := range guide.Steps(patrol.Route{Passes: route}) {
			got = append(got, step.Text())
		}
		if strings.Join(got, "; ") != want {
			t.Errorf("got %q, want %q", strings.Join(got, "; "), want)
		}
	}
}
