// Package cut divides a route into sections and pages, weighing paper against how hard each
// section's map would be to follow.
package cut

import (
	"math"
	"slices"

	"beatplan/geo/directions"
	"beatplan/geo/patrol"
	"beatplan/geo/street"
)

// Route is what is cut.
type Route struct {
	Network *street.Network
	Passes  []patrol.Pass
	Steps   []directions.Step
	// RowHeights is the height of each step's row. None may be near a page's.
	RowHeights []float64
}

// Sheet is the room on a page, in points.
type Sheet struct {
	Height, MapWidth, MapMargin float64
	// Gap is the part of a section's height that is left clear below it.
	Gap float64
	// After is the height of what follows the last section, on its page if there is room.
	After float64
	// Stacked puts each map above its steps instead of beside them, in two columns a page.
	Stacked bool
}

func (s Sheet) columns() int {
	if s.Stacked {
		return 2
	}
	return 1
}

// Section is Steps[First:End] and the height that they have on the page.
type Section struct {
	First, End int
	Height     float64
}

// price is that of a page. Stacked sheets are for packs that would be thick, where paper matters more.
func (s Sheet) price() float64 {
	if s.Stacked {
		return stackedPagePrice
	}
	return pagePrice
}

// A column is a stack of equal slots, of which a section takes a whole number.
const (
	slots            = 24
	leastSlots       = 4
	mostColumns      = 2
	pagePrice        = 22.0
	stackedPagePrice = 60.0
)

// best is the cheapest known way to reach a step with some slots of the page used. Those of the
// second column count on from those of the first.
type best struct {
	cost float64
	// first and height are the last section's, and used is how full the page was before it.
	first, height, used int
}

type bests [mostColumns*slots + 1]best

// Pages returns the cheapest cut: each page's sections, in order. All but the last page are full. Of a
// stacked sheet it returns the columns instead, two to a page.
func (r Route) Pages(sheet Sheet) [][]Section {
	table, perPage := r.search(sheet), sheet.columns()*slots
	end, used := len(r.Steps), 1
	// Paper comes in whole pages, so the end of the last is paid for, used or not.
	total := func(used int) float64 {
		filled := float64(used) / float64(perPage)
		return table[end][used].cost + sheet.price()*(math.Ceil(filled+sheet.After/sheet.Height/float64(sheet.columns()))-filled)
	}
	for u := 1; u <= perPage; u++ {
		if total(u) < total(used) {
			used = u
		}
	}
	var columns [][]Section
	for fresh := true; end > 0; {
		b := table[end][used]
		if fresh {
			columns = append(columns, nil)
		}
		column := &columns[len(columns)-1]
		*column = slices.Insert(*column, 0, Section{b.first, end, float64(b.height) * sheet.Height / slots})
		fresh = (used-b.height)%slots == 0
		end, used = b.first, b.used
	}
	slices.Reverse(columns)
	for _, column := range columns[:max(len(columns)-1, 0)] {
		stretch(column, sheet.Height)
	}
	return columns
}

func (r Route) search(sheet Sheet) []bests {
	table := make([]bests, len(r.Steps)+1)
	for i := range table {
		for used := range table[i] {
			table[i][used].cost = math.Inf(1)
		}
	}
	table[0][0].cost = 0
	slot, perPage := sheet.Height/slots, sheet.columns()*slots
	sketch := newSketch(r)
	for first := range r.Steps {
		sketch.clear()
		rows := sheet.Gap
		for end := first + 1; end <= len(r.Steps); end++ {
			// under is the part of a section's height that its map lacks.
			rows += r.RowHeights[end-1]
			under := sheet.Gap
			least := max(int(math.Ceil(rows/slot)), leastSlots)
			if sheet.Stacked {
				under, least = rows, int(math.Ceil(rows/slot))+leastSlots
			}
			// After the end of a part, the next in print is not the next to be driven.
			if end > first+1 && (least > slots || r.Steps[end-2].Turn == directions.PartEnd) {
				break
			}
			sketch.add(end - 1)
			// A map that is much taller than it is wide shows no more.
			least = min(least, slots)
			most := min(max(least, int((1.3*sheet.MapWidth+under-sheet.Gap)/slot)), slots)
			for height := least; height <= most; height++ {
				cost := sketch.difficulty(sheet.MapWidth-2*sheet.MapMargin, float64(height)*slot-under-2*sheet.MapMargin)
				extend(&table[first], &table[end], best{cost: cost, first: first, height: height}, perPage, sheet.price())
			}
		}
	}
	return table
}

// extend tries a section after each way to reach its first step, and adds the price of its paper.
func extend(from, to *bests, section best, perPage int, price float64) {
	for used, before := range from[:perPage+1] {
		next, after := section, used+section.height
		if left := (slots - used%slots) % slots; section.height > left {
			after += left
		}
		next.cost, next.used = before.cost+section.cost+price*float64(after-used)/float64(perPage), used
		if after > perPage {
			after -= perPage
		}
		if next.cost < to[after].cost {
			to[after] = next
		}
	}
}

func stretch(page []Section, height float64) {
	for _, s := range page {
		height -= s.Height
	}
	for i := range page {
		page[i].Height += height / float64(len(page))
	}
}
