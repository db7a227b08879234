package patrol_test

import (
	"path/filepath"
	"testing"

	"beatplan/geo/patrol"
	"beatplan/geo/sample"
	"beatplan/geo/source"
)

func BenchmarkProject(b *testing.B) {
	s, town := patrol.Defaults(), sample.Generate(50, 1)
	s.Streets.File, s.Reports.Files = town.Roads, []source.File{town.Reports}
	project := patrol.Project{Settings: s, Survey: prepare(b, s, nil)}
	path := filepath.Join(b.TempDir(), "large"+patrol.ProjectExtension)
	b.Run("save", func(b *testing.B) {
		for b.Loop() {
			if err := project.Save(path); err != nil {
				b.Fatal(err)
			}
		}
		b.ReportMetric(float64(len(project.Survey.City.Network.Streets)), "streets")
	})
	if err := project.Save(path); err != nil {
		b.Fatal(err)
	}
	b.Run("open", func(b *testing.B) {
		for b.Loop() {
			if _, err := patrol.OpenProject(path); err != nil {
				b.Fatal(err)
			}
		}
	})
}
