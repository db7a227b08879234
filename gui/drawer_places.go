package gui

import (
	"cmp"

	"github.com/paulmach/orb"

	"beatplan/geo/gazetteer"
	"beatplan/geo/unit"
	"beatplan/gui/internal/parts"
	"beatplan/gui/internal/work"
)

// placeItem is a row that stands for some lines on the map.
type placeItem struct {
	parts.Item
	lines []orb.LineString
}

// placeList flies to the item that is chosen. It is empty until the items are worked out, off the UI thread.
func (d *drawer) placeList(workOut func() []placeItem) *parts.List {
	var items []placeItem
	list := parts.NewList(0, 0, func(i int) parts.Item { return items[i].Item }, func(i int) { d.pane.point(items[i].lines...) })
	list.Length = func() int { return len(items) }
	d.worker.Start(func(*work.Job) func() {
		found := workOut()
		return func() {
			items = found
			list.Refresh()
		}
	})
	return list
}

var gapSections = map[gazetteer.Status]parts.Item{
	gazetteer.Missed:      {Title: "Missed", Detail: "No car drives them. Most crime first", Tone: parts.Bad},
	gazetteer.Unreachable: {Title: "Unreachable", Detail: "No car can get there and back", Tone: parts.Caution},
	gazetteer.CutOff:      {Title: "Unreachable: cut off", Detail: "By a barrier or a banned turn", Tone: parts.Caution},
	gazetteer.Closed:      {Title: "Closed", Detail: "Left out of every plan"},
	gazetteer.Seen:        {Title: "Seen from the corner", Detail: "Short dead ends that are not driven"},
	gazetteer.NotToday:    {Title: "Left to another day", Detail: "Not in this day’s share of the rotation"},
	gazetteer.NotRequired: {Title: "Optional and not driven", Detail: "Cars may drive them, but need not"},
	gazetteer.NotForCars:  {Title: "Not for cars", Detail: "Left out of every plan"},
}

// gapItems lists gaps under a heading for each status: a street, and below it its stretches.
func gapItems(index *gazetteer.Index, gaps []gazetteer.Gap, units unit.System) (items []placeItem) {
	section := 0
	for i, gap := range gaps {
		if i == 0 || gap.Status != gaps[i-1].Status {
			section, items = len(items), append(items, placeItem{Item: gapSections[gap.Status]})
			items[section].Level = parts.Section
		}
		lines := index.Lines(gap.Blocks)
		items[section].lines = append(items[section].lines, lines...)
		items[section].Trail = unit.Count(len(items[section].lines), "block")

		street := placeItem{parts.Item{Title: gap.Name, Trail: unit.Count(len(gap.Blocks), "block")}, lines}
		if len(gap.Stretches) == 1 {
			street.Detail = cmp.Or(gap.Where(), units.Short(gap.Length))
			items = append(items, street)
			continue
		}
		street.Detail = dotted(unit.Number(len(gap.Stretches))+" stretches", units.Short(gap.Length))
		items = append(items, street)
		for _, s := range gap.Stretches {
			items = append(items, placeItem{parts.Item{
				Title: cmp.Or(s.Where, "away from named streets"), Detail: dotted(unit.Count(len(s.Blocks), "block"), units.Short(s.Length)), Level: parts.Part,
			}, index.Lines(s.Blocks)})
		}
	}
	return items
}
