package patrol_test

import (
	"os"
	"reflect"
	"testing"
	"time"

	"beatplan/geo/crime"
	"beatplan/geo/patrol"
	"beatplan/geo/source"
	"beatplan/geo/street"
)

// daysAndNights plans two shifts from files in a folder. The later counts only Mondays' reports.
func daysAndNights(t *testing.T, office string) patrol.Project {
	t.Helper()
	days := grid()
	days.Shift.Name = "Days"
	days.Streets.File, days.Reports.Files[0] = onDisk(t, office, days.Streets.File), onDisk(t, office, days.Reports.Files[0])
	nights, err := patrol.NewShift([]patrol.Settings{days}, 0, "Nights")
	if err != nil {
		t.Fatal(err)
	}
	nights.Fleet.Count, nights.Fleet.Minutes, nights.Reports.Join.Period.Days = 1, 90, []time.Weekday{time.Monday}
	return patrol.JoinShifts([]patrol.Project{*planned(t, days), *planned(t, nights)}, 0)
}

func TestShiftsOpenWithTheirOwnPlansAndCrimeWhereNoFileIs(t *testing.T) {
	office := t.TempDir()
	before := daysAndNights(t, office)
	path := save(t, &before, t.TempDir())
	if err := os.RemoveAll(office); err != nil {
		t.Fatal(err)
	}
	after := open(t, path).Shifts()
	if len(after) != 2 {
		t.Fatalf("opened %d shifts", len(after))
	}
	for i, want := range before.Shifts() {
		got := after[i]
		city := prepare(t, got.Settings, got.Survey.Sharing(after[0].Survey)).City
		if !reflect.DeepEqual(got.Settings, want.Settings) || !reflect.DeepEqual(got.Plans[0].Routes, want.Plans[0].Routes) {
			t.Errorf("shift %d opens with other settings or routes: %+v", i+1, got.Settings)
		}
		if reports := []int{35, 5}[i]; city.Reports.Joined != reports || got.Plans[0].Stale(city, got.Settings) {
			t.Errorf("shift %d has %d reports, want %d and a plan that is not stale", i+1, city.Reports.Joined, reports)
		}
	}
}

func TestAProgramThatKnowsOneShiftKeepsTheOthers(t *testing.T) {
	both := daysAndNights(t, t.TempDir())
	project := open(t, save(t, &both, t.TempDir()))
	project.Settings.Fleet.Count = 7
	project.Settings.Streets.Corrections = []street.Correction{{At: at(2.5, 0), Change: street.Close}}
	nights := open(t, save(t, project, t.TempDir())).Shifts()[1]
	if s := nights.Settings; s.Fleet.Count != 1 || len(s.Streets.Corrections) != 1 || len(nights.Plans) != 1 {
		t.Errorf("nights have %d cars, %d corrections and %d plans; want 1 of each", s.Fleet.Count, len(s.Streets.Corrections), len(nights.Plans))
	}
}

func TestALaterShiftCountsTheNewerReportsWithoutReadingThemAgain(t *testing.T) {
	office := t.TempDir()
	shifts := daysAndNights(t, office).Shifts()
	onDisk(t, office, thefts(spot{0.5, 1, 28}))
	days := prepare(t, shifts[0].Settings, shifts[0].Survey)
	nights := prepare(t, shifts[1].Settings, shifts[1].Survey.Sharing(days))
	if nights.Reports != days.Reports || nights.City.Network != days.City.Network {
		t.Error("the files were read twice")
	}
	if got := nights.City.Reports.Joined; got != 4 {
		t.Errorf("nights count %d reports, want the newer file's 4 Mondays", got)
	}
	if again := prepare(t, shifts[1].Settings, nights.Sharing(days)); again.Joined != nights.Joined {
		t.Error("the reports were placed again, though nothing had changed")
	}
}

func TestAShiftsCarsFollowChangesToSharedStationsAndBeats(t *testing.T) {
	nights := grid()
	nights.Stations = append(nights.Stations, patrol.Station{At: at(3, 0)})
	nights.Coverage.Beats = threeBeats()
	nights.Fleet.Cars = []patrol.Car{{Station: 3, End: 1, Beat: "A"}, {Station: 2}}
	for name, c := range map[string]struct {
		change func(*patrol.Settings)
		want   []patrol.Car
	}{
		"moved":    {func(s *patrol.Settings) { s.Stations[2].At = at(4, 0) }, nights.Fleet.Cars},
		"removed":  {func(s *patrol.Settings) { s.Stations = s.Stations[1:] }, []patrol.Car{{Station: 2, Beat: "A"}, {Station: 1}}},
		"no beats": {func(s *patrol.Settings) { s.Coverage.Beats = source.File{} }, []patrol.Car{{Station: 3, End: 1}, {Station: 2}}},
	} {
		days := nights.Clone()
		days.Fleet.Cars = nil
		c.change(&days)
		if got := nights.Sharing(days).Fleet.Cars; !reflect.DeepEqual(got, c.want) {
			t.Errorf("%s: the cars are %+v, want %+v", name, got, c.want)
		}
	}
}

func TestANewShiftHasItsOwnNameHoursAndSeed(t *testing.T) {
	days := grid()
	days.Shift.Name, days.Shift.Start, days.Reports.Join.Period.Hours = "Days", "06:00", crime.Hours{From: 360, To: 840}
	got, err := patrol.NewShift([]patrol.Settings{days}, 0, " Nights ")
	if err != nil || got.Shift.Name != "Nights" || got.Shift.Start != "" || got.Reports.Join.Period.Hours != (crime.Hours{}) || got.Search.Seed == days.Search.Seed {
		t.Errorf("the new shift is %+v, %v", got, err)
	}
	_, err = patrol.NewShift([]patrol.Settings{days}, 0, "DAYS")
	wantInputError(t, err, "already")
	_, err = patrol.NewShift([]patrol.Settings{days}, 0, " ")
	wantInputError(t, err, "no name")
}
