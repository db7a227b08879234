package patrol

import (
	"slices"

	"beatplan/geo/patrol/internal/areas"
	"beatplan/geo/patrol/internal/cache"
	"beatplan/geo/patrol/internal/projectfile"
	"beatplan/geo/source"
	"beatplan/geo/street"
	"beatplan/solver"
)

// projectFile is a project as it is saved. What several parts share is stored once, in a list, and
// named by its index there.
type projectFile struct {
	Format string `json:"format"`
	// The first shift has all the settings, and later ones only their own.
	savedShift
	Later []savedShift `json:"later_shifts,omitempty"`

	Streets *saved[streetFile, *street.Centerlines] `json:"streets,omitempty"`
	Beats   *saved[areas.File, areas.Polygons]      `json:"beats,omitempty"`
	Area    *saved[areas.File, areas.Polygons]      `json:"area,omitempty"`
	Network *saved[networkRecipe, networkIndex]     `json:"network,omitempty"`

	Networks []*street.Network `json:"networks,omitempty"`
	Cities   []savedCity       `json:"cities,omitempty"`
	Problems []*solver.Problem `json:"problems,omitempty"`

	cities []*City // what Cities stand for
}

type savedShift struct {
	Settings savedSettings                  `json:"settings"`
	Crime    *saved[tallyRecipe, cityIndex] `json:"crime,omitempty"`
	City     *cityIndex                     `json:"city,omitempty"`
	Plans    []savedPlan                    `json:"plans,omitempty"`
}

type (
	networkIndex int
	cityIndex    int
)

// saved is a step of the survey in a file.
type saved[Recipe, Result any] struct {
	From  Recipe `json:"from"`
	Value Result `json:"value"`
}

type savedCity struct {
	City
	Network networkIndex `json:"network"`
}

type savedPlan struct {
	Settings    savedSettings   `json:"settings"`
	Day         int             `json:"day"`
	Days        int             `json:"days"`
	City        cityIndex       `json:"city"`
	Problem     int             `json:"problem"`
	Solution    solver.Solution `json:"solution"`
	Beats       [][]string      `json:"beats"`
	Bound       *solver.Benefit `json:"bound,omitempty"`
	MostCovered *float64        `json:"most_covered,omitempty"`
	Needs       *Needs          `json:"needs,omitempty"`
	Rotation    *Rotation       `json:"rotation,omitempty"`
}

func newProjectFile(p Project) *projectFile {
	f := &projectFile{Format: projectfile.Format}
	if p.Survey != nil {
		f.addFiles(p.Settings, p.Survey.kept)
	}
	shifts := p.Shifts()
	f.savedShift = f.addShift(shifts[0])
	for _, shift := range shifts[1:] {
		entry := f.addShift(shift)
		entry.Settings = savedSettings(shift.Settings.ownIn(absentSettings()))
		f.Later = append(f.Later, entry)
	}
	for _, file := range f.files() {
		*file = projectfile.Absolute(*file)
	}
	return f
}

// addFiles stores what was read from the street and polygon files that the settings still name.
func (f *projectFile) addFiles(s Settings, kept stages) {
	if given(s.Streets.File) {
		f.Streets = savedStep(kept.streets)
	}
	if given(s.Coverage.Beats) {
		f.Beats = savedStep(kept.beats)
	}
	if given(s.Coverage.AreaFile) {
		f.Area = savedStep(kept.area)
	}
	if f.Streets != nil && kept.network.Made {
		f.Network = &saved[networkRecipe, networkIndex]{kept.network.From, networkIndex(indexIn(&f.Networks, kept.network.Value))}
	}
}

func (f *projectFile) addShift(p Project) savedShift {
	shift := savedShift{Settings: savedSettings(p.Settings.Clone())}
	if v := p.Survey; v != nil {
		if tallied := v.kept.tallied; tallied.Made && len(p.Settings.Reports.Files) > 0 {
			shift.Crime = &saved[tallyRecipe, cityIndex]{tallied.From, f.addCity(tallied.Value)}
			shift.Crime.From.Files = slices.Clone(shift.Crime.From.Files)
		}
		if v.City != nil {
			shift.City = new(f.addCity(v.City))
		}
	}
	for _, plan := range p.Plans {
		entry := savedPlan{
			Settings: savedSettings(plan.settings), Day: plan.Day, Days: plan.Days,
			City: f.addCity(plan.City), Problem: indexIn(&f.Problems, plan.Problem),
			Solution: plan.Solution, Bound: plan.Bound, MostCovered: plan.MostCovered, Needs: plan.Needs, Rotation: plan.Rotation,
		}
		for _, route := range plan.Routes {
			entry.Beats = append(entry.Beats, route.Beats)
		}
		shift.Plans = append(shift.Plans, entry)
	}
	return shift
}

func (f *projectFile) shifts() []savedShift { return append([]savedShift{f.savedShift}, f.Later...) }

func (f *projectFile) addCity(city *City) cityIndex {
	i := indexIn(&f.cities, city)
	if i == len(f.Cities) {
		entry := savedCity{*city, networkIndex(indexIn(&f.Networks, city.Network))}
		if city.Reports != nil {
			entry.Reports = new(city.Reports.Public())
		}
		f.Cities = append(f.Cities, entry)
	}
	return cityIndex(i)
}

// indexIn returns the item's index in the list, to which it is added if need be.
func indexIn[T comparable](list *[]T, item T) int {
	if i := slices.Index(*list, item); i >= 0 {
		return i
	}
	*list = append(*list, item)
	return len(*list) - 1
}

// files lists the places that name a file which may be read.
func (f *projectFile) files() []*source.File {
	files := (*Settings)(&f.Settings).files()
	if f.Streets != nil {
		files = append(files, &f.Streets.From.File)
	}
	for _, shapes := range []*saved[areas.File, areas.Polygons]{f.Beats, f.Area} {
		if shapes != nil {
			files = append(files, &shapes.From.File)
		}
	}
	for _, shift := range f.shifts() {
		if shift.Crime != nil {
			for i := range shift.Crime.From.Files {
				files = append(files, &shift.Crime.From.Files[i])
			}
		}
	}
	return files
}

// project rebuilds what a sound file holds.
func (f *projectFile) project() (*Project, error) {
	for _, entry := range f.Cities {
		city := entry.City
		city.Network = f.Networks[entry.Network]
		f.cities = append(f.cities, &city)
	}
	var shifts []Project
	for _, entry := range f.shifts() {
		plans, err := f.plans(entry)
		if err != nil {
			return nil, err
		}
		shifts = append(shifts, Project{Settings: Settings(entry.Settings).ownIn(Settings(f.Settings)).Clone(), Survey: f.survey(entry), Plans: plans})
	}
	return new(JoinShifts(shifts, 0)), nil
}

func (f *projectFile) plans(shift savedShift) (plans []*Plan, err error) {
	for _, entry := range shift.Plans {
		t := task{city: f.cities[entry.City], settings: Settings(entry.Settings), problem: f.Problems[entry.Problem], beatsOfCar: entry.Beats}
		plan, err := t.plan(entry.Solution, entry.Day, entry.Days)
		if err != nil {
			return nil, err
		}
		plan.Bound, plan.MostCovered, plan.Needs, plan.Rotation = entry.Bound, entry.MostCovered, entry.Needs, entry.Rotation
		plans = append(plans, plan)
	}
	linkDays(plans)
	return plans, nil
}

func (f *projectFile) survey(shift savedShift) *Survey {
	v := &Survey{kept: stages{streets: f.Streets.step(), beats: f.Beats.step(), area: f.Area.step()}}
	v.Centerlines = v.kept.streets.Value
	if f.Network != nil {
		v.kept.network = cache.Step[networkRecipe, *street.Network]{From: f.Network.From, Value: f.Networks[f.Network.Value], Made: true}
	}
	if shift.Crime != nil {
		v.kept.tallied = cache.Step[tallyRecipe, *City]{From: shift.Crime.From, Value: f.cities[shift.Crime.Value], Made: true}
	}
	if shift.City != nil {
		v.City = f.cities[*shift.City]
	}
	return v
}

func savedStep[Recipe, Result any](s cache.Step[Recipe, Result]) *saved[Recipe, Result] {
	if !s.Made {
		return nil
	}
	return &saved[Recipe, Result]{s.From, s.Value}
}

func (s *saved[Recipe, Result]) step() cache.Step[Recipe, Result] {
	if s == nil {
		return cache.Step[Recipe, Result]{}
	}
	return cache.Step[Recipe, Result]{From: s.From, Value: s.Value, Made: true}
}
