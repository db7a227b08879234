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

// corrections offers the analyst's corrections to the map.
type corrections struct {
	binding
	dialogs *dialogs
	pane    *mapPane
}

func newCorrections(b binding, dialogs *dialogs, pane *mapPane, stations *stations, welcoming func() bool) *corrections {
	c := &corrections{b, dialogs, pane}
	pane.view.OnSecondaryTapped = func(hit mapview.Hit) {
		if !welcoming() {
			c.showMenu(hit, stations)
		}
	}
	return c
}

// showMenu answers a right click on the map.
func (c *corrections) showMenu(hit mapview.Hit, stations *stations) {
	var items []*fyne.MenuItem
	switch {
	case hit.Station != mapview.None:
		items = append(items, fyne.NewMenuItem("Remove "+stationName(c.doc.Settings(), hit.Station), func() { stations.remove(hit.Station) }), fyne.NewMenuItemSeparator())
	case hit.Street != nil:
		c.pane.view.Highlight(hit.Street.Line)
		items = append(items, &fyne.MenuItem{Label: streetName(hit.Street), Disabled: true})
		items = append(append(items, c.streetMenu(hit)...), fyne.NewMenuItemSeparator())
	}
	items = append(items,
		fyne.NewMenuItem("Place a station here", func() { stations.add(hit.At) }),
		&fyne.MenuItem{Label: "Exclude the reports here…", Disabled: !c.doc.HasReports(), Action: func() { c.askToExclude(hit.At) }},
		fyne.NewMenuItem("Draw the area to cover", c.pane.drawArea),
		&fyne.MenuItem{Label: drawLinkAction, Disabled: c.doc.City() == nil, Action: c.drawLink})
	widget.ShowPopUpMenuAtPosition(fyne.NewMenu("", items...), c.dialogs.canvas(), hit.Screen)
}

func (c *corrections) add(made street.Correction) {
	c.doc.Edit(uncapitalised(changeNames[made.Change].action), func(s *patrol.Settings) { s.Streets.Corrections = append(s.Streets.Corrections, made) })
}

// list shows the corrections, under buttons for those that are made by two clicks.
func (c *corrections) list() []fyne.CanvasObject {
	return []fyne.CanvasObject{
		parts.Hint("Right-click a street on the map to close it, make it optional, set its direction, raise its priority or ban a turn."),
		parts.Buttons(widget.NewButton("Ban a turn", func() { c.pickTurn(street.BanTurn) }), widget.NewButton("Allow a turn", func() { c.pickTurn(street.AllowTurn) })),
		widget.NewButton(drawLinkAction, c.drawLink),
		c.onChange(func() (rows []fyne.CanvasObject) {
			for i, made := range c.doc.Settings().Streets.Corrections {
				rows = append(rows, placeRow(capitalised(changeNames[made.Change].done)+": "+cmp.Or(made.Street, "unnamed street"), markedAt(made), c.pane.point,
					c.removeButton("remove correction", func(s *patrol.Settings) { s.Streets.Corrections = slices.Delete(s.Streets.Corrections, i, i+1) })))
			}
			return rows
		}),
	}
}

func (c *corrections) streetMenu(hit mapview.Hit) (items []*fyne.MenuItem) {
	s := hit.Street
	// The middle of a street belongs to no other, as a click near its end might.
	at := s.PointAt(s.Length / 2)
	correct := func(made street.Correction) {
		made.At, made.Street = at, s.Name
		c.add(made)
	}
	offer := func(change street.Change) {
		items = append(items, fyne.NewMenuItem(changeNames[change].action, func() { correct(street.Correction{Change: change}) }))
	}
	switch {
	case s.Link, hit.LeftOut == street.Excluded:
	case hit.LeftOut == street.NotDrivable:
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
			c.dialogs.askForNumber("Raise the priority of "+streetName(s), "Add as much as this many thefts would", 10, parts.Range{Least: 0.1, Most: 1e6},
				func(n float64) { correct(street.Correction{Change: street.Prioritise, Priority: n}) })
		}))
		if hit.ID != mapview.None {
			items = append(items, c.turnItems(hit.ID)...)
		} else if hit.CutOffBy == street.BannedTurn {
			items = append(items, fyne.NewMenuItem(changeNames[street.AllowTurn].action, func() { c.pickTurn(street.AllowTurn) }))
		}
	}
	ofThisStreet := func(c street.Correction) bool { return belongsTo(c, s) }
	if slices.ContainsFunc(c.doc.Settings().Streets.Corrections, ofThisStreet) {
		items = append(items, fyne.NewMenuItem("Remove my corrections", func() {
			c.doc.Edit("remove corrections", func(s *patrol.Settings) {
				s.Streets.Corrections = slices.DeleteFunc(s.Streets.Corrections, ofThisStreet)
			})
		}))
	} else if hit.LeftOut == street.Excluded {
		offer(street.Require)
	}
	return items
}

// belongsTo reports whether a correction changed a street or a turn into or out of it, or drew it.
func belongsTo(c street.Correction, s *street.Street) bool {
	const onTheLine = 1e-6 // degrees
	on := func(at orb.Point) bool { return planar.DistanceFrom(s.Line, at) < onTheLine }
	switch {
	case isLink(c) || s.Link:
		// A link's ends move a little, onto the streets that it joins.
		const moved = 15 // metres
		return isLink(c) && s.Link && slices.ContainsFunc(s.Line, func(end orb.Point) bool { return geo.Distance(end, c.At) < moved }) &&
			geo.Distance(s.Line.Bound().Center(), markedAt(c)) < moved
	case c.Change == street.BanTurn, c.Change == street.AllowTurn:
		return on(c.At) || on(c.Towards)
	}
	return on(c.At)
}

var changeNames = map[street.Change]struct{ action, done string }{
	street.Close:        {"Close the street", "closed"},
	street.MakeOptional: {"Make optional", "optional"},
	street.Require:      {"Require a patrol", "required"},
	street.MakeOneWay:   {"Make one-way", "one-way"},
	street.MakeTwoWay:   {"Make two-way", "two-way"},
	street.Prioritise:   {"Raise priority", "higher priority"},
	street.BanTurn:      {"Ban a turn", "banned"},
	street.AllowTurn:    {"Allow a turn", "allowed"},
	street.OpenBarrier:  {"Open the barrier", "barrier opened"},
	street.Link:         {drawLinkAction, "link"},
	street.OneWayLink:   {drawLinkAction, "one-way link"},
}

func compass(from, to orb.Point) string {
	names := []string{"north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west"}
	return names[int(math.Round((geo.Bearing(from, to)+360)/45))%len(names)]
}

func (c *corrections) askToExclude(at orb.Point) {
	label, per, usual := "Within (metres)", unit.Metres(1), float64(crime.DefaultExclusionRadius)
	if c.prefs.Units() == unit.Miles {
		label, per, usual = "Within (feet)", unit.MetresPerFoot, math.Round(usual/float64(unit.MetresPerFoot)/10)*10
	}
	c.dialogs.askForNumber("Exclude the reports at this place", label, usual, parts.Range{Least: 1, Most: 5000}, func(radius float64) {
		c.doc.Edit("exclude reports", func(s *patrol.Settings) {
			s.Reports.Join.Exclusions = append(s.Reports.Join.Exclusions, crime.Exclusion{At: at, Radius: unit.Metres(radius) * per})
		})
	})
}

func marks(s patrol.Settings, bansShown bool) (marks []render.Mark) {
	for _, c := range s.Streets.Corrections {
		if c.Change == street.BanTurn && bansShown {
			continue // it would hide the ban's own sign
		}
		mark := render.Mark{At: markedAt(c), Kind: render.Changed}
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
