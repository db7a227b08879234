package render

import (
	"strings"
	"testing"

	"beatplan/geo/internal/osmcredit"
)

func TestMapsCreditOpenStreetMapOnce(t *testing.T) {
	plan := threeCars()
	plan.City.Network.Summary.Attribution = osmcredit.Full
	view := Fit(mapOf(plan).Bound(), 800, 600, 20)
	for name, c := range map[string]struct {
		m       *Map
		basemap *Basemap
		want    string
	}{
		"a city's own streets":    {mapOf(threeCars()), nil, ""},
		"no plan":                 {NewMap(plan.City), nil, osmcredit.Short},
		"a plan on newer streets": {NewMap(gridCity()).WithPlan(plan), nil, osmcredit.Short},
		"its own tiles":           {mapOf(plan), &Basemap{Credit: osmcredit.Short}, osmcredit.Short},
		"other tiles":             {mapOf(plan), &Basemap{Credit: "© County"}, "© County · Streets " + osmcredit.Short},
	} {
		got := ""
		for _, drawn := range textsOf(c.m, view, Options{Basemap: c.basemap}) {
			if strings.Contains(drawn.text, "©") {
				got += drawn.text
			}
		}
		if got != c.want {
			t.Errorf("%s: the credit is %q, want %q", name, got, c.want)
		}
	}
	var poster recorder
	newPoster(plan, "").draw(&poster)
	if _, found := find(poster.texts, osmcredit.Short); !found {
		t.Error("the picture of the whole plan has no credit")
	}
}
