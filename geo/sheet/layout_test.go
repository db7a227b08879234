package sheet

import (
	"context"
	"errors"
	"fmt"
	"image"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"beatplan/geo/internal/patroltest"
	"beatplan/geo/internal/typeface"
	"beatplan/geo/patrol"
	"beatplan/geo/render"
	"beatplan/geo/sheet/internal/paper"
	"beatplan/geo/source"
	"beatplan/geo/street"
	"beatplan/geo/unit"
)

// once plans the first time that a test asks.
func once(change func(*patrol.Settings)) func(testing.TB) *patrol.Plan {
	var plan *patrol.Plan
	return func(tb testing.TB) *patrol.Plan {
		if plan == nil {
			plan = patroltest.Plan(tb, change)
		}
		return plan
	}
}

var (
	samplePlan = once(func(s *patrol.Settings) { s.Fleet.Stops, s.Fleet.Minutes = 2, s.Fleet.Minutes+35 })
	shortPlan  = once(func(s *patrol.Settings) { s.Fleet.Count, s.Fleet.Minutes = 2, 30 })
)

// renamed is a copy of a plan whose named streets take the names in turn.
func renamed(plan *patrol.Plan, names ...string) *patrol.Plan {
	copied, city, network := *plan, *plan.City, *plan.City.Network
	copied.City, city.Network, network.Streets = &city, &network, slices.Clone(network.Streets)
	given := map[string]string{"": ""}
	for i, s := range network.Streets {
		if _, ok := given[s.Name]; !ok {
			given[s.Name] = names[len(given)%len(names)]
		}
		network.Streets[i].Name = given[s.Name]
	}
	return &copied
}

func compose(tb testing.TB, options Options, plans ...*patrol.Plan) *Document {
	tb.Helper()
	d, err := Compose(tb.Context(), plans, options)
	if err != nil {
		tb.Fatal(err)
	}
	return d
}

// proof is a canvas that notes the words and the maps of a page.
type proof struct {
	words []string
	boxes []paper.Box
	sizes []float64
}

func read(d *Document, page int) *proof {
	p := new(proof)
	d.book.Pages[page].Draw(p)
	return p
}

func (p *proof) Stroke([][]render.Point, render.Pen)  {}
func (p *proof) Fill([][]render.Point, render.Colour) {}
func (p *proof) TextWidth(text string, font render.Font) float64 {
	return typeface.Width(text, font.Size, font.Bold)
}

func (p *proof) Picture(paper.Box, image.Image) {}

func (p *proof) Saying(_ string, draw func()) { draw() }

func (p *proof) Within(box paper.Box, _ func(render.Surface)) {
	p.words, p.boxes = append(p.words, "[map]"), append(p.boxes, box)
}

func (p *proof) Text(text string, at render.Point, _ float64, font render.Font) {
	p.words, p.sizes = append(p.words, strings.TrimSpace(text)), append(p.sizes, font.Size)
	p.boxes = append(p.boxes, paper.Box{X: at.X, Y: at.Y - 0.75*font.Size, Width: p.TextWidth(text, font), Height: 0.95 * font.Size})
}

func (p *proof) String() string { return strings.Join(p.words, " ") }

func checkHas(t *testing.T, text fmt.Stringer, wanted ...string) {
	t.Helper()
	for _, want := range wanted {
		if !strings.Contains(text.String(), want) {
			t.Errorf("%q is not in:\n%s", want, text)
		}
	}
}

func TestNothingIsSmallOverlappingOrOffThePage(t *testing.T) {
	long := renamed(samplePlan(t), "Avenue de la Résistance et de la Déportation du Général-de-Gaulle",
		"Llanfairpwllgwyngyllgogerychwyrndrobwllllantysiliogogogoch", strings.Repeat("Endless ", 300), "A")
	long.Routes, long.Seed, long.Shift = slices.Clone(long.Routes), 1<<64-1, strings.Repeat("Night ", 40)
	long.Routes[0].Car = strings.Repeat("Adam-12 ", 40)
	plans := []*patrol.Plan{samplePlan(t), shortPlan(t), long, longShiftPlan(t)}
	for _, options := range []Options{{}, {Paper: A4, Units: unit.Miles, Cars: []int{0}}, {Form: Briefs}, {Form: Index, Paper: A4}} {
		d := compose(t, options, plans...)
		for page := range d.Pages() {
			const slack = 0.05
			p, size := read(d, page), d.book.Size
			if slices.Min(p.sizes) < 11 {
				t.Errorf("%s has type of %g pt", d.Title(page), slices.Min(p.sizes))
			}
			for i, a := range p.boxes {
				if a.X < margin-slack || a.Y < margin-slack || a.X+a.Width > size.Width-margin+slack || a.Y+a.Height > size.Height-margin+slack {
					t.Fatalf("%+v, %s: %q at %+v is in the margin", options, d.Title(page), p.words[i], a)
				}
				for k, b := range p.boxes[:i] {
					if min(a.X+a.Width, b.X+b.Width) > max(a.X, b.X)+slack && min(a.Y+a.Height, b.Y+b.Height) > max(a.Y, b.Y)+slack {
						t.Fatalf("%+v, %s: %q lies on %q", options, d.Title(page), p.words[i], p.words[k])
					}
				}
			}
		}
	}
}

func TestEachPartStartsASheetAndCountsItsOwnPages(t *testing.T) {
	next := *samplePlan(t)
	next.Date = next.Date.AddDate(0, 0, 1)
	plans := []*patrol.Plan{samplePlan(t), &next}
	d := compose(t, Options{}, plans...)
	parts := 0
	for page := 0; page < d.Pages(); page++ {
		name, count, _ := strings.Cut(d.Title(page), " · page 1 of ")
		var of int
		if _, err := fmt.Sscan(count, &of); err != nil || page%2 == 1 {
			t.Fatalf("page %d, %q, does not start a part on a new sheet", page+1, d.Title(page))
		}
		plan := plans[parts/(1+len(plans[0].Routes))]
		for n := range of {
			checkHas(t, read(d, page+n), fmt.Sprintf("%s · page %d of %d", name, n+1, of), plan.Date.Format("2006-01-02"),
				fmt.Sprint("seed ", plan.Seed), plan.City.Reports.First, plan.City.Reports.Last)
		}
		if name != "Commander" {
			checkHas(t, read(d, page), "Officer", "Mileage out", "Posted signs and signals come first", "[map]")
		}
		page, parts = page+of+of%2-1, parts+1
	}
	if want := 2 * (1 + len(plans[0].Routes)); parts != want {
		t.Errorf("%d parts, want %d", parts, want)
	}
}

func TestCommandersPage(t *testing.T) {
	complete := *samplePlan(t)
	complete.Bound = new(complete.Solution.Benefit / (1 - 0.02301))
	checkHas(t, read(compose(t, Options{}, &complete), 0), "Complete.", "Monday 2 June 2025", "within 2.4% of the best possible", complete.Routes[0].Car)

	short := shortPlan(t)
	d := compose(t, Options{Form: Overview}, short)
	checkHas(t, read(d, 0), "THIS PLAN IS INCOMPLETE.", patrol.Percent(short.Covered))
	var all proof
	for page := range d.Pages() {
		d.book.Pages[page].Draw(&all)
	}
	for _, id := range short.Missed {
		checkHas(t, &all, strings.Fields(short.City.Network.Streets[id].Name)...)
	}
	checkHas(t, read(compose(t, Options{Form: Index}, short), 0), "missed")
}

func TestBriefIsOnePageWhateverItHolds(t *testing.T) {
	plan := *samplePlan(t)
	checkHas(t, read(compose(t, Options{Form: Briefs}, &plan), 0), "[map]", "Hot streets", "Stop Time")

	plan.Routes = slices.Clone(plan.Routes)
	plan.Routes[0].Passes = slices.Clone(plan.Routes[0].Passes)
	for i := range plan.Routes[0].Passes {
		plan.Routes[0].Passes[i].Stop = 600
	}
	plan.Routes[1].Passes = nil
	d := compose(t, Options{Form: Briefs, OneSided: true, Cars: []int{1, 0, 1}}, &plan)
	if d.Pages() != 2 {
		t.Fatalf("two briefs take %d pages", d.Pages())
	}
	checkHas(t, read(d, 0), "pack lists the other stops")
	checkHas(t, read(d, 1), "has no route")
}

func TestDistances(t *testing.T) {
	for _, test := range []struct {
		units        unit.System
		length       unit.Metres
		leg, running string
	}{
		{unit.Kilometres, 3, "10", "0.0"}, {unit.Kilometres, 1246, "1250", "1.2"},
		{unit.Miles, 3, "0.01", "0.0"}, {unit.Miles, 1246, "0.77", "0.8"},
	} {
		d := day{Options: Options{Units: test.units}}
		if leg, running := d.leg(test.length), d.running(test.length); leg != test.leg || running != test.running {
			t.Errorf("%+v: got %s and %s", test, leg, running)
		}
	}
}

func TestIndexOrder(t *testing.T) {
	want := []string{"2nd St", "10th St", "ash Rd", "Église, Rue de l'", "Elm St"}
	names := map[string]bool{}
	for _, name := range want {
		names[name] = true
	}
	if got := alphabetical(names); !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestComposeRefuses(t *testing.T) {
	plans := []*patrol.Plan{samplePlan(t)}
	for want, options := range map[string]Options{
		"Choose letter or a4": {Paper: "legal"}, "Choose km or mi": {Units: "yd"},
		`there is no "poster"`: {Form: "poster"}, "there is no car 100": {Cars: []int{99}},
	} {
		_, err := Compose(t.Context(), plans, options)
		if _, ok := errors.AsType[*source.InputError](err); !ok || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: got %v, want %q", options, err, want)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Compose(ctx, plans, Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("once cancelled: %v", err)
	}
}

func TestNoWarningOfTheReportsIsPrinted(t *testing.T) {
	plan := renamed(shortPlan(t), "Elm St")
	plan.City.Warnings = []source.Warning{{Text: "317 reports lie on the same point, 42.36708,-71.07657"}}
	for _, form := range Forms() {
		d := compose(t, Options{Form: form}, plan)
		for page := range d.Pages() {
			if text := read(d, page).String(); strings.Contains(text, "same point") || coordinate.MatchString(text) {
				t.Errorf("%s gives a place away: %s", d.Title(page), text)
			}
		}
	}
}

var coordinate = regexp.MustCompile(`\d\.\d{3}`)

func TestCoverSaysWhichBansAreKnown(t *testing.T) {
	barrier := []orb.Point{{8, 47}}
	for want, network := range map[string]*street.Network{
		"This plan knows of no turn bans or barriers.":       {},
		"This plan knows of 1 barrier, but of no turn bans.": {Barriers: barrier},
		"This plan knows of 2 turn bans in the street data, 1 turn ban added by the analyst and 1 barrier, and there may be others.": {
			Bans: []street.Ban{{}, {Corrected: true}, {}}, Barriers: barrier,
		},
	} {
		if got := knownBans(network); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
