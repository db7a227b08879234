package gui

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"beatplan/geo/directions"
	"beatplan/geo/render"
	"beatplan/geo/street"
)

func TestAPickedCarListsDirectionsThatLeadToTheirPlace(t *testing.T) {
	u := newUser(t)
	u.planSample()
	u.tap("Car 2")
	plan := u.w.doc.Plan()
	steps, list := directions.NewGuide(plan.City).Steps(plan.Routes[1]), u.listed()
	if list.Length() != len(steps) {
		t.Fatalf("%d directions are listed, of %d", list.Length(), len(steps))
	}
	u.sees(steps[1].Street)
	for _, i := range []int{len(steps) / 2, 0} {
		if list.Select(i); !u.inView(steps[i].At) {
			t.Errorf("direction %d is not in view", i+1)
		}
	}
	u.key(fyne.KeyEscape)
	if u.w.pane.car != 0 {
		t.Error("Escape left the car picked")
	}
}

func TestTheTimeSliderMovesThroughTheShift(t *testing.T) {
	u := newUser(t)
	u.planSample()
	next[*widget.Slider](u, "Time in the shift").SetValue(45 * 60)
	u.sees("0:45 / ")
	test.Tap(u.iconButton(theme.MediaPlayIcon()))
	u.await("0:46 / ")
}

func TestAClickedStreetTellsItsReportsAndVisits(t *testing.T) {
	u := newUser(t)
	u.planSample()
	s, at := u.someStreet()
	u.w.pane.view.FlyTo(s.Line.Bound())
	u.clickMap(at)
	plan, id := u.w.doc.Plan(), u.w.pane.picked.ID
	first := plan.Visits(id)[0]
	u.sees(s.Name, reportCount(plan.City.Crime[id].Reports), fmt.Sprintf("%d pass", plan.Passes[id]), "at "+directions.Clock(plan, first.Begins))
	u.sees(plan.WaitOf(id))
	if u.menu("View", "Wait"); !u.w.pane.layers.Has(render.Wait) {
		t.Error("the wait is not shown")
	}
}

func TestCoverageCountsAndFindsEveryMissedStreet(t *testing.T) {
	u := newUser(t)
	u.planSample()
	u.tap("Check coverage")
	u.sees("0 blocks missed")
	u.tap("Fleet")
	u.fill("Cars", "2")
	u.sees("This plan is out of date.")
	u.tap("Plan again", "Show the missed streets")
	plan, list := u.w.doc.Plan(), u.listed()
	u.sees(fmt.Sprintf("%d blocks missed", len(plan.Missed)))
	if !u.w.pane.layers.Has(render.Coverage) {
		t.Fatalf("the layers are %b", u.w.pane.layers)
	}
	worst := plan.City.Network.Streets[plan.Missed[0]]
	u.sees("Missed", worst.Name, "between ")
	if list.Select(1); !u.inView(worst.Line[0]) {
		t.Errorf("%s is not in view", worst.Name)
	}
	if list.Select(0); slices.ContainsFunc(plan.Missed, func(id street.ID) bool { return !u.inView(plan.City.Network.Streets[id].Line[0]) }) {
		t.Error("the heading does not show all that is missed")
	}
}

func TestTheHottestStreetsShowTheirCumulativeShare(t *testing.T) {
	u := newUser(t)
	u.planSample()
	u.tap("Crime")
	hot := u.w.doc.City().Hottest()
	u.sees("Half of all crime is on", u.w.doc.City().Network.Streets[hot[0].Street].Name, fmt.Sprintf("%.1f%%", 100*hot[2].CrimeShare))
}

func TestEachCorrectionChangesTheStreetAndCanBeUndone(t *testing.T) {
	u := newUser(t)
	u.planSample()
	s, at := u.someStreet()
	u.w.pane.view.FlyTo(s.Line.Bound())
	first, last := s.Line[0], s.Line[len(s.Line)-1]
	for _, c := range []struct {
		taps []string
		done func(*street.Street) bool
	}{
		{[]string{"Close the street"}, func(s *street.Street) bool { return s == nil }},
		{[]string{"Make optional"}, func(s *street.Street) bool { return s.Optional }},
		{[]string{"Make one-way, heading " + compass(last, first)}, func(s *street.Street) bool { return s.OneWay && s.Line[0] == last }},
		{[]string{"Raise its priority…", "OK"}, func(s *street.Street) bool { return s.Priority == 10 }},
	} {
		u.rightClickMap(at)
		u.tap(c.taps...)
		if !c.done(u.streetAt(at)) || !u.w.doc.Stale() {
			t.Errorf("after %q the street is %+v, and stale is %t", c.taps, u.streetAt(at), u.w.doc.Stale())
		}
		u.menu("Edit", "Undo")
		if c.done(u.streetAt(at)) || u.w.doc.Stale() {
			t.Errorf("%q was not undone", c.taps)
		}
	}
	u.rightClickMap(at)
	u.tap("Close the street")
	u.clickMap(at)
	u.sees("Left out: closed by you.")
	u.tap("Correct this street", "Remove my corrections")
	if u.streetAt(at) == nil {
		t.Error("the street is still closed")
	}
}

func TestReportsAtAPlaceCanBeExcluded(t *testing.T) {
	u := newUser(t)
	u.planSample()
	before := u.w.doc.City().Reports.Joined
	u.rightClickMap(u.w.doc.Survey().Joined.Points()[0])
	u.tap("Exclude the reports here…", "OK")
	if after := u.w.doc.City().Reports.Joined; after >= before {
		t.Errorf("%d reports count, and %d did before", after, before)
	}
}

func TestADrawnAreaLimitsWhatMustBeCovered(t *testing.T) {
	u := newUser(t)
	u.planSample()
	u.drawArea()
	u.tap("Plan again")
	u.sees("Every street in the area is covered")
}

func TestStationsAreDraggedTypedAndRemoved(t *testing.T) {
	u := newUser(t)
	u.planSample()
	view, stations := u.w.pane.view, slices.Clone(u.w.doc.Settings().Stations)
	from, by := view.Locate(stations[0].At), fyne.NewDelta(30, 0)
	view.Dragged(&fyne.DragEvent{PointEvent: fyne.PointEvent{Position: from.Add(by)}, Dragged: by})
	view.DragEnd()
	u.settle()
	if moved := u.w.doc.City().Stations[0].At; moved.Lon() <= stations[0].At.Lon() {
		t.Errorf("the station went from %v to %v", stations[0].At, moved)
	}

	u.tap("Fleet", "By address…")
	u.find("Add a station", "-33.9, 18.4")
	u.sees("Needs your attention", "Station 3")
	u.tap("Undo add station")

	u.menu("Edit", "Each car…")
	u.choose("Dealt in turn", stations[1].Name)
	u.tap("Done")
	u.rightClickMap(u.w.doc.Settings().Stations[0].At)
	u.tap("Remove " + stations[0].Name)
	if s := u.w.doc.Settings(); len(s.Stations) != 1 || s.Stations[0] != stations[1] || s.Fleet.Cars[0].Station != 1 {
		t.Errorf("the stations are %v, and the cars %v", s.Stations, s.Fleet.Cars)
	}
}

func TestLayersUnitsAndThemeCanBeSwitched(t *testing.T) {
	u := newUser(t)
	u.planSample()
	if _, on := u.w.prefs.Basemap(); on {
		t.Error("the basemap is on from the start")
	}
	u.tap("Layers", "Reports")
	if !u.w.pane.layers.Has(render.Reports) || !u.w.pane.layers.Has(render.Routes) {
		t.Errorf("the layers are %b", u.w.pane.layers)
	}
	u.tap("Layers", "Basemap server…")
	u.fill("Tile address", "no address")
	u.tap("Show the basemap")
	u.sees("That could not be done")
	u.key(fyne.KeyEscape)
	u.key(fyne.KeyEscape)

	u.menu("View", "Miles")
	u.sees(" mi")
	u.seesNo(" km")
	u.menu("View", "Light")
	light, _, _, _ := theme.Color(theme.ColorNameBackground).RGBA()
	u.menu("View", "Dark")
	if dark, _, _, _ := theme.Color(theme.ColorNameBackground).RGBA(); dark >= light {
		t.Error("the dark theme is no darker")
	}
}

func TestThePanelMakesRoomForANewStation(t *testing.T) {
	u := newUser(t)
	u.planSample()
	u.tap("Fleet")
	top := func(text string) float32 { return u.app.Driver().AbsolutePositionForObject(u.from(text)[0].object()).Y }
	gap := top("Cars") - top("Place a station")
	_, at := u.someStreet()
	u.tap("Place a station")
	u.clickMap(at)
	if after := top("Cars") - top("Place a station"); math.Abs(float64(after-gap)) > 1 {
		t.Errorf("the gap below the stations went from %g to %g", gap, after)
	}
}

func TestTheWindowFitsASmallLaptop(t *testing.T) {
	u := newUser(t)
	u.planSample()
	for _, text := range []string{"Streets", "Reports", "Fleet", "Plan", "Car 1", "Coverage"} {
		u.tap(text)
		if least := u.w.window.Content().MinSize(); least.Width > 1300 || least.Height > 640 {
			t.Errorf("with %s open the window needs %v", text, least)
		}
	}
}
