// Package export writes a plan as the files that other programs open.
package export

import (
	"cmp"
	"context"
	"encoding/json"
	"io"
	"path/filepath"
	"slices"
	"strconv"

	"beatplan/geo/directions"
	"beatplan/geo/internal/atomicfile"
	"beatplan/geo/internal/inputs"
	"beatplan/geo/patrol"
	"beatplan/geo/render"
	"beatplan/geo/sheet"
	"beatplan/geo/unit"
	"beatplan/solver"
)

// Plans writes the files of a run's plans into dir, which it creates. It replaces no earlier file
// until all of every day are ready. Progress, which may be nil, is told the share that is done.
// The warnings say what will not print as it should, and name sheets that an earlier run left.
func Plans(ctx context.Context, dir string, plans []*patrol.Plan, options sheet.Options, progress func(float64)) (warnings []string, err error) {
	return Shifts(ctx, dir, [][]*patrol.Plan{plans}, options, progress)
}

// Shifts is Plans for the runs of several shifts. Each goes into one of the ShiftFolders, and dir itself gets
// the sheets of them all in one file.
func Shifts(ctx context.Context, dir string, shifts [][]*patrol.Plan, options sheet.Options, progress func(float64)) (warnings []string, err error) {
	if err := CheckPlans(dir, shifts...); err != nil {
		return nil, err
	}
	plans, folders := slices.Concat(shifts...), planFolders(dir, shifts)
	var batch atomicfile.Batch
	defer batch.Discard()
	warn := func(warning string) {
		if warning != "" && !slices.Contains(warnings, warning) {
			warnings = append(warnings, warning)
		}
	}
	for i, plan := range plans {
		if progress != nil {
			progress((float64(i) + 0.5) / float64(len(plans)))
		}
		sheets, err := sheet.Compose(ctx, []*patrol.Plan{plan}, options)
		if err != nil {
			return nil, err
		}
		if err := (day{plan: plan, sheets: sheets, units: options.Units, basemap: options.Basemap, warn: warn}).addTo(ctx, &batch, folders[i]); err != nil {
			return nil, err
		}
		for _, warning := range sheets.Warnings() {
			warn(warning)
		}
	}
	if len(shifts) > 1 {
		if err := addAllSheets(ctx, &batch, dir, plans, options); err != nil {
			return nil, err
		}
		folders = append(folders, dir)
	}
	if err := batch.Commit(); err != nil {
		return nil, err
	}
	for i, plan := range plans {
		removeTracksFrom(folders[i], len(plan.Routes)+1)
	}
	return slices.Concat(warnOfOldSheets(dir, folders), warnOfOldPlan(dir, len(shifts)), warnings), nil
}

// SheetsPath returns where Plans writes a plan's sheets.
func SheetsPath(dir string, plan *patrol.Plan) string {
	return filepath.Join(folderOf(dir, plan), sheetsName)
}

const (
	sheetsName = "sheets.pdf"
	dayPrefix  = "day-"
)

func folderOf(dir string, plan *patrol.Plan) string {
	if plan.InSeries() {
		return filepath.Join(dir, dayPrefix+strconv.Itoa(plan.Day))
	}
	return dir
}

// day is what the files of one plan are written from.
type day struct {
	plan       *patrol.Plan
	sheets     *sheet.Document
	timetables []directions.Timetable
	units      unit.System
	basemap    render.TileSource
	warn       func(string)
}

// file is a name in a plan's folder, and what writes it.
type file struct {
	name string
	kind inputs.Kind
	fill func(context.Context, io.Writer, day) error
}

// planFiles lists the files of a plan with so many cars.
func planFiles(cars int) []file {
	data := func(name string, fill func(io.Writer, day) error) file {
		return file{name, inputs.Data, func(_ context.Context, w io.Writer, d day) error { return fill(w, d) }}
	}
	files := []file{
		{sheetsName, inputs.Data, func(ctx context.Context, w io.Writer, d day) error { return d.sheets.WritePDF(ctx, w, nil) }},
		data("directions.csv", func(w io.Writer, d day) error { return writeDirections(w, d.plan, d.timetables, d.units) }),
		{"map.png", inputs.Data, writeMap},
		data("routes.geojson", func(w io.Writer, d day) error { return writeRoutes(w, d.plan) }),
		data("streets.geojson", func(w io.Writer, d day) error { return writeStreets(w, d.plan) }),
		{"problem.json", inputs.Problem, func(_ context.Context, w io.Writer, d day) error { return json.NewEncoder(w).Encode(d.plan.Problem) }},
		data("solution.json", func(w io.Writer, d day) error { return json.NewEncoder(w).Encode(d.plan.Solution) }),
		data("summary.json", func(w io.Writer, d day) error { return writeSummary(w, d.plan) }),
	}
	for car := range cars {
		files = append(files, data(trackName(car+1), func(w io.Writer, d day) error { return writeTrack(w, d.plan, car, d.timetables[car].Steps()) }))
	}
	return files
}

func (d day) addTo(ctx context.Context, batch *atomicfile.Batch, folder string) error {
	if err := atomicfile.MakeFolder(folder); err != nil {
		return err
	}
	guide := directions.NewGuide(d.plan.City)
	for _, route := range d.plan.Routes {
		d.timetables = append(d.timetables, guide.Timetable(route))
	}
	for _, f := range planFiles(len(d.plan.Routes)) {
		err := batch.Add(f.kind, filepath.Join(folder, f.name), func(w io.Writer) error { return f.fill(ctx, w, d) })
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return err
		}
	}
	return nil
}

// MakeFolder creates dir and proves that it takes files, so that a caller can fail before planning.
func MakeFolder(dir string) error {
	if err := atomicfile.MakeFolder(dir); err != nil {
		return err
	}
	var trial atomicfile.Batch
	defer trial.Discard()
	return trial.Add(inputs.Data, filepath.Join(dir, sheetsName), func(io.Writer) error { return nil })
}

// JSON replaces the file at path with a value, such as a solution, or leaves it as it was.
func JSON(path string, value json.Marshaler) error {
	kind := inputs.Data
	if _, isProblem := value.(*solver.Problem); isProblem {
		kind = inputs.Problem
	}
	return atomicfile.WriteAs(kind, path, func(w io.Writer) error { return json.NewEncoder(w).Encode(value) })
}

func writeMap(ctx context.Context, w io.Writer, d day) error {
	warning, err := render.WritePNGOver(ctx, w, d.plan, d.units, d.basemap)
	d.warn(warning)
	return err
}

func writeSummary(w io.Writer, plan *patrol.Plan) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(plan.Summary())
}
