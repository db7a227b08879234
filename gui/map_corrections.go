package gui

import (
	"cmp"
	"math"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
	"github.com/paulmach/orb/planar"

	"beatplan/geo/crime"
	"beatplan/geo/patrol"
	"beatplan/geo/render"
	"beatplan/geo/street"
	"beatplan/geo/unit"
	"beatplan/gui/internal/mapview"
	"beatplan/gui/internal/parts"
)

// showCorrections is the menu of a right click on the map.
func (d *desk) showCorrections(hit mapview.Hit) {
	if d.welcoming {
		return
	}
	var items []*fyne.MenuItem
	switch {
	case hit.Station != mapview.None:
		items = append(items, fyne.NewMenuItem("Remove "+stationName(d.doc.settings, hit.Station), func() { d.removeStation(hit.Station) }), fyne.NewMenuItemSeparator())
	case hit.Street != nil:
		d.pane.view.Highlight(hit.Street.Line)
		items = append(items, &fyne.MenuItem{Label: streetName(hit.Street), Disabled: true})
		items = append(append(items, d.streetCorrections(hit)...), fyne.NewMenuItemSeparator())
	}
	items = append(items,
		fyne.NewMenuItem("Place a station here", func() { d.addStation(hit.At) }),
		&fyne.MenuItem{Label: "Exclude the reports here…", Disabled: !d.doc.hasReports(), Action: func() { d.askToExclude(hit.At) }},
		fyne.NewMenuItem("Draw the area to cover", d.drawArea))
	widget.ShowPopUpMenuAtPosition(fyne.NewMenu("", items...), d.window.Canvas(), hit.Screen)
}

func (d *desk) streetCorrections(hit mapview.Hit) (items []*fyne.MenuItem) {
	s := hit.Street
	// The middle of a street belongs to no other, as a click near its end might.
	at := s.PointAt(s.Length / 2)
	correct := func(c street.Correction) {
		c.At, c.Street = at, s.Name
		d.edit(uncapitalised(changeNames[c.Change].action), func(s *patrol.Settings) { s.Streets.Corrections = append(s.Streets.Corrections, c) })
	}
	offer := func(change street.Change) {
		items = append(items, fyne.NewMenuItem(changeNames[change].action, func() { correct(street.Correction{Change: change}) }))
	}
	switch hit.LeftOut {
	case street.Excluded:
	case street.NotDrivable:
		offer(street.Require)
	default:
		offer(street.Close)
		if s.Optional {
			offer(street.Require)
		} else {
			offer(street.MakeOptional)
		}
		first, last := s.Line[0], s.Line[len(s.Line)-1]
		oneWay := func(from, to orb.Point) {
			items = append(items, fyne.NewMenuItem("Make one-way, heading "+compass(from, to), func() { correct(street.Correction{Change: street.MakeOneWay, Towards: to}) }))
		}
		if s.OneWay {
			offer(street.MakeTwoWay)
		} else if first != last {
			oneWay(first, last)
		}
		if first != last {
			oneWay(last, first)
		}
		items = append(items, fyne.NewMenuItem("Raise its priority…", func() {
			d.askForNumber("Raise the priority of "+streetName(s), "Add as much as this many thefts would", 10, parts.Range{Least: 0.1, Most: 1e6},
				func(n float64) { correct(street.Correction{Change: street.Prioritise, Priority: n}) })
		}))
	}
	const onTheLine = 1e-6 // degrees
	ofThisStreet := func(c street.Correction) bool { return planar.DistanceFrom(s.Line, c.At) < onTheLine }
	if slices.ContainsFunc(d.doc.settings.Streets.Corrections, ofThisStreet) {
		items = append(items, fyne.NewMenuItem("Remove my corrections", func() {
			d.edit("remove corrections", func(s *patrol.Settings) {
				s.Streets.Corrections = slices.DeleteFunc(s.Streets.Corrections, ofThisStreet)
			})
		}))
	} else if hit.LeftOut == street.Excluded {
		offer(street.Require)
	}
	return items
}

var changeNames = map[street.Change]struct{ action, done string }{
	street.Close:        {"Close the street", "closed"},
	street.MakeOptional: {"Make optional", "optional"},
	street.Require:      {"Require a patrol", "required"},
	street.MakeOneWay:   {"Make one-way", "one-way"},
	street.MakeTwoWay:   {"Make two-way", "two-way"},
	street.Prioritise:   {"Raise priority", "higher priority"},
}

func compass(from, to orb.Point) string {
	names := []string{"north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west"}
	return names[int(math.Round((geo.Bearing(from, to)+360)/45))%len(names)]
}

func (d *desk) askToExclude(at orb.Point) {
	label, per, usual := "Within (metres)", unit.Metres(1), float64(crime.DefaultExclusionRadius)
	if d.prefs.Units() == unit.Miles {
		label, per, usual = "Within (feet)", unit.MetresPerFoot, math.Round(usual/float64(unit.MetresPerFoot)/10)*10
	}
	d.askForNumber("Exclude the reports at this place", label, usual, parts.Range{Least: 1, Most: 5000}, func(radius float64) {
		d.edit("exclude reports", func(s *patrol.Settings) {
			s.Reports.Join.Exclusions = append(s.Reports.Join.Exclusions, crime.Exclusion{At: at, Radius: unit.Metres(radius) * per})
		})
	})
}

func marks(s patrol.Settings) (marks []render.Mark) {
	for _, c := range s.Streets.Corrections {
		mark := render.Mark{At: c.At, Kind: render.Changed}
		if c.Change == street.Close {
			mark.Kind = render.Closed
		}
		marks = append(marks, mark)
	}
	for _, e := range s.Reports.Join.Exclusions {
		marks = append(marks, render.Mark{At: e.At, Kind: render.Exclusion, Radius: cmp.Or(e.Radius, crime.DefaultExclusionRadius)})
	}
	return marks
}
