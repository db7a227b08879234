package cut

import (
	"math"
	"slices"
	"testing"

	"beatplan/geo/directions"
	"beatplan/geo/internal/patroltest"
)

func TestPagesHoldEveryStepAndNoMapRepeatsItself(t *testing.T) {
	plan := patroltest.Plan(t)
	sheet := Sheet{Height: 700, MapWidth: 240, MapMargin: 18, Gap: 6}
	for _, route := range plan.Routes {
		steps := directions.NewGuide(plan.City).Steps(route)
		const row = 15
		pages := Route{plan.City.Network, route.Passes, steps, slices.Repeat([]float64{row}, len(steps))}.Pages(sheet)
		next := 0
		for p, page := range pages {
			var height float64
			for _, s := range page {
				if s.First != next || float64(s.End-s.First)*row+sheet.Gap > s.Height {
					t.Fatalf("%s: after step %d comes %+v", route.Car, next, s)
				}
				next, height = s.End, height+s.Height
				driven := map[way]int{}
				for _, pass := range route.Passes[steps[s.First].First:steps[s.End-1].End] {
					if driven[way{pass.Street, pass.Reverse}]++; driven[way{pass.Street, pass.Reverse}] > 2 {
						t.Errorf("%s: %+v drives street %d the same way three times", route.Car, s, pass.Street)
					}
				}
			}
			if spare := sheet.Height - height; spare < -0.01 || p < len(pages)-1 && math.Abs(spare) > 0.01 {
				t.Errorf("%s: page %d has %.1f points to spare", route.Car, p+1, spare)
			}
		}
		if next != len(steps) || len(steps) < 25*(len(pages)-1) {
			t.Errorf("%s: %d of %d steps are on %d pages", route.Car, next, len(steps), len(pages))
		}
	}
}

func TestLastPageLeavesRoomForWhatFollows(t *testing.T) {
	plan := patroltest.Plan(t)
	const height, after = 700, 350
	sheets := func(reserved float64) (total int) {
		for _, route := range plan.Routes {
			steps := directions.NewGuide(plan.City).Steps(route)
			pages := Route{plan.City.Network, route.Passes, steps, slices.Repeat([]float64{15}, len(steps))}.Pages(
				Sheet{Height: height, MapWidth: 240, MapMargin: 18, Gap: 6, After: reserved})
			used := float64(after)
			for _, s := range pages[len(pages)-1] {
				used += s.Height
			}
			total += len(pages) - 1 + int(math.Ceil(used/height-1e-9))
		}
		return total
	}
	if warned, unwarned := sheets(after), sheets(0); warned >= unwarned {
		t.Errorf("it takes %d pages, and %d without knowing what follows", warned, unwarned)
	}
}

func TestStackedColumnsHoldTheirStepsAndNoMapSpansTwoParts(t *testing.T) {
	plan := patroltest.Plan(t)
	route := plan.Routes[0]
	route.Parts = []int{len(route.Passes) / 3, len(route.Passes) / 2}
	steps := directions.NewGuide(plan.City).Steps(route)
	const row, leastMap = 14, 100
	sheet := Sheet{Height: 700, MapWidth: 270, MapMargin: 18, Gap: 6, Stacked: true}
	next := 0
	for _, column := range (Route{plan.City.Network, route.Passes, steps, slices.Repeat([]float64{row}, len(steps))}).Pages(sheet) {
		var height float64
		for _, s := range column {
			if s.First != next || s.Height-float64(s.End-s.First)*row < leastMap || steps[s.First].Line != steps[s.End-1].Line {
				t.Fatalf("after step %d comes %+v", next, s)
			}
			next, height = s.End, height+s.Height
		}
		if height > sheet.Height+0.01 {
			t.Errorf("a column is %.1f points high", height)
		}
	}
	if next != len(steps) {
		t.Errorf("%d of %d steps are set", next, len(steps))
	}
}
