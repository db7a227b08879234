package patrol

import (
	"cmp"
	"context"
	"slices"

	"github.com/paulmach/orb"

	"beatplan/geo/crime"
	"beatplan/geo/internal/atomicfile"
	"beatplan/geo/patrol/internal/areas"
	"beatplan/geo/patrol/internal/cache"
	"beatplan/geo/patrol/internal/projectfile"
	"beatplan/geo/source"
	"beatplan/geo/street"
	"beatplan/geo/unit"
)

// Survey is what the files and settings come to. It is never changed once made.
type Survey struct {
	// Centerlines and City are nil where there is no street file.
	Centerlines *street.Centerlines
	City        *City
	// Reports and Joined are nil where there is no report file, or only a project's tallies.
	Reports *crime.Reports
	Joined  *crime.Joined

	kept stages
}

// stages holds each step's last good result, with what it was made from.
type stages struct {
	streets cache.Step[streetFile, *street.Centerlines]
	network cache.Step[networkRecipe, *street.Network]
	reports cache.Step[reportFiles, *crime.Reports]
	joined  cache.Step[crime.JoinOptions, *crime.Joined]
	beats   cache.Step[areas.File, areas.Polygons]
	area    cache.Step[areas.File, areas.Polygons]
	// tallied stands in for report files that are not at hand.
	tallied cache.Step[tallyRecipe, *City]
	// joinedTo is the network that joined belongs to.
	joinedTo *street.Network
}

type (
	streetFile struct {
		File source.File        `json:"file"`
		Read street.ReadOptions `json:"read"`
	}
	networkRecipe struct {
		Snap          unit.Metres         `json:"snap"`
		JoinCrossings bool                `json:"join_crossings,omitempty"`
		Stations      []orb.Point         `json:"stations,omitempty"`
		Corrections   []street.Correction `json:"corrections,omitempty"`
	}
	reportFiles struct {
		Files []source.File
		Read  crime.ReadOptions
	}
	tallyRecipe ReportSettings
)

func (s Settings) streetFile() streetFile { return streetFile{s.Streets.File, s.Streets.Read} }

func (s Settings) networkRecipe() networkRecipe {
	return networkRecipe{s.Streets.Snap, s.Streets.JoinCrossings, places(s.Stations), s.Streets.Corrections}
}

// Prepare reads the files and builds the city. It needs no stations or cars, and either the
// streets or the reports may be missing. Given an earlier survey, it repeats only the steps whose
// settings or files have changed. With an error it still returns all that could be done.
func Prepare(ctx context.Context, s Settings, earlier *Survey, progress func(Progress)) (*Survey, error) {
	survey := new(Survey)
	if earlier != nil {
		survey.kept = earlier.kept
	}
	s.protectFiles()
	if err := s.validateInputs(); err != nil {
		return survey, err
	}
	s = s.Clone()
	if len(s.Stations) > 0 {
		near := orb.MultiPoint(places(s.Stations)).Bound()
		s.Streets.Read.Near, s.Reports.Join.Near = near, near
	}
	network, err := survey.buildNetwork(ctx, s, progress)
	if err != nil {
		return survey, err
	}
	if network == nil {
		return survey, survey.joinReports(ctx, s.Reports, nil, progress)
	}
	city := &City{Name: s.Name, Network: network, Stations: namedStations(s.Stations)}
	city.Warnings = append(city.Warnings, network.Warnings...)
	survey.City = city
	areaErr := survey.addAreas(ctx, s.Coverage, s.Fleet.Territories)
	return survey, cmp.Or(survey.addCrime(ctx, s.Reports, s.Benefit.Risk, progress), areaErr, ctx.Err())
}

// Rereading returns a survey after which Prepare reads the street and polygon files again, even
// where a project holds their content.
func (v *Survey) Rereading(files ...source.File) *Survey {
	if v == nil {
		return nil
	}
	fresh := *v
	for _, file := range files {
		if sameFile(file, v.kept.streets.From.File) {
			fresh.kept.streets.Made = false
		}
		if sameFile(file, v.kept.beats.From.File) {
			fresh.kept.beats.Made = false
		}
		if sameFile(file, v.kept.area.From.File) {
			fresh.kept.area.Made = false
		}
	}
	return &fresh
}

// Warnings lists what the analyst should look at, with places on the map where they are known. They may
// quote reports, so they are for the screen; those of the City may be handed on.
func (v *Survey) Warnings() []source.Warning {
	var warnings []source.Warning
	if v.City != nil {
		warnings = slices.Clone(v.City.Warnings)
	}
	if v.Joined != nil {
		public := texts(publicWarnings(v.Joined.Warnings))
		warnings = slices.DeleteFunc(warnings, func(w source.Warning) bool { return slices.Contains(public, w.Text) })
		warnings = append(warnings, v.Joined.Warnings...)
	}
	return warnings
}

func (v *Survey) buildNetwork(ctx context.Context, s Settings, progress listener) (*street.Network, error) {
	file := s.Streets.File
	if !given(file) {
		return nil, nil
	}
	recipe := s.networkRecipe()
	lines, err := v.kept.streets.Get(s.streetFile(), []source.File{file}, func() (*street.Centerlines, error) {
		progress.tell(Progress{Stage: ReadingStreets})
		lines, err := street.Read(ctx, file, s.Streets.Read)
		if err == nil {
			v.kept.network.Made = false
		}
		return lines, err
	})
	v.Centerlines = lines
	if err != nil {
		return nil, err
	}
	return v.kept.network.Get(recipe, nil, func() (*street.Network, error) {
		progress.tell(Progress{Stage: JoiningStreets})
		return street.Build(ctx, lines, street.BuildOptions{
			Snap: recipe.Snap, JoinCrossings: recipe.JoinCrossings, Stations: recipe.Stations, Corrections: recipe.Corrections,
		})
	})
}

func (v *Survey) joinReports(ctx context.Context, s ReportSettings, network *street.Network, progress listener) error {
	if len(s.Files) == 0 {
		return nil
	}
	reports, err := v.kept.reports.Get(reportFiles{s.Files, s.Read}, s.Files, func() (*crime.Reports, error) {
		progress.tell(Progress{Stage: ReadingReports})
		reports, err := crime.Read(ctx, s.Files, s.Read)
		if err == nil {
			v.kept.joined.Made = false
		}
		return reports, err
	})
	if err != nil {
		return err
	}
	v.Reports = reports
	if v.kept.joinedTo != network {
		v.kept.joined.Made, v.kept.joinedTo = false, network
	}
	v.Joined, err = v.kept.joined.Get(s.Join, nil, func() (*crime.Joined, error) {
		progress.tell(Progress{Stage: PlacingReports})
		return crime.Join(ctx, reports, network, s.Join)
	})
	return err
}

func places(stations []Station) []orb.Point {
	points := make([]orb.Point, len(stations))
	for i, station := range stations {
		points[i] = station.At
	}
	return points
}

// NamedStations returns the stations, of which those without a name are called by their number.
func (s Settings) NamedStations() []Station { return namedStations(slices.Clone(s.Stations)) }

func namedStations(stations []Station) []Station {
	for i := range stations {
		if stations[i].Name == "" {
			stations[i].Name = "Station " + unit.Number(i+1)
		}
	}
	return stations
}

// SaveLeftOut writes the rows of the report files that are not used, each with its reason, as CSV.
func (v *Survey) SaveLeftOut(path string) error {
	if v.Joined == nil {
		return noReportFile(path)
	}
	return atomicfile.Write(path, v.Joined.WriteLeftOut)
}

// SaveWeights writes each offence type of the report files with its count and weight.
func (v *Survey) SaveWeights(path string) error {
	if v.Joined == nil {
		return noReportFile(path)
	}
	return crime.SaveWeights(path, v.Joined.Types)
}

func noReportFile(path string) error {
	return &source.InputError{File: path, Fault: "it cannot be written, since no report file has been read", Cure: "Give the report file too"}
}

func given(file source.File) bool { return file.Path != "" || file.Data != nil }

func sameFile(a, b source.File) bool {
	return projectfile.Absolute(a).Path == projectfile.Absolute(b).Path
}
