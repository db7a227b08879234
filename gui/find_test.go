package gui

import (
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"github.com/paulmach/orb/geo"

	"beatplan/geo/directions"
	"beatplan/geo/patrol"
	"beatplan/geo/sheet"
	"beatplan/geo/street"
	"beatplan/gui/internal/parts"
)

// find types in the finder of a title and presses Enter at once.
func (u *user) find(title, text string) {
	u.t.Helper()
	u.answer(title, text)
	u.until("the finder to close", func() bool { return u.w.window.Canvas().Overlays().Top() == nil })
	u.settle()
}

// shortcut presses a key with Ctrl.
func (u *user) shortcut(key fyne.KeyName) {
	u.t.Helper()
	for _, menu := range u.w.window.MainMenu().Items {
		for _, item := range menu.Items {
			if item.Shortcut != nil && item.Shortcut.ShortcutName() == command(key).ShortcutName() {
				item.Action()
				u.settle()
				return
			}
		}
	}
	u.t.Fatalf("no menu item has Ctrl+%s", key)
}

func TestFindFliesToAStreetAndSaysWhichCarPassesWhen(t *testing.T) {
	u := newUser(t)
	u.planSample()
	s, middle := u.someStreet()
	u.shortcut(fyne.KeyF)
	test.Type(u.w.window.Canvas().Focused(), strings.ToLower(s.Name[:4]))
	u.await(s.Name)
	u.find("Find", s.Name)

	plan := u.w.doc.Plan()
	var first *patrol.Visit
	for id, other := range plan.City.Network.Streets {
		if visits := plan.Visits(street.ID(id)); other.Name == s.Name && len(visits) > 0 && (first == nil || visits[0].Begins < first.Begins) {
			first = &visits[0]
		}
	}
	u.sees(s.Name, "are driven", plan.Routes[first.Route].Car, directions.Clock(plan, first.Begins))
	if !u.inView(middle) {
		t.Error("the street is not in view")
	}

	u.rightClickMap(middle)
	u.tap("Close the street")
	u.sees("1 is closed", "out of date")
	u.seesNo("are driven", "Cars that pass")
}

func TestAStationIsPlacedAtACrossingOfTheStreetThatIsChosen(t *testing.T) {
	u := newUser(t)
	s, _ := u.someStreet()
	u.planSample()
	u.menu("Edit", "Add a station by address")
	u.answer("Add a station", "zzz")
	u.await("Nothing in the street file")
	u.answer("Add a station", s.Name)
	u.await("Crossing")
	entry := next[*parts.Entry](u, "Add a station")
	entry.TypedKey(&fyne.KeyEvent{Name: fyne.KeyDown})
	entry.TypedKey(&fyne.KeyEvent{Name: fyne.KeyReturn})
	u.settle()
	stations := u.w.doc.Settings().Stations
	want := u.w.pane.gazetteer()().Find(s.Name + " &")[1]
	if len(stations) != 3 || geo.Distance(stations[2].At, want.At) > 1 {
		t.Errorf("the stations are %v, and the last should be at %s, %v", stations, want.Name, want.At)
	}
}

func TestAMorningByKeyboardAlone(t *testing.T) {
	u := newUser(t)
	u.openTown()
	u.set(func(s *patrol.Settings) { s.Shift.Date, s.Sheets.Form = "2020-01-01", string(sheet.Overview) })
	u.saveProject()
	u.w.quit()
	u.restart()
	u.shortcut(fyne.KeyT)
	u.shortcut(fyne.KeyP)
	if focused := u.w.window.Canvas().Focused(); focused != nil {
		t.Fatalf("Enter would go to %T", focused)
	}
	u.key(fyne.KeyReturn)
	if len(u.printed) != 1 || time.Since(u.w.doc.Plan().Date).Abs() > 48*time.Hour {
		t.Errorf("printed %v, for %v", u.printed, u.w.doc.Plan().Date)
	}
}
