package document

import (
	"context"
	"os"
	"reflect"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"beatplan/geo/patrol"
	"beatplan/geo/source"
)

func TestARunOfAdjustmentsIsUndoneAsOne(t *testing.T) {
	f := openBlock(t)
	for _, cars := range []int{2, 25} {
		f.Adjust("cars", func(s *patrol.Settings) { s.Fleet.Count = cars })
	}
	if f.Edit("nothing", func(*patrol.Settings) {}); f.Undoes() != "cars" {
		t.Errorf("Undo would take back %q", f.Undoes())
	}
	if f.do(f.Undo); f.Settings().Fleet.Count != 1 {
		t.Errorf("after Undo there are %d cars", f.Settings().Fleet.Count)
	}
	if f.do(f.Redo); f.Settings().Fleet.Count != 25 || !reflect.DeepEqual(f.news, []string{"Undone: cars.", "Redone: cars."}) {
		t.Errorf("after Redo there are %d cars, and the news is %q", f.Settings().Fleet.Count, f.news)
	}
}

func TestAChangeOutdatesJustWhatDependsOnIt(t *testing.T) {
	for name, c := range map[string]struct {
		change       func(*patrol.Settings)
		reads, stale bool
	}{
		"minutes":      {func(s *patrol.Settings) { s.Fleet.Minutes++ }, false, true},
		"station":      {func(s *patrol.Settings) { s.Stations[0].At = orb.Point{10.01, 50.01} }, true, true},
		"station name": {func(s *patrol.Settings) { s.Stations[0].Name = "Yard" }, true, false},
		"idle snap":    {func(s *patrol.Settings) { s.Streets.Snap++ }, true, false},
		"seed":         {func(s *patrol.Settings) { s.Search.Seed++ }, false, false},
		"shift":        {func(s *patrol.Settings) { s.Shift.Name = "Nights" }, false, false},
	} {
		t.Run(name, func(t *testing.T) {
			f := openBlock(t)
			f.do(f.Planner.Plan)
			if f.Edit(name, c.change); f.Reader.Busy() != c.reads {
				t.Errorf("reading is %t", f.Reader.Busy())
			}
			if f.do(func() {}); f.Stale() != c.stale || f.Plan().Shift != f.Settings().Shift.Name {
				t.Errorf("stale is %t, and the plan's shift %q", f.Stale(), f.Plan().Shift)
			}
			if f.do(f.Undo); f.Stale() {
				t.Error("the plan is stale after Undo")
			}
		})
	}
}

func TestAnEditDuringReadingIsReadToo(t *testing.T) {
	f := openBlock(t)
	f.Edit("name", func(s *patrol.Settings) { s.Name = "Ely" })
	if f.edit("name", func(s *patrol.Settings) { s.Name = "Wells" }); f.City().Name != "Wells" || f.ReadError() != nil {
		t.Errorf("the city is %q, and the error %v", f.City().Name, f.ReadError())
	}
}

func TestAFileThatIsNamedAgainIsReadAgain(t *testing.T) {
	f := openBlock(t)
	path := f.Settings().Streets.File.Path
	if err := os.WriteFile(path, []byte(strings.Replace(block, "Low St", "New St", 1)), 0o600); err != nil {
		t.Fatal(err)
	}
	f.do(func() { f.EditFile("open streets", path, func(*patrol.Settings) {}) })
	if name := f.City().Network.Streets[0].Name; name != "New St" {
		t.Errorf("the first street is %q", name)
	}
}

func TestAReadErrorNamesItsSettingAndKeepsTheCity(t *testing.T) {
	for name, c := range map[string]struct {
		change func(s *patrol.Settings, broken string)
		key    string
		group  patrol.Group
		file   bool
	}{
		"streets": {func(s *patrol.Settings, path string) { s.Streets.File.Path = path }, "roads", patrol.GroupStreets, true},
		"beats":   {func(s *patrol.Settings, path string) { s.Coverage.Beats.Path = path }, "beats", patrol.GroupAreas, true},
		"area":    {func(s *patrol.Settings, path string) { s.Coverage.AreaFile.Path = path }, "area", patrol.GroupAreas, true},
		"reports": {func(s *patrol.Settings, path string) { s.Reports.Files = []source.File{{Path: path}} }, "", patrol.GroupReports, true},
		"station": {func(s *patrol.Settings, _ string) { s.Stations[0].At = orb.Point{18, -33} }, "station", patrol.GroupStreets, false},
		"period":  {func(s *patrol.Settings, _ string) { s.Reports.Join.Period.From = "March" }, "from", patrol.GroupPeriod, false},
	} {
		t.Run(name, func(t *testing.T) {
			f := openBlock(t)
			broken := f.write("broken.geojson", `{"type": "FeatureCollection", "features": [`)
			f.edit(name, func(s *patrol.Settings) { c.change(s, broken) })
			f.edit("name", func(s *patrol.Settings) { s.Name = "Ely" })
			got := f.ReadError()
			if got == nil || got.Setting.Key != c.key || got.Setting.Group != c.group || got.Cause != name || (got.File != nil) != c.file {
				t.Fatalf("the error is %+v", got)
			}
			if c.file && got.File(new(f.Settings())).Path != broken || f.City() == nil || f.readFailures != 1 {
				t.Errorf("the error has another file, the city is gone, or it was shown %d times", f.readFailures)
			}
			f.do(f.Undo)
			if f.do(f.Undo); f.ReadError() != nil {
				t.Errorf("after Undo the error is %v", f.ReadError().Err)
			}
		})
	}
}

func TestReadingThatIsStoppedOrPanicsSaysSo(t *testing.T) {
	for want, end := range map[string]func(context.Context) error{
		ErrStopped.Error(): func(ctx context.Context) error { <-ctx.Done(); return ctx.Err() },
		"on purpose":       func(context.Context) error { panic("on purpose") },
	} {
		f := openBlock(t)
		f.Reader.prepare = func(ctx context.Context, _ patrol.Settings, earlier *patrol.Survey, _ func(patrol.Progress)) (*patrol.Survey, error) {
			return earlier, end(ctx)
		}
		f.Planner.Plan()
		f.do(f.Stop)
		if got := f.ReadError(); got == nil || !strings.Contains(got.Err.Error(), want) || f.City() == nil || f.Plan() != nil {
			t.Errorf("the error is %+v, want %q with the city kept and no plan", got, want)
		}
	}
}
