package render

import (
	"math"
	"strings"
	"testing"

	"beatplan/geo/render/internal/palette"
	"beatplan/geo/street"
	"beatplan/geo/unit"
)

// A gap is drawn in two colours. Both must be far from every car's for ordinary eyes, and one of them
// in grey and for each kind of colour blindness. Distances are in CIELAB, where 2 can just be seen.
func TestNoCarLooksLikeAGap(t *testing.T) {
	const ordinary, anyEyes, grey = 30, 18, 18
	for _, style := range []Style{Light, Dark, Print} {
		colours := style.theme()
		// In the Coverage view a missed street is a plain line among the driven ones.
		if d := palette.Apart(colours.missed, colours.covered); d < anyEyes || math.Abs(palette.Lightness(colours.missed)-palette.Lightness(colours.covered)) < grey {
			t.Errorf("in style %d missed streets are too near driven ones: %.0f", style, d)
		}
		for name, pair := range map[string][2]Colour{
			"missed": {colours.missed, white}, "unreachable": {colours.unreachable, colours.unreachableBand},
		} {
			least := [3]float64{100, 100, 100}
			// The colours of a smaller fleet are the first of these.
			for _, car := range palette.Distinct(300) {
				if style == Dark {
					car = palette.Lifted(car)
				}
				inGrey := func(c Colour) float64 { return math.Abs(palette.Lightness(c) - palette.Lightness(car)) }
				least[0] = min(least[0], palette.ApartInColour(car, pair[0]), palette.ApartInColour(car, pair[1]))
				least[1] = min(least[1], max(palette.Apart(car, pair[0]), palette.Apart(car, pair[1])))
				least[2] = min(least[2], max(inGrey(pair[0]), inGrey(pair[1])))
			}
			t.Logf("style %d, %s: %.0f for ordinary eyes, %.0f for any, %.0f in grey", style, name, least[0], least[1], least[2])
			if least[0] < ordinary || least[1] < anyEyes || least[2] < grey {
				t.Errorf("in style %d a car is too near %s streets", style, name)
			}
		}
	}
}

func TestManyMissedStreetsDoNotDrownTheGround(t *testing.T) {
	plan := threeCars()
	plan.Missed = nil
	for id := range plan.City.Network.Streets {
		plan.Missed = append(plan.Missed, street.ID(id))
	}
	m := mapOf(plan)
	view := Fit(m.Bound(), 200, 200, 10) // a block is 16 pixels long
	img := picture(m, view, Options{Layers: Coverage})
	nodes := plan.City.Network.Nodes
	between := view.Project(nodes[node(5, 5)]).Add(view.Project(nodes[node(6, 6)])).Times(0.5)
	if got := colourAt(img, between); got != Light.Ground() {
		t.Errorf("the ground between missed streets is %s", Hex(got))
	}
}

func TestThePosterSaysAndShowsWhatIsLeftOut(t *testing.T) {
	plan := threeCars()
	plan.Missed = nil
	plan.City.Network.Streets[0].Length, plan.City.Network.Omitted[0].Length = 770, 230
	var page recorder
	newPoster(plan, unit.Kilometres).draw(&page)
	var said []string
	for _, text := range page.texts {
		said = append(said, text.text)
	}
	all := strings.Join(said, " ")
	for _, want := range []string{"1 block that no car can reach and return from (23.0% of the street length)", "1 closed block", "Cannot be reached: 1 block"} {
		if !strings.Contains(all, want) || strings.Contains(all, "Every required") {
			t.Errorf("the poster lacks %q, or claims too much: %s", want, all)
		}
	}
}
