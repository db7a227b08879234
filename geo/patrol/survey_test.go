package patrol_test

import (
	"reflect"
	"slices"
	"testing"

	"github.com/paulmach/orb"

	"beatplan/geo/crime"
	"beatplan/geo/patrol"
	"beatplan/geo/source"
	"beatplan/geo/street"
)

func TestPrepareRepeatsOnlyWhatChanged(t *testing.T) {
	folder, s := t.TempDir(), grid()
	s.Streets.File, s.Reports.Files[0] = onDisk(t, folder, s.Streets.File), onDisk(t, folder, s.Reports.Files[0])
	all := []patrol.Stage{patrol.ReadingStreets, patrol.JoiningStreets, patrol.ReadingReports, patrol.PlacingReports}
	steps := []struct {
		name   string
		change func()
		want   []patrol.Stage
		weight crime.Weight
	}{
		{"at first", func() {}, all, 35},
		{"more cars", func() { s.Fleet.Count++ }, nil, 35},
		{"a weight", func() { s.Reports.Join.Weights = crime.Weights{"Theft": 2} }, all[3:], 70},
		{"a weight edited in place", func() { s.Reports.Join.Weights["Theft"] = 1 }, all[3:], 35},
		{"a station moved", func() { s.Stations[0].At = at(0, 0) }, []patrol.Stage{patrol.JoiningStreets, patrol.PlacingReports}, 35},
		{"a newer export", func() { onDisk(t, folder, thefts(spot{0.5, 0, 2})) }, all[2:], 2},
		{"newer streets", func() { onDisk(t, folder, gridStreets(7, 4)) }, []patrol.Stage{patrol.ReadingStreets, patrol.JoiningStreets, patrol.PlacingReports}, 2},
	}
	var survey *patrol.Survey
	for _, step := range steps {
		step.change()
		var done []patrol.Stage
		var err error
		if survey, err = patrol.Prepare(t.Context(), s, survey, func(p patrol.Progress) { done = append(done, p.Stage) }); err != nil {
			t.Fatal(err)
		}
		if !slices.Equal(done, step.want) || survey.City.Reports.Weight != step.weight {
			t.Errorf("%s: did %q and found weight %g, want %q and %g", step.name, done, survey.City.Reports.Weight, step.want, step.weight)
		}
	}
}

func TestPrepareDoesWhatItCan(t *testing.T) {
	s := grid()
	s.Stations, s.Reports.Files = nil, []source.File{{Path: "absent.csv"}}
	survey, err := patrol.Prepare(t.Context(), s, nil, nil)
	wantInputError(t, err, "absent.csv")
	if survey.City == nil || len(survey.City.Crime) != 58 {
		t.Error("there is no map to show while the reports are wrong")
	}

	s = grid()
	s.Streets.File = source.File{}
	if summary := prepare(t, s, nil).Summary(); summary.Roads != nil || summary.Crimes.Joined != 35 {
		t.Errorf("reports alone give %+v", summary)
	}
}

func TestCloneSharesNothing(t *testing.T) {
	full := func() patrol.Settings {
		s := grid()
		s.Streets.Read.Columns, s.Reports.Read.Columns = map[street.Field]string{street.FieldName: "a"}, map[crime.Field]string{crime.Fields()[0]: "a"}
		s.Streets.Corrections, s.Fleet.Cars = []street.Correction{{Change: street.Close}}, []patrol.Car{{Name: "Adam"}}
		s.Reports.Join.Weights, s.Coverage.Area = crime.Weights{"Theft": 2}, orb.MultiPolygon{box(0, 0, 1, 1)}
		return s
	}
	s := full()
	c := s.Clone()
	clear(c.Streets.Read.Columns)
	clear(c.Reports.Read.Columns)
	clear(c.Streets.Corrections)
	clear(c.Fleet.Cars)
	clear(c.Reports.Join.Weights)
	clear(c.Coverage.Area[0][0])
	clear(c.Stations)
	clear(c.Reports.Files)
	if !reflect.DeepEqual(s, full()) {
		t.Error("changing a clone changed the original")
	}
}

func TestANewerExportIsReadLikeTheOld(t *testing.T) {
	r := patrol.ReportSettings{Files: []source.File{{Path: "may.xlsx", Layer: "Incidents", CRS: 2249}}}
	r.Replace("june.XLSX", "extra.csv")
	if want := []source.File{{Path: "june.XLSX", Layer: "Incidents", CRS: 2249}, {Path: "extra.csv"}}; !reflect.DeepEqual(r.Files, want) {
		t.Errorf("got %+v", r.Files)
	}
}

func TestStale(t *testing.T) {
	project := planned(t, grid())
	tests := map[string]struct {
		change func(*patrol.Settings)
		stale  bool
	}{
		"nothing":       {func(*patrol.Settings) {}, false},
		"seed and time": {func(s *patrol.Settings) { s.Search.Seed, s.Search.Iterations = 9, 9 }, false},
		"names": {func(s *patrol.Settings) {
			s.Fleet.Cars, s.Stations[0].Name, s.Shift.Name = []patrol.Car{{Name: "A"}}, "B", "C"
		}, false},
		"an idle setting": {func(s *patrol.Settings) { s.Streets.Snap = 2 }, false},
		"minutes":         {func(s *patrol.Settings) { s.Fleet.Minutes++ }, true},
		"stops":           {func(s *patrol.Settings) { s.Fleet.Stops = 1 }, true},
		"days":            {func(s *patrol.Settings) { s.Shift.Days = 2 }, true},
		"a station":       {func(s *patrol.Settings) { s.Stations[0].At = at(0, 1) }, true},
		"reports":         {func(s *patrol.Settings) { s.Reports.Files[0] = thefts(spot{0.5, 0, 2}) }, true},
		"beats":           {func(s *patrol.Settings) { s.Coverage.Beats = threeBeats() }, true},
		"an area":         {func(s *patrol.Settings) { s.Coverage.Area = orb.MultiPolygon{box(0, 0, 2, 2)} }, true},
		"a correction": {func(s *patrol.Settings) {
			s.Streets.Corrections = []street.Correction{{At: at(2.5, 0), Change: street.MakeOptional}}
		}, true},
	}
	for name, test := range tests {
		s := grid()
		test.change(&s)
		if got := project.Plans[0].Stale(prepare(t, s, project.Survey).City, s); got != test.stale {
			t.Errorf("after changing %s, stale is %t", name, got)
		}
	}
}
