package gui

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"beatplan/geo/gazetteer"
	"beatplan/geo/patrol"
	"beatplan/geo/unit"
	"beatplan/gui/internal/parts"
)

// showCoverage shows every street that no car drives, on the map and in a list that flies to each.
func (d *drawer) showCoverage() {
	d.pane.layers = withView(d.pane.layers, coverageView)
	d.open(0, d.coveragePage)
	d.pane.view.Fit()
}

func (d *drawer) coveragePage() drawerPage {
	plan, current, index, units := d.doc.Plan(), planOfCity(d.doc), d.pane.gazetteer(), d.prefs.Units()
	if d.doc.Planner.Searching() {
		plan = nil // the map shows the search's routes, not these
	}
	list := d.placeList(func() (rows []placeItem) {
		if plan != nil && current == nil {
			earlier := gazetteer.New(plan.City.Network)
			rows = gapItems(earlier, earlier.Gaps(plan, gazetteer.Missed), units)
		}
		// What a car could not reach is the likeliest mistake in the file, and so comes next.
		gaps := index().Gaps(current, gazetteer.Missed, gazetteer.Unreachable, gazetteer.CutOff, gazetteer.Closed, gazetteer.Seen, gazetteer.NotForCars)
		return append(rows, gapItems(index(), gaps, units)...)
	})
	return drawerPage{"Coverage", d.missedCount(plan), list}
}

func (d *drawer) missedCount(plan *patrol.Plan) fyne.CanvasObject {
	if plan == nil {
		return parts.Paragraph("Once the routes are planned, the blocks that they miss are listed here.")
	}
	count := parts.Heading(unit.Count(len(plan.Missed), "block") + " missed").In(theme.SizeNameHeadingText)
	count.SetTone(parts.Bad)
	if len(plan.Missed) == 0 {
		count.SetTone(parts.Good)
	}
	required := 0
	for _, edge := range plan.Problem.Edges {
		if edge.Required {
			required++
		}
	}
	text := unit.Number(required-len(plan.Missed)) + " of " + unit.Count(required, "required block") + " driven: " + patrol.Percent(plan.Covered) + " of their length."
	if r := plan.Rotation; r != nil {
		text += " That is this day’s share of the rotation: " + patrol.Percent(r.Today) + " of the city today, and " + patrol.Percent(r.Together) + " over all days."
	}
	block := parts.Column(2, count, parts.Paragraph(strings.TrimSpace(text+" "+plan.LeftOut().String())))
	if d.doc.Stale() {
		count.SetTone(parts.Caution)
		block.Add(parts.Notice(parts.Caution, "This plan is out of date."))
	}
	return block
}
