package sheet

import (
	"fmt"
	"strings"
	"testing"

	"beatplan/geo/directions"
	"beatplan/geo/patrol"
)

var longShiftPlan = once(func(s *patrol.Settings) { s.Fleet.Stops, s.Fleet.Minutes = 3, 480 })

func TestTheTimetableLeadsToEachPart(t *testing.T) {
	for _, plan := range []*patrol.Plan{samplePlan(t), longShiftPlan(t)} {
		d := compose(t, Options{Form: Packs, Cars: []int{0}}, plan)
		cover := read(d, 0)
		checkHas(t, cover, "After a call.", "Got as far as: line")
		c := day{plan: plan, guide: directions.NewGuide(plan.City)}.car(0)
		for _, own := range c.lines {
			heading, pages := own.Name+" · ", []int(nil)
			for page := 1; page < d.Pages(); page++ {
				if strings.Contains(read(d, page).String(), heading) {
					pages = append(pages, page+1)
				}
			}
			if len(pages) != 1 {
				t.Fatalf("%s begins on pages %v", own.Name, pages)
			}
			checkHas(t, cover, fmt.Sprintf("%d %d %s %s", pages[0], own.Number, c.clock(own.Begins), own.Name))
		}
	}
}

func TestALongShiftPrintsItsLoopsOnce(t *testing.T) {
	plan := longShiftPlan(t)
	c := day{plan: plan, guide: directions.NewGuide(plan.City)}.car(0)
	if driven := len(c.lines.Steps()); 3*len(c.steps) > 2*driven {
		t.Errorf("%d steps are printed, of %d that are driven", len(c.steps), driven)
	}
	d := compose(t, Options{Form: Packs, Cars: []int{0}}, plan)
	checkHas(t, read(d, 0), "may drop", "Loop A", "+ stop C", startOf(c.lines[1]))
	var all proof
	for page := range d.Pages() {
		d.book.Pages[page].Draw(&all)
	}
	for _, stop := range c.stops {
		if c.mayDrop(c.lines[stop.Line-1]) {
			t.Errorf("line %d may be dropped with its stop", stop.Line)
		}
		if c.laps(c.lineOf(stop)) > 1 {
			checkHas(t, &all, "Only in", fmt.Sprint("line ", stop.Line))
		}
	}
	checkHas(t, read(compose(t, Options{Form: Overview}, plan), 0), fmt.Sprintf("%.0f minutes", plan.Presence.Wait/60))
}
