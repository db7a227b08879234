package mapview

import (
	"slices"
	"testing"

	"beatplan/geo/patrol"
)

func TestColoursAreChosenOffTheUIThread(t *testing.T) {
	m, _ := show(t)
	settings := patrol.Sample()
	settings.Search.Time, settings.Search.Iterations, settings.Search.Threads = 0, 100, 1
	plans, err := patrol.PlanDays(t.Context(), m.city, settings, patrol.PlanOptions{SkipNeeds: true})
	if err != nil {
		t.Fatal(err)
	}
	queue, told := inBackground(m), 0
	m.OnColoured = func() { told++ }

	m.SetPlan(plans[0])
	if got := m.Colours(); len(got) != len(plans[0].Routes) || got[0] != undecided {
		t.Errorf("at first the colours are %v", got)
	}
	(<-queue)()
	chosen := m.drawing.Colours(styleOf(m))
	if !slices.Equal(m.Colours(), chosen) || told != 1 {
		t.Errorf("after %d calls the colours are %v, not %v", told, m.Colours(), chosen)
	}

	settings.Shift.Name = "Nights"
	if m.SetPlan(plans[0].Relabelled(settings)); !slices.Equal(m.Colours(), chosen) {
		t.Errorf("a new name turned the colours to %v", m.Colours())
	}
	if (<-queue)(); told != 1 {
		t.Error("a new name counted as new colours")
	}
}

func TestRenamingTheCityKeepsTheView(t *testing.T) {
	m, _ := show(t)
	m.Zoom(2)
	before, renamed := m.camera.view, *m.city
	renamed.Name += "x"
	if m.SetCity(&renamed); m.camera.view != before {
		t.Error("the view moved")
	}
}
