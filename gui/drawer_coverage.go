package gui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"beatplan/geo/patrol"
	"beatplan/geo/street"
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
	plan, units := d.doc.Plan(), d.prefs.Units()
	if d.doc.Planner.Searching() {
		plan = nil // the map shows the search's routes, not these
	}
	var missed []street.ID
	if plan != nil {
		missed = plan.Missed
	}
	// What a car could not reach is the likeliest mistake in the file, and so comes first.
	order := []street.Reason{street.Unreachable, street.Excluded, street.NotDrivable}
	leftOut := slices.Clone(d.doc.City().Network.Omitted)
	slices.SortStableFunc(leftOut, func(a, b street.Omitted) int { return slices.Index(order, a.Reason) - slices.Index(order, b.Reason) })

	row := func(i int) (s *street.Street, detail string, tone parts.Tone) {
		if i < len(missed) {
			return &plan.City.Network.Streets[missed[i]], dotted("Missed", uncapitalised(reportCount(plan.City.Crime[missed[i]].Reports))), parts.Bad
		}
		omitted := &leftOut[i-len(missed)]
		return &omitted.Street, "Left out: " + uncapitalised(whyLeftOut(omitted.Reason)), parts.Neutral
	}
	list := parts.NewList(len(missed)+len(leftOut), 0, func(i int) parts.Item {
		s, detail, tone := row(i)
		return parts.Item{Title: streetName(s), Detail: detail, Trail: units.Short(s.Length), Tone: tone}
	}, func(i int) {
		s, _, _ := row(i)
		d.pane.point(s.Line)
	})
	return drawerPage{"Coverage", parts.Column(6, d.missedCount(plan), leftOutCount(len(leftOut))), list}
}

func (d *drawer) missedCount(plan *patrol.Plan) fyne.CanvasObject {
	if plan == nil {
		return parts.Paragraph("Once the routes are planned, the streets that they miss are listed here.")
	}
	count := parts.Heading(unit.Count(len(plan.Missed), "street") + " missed").In(theme.SizeNameHeadingText)
	count.SetTone(parts.Bad)
	if len(plan.Missed) == 0 {
		count.SetTone(parts.Good)
	}
	var required, idle int
	for id, edge := range plan.Problem.Edges {
		if edge.Required {
			required++
		} else if plan.Passes[id] == 0 {
			idle++
		}
	}
	text := unit.Number(required-len(plan.Missed)) + " of " + unit.Count(required, "required street") + " driven: " + patrol.Percent(plan.Covered) + " of their length."
	switch r := plan.Rotation; {
	case r != nil:
		text += " That is this day’s share of the rotation: " + patrol.Percent(r.Today) + " of the city today, and " + patrol.Percent(r.Together) + " over all days."
	case idle > 0:
		text += " Optional and not driven: " + unit.Count(idle, "street") + "."
	}
	block := parts.Column(2, count, parts.Paragraph(text))
	if d.doc.Stale() {
		count.SetTone(parts.Caution)
		block.Add(parts.Notice(parts.Caution, "This plan is out of date."))
	}
	return block
}

func leftOutCount(n int) fyne.CanvasObject {
	if n == 0 {
		return parts.Hint("No street of the file is left out.")
	}
	return parts.Hint("Left out of every plan: " + unit.Count(n, "street") + ". Click one in the list to go there.")
}
