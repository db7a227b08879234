package gui

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"beatplan/geo/gazetteer"
	"beatplan/geo/patrol"
	"beatplan/geo/unit"
	"beatplan/gui/internal/parts"
)

// find asks for a street, a crossing or an address, flies there and says which cars pass.
func (d *drawer) find(dialogs *dialogs) {
	index := d.pane.gazetteer()
	showFinder(dialogs, finding{
		title: "Find", verb: "Show", index: index,
		advice: "Type a street, a crossing such as “Elm & Oak”, or an address such as “125 Elm”.",
	}, func(m gazetteer.Match) {
		d.pane.unpick()
		d.open(0, func() drawerPage { return d.foundPage(m, index()) })
		d.pane.point(linesOfMatch(index(), m)...)
	})
}

func linesOfMatch(index *gazetteer.Index, m gazetteer.Match) []orb.LineString {
	if m.Kind == gazetteer.Street {
		return index.Lines(m.Blocks)
	}
	return []orb.LineString{{m.At}}
}

// foundPage answers for a match, which was found in an index that may since have been replaced.
func (d *drawer) foundPage(m gazetteer.Match, foundIn *gazetteer.Index) drawerPage {
	index, plan, units := d.pane.gazetteer()(), planOfCity(d.doc), d.prefs.Units()
	if index != foundIn {
		again := slices.DeleteFunc(index.Find(m.Name), func(other gazetteer.Match) bool { return other.Name != m.Name })
		if len(again) == 0 {
			return drawerPage{m.Name, parts.Paragraph("It is not among the streets any more."), d.placeList(func() []placeItem { return nil })}
		}
		m = slices.MinFunc(again, func(a, b gazetteer.Match) int {
			return cmp.Compare(planar.Distance(a.At, m.At), planar.Distance(b.At, m.At))
		})
	}
	answer := index.Answer(m, plan)
	head := parts.Column(6, parts.Hint(m.Note), parts.Notice(toneOf(answer), answer.Summary))
	switch {
	case d.doc.Stale() && !d.doc.Planner.Searching():
		head.Add(parts.Notice(parts.Caution, staleMessage.text))
	case plan != nil && plan.Days > 1:
		head.Add(parts.Hint("This is about " + dayName(plan) + ". Choose another day under Plan."))
	}
	return drawerPage{m.Name, head, d.placeList(func() []placeItem {
		return append(gapItems(index, answer.Gaps, units), visitItems(index, m, plan, answer.Visits)...)
	})}
}

func toneOf(answer gazetteer.Answer) parts.Tone {
	switch {
	case len(answer.Gaps) > 0 && answer.Gaps[0].Status == gazetteer.Missed:
		return parts.Bad
	case len(answer.Gaps) > 0 && answer.Gaps[0].Status != gazetteer.NotForCars:
		return parts.Caution
	case len(answer.Visits) > 0:
		return parts.Good
	}
	return parts.Neutral
}

func visitItems(index *gazetteer.Index, m gazetteer.Match, plan *patrol.Plan, visits []gazetteer.Visit) []placeItem {
	if len(visits) == 0 {
		return nil
	}
	times := "Hours and minutes after the cars leave"
	if plan.Start != nil {
		times = "By the clock, if the cars keep to the plan"
	}
	items := []placeItem{{parts.Item{Title: "Cars that pass", Detail: times, Tone: parts.Good, Level: parts.Section}, linesOfMatch(index, m)}}
	for _, v := range visits {
		item := placeItem{parts.Item{Title: v.When(plan) + " · " + plan.Routes[v.Route].Car, Detail: v.Where}, linesOfMatch(index, m)}
		if m.Kind == gazetteer.Street {
			item.Trail, item.lines = unit.Count(len(v.Blocks), "block"), index.Lines(v.Blocks)
		}
		items = append(items, item)
	}
	return items
}
