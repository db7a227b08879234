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
	"beatplan/geo/patrol"
	"beatplan/geo/render"
	"beatplan/geo/sheet"
	"beatplan/geo/unit"
)

// Plans writes the files of a run's plans into dir, which it creates. It replaces no earlier file
// until all of every day are ready. Progress, which may be nil, is told the share that is done.
// The warnings say what will not print as it should, and name sheets that an earlier run left.
func Plans(ctx context.Context, dir string, plans []*patrol.Plan, options sheet.Options, progress func(float64)) (warnings []string, err error) {
	var batch atomicfile.Batch
	defer batch.Discard()
	var folders []string
	for i, plan := range plans {
		if progress != nil {
			progress((float64(i) + 0.5) / float64(len(plans)))
		}
		sheets, err := sheet.Compose(ctx, []*patrol.Plan{plan}, options)
		if err != nil {
			return nil, err
		}
		folders = append(folders, folderOf(dir, plan))
		if err := draft(ctx, &batch, folders[i], filesOf(ctx, plan, sheets, options.Units)); err != nil {
			return nil, err
		}
		for _, warning := range sheets.Warnings() {
			if !slices.Contains(warnings, warning) {
				warnings = append(warnings, warning)
			}
		}
	}
	if err := batch.Commit(); err != nil {
		return nil, err
	}
	for i, plan := range plans {
		removeTracksFrom(folders[i], len(plan.Routes)+1)
	}
	return append(warnOfOldSheets(dir, folders), warnings...), nil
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

// file is a name in a plan's folder, and what writes it.
type file struct {
	name string
	fill func(io.Writer) error
}

func filesOf(ctx context.Context, plan *patrol.Plan, sheets *sheet.Document, units unit.System) []file {
	guide := directions.NewGuide(plan.City)
	steps := make([][]directions.Step, len(plan.Routes))
	for car, route := range plan.Routes {
		steps[car] = guide.Steps(route)
	}
	files := []file{
		{sheetsName, func(w io.Writer) error { return sheets.WritePDF(ctx, w, nil) }},
		{"directions.csv", func(w io.Writer) error { return writeDirections(w, plan, steps, units) }},
		{"map.png", func(w io.Writer) error { return render.WritePNG(w, plan, units) }},
		{"routes.geojson", func(w io.Writer) error { return writeRoutes(w, plan) }},
		{"streets.geojson", func(w io.Writer) error { return writeStreets(w, plan) }},
		{"problem.json", func(w io.Writer) error { return json.NewEncoder(w).Encode(plan.Problem) }},
		{"solution.json", func(w io.Writer) error { return json.NewEncoder(w).Encode(plan.Solution) }},
		{"summary.json", func(w io.Writer) error { return writeSummary(w, plan) }},
	}
	for car := range plan.Routes {
		files = append(files, file{trackName(car + 1), func(w io.Writer) error { return writeTrack(w, plan, car, steps[car]) }})
	}
	return files
}

func draft(ctx context.Context, batch *atomicfile.Batch, folder string, files []file) error {
	if err := atomicfile.MakeFolder(folder); err != nil {
		return err
	}
	for _, f := range files {
		if err := cmp.Or(batch.Add(filepath.Join(folder, f.name), f.fill), ctx.Err()); err != nil {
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
	return trial.Add(filepath.Join(dir, sheetsName), func(io.Writer) error { return nil })
}

// JSON replaces the file at path with a value, such as a solution, or leaves it as it was.
func JSON(path string, value json.Marshaler) error {
	return atomicfile.Write(path, func(w io.Writer) error { return json.NewEncoder(w).Encode(value) })
}

func writeSummary(w io.Writer, plan *patrol.Plan) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(plan.Summary())
}
