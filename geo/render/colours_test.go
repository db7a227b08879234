package render

import (
	"path/filepath"
	"slices"
	"testing"

	"beatplan/geo/internal/patroltest"
	"beatplan/geo/patrol"
)

func TestACarKeepsItsColourFromDayToDay(t *testing.T) {
	project := patroltest.Project(t, func(s *patrol.Settings) { s.Shift.Days = 3 })
	path := filepath.Join(t.TempDir(), "week"+patrol.ProjectExtension)
	if err := project.Save(path); err != nil {
		t.Fatal(err)
	}
	opened, err := patrol.OpenProject(path)
	if err != nil {
		t.Fatal(err)
	}
	want := Colours(project.Plans[0])
	for _, plan := range slices.Concat(project.Plans, opened.Plans) {
		if got := Colours(plan); !slices.Equal(got, want) {
			t.Errorf("day %d has %v, and the first had %v", plan.Day, got, want)
		}
	}
}
