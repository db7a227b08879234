package gui

import (
	"cmp"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"
	"github.com/paulmach/orb"

	"beatplan/geo/crime"
	"beatplan/geo/driven"
	"beatplan/geo/patrol"
	"beatplan/geo/sample"
	"beatplan/geo/sheet"
	"beatplan/geo/source"
	"beatplan/geo/street"
	"beatplan/geo/unit"
	"beatplan/gui/internal/look"
	"beatplan/gui/internal/parts"
	"beatplan/gui/internal/prefs"
	"beatplan/solver"
)

// handMade is how a user changes a setting whose control does not follow from its description.
type handMade struct {
	key     string
	use     func(*user)
	differs func(a, b patrol.Settings) bool
}

func by[T any](place func(*patrol.Settings) *T, use func(*user)) handMade {
	setting, _ := patrol.Describe(place)
	return handMade{setting.Key, use, func(a, b patrol.Settings) bool { return !reflect.DeepEqual(place(&a), place(&b)) }}
}

// handMadeControls are each used on the town's files, with one station.
var handMadeControls = []handMade{
	by(func(s *patrol.Settings) *[]patrol.Station { return &s.Stations }, func(u *user) {
		u.tap("Fleet", "Place a station")
		u.clickMap(sample.Default().Stations[1].At)
	}),
	by(func(s *patrol.Settings) *[]patrol.Car { return &s.Fleet.Cars }, func(u *user) {
		u.menu("Edit", "Each car…")
		u.fill("Minutes", "Adam 12")
	}),
	by(func(s *patrol.Settings) *patrol.Territories { return &s.Fleet.Territories }, func(u *user) {
		u.menu("Plan", "Plan routes")
		u.tap(keepAction)
	}),
	by(func(s *patrol.Settings) *uint64 { return &s.Search.Seed }, func(u *user) { u.reveal(planStep, "Seed"); u.fill("Seed", "7") }),
	by(func(s *patrol.Settings) *solver.Seconds { return &s.Search.Turns }, func(u *user) { u.slide("Fewest turns") }),
	by(func(s *patrol.Settings) *float64 { return &s.Search.Territory }, func(u *user) { u.slide("Cars mix freely") }),
	by(func(s *patrol.Settings) *float64 { return &s.Search.Spacing }, func(u *user) { u.slide("Most passes") }),
	by(func(s *patrol.Settings) *[]street.Correction { return &s.Streets.Corrections }, func(u *user) {
		_, at := u.someStreet()
		u.rightClickMap(at)
		u.tap("Make optional")
	}),
	by(func(s *patrol.Settings) *[]crime.Exclusion { return &s.Reports.Join.Exclusions }, func(u *user) {
		u.rightClickMap(u.w.doc.Survey().Joined.Points()[0])
		u.tap("Exclude the reports here…", "OK")
	}),
	by(func(s *patrol.Settings) *orb.MultiPolygon { return &s.Coverage.Area }, (*user).drawArea),
	by(func(s *patrol.Settings) *source.File { return &s.Coverage.AreaFile }, func(u *user) { u.drop(u.beatsFile()); u.tap("Area to cover") }),
	by(func(s *patrol.Settings) *source.File { return &s.Coverage.Beats }, func(u *user) { u.drop(u.beatsFile()); u.tap("Beats") }),
	by(func(s *patrol.Settings) *string { return &s.Coverage.BeatColumn }, func(u *user) {
		u.drop(u.beatsFile())
		u.tap("Beats")
		u.reveal(fleetStep, "Column of")
		u.answer("Column of", "beat")
	}),
	by(func(s *patrol.Settings) *source.File { return &s.Streets.File }, func(u *user) { u.drop(u.twoStreetsApart()) }),
	by(func(s *patrol.Settings) *map[street.Field]string { return &s.Streets.Read.Columns }, func(u *user) {
		u.tap("Streets", "Preview and columns…")
		u.choose(street.FieldName.Label(), "–")
	}),
	by(func(s *patrol.Settings) *map[string]street.Treatment { return &s.Streets.Read.Classes }, func(u *user) {
		u.tap("Streets", "Road classes…")
		u.choose("Column ", street.TreatOptional.Label())
	}),
	by(func(s *patrol.Settings) *unit.System { return &s.Streets.Read.SpeedUnit }, func(u *user) {
		u.tap("Streets", "Preview and columns…")
		u.choose("Speed limits are in", "mph")
	}),
	by(func(s *patrol.Settings) *[]source.File { return &s.Reports.Files }, func(u *user) { u.drop(u.oddReports()) }),
	by(func(s *patrol.Settings) *crime.Columns { return &s.Reports.Read.Columns }, func(u *user) {
		u.tap("Reports", "Preview and columns…")
		u.choose(crime.Offence.Label(), "–")
	}),
	by(func(s *patrol.Settings) *crime.DateOrder { return &s.Reports.Read.DateOrder }, func(u *user) {
		u.tap("Reports", "Preview and columns…")
		u.choose("Dates are written", "Day first")
	}),
	by(func(s *patrol.Settings) *string { return &s.Reports.Read.TimeZone }, func(u *user) {
		_, at := u.someStreet()
		u.drop(u.write("utc.csv", fmt.Appendf(nil, "lat,lon,offence,date\n%f,%f,Theft,2025-03-01T10:00:00Z\n", at.Lat(), at.Lon())))
		u.tap("Preview and columns…")
		list := next[*widget.Select](u, "Times marked UTC")
		list.SetSelectedIndex(len(list.Options) - 1)
	}),
	by(func(s *patrol.Settings) *crime.Weights { return &s.Reports.Join.Weights }, func(u *user) {
		u.menu("Edit", "Offence weights…")
		u.fill("Rows", "7")
	}),
	by(func(s *patrol.Settings) *crime.Filter { return &s.Reports.Join.Skip }, func(u *user) { u.openFilter(); u.tickValue(0) }),
	by(func(s *patrol.Settings) *crime.Filter { return &s.Reports.Join.Only }, func(u *user) { u.openFilter(); u.tap("None"); u.tickValue(0) }),
	by(func(s *patrol.Settings) *[]time.Weekday { return &s.Reports.Join.Period.Days }, func(u *user) { u.reveal(reportsStep, "Sat"); u.tap("Sat") }),
	by(func(s *patrol.Settings) *crime.Hours { return &s.Reports.Join.Period.Hours }, func(u *user) {
		u.reveal(reportsStep, "Hours (")
		u.fill("Hours (", "22:00-06:00")
	}),
	by(func(s *patrol.Settings) *driven.History { return &s.Review.History }, func(u *user) { u.openLog(u.shortLog("Unit")) }),
	by(func(s *patrol.Settings) *driven.LogFormat { return &s.Review.Logs }, func(u *user) {
		u.openLog(u.shortLog("Who"))
		u.reveal(reviewStep, "Check the columns…")
		u.tap("Check the columns…")
		u.choose(driven.FieldUnit.Label(), "Who")
		u.tap("Read the log")
	}),
	by(func(s *patrol.Settings) *string { return &s.Sheets.Form }, func(u *user) { u.printWith(func() {}) }),
	by(func(s *patrol.Settings) *string { return &s.Sheets.Paper }, func(u *user) {
		u.printWith(func() { u.choose(prefs.UsualPaper().Label(), sheet.A4.Label()) })
	}),
	by(func(s *patrol.Settings) *unit.System { return &s.Sheets.Units }, func(u *user) { u.menu("View", "Miles"); u.printWith(func() {}) }),
	by(func(s *patrol.Settings) *bool { return &s.Sheets.Grey }, func(u *user) { u.printWith(func() { u.tap("Black and white") }) }),
	by(func(s *patrol.Settings) *bool { return &s.Sheets.OneSided }, func(u *user) { u.printWith(func() { u.tap("Both sides") }) }),
}

func (u *user) slide(label string) {
	u.reveal(planStep, label)
	next[*widget.Slider](u, label).SetValue(0)
}

func (u *user) printWith(choose func()) {
	u.menu("Plan", "Plan routes")
	u.tap("Print sheets…")
	u.choose(sheet.Full.Label(), sheet.Overview.Label())
	choose()
	u.tap("Print")
}

// reveal opens a step, and then its folds until a label shows.
func (u *user) reveal(step stepID, label string) {
	u.t.Helper()
	u.w.side.open(step)
	shown := func() bool { return strings.Contains(u.screen(), "\n"+label) }
	for _, s := range u.sightings() {
		// The steps' own headings are not in a scroller.
		inStep := slices.ContainsFunc(s, func(o fyne.CanvasObject) bool { _, is := o.(*container.Scroll); return is })
		if icon, ok := s.object().(*widget.Icon); ok && inStep && icon.Resource == look.Folded && !shown() {
			u.click(s)
		}
	}
}

// TestEverySettingHasAControl changes each described setting as a user would. It finds a simple one
// by its label. Any other must be in handMadeControls.
func TestEverySettingHasAControl(t *testing.T) {
	u := newUser(t)
	u.openTown()
	u.menu("View", "Kilometres")
	start := u.w.doc.Settings()
	for _, s := range patrol.Descriptions() {
		t.Run(s.Key, func(t *testing.T) {
			u.t = t
			defer func() {
				for range u.w.window.Canvas().Overlays().List() {
					u.key(fyne.KeyEscape)
				}
				u.w.window.Canvas().Unfocus()
				u.w.prefs.SetUnits(unit.Kilometres)
				u.set(func(all *patrol.Settings) { *all = start })
			}()
			if i := slices.IndexFunc(handMadeControls, func(c handMade) bool { return c.key == s.Key }); i < 0 {
				u.useDescribed(s)
			} else if handMadeControls[i].use(u); !handMadeControls[i].differs(start, u.w.doc.Settings()) {
				t.Errorf("its control did not change it; the window shows:\n%s", u.screen())
			}
		})
	}
}

// useDescribed changes a setting in its own step, and checks that it took what was entered.
func (u *user) useDescribed(s patrol.Setting) {
	before := u.w.doc.Settings()
	for step := range noStep {
		if u.reveal((stepOf(s)+step)%noStep, s.Label); strings.Contains(u.screen(), "\n"+s.Label) {
			break
		}
	}
	var took bool
	switch s.Kind {
	case patrol.KindCustom:
		u.t.Fatal("give it a control, and say in handMadeControls how that is used")
	case patrol.KindSwitch:
		u.tap(s.Label)
		took = s.On(u.w.doc.Settings()) != s.On(before)
	case patrol.KindChoice:
		other := s.Choices[slices.IndexFunc(s.Choices, func(c patrol.Choice) bool { return c.Value != s.Text(before) })]
		u.choose(s.Label, other.Label)
		took = s.Text(u.w.doc.Settings()) == other.Value
	case patrol.KindNumber, patrol.KindWhole:
		u.fill(s.Label, "3")
		// The unit on the screen may be minutes, per cent or seconds.
		took = slices.ContainsFunc([]float64{3, 180, 0.03, 3e9}, func(n float64) bool { return math.Abs(s.Number(u.w.doc.Settings())-n) < 1e-9 })
	default:
		text := cmp.Or(map[patrol.Kind]string{patrol.KindDate: "2025-03-31", patrol.KindClock: "22:00"}[s.Kind], "Ely")
		u.fill(s.Label, text)
		took = s.Text(u.w.doc.Settings()) == text
	}
	if !took {
		u.t.Errorf("its control did not change it; the window shows:\n%s", u.screen())
	}
}

func TestASettingThatNoPanelPlacesGetsAControlInItsStep(t *testing.T) {
	u := newUser(t)
	c := newControls(u.w.binding, parts.NewSteps())
	c.control("stops")
	if objects := c.unplaced(planStep, []patrol.Setting{describe("reserve")}); len(objects) > 0 {
		t.Error("a setting of the fleet is offered under Plan")
	}
	u.w.window.SetContent(parts.Column(0, c.unplaced(fleetStep, []patrol.Setting{describe("stops"), describe("speed"), describe("car")})...))
	u.w.prefs.SetUnits(unit.Miles)
	c.form.Sync()
	u.seesNo(describe("stops").Label, describe("car").Label)
	u.sees(sentence(describe("speed").Help))
	u.fill("Patrol speed (mph)", "81")
	u.sees("Enter a number from 1 to 80.")
	if u.fill("Patrol speed (mph)", "10"); math.Abs(float64(u.w.doc.Settings().Fleet.Speed)-16.09) > 0.01 {
		t.Errorf("10 mph became %g km/h", u.w.doc.Settings().Fleet.Speed)
	}
}
