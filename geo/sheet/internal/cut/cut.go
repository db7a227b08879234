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
}

// Section is Steps[First:End] and the height that they have on the page.
type Section struct {
	First, End int
	Height     float64
}

// A page is a stack of equal slots, of which a section takes a whole number. A page costs pagePrice.
const (
	slots      = 24
	leastSlots = 4
	pagePrice  = 22.0
	slotPrice  = pagePrice / slots
)

// best is the cheapest known way to reach a step with some slots of the page used.
type best struct {
	cost float64
	// first and height are the last section's, and used is how full the page was before it.
	first, height, used int
}

// Pages returns the cheapest cut: each page's sections, in order. All but the last page are full.
func (r Route) Pages(sheet Sheet) [][]Section {
	table := r.search(sheet)
	end, used := len(r.Steps), 1
	// Paper comes in whole pages, so the end of the last is paid for, used or not.
	total := func(used int) float64 {
		filled := float64(used) / slots
		return table[end][used].cost + pagePrice*(math.Ceil(filled+sheet.After/sheet.Height)-filled)
	}
	for u := 1; u <= slots; u++ {
		if total(u) < total(used) {
			used = u
		}
	}
	var pages [][]Section
	for fresh := true; end > 0; {
		b := table[end][used]
		if fresh {
			pages = append(pages, nil)
		}
		page := &pages[len(pages)-1]
		*page = slices.Insert(*page, 0, Section{b.first, end, float64(b.height) * sheet.Height / slots})
		fresh = used == b.height
		end, used = b.first, b.used
	}
	slices.Reverse(pages)
	for _, page := range pages[:max(len(pages)-1, 0)] {
		stretch(page, sheet.Height)
	}
	return pages
}

func (r Route) search(sheet Sheet) [][slots + 1]best {
	table := make([][slots + 1]best, len(r.Steps)+1)
	for i := range table {
		for used := range table[i] {
			table[i][used].cost = math.Inf(1)
		}
	}
	table[0][0].cost = 0
	slot := sheet.Height / slots
	sketch := newSketch(r)
	for first := range r.Steps {
		sketch.clear()
		rows := sheet.Gap
		for end := first + 1; end <= len(r.Steps); end++ {
			if rows += r.RowHeights[end-1]; rows > sheet.Height && end > first+1 {
				break
			}
			if end > first+1 && r.Steps[end-2].Turn == directions.PartEnd {
				break // the next part is not driven next
			}
			sketch.add(end - 1)
			least := min(max(int(math.Ceil(rows/slot)), leastSlots), slots)
			// A map that is much taller than it is wide shows no more.
			most := min(max(least, int(1.3*sheet.MapWidth/slot)), slots)
			for height := least; height <= most; height++ {
				cost := slotPrice*float64(height) + sketch.difficulty(sheet.MapWidth-2*sheet.MapMargin, float64(height)*slot-sheet.Gap-2*sheet.MapMargin)
				extend(&table[first], &table[end], best{cost: cost, first: first, height: height})
			}
		}
	}
	return table
}

// extend tries a section after each way to reach its first step.
func extend(from, to *[slots + 1]best, section best) {
	for used, before := range from {
		next, after := section, used+section.height
		next.cost, next.used = before.cost+section.cost, used
		if after > slots {
			next.cost, after = next.cost+slotPrice*float64(slots-used), section.height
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
