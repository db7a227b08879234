package patrol

import (
	"path/filepath"
	"reflect"
	"strings"
	"time"

	"github.com/paulmach/orb"

	"beatplan/geo/crime"
	"beatplan/geo/patrol/internal/deep"
	"beatplan/geo/source"
	"beatplan/geo/street"
	"beatplan/geo/unit"
	"beatplan/solver"
)

// Settings is everything that an analyst chooses. Start from Defaults or Sample.
type Settings struct {
	// Name heads maps and sheets.
	Name     string         `json:"name,omitempty"`
	Streets  StreetSettings `json:"streets"`
	Reports  ReportSettings `json:"reports"`
	Coverage Coverage       `json:"coverage"`
	Stations []Station      `json:"stations,omitempty"`
	Fleet    Fleet          `json:"fleet"`
	Benefit  Benefit        `json:"benefit"`
	Search   Search         `json:"search"`
	Shift    Shift          `json:"shift"`
	Sheets   Sheets         `json:"sheets"`
	Review   ReviewSettings `json:"review"`
}

// StreetSettings say where the centerlines are, and how they become a network.
type StreetSettings struct {
	File source.File        `json:"file"`
	Read street.ReadOptions `json:"read"`
	// Snap is how close line ends must be to meet.
	Snap unit.Metres `json:"snap"`
	// JoinCrossings makes a junction wherever lines cross.
	JoinCrossings bool                `json:"join_crossings,omitempty"`
	Corrections   []street.Correction `json:"corrections,omitempty"`
}

// ReportSettings say where the crime reports are, and which of them count.
type ReportSettings struct {
	Files []source.File     `json:"files,omitempty"`
	Read  crime.ReadOptions `json:"read"`
	Join  crime.JoinOptions `json:"join"`
}

// Cover says which streets must be driven.
type Cover string

// The values of Cover.
const (
	CoverAll   Cover = "all"
	CoverCrime Cover = "crime"
)

// Coverage says which streets must be driven, and by whom.
type Coverage struct {
	Cover Cover `json:"cover"`
	// LookIn is the longest dead end that is seen from its corner, and so need not be driven.
	LookIn unit.Metres `json:"look_in,omitempty"`
	// Beats is a file of the agency's own areas. BeatColumn names them, and is found if empty.
	Beats      source.File `json:"beats,omitzero"`
	BeatColumn string      `json:"beat_column,omitempty"`
	// The polygons of AreaFile and Area together are the area of interest. A street outside it
	// may be driven, but is not required and earns nothing.
	AreaFile source.File      `json:"area_file,omitzero"`
	Area     orb.MultiPolygon `json:"area,omitempty"`
}

// Benefit says what passing a street earns, beside its crime.
type Benefit struct {
	// Risk says what stands for a street's crime. Empty means RiskReports.
	Risk Risk `json:"risk"`
	// Decay is the worth of each further pass relative to the last.
	Decay float64 `json:"decay"`
	// Cooldown is how long after a car's pass its next one earns nothing.
	Cooldown solver.Seconds `json:"cooldown"`
	// Base is added to every street.
	Base float64 `json:"base,omitempty"`
	// FieldScale multiplies the numbers in the street file's benefit column, if one is chosen.
	FieldScale float64 `json:"field_scale"`
}

// Search limits and steers each day's search.
type Search struct {
	// Time and Iterations limit the search; zero lifts a limit. With neither, the search ends once
	// further work gains little.
	Time       time.Duration `json:"nanoseconds"`
	Iterations int           `json:"iterations,omitempty"`
	Seed       uint64        `json:"seed"`
	// Threads is the number of processors if zero.
	Threads int `json:"threads,omitempty"`
	// Turns is the idle driving that is as bad as one turn.
	Turns solver.Seconds `json:"turns"`
	// Territory is how strictly each car keeps to one area; at 0 they interleave freely.
	Territory float64 `json:"territory"`
	// Spacing is how much evenly spaced passes matter; at 0, only their number does.
	Spacing float64 `json:"spacing"`
}

// Shift says which days are planned, and labels their sheets.
type Shift struct {
	Name string `json:"name,omitempty"`
	// Date is the first day (2006-01-02), or empty for today.
	Date string `json:"date,omitempty"`
	// Start is when the cars leave (15:04), or empty for sheets that show elapsed time.
	Start string `json:"start,omitempty"`
	Days  int    `json:"days"`
	// Rotate spreads the streets over as few days as cover them all, whatever Days says.
	Rotate bool `json:"rotate,omitempty"`
}

// Sheets says how plans are printed, in the words of package sheet. Planning does not read it; it is
// here so that a project prints the same way every day.
type Sheets struct {
	Paper    string      `json:"paper,omitempty"`
	Form     string      `json:"form,omitempty"`
	Units    unit.System `json:"units,omitempty"`
	Grey     bool        `json:"grey,omitempty"`
	OneSided bool        `json:"one_sided,omitempty"`
}

// Defaults returns the settings of a new project, which has no files or stations yet.
func Defaults() Settings { return settingsOf(func(f field) reflect.Value { return f.usual }) }

// absentSettings is what a saved project means by the settings that it lacks.
func absentSettings() Settings { return settingsOf(func(f field) reflect.Value { return f.absent }) }

func settingsOf(value func(field) reflect.Value) (s Settings) {
	for _, d := range descriptions {
		if v := value(d.field); v.IsValid() {
			d.field.in(&s).Set(v)
		}
	}
	return s.Clone()
}

// Clone returns a copy whose lists and maps may be changed without changing s.
func (s Settings) Clone() Settings { return deep.Copy(s) }

// Replace names newer exports in place of the report files. One of the same kind as the file that it
// replaces is read in the same way: the same sheet, coordinate system and encoding.
func (r *ReportSettings) Replace(paths ...string) {
	files := make([]source.File, len(paths))
	for i, path := range paths {
		if len(r.Files) > 0 {
			if old := r.Files[min(i, len(r.Files)-1)]; strings.EqualFold(filepath.Ext(old.Path), filepath.Ext(path)) {
				files[i] = old
			}
		}
		files[i].Path, files[i].Data, files[i].Withheld = path, nil, false
	}
	r.Files = files
}

// DailySeed is a seed for a job that plans the same project every day: the same all day, and
// different on the next.
func (s Settings) DailySeed() uint64 {
	date, err := time.Parse(dateLayout, s.Shift.Date)
	if err != nil {
		date = time.Now()
	}
	return s.Search.Seed + uint64(date.Year()*1000+date.YearDay())
}

// files lists every place in the settings that names a file.
func (s *Settings) files() []*source.File { return deep.Find[source.File](reflect.ValueOf(s).Elem()) }

func (s Search) options() solver.Options {
	return solver.Options{Seed: s.Seed, Threads: s.Threads, Time: s.Time, Iterations: s.Iterations, UntilSettled: s.Time == 0 && s.Iterations == 0}
}
