package patrol

import (
	"errors"
	"reflect"
	"slices"
	"testing"

	"beatplan/geo/crime"
	"beatplan/geo/source"
)

func TestEveryFieldOfSettingsIsDescribedOnce(t *testing.T) {
	var s Settings
	var visit func(path string, v reflect.Value)
	visit = func(path string, v reflect.Value) {
		n := 0
		for _, d := range descriptions {
			if d.field.in(&s).Addr().Equal(v.Addr()) {
				n++
			}
		}
		if n == 1 {
			return
		}
		if n > 1 || v.Kind() != reflect.Struct {
			t.Errorf("%s has %d descriptions", path, n)
			return
		}
		for field, value := range v.Fields() {
			if field.Tag.Get("json") != "-" { // what is not saved is no setting
				visit(path+"."+field.Name, value)
			}
		}
	}
	visit("Settings", reflect.ValueOf(&s).Elem())
}

func TestDescriptionsAreWhole(t *testing.T) {
	kinds := map[Kind][]reflect.Kind{
		KindNumber: {reflect.Float64, reflect.Int64}, KindWhole: {reflect.Int}, KindSwitch: {reflect.Bool},
		KindText: {reflect.String}, KindChoice: {reflect.String}, KindDate: {reflect.String}, KindClock: {reflect.String},
	}
	keys := map[string]bool{}
	for _, d := range descriptions {
		switch numeric := d.Kind == KindNumber || d.Kind == KindWhole; {
		case d.Key == "" || keys[d.Key]:
			t.Errorf("the key %q is empty or taken", d.Key)
		case d.Label == "" || d.Help == "" || d.Arg == "" && d.Kind != KindSwitch:
			t.Errorf("%s lacks its label, help or argument", d.Key)
		case d.Kind != KindCustom && !slices.Contains(kinds[d.Kind], d.field.in(new(Settings)).Kind()):
			t.Errorf("the kind of %s does not suit its field", d.Key)
		case numeric != (d.Least < d.Most), (d.Kind == KindChoice) != (len(d.Choices) > 1):
			t.Errorf("%s lacks its range or its choices, or has no use for them", d.Key)
		case d.Check(Defaults()) != nil || d.Check(absentSettings()) != nil:
			t.Errorf("%s refuses its default, or what older projects mean by it", d.Key)
		}
		keys[d.Key] = true
	}
}

func TestNumbersOutOfRangeAreRefusedAndTracedToTheirSetting(t *testing.T) {
	for _, d := range descriptions {
		if d.Kind != KindNumber && d.Kind != KindWhole {
			continue
		}
		for _, value := range []float64{d.Least - 1, d.Most + 1} {
			s := Defaults()
			s.Stations = []Station{{}}
			d.SetNumber(&s, value)
			if faulty := s.AtFault(s.Validate()); len(faulty) != 1 || faulty[0].Key != d.Key {
				t.Errorf("%s = %g gives the error %v, which is traced to %d settings", d.Key, value, s.Validate(), len(faulty))
			}
		}
	}
}

func TestAnErrorIsTracedToTheSettingOfItsFile(t *testing.T) {
	s := Defaults()
	s.Streets.File.Path, s.Reports.Files = "city/lines.zip", []source.File{{Path: "a.csv"}, {Path: "city/stations.csv"}}
	for file, want := range map[string]string{"city/lines.zip, member roads.shp": "roads", "stations.csv": "crimes", "station 2": "station"} {
		if faulty := s.AtFault(&source.InputError{File: file}); len(faulty) != 1 || faulty[0].Key != want {
			t.Errorf("%s is traced to %v, want %s", file, faulty, want)
		}
	}
	if faulty := s.AtFault(errors.New("cars")); faulty != nil {
		t.Errorf("a fault of the program is traced to %v", faulty)
	}
}

func TestChangesSayWhatIsOutdated(t *testing.T) {
	tests := map[string]struct {
		change func(*Settings)
		want   Effect
	}{
		"the seed":      {func(s *Settings) { s.Search.Seed++ }, 0},
		"an empty list": {func(s *Settings) { s.Stations = []Station{} }, 0},
		"a weight":      {func(s *Settings) { s.Reports.Join.Weights = crime.Weights{"Theft": 2} }, OnCity},
		"the speed":     {func(s *Settings) { s.Fleet.Speed++ }, OnRoutes},
		"the date":      {func(s *Settings) { s.Shift.Date = "2025-01-01" }, OnLabels},
		"two of them":   {func(s *Settings) { s.Name, s.Shift.Days = "Gridley", 2 }, OnCity | OnLabels | OnRoutes},
	}
	for name, test := range tests {
		s := Defaults()
		test.change(&s)
		if got := s.Changes(Defaults()); got != test.want {
			t.Errorf("%s: got %03b, want %03b", name, got, test.want)
		}
	}
}

func TestDescribeFindsOnlySettings(t *testing.T) {
	if d, ok := Describe(func(s *Settings) *int { return &s.Fleet.Count }); !ok || d.Key != "cars" {
		t.Errorf("the number of cars is described as %q", d.Key)
	}
	if d, ok := Describe(func(s *Settings) *Fleet { return &s.Fleet }); ok {
		t.Errorf("the whole fleet is described as %q", d.Key)
	}
}
