package render

import (
	"slices"
	"strconv"
	"testing"

	"beatplan/geo/render/internal/flat"
	"beatplan/geo/street"
)

// drive returns a whole route as a section, with a step at each corner.
func drive(corners ...street.NodeID) (*Map, View, Options) {
	city := gridCity()
	plan := planOf(city, corners)
	section := Section{End: len(plan.Routes[0].Passes)}
	for i := range corners[1:] {
		section.Steps = append(section.Steps, Step{len(planOf(city, corners[:i+1]).Routes[0].Passes), strconv.Itoa(101 + i)})
	}
	m := mapOf(plan)
	return m, Fit(m.SectionBound(1, section), 300, 300, 30), Options{Style: Print, Car: 1, Section: &section}
}

func TestEachPassOfAStreetHasItsOwnLane(t *testing.T) {
	for name, c := range map[string]struct {
		corners []street.NodeID
		want    []float64
	}{
		"once":            {[]street.NodeID{0, 1}, []float64{0}},
		"there and back":  {[]street.NodeID{0, 1, 0}, []float64{0.5, 0.5}},
		"and there again": {[]street.NodeID{0, 1, 0, 1}, []float64{0, 1, 1}},
		"round a block":   {[]street.NodeID{0, 1, node(1, 1), node(0, 1), 0, 1}, []float64{-0.5, 0, 0, 0, 0.5}},
	} {
		if got, _ := laneOffsets(planOf(gridCity(), c.corners).Routes[0].Passes); !slices.Equal(got, c.want) {
			t.Errorf("%s: lanes %v, want %v", name, got, c.want)
		}
	}
}

func TestLanesAreChosenSoAsNotToCross(t *testing.T) {
	for name, corners := range map[string][]street.NodeID{
		"a spur on the left":  {node(3, 3), node(5, 3), node(5, 5), node(5, 3), node(7, 3)},
		"a spur on the right": {node(3, 3), node(5, 3), node(5, 1), node(5, 3), node(7, 3)},
		"spiralling in":       {node(3, 3), node(7, 3), node(7, 7), node(3, 7), node(3, 3), node(5, 3), node(5, 5)},
	} {
		m, view, options := drive(corners...)
		s := m.newScene(&recorder{}, view, options)
		if got := (sectionLayer{s}).layTrack(sectionLayer{s}.sectionPasses()).crossings; len(got) > 0 {
			t.Errorf("%s: the line crosses itself at %v", name, got)
		}
	}
}

func TestALaterLineBridgesAnEarlierOne(t *testing.T) {
	m, view, options := drive(node(3, 5), node(7, 5), node(7, 7), node(5, 7), node(5, 3))
	img, crossing := picture(m, view, options), view.Project(m.city.Network.Nodes[node(5, 5)])
	for step, want := range map[Point]Colour{{}: black, {Y: 2}: black, {Y: -2}: black, {X: 2}: white, {X: -2}: white, {X: 6}: black, {X: -6}: black} {
		if got := colourAt(img, crossing.Add(step)); inkOn(got) != inkOn(want) {
			t.Errorf("%v from the crossing is %s", step, Hex(got))
		}
	}
}

func TestASectionNumbersEveryStepAndNamesEveryStreet(t *testing.T) {
	corners := []street.NodeID{node(3, 3), node(6, 3), node(6, 5), node(6, 3), node(8, 3), node(8, 6), node(4, 6), node(4, 2)}
	m, view, options := drive(corners...)
	m.plan.Routes[0].Passes[4].Stop = 600
	texts := textsOf(m, view, options)
	checkTexts(t, view, texts)
	for i, step := range options.Section.Steps {
		if text, found := find(texts, step.Label); !found || flat.Distance(text.at, view.Project(m.city.Network.Nodes[corners[i]])) > 32 {
			t.Errorf("step %s stands at %v", step.Label, text.at)
		}
	}
	for _, name := range []string{"Row 3 St", "Column 6 Ave", "Column 8 Ave", "Row 6 St", "Column 4 Ave", "A"} {
		if text, found := find(texts, name); !found || !text.font.Bold {
			t.Errorf("%s is not there in bold", name)
		}
	}
}

func TestStopLetter(t *testing.T) {
	for n, want := range map[int]string{1: "A", 26: "Z", 27: "AA", 53: "BA"} {
		if got := StopLetter(n); got != want {
			t.Errorf("StopLetter(%d) = %q, want %q", n, got, want)
		}
	}
}
