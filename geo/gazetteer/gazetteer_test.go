package gazetteer

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"pgregory.net/rapid"

	"beatplan/geo/internal/patroltest"
	"beatplan/geo/patrol"
	"beatplan/geo/street"
)

func at(column, row int) orb.Point {
	return orb.Point{10 + 0.002*float64(column), 45 + 0.002*float64(row)}
}

// grid has three rows of four blocks, which are blocks 0 to 11, and five avenues. Elm Street is
// numbered by the hundred, and goes on in the east for one block that cannot be reached.
func grid() *Index {
	network := new(street.Network)
	block := func(name string, from, to orb.Point) street.Street {
		return street.Street{Name: name, Line: orb.LineString{from, to}, Length: 160}
	}
	for row, name := range []string{"Elm Street", "Massachusetts Ave", "Rue Saint-Étienne"} {
		for column := range 4 {
			s := block(name, at(column, row), at(column+1, row))
			if row == 0 {
				s.Left, s.Right = street.Numbers{First: 100*column + 1, Last: 100*column + 81}, street.Numbers{First: 100*column + 2, Last: 100*column + 80}
			}
			network.Streets = append(network.Streets, s)
		}
	}
	for column, name := range []string{"03RD ST", "10TH ST", "Elmwood Ave", "N Oak St", "Martin Luther King Blvd"} {
		for row := range 2 {
			network.Streets = append(network.Streets, block(name, at(column, row), at(column, row+1)))
		}
	}
	network.Omitted = []street.Omitted{{Street: block("ELM ST", at(4, 0), at(5, 0)), Reason: street.Unreachable}}
	return New(network)
}

func TestFindPutsWhatIsMeantFirst(t *testing.T) {
	x := grid()
	for text, want := range map[string]string{
		"elm":                     "Elm Street (5 blocks)",
		"elm stre":                "Elm Street (5 blocks)",
		"ELMW":                    "Elmwood Ave (2 blocks)",
		"mass av":                 "Massachusetts Ave (4 blocks)",
		"Masachusetts Avenue":     "Massachusetts Ave (4 blocks)",
		"st etienne":              "Rue Saint-Étienne (4 blocks)",
		"third street":            "03RD ST (2 blocks)",
		"10 st":                   "10TH ST (2 blocks)",
		"10t":                     "10TH ST (2 blocks)",
		"north oak":               "N Oak St (2 blocks)",
		"mlk":                     "Martin Luther King Blvd (2 blocks)",
		"elm & oak":               "Elm Street & N Oak St (Crossing)",
		"oak at mass":             "N Oak St & Massachusetts Ave (Crossing)",
		"elm st 10th":             "Elm Street & 10TH ST (Crossing)",
		"elm st /":                "Elm Street & 03RD ST (Crossing)",
		"125 elm st, Springfield": "125 Elm Street (Address, between 10TH ST and Elmwood Ave)",
		"Elm Street 240":          "240 Elm Street (Address, between Elmwood Ave and N Oak St)",
		"387 elm":                 "387 Elm Street (Address, not in the street file; the nearest number is between N Oak St and Martin Luther King Blvd)",
		"900 elm st":              "Elm Street (The street file has no number 900 on this street)",
		"(45,5; 10,25)":           "45.5, 10.25 (Latitude and longitude)",
		"-33.9,18.4":              "-33.9, 18.4 (Latitude and longitude)",
		"elm st & mass":           "",
		"91.0, 10.0":              "",
		"birch":                   "",
		" ":                       "",
	} {
		got := ""
		if matches := x.Find(text); len(matches) > 0 {
			got = fmt.Sprintf("%s (%s)", matches[0].Name, matches[0].Note)
		}
		if got != want {
			t.Errorf("%q finds %q, want %q", text, got, want)
		}
	}
}

func TestPlaceTakesOnlyOnePlace(t *testing.T) {
	x := grid()
	for text, want := range map[string]orb.Point{"101 Elm St": at(1, 0), "Elm St & Oak": at(3, 0)} {
		if m, err := x.Place(text); err != nil || !m.At.Bound().Pad(1e-6).Contains(want) {
			t.Errorf("%q is at %v, want %v: %v", text, m.At, want, err)
		}
	}
	for text, want := range map[string]string{"Elm St": "needs a cross street", "900 Elm St": "needs a cross street", "elm &": "may mean", "1 Birch Rd": "has no street"} {
		if _, err := x.Place(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, want %q", text, err, want)
		}
	}
}

func TestGroupsJoinNeighboursAndNameThemByCrossStreets(t *testing.T) {
	var got []string
	for _, g := range grid().Groups([]Block{5, 3, 0, 4, 22, 1}) {
		got = append(got, fmt.Sprintf("%s %s, %g m", g.Name, g.Where(), g.Length))
	}
	want := []string{
		"Massachusetts Ave between 03RD ST and Elmwood Ave, 320 m",
		"Elm Street between N Oak St and its end; between 03RD ST and Elmwood Ave, 640 m",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestStretchesHoldEachBlockOnceAndNoTwoOfAStreetTouch(t *testing.T) {
	x := grid()
	rapid.Check(t, func(t *rapid.T) {
		blocks := rapid.SliceOfDistinct(rapid.Map(rapid.IntRange(0, len(x.blocks)-1), func(i int) Block { return Block(i) }), rapid.ID).Draw(t, "blocks")
		var listed []Block
		for _, g := range x.Groups(blocks) {
			owner := map[orb.Point]int{}
			for i, s := range g.Stretches {
				listed = append(listed, s.Blocks...)
				for _, line := range x.Lines(s.Blocks) {
					for _, end := range line {
						if other, met := owner[end]; met && other != i {
							t.Fatalf("two stretches of %s meet at %v", g.Name, end)
						}
						owner[end] = i
					}
				}
			}
		}
		if !slices.Equal(slices.Sorted(slices.Values(listed)), slices.Sorted(slices.Values(blocks))) {
			t.Fatalf("listed %v", listed)
		}
	})
}

func TestAnswersAgreeWithThePlan(t *testing.T) {
	plan := patroltest.Plan(t, func(s *patrol.Settings) { s.Fleet.Count, s.Search.Iterations = 3, 2000 })
	network := plan.City.Network
	x, missed := New(network), 0
	for _, r := range x.roads {
		matches, err := x.Choose(r.name)
		if err != nil || matches[0].Name != r.name {
			t.Fatalf("%s finds %v, %v", r.name, matches, err)
		}
		a, driven := x.Answer(matches[0], plan), map[Block]bool{}
		for _, v := range a.Visits {
			for _, b := range v.Blocks {
				driven[b] = true
				if !slices.ContainsFunc(plan.Visits(street.ID(b)), func(p patrol.Visit) bool { return p.Route == v.Route && p.Begins >= v.Begins && p.Begins < v.Ends }) {
					t.Errorf("%s: the plan has no such visit as %+v", r.name, v)
				}
			}
		}
		accounted := len(driven)
		for _, gap := range a.Gaps {
			if accounted += len(gap.Blocks); gap.Status == Missed {
				missed += len(gap.Blocks)
			}
		}
		if accounted != len(r.blocks) || strings.Contains(a.Summary, "No car") != (len(driven) == 0) {
			t.Errorf("%s: %d of %d blocks are accounted for: %s", r.name, accounted, len(r.blocks), a.Summary)
		}
	}
	if want := len(slices.DeleteFunc(slices.Clone(plan.Missed), func(id street.ID) bool { return network.Streets[id].Name == "" })); missed != want || want == 0 {
		t.Errorf("%d blocks are said to be missed, want %d", missed, want)
	}

	hot := network.Streets[plan.City.Hottest()[0].Street]
	crossing := x.crossing("", []orb.Point{network.Nodes[hot.To]}, true)
	arrivals := 0
	for _, route := range plan.Routes {
		for _, pass := range route.Passes {
			if s := network.Streets[pass.Street]; pass.Reverse && s.From == hot.To || !pass.Reverse && s.To == hot.To {
				arrivals++
			}
		}
	}
	if got := len(x.Answer(crossing, plan).Visits); got != arrivals || got == 0 {
		t.Errorf("%d visits to a crossing, want %d", got, arrivals)
	}
}

func FuzzFind(f *testing.F) {
	for _, seed := range []string{"125 elm", "elm & oak", "45.1, 10", "n.w. 5th /", "&", "1 &"} {
		f.Add(seed)
	}
	x := grid()
	f.Fuzz(func(t *testing.T, text string) {
		for _, m := range x.Find(text) {
			if m.Name == "" || m.Kind != Coordinates && len(m.Blocks) == 0 || x.Answer(m, nil).Summary == "" {
				t.Errorf("%q finds %+v", text, m)
			}
		}
	})
}
