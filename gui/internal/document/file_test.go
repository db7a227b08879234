package document

import (
	"path/filepath"
	"reflect"
	"testing"

	"beatplan/geo/patrol"
)

func (f *fixture) save() string {
	f.t.Helper()
	path, saved := filepath.Join(f.t.TempDir(), "North"+patrol.ProjectExtension), false
	f.Save(path, patrol.Sheets{Grey: true}, func() { saved = true })
	f.until(func() bool { return saved || len(f.errors) > 0 })
	return path
}

func TestAProjectIsSavedOnceItIsReadAndOpensAsItWas(t *testing.T) {
	f := openBlock(t)
	f.do(f.Planner.Plan)
	f.Edit("name", func(s *patrol.Settings) { s.Name = "Ely" })
	path := f.save()
	g := newFixture(t, t.TempDir())
	g.Open(path, func() {})
	if g.City().Name != "Ely" || !reflect.DeepEqual(g.Plan().Routes, f.Plan().Routes) || !g.Settings().Sheets.Grey || g.Name() != "North" {
		t.Errorf("%q holds the city %q and %+v", g.Name(), g.City().Name, g.Settings().Sheets)
	}
	if g.do(func() {}); f.Unsaved() || g.Unsaved() || g.Stale() {
		t.Errorf("unsaved is %t and %t, and stale %t", f.Unsaved(), g.Unsaved(), g.Stale())
	}
}

func TestAFailedSaveOrOpeningLeavesTheWorkAsItIs(t *testing.T) {
	f := openBlock(t)
	done := func() { t.Error("it counts as done") }
	f.Save(filepath.Join(f.write("file", ""), "North.beatplan"), patrol.Sheets{}, done)
	f.Open(f.write("other.beatplan", "no project"), done)
	if len(f.errors) != 2 || !f.Unsaved() || f.Path() != "" || f.City() == nil {
		t.Errorf("the errors are %v, unsaved is %t, and the path %q", f.errors, f.Unsaved(), f.Path())
	}
}

func TestTryingTheSampleIsNotWork(t *testing.T) {
	f := newFixture(t, t.TempDir())
	f.do(f.OpenSample)
	if f.edit("seed", reseed); f.Unsaved() {
		t.Error("another seed counts as work")
	}
	if f.edit("cars", func(s *patrol.Settings) { s.Fleet.Count++ }); !f.Unsaved() {
		t.Error("another car does not count as work")
	}
}

func TestUnsavedWorkIsRecoveredUnlessItWasSavedOrGivenUp(t *testing.T) {
	for name, end := range map[string]func(*fixture){
		"left": func(*fixture) {}, "saved": func(f *fixture) { f.save() }, "given up": func(f *fixture) { f.DiscardChanges() },
	} {
		t.Run(name, func(t *testing.T) {
			f := openBlock(t)
			path := f.save()
			f.edit("cars", func(s *patrol.Settings) { s.Fleet.Count = 9 })
			end(f)
			f.close()
			g := newFixture(t, f.Autosave.folder)
			found := g.Autosave.Abandoned()
			if (found != nil) != (name == "left") {
				t.Fatalf("the backup that is found is %v", found)
			}
			if found == nil {
				return
			}
			if g.do(func() { g.Autosave.Recover(found, func() {}) }); g.Settings().Fleet.Count != 9 || g.Path() != path || !g.Unsaved() {
				t.Errorf("%d cars belong in %q, and unsaved is %t", g.Settings().Fleet.Count, g.Path(), g.Unsaved())
			}
		})
	}
}

func TestTheUserIsWarnedOnceThatNoBackupCanBeKept(t *testing.T) {
	f := newFixture(t, "")
	f.Autosave.folder = filepath.Join(f.write("file", ""), "backups")
	f.edit("seed", reseed)
	if f.edit("seed", reseed); len(f.news) != 1 {
		t.Errorf("the news is %q", f.news)
	}
}
