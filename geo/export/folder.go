// Package export writes a plan as the files that other programs open.
package export

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"beatplan/geo/directions"
	"beatplan/geo/internal/atomicfile"
	"beatplan/geo/patrol"
	"beatplan/geo/render"
	"beatplan/geo/sheet"
)

// file is a name in the folder, and what writes it.
type file struct {
	name string
	fill func(io.Writer) error
}

// Folder writes all of a plan's files into dir, which it creates. It replaces none of an earlier
// plan's until every one is ready. The warnings say what will not print as it should.
func Folder(ctx context.Context, dir string, plan *patrol.Plan, options sheet.Options) (warnings []string, err error) {
	sheets, err := sheet.Compose(ctx, []*patrol.Plan{plan}, options)
	if err != nil {
		return nil, err
	}
	guide := directions.NewGuide(plan.City)
	steps := make([][]directions.Step, len(plan.Routes))
	for car, route := range plan.Routes {
		steps[car] = guide.Steps(route)
	}
	// The two that are likeliest to be open in another program come first.
	files := []file{
		{"sheets.pdf", func(w io.Writer) error { return sheets.WritePDF(ctx, w, nil) }},
		{"directions.csv", func(w io.Writer) error { return writeDirections(w, plan, steps, options.Units) }},
		{"map.png", func(w io.Writer) error { return render.WritePNG(w, plan, options.Units) }},
		{"routes.geojson", func(w io.Writer) error { return writeRoutes(w, plan) }},
		{"streets.geojson", func(w io.Writer) error { return writeStreets(w, plan) }},
		{"problem.json", func(w io.Writer) error { return json.NewEncoder(w).Encode(plan.Problem) }},
		{"solution.json", func(w io.Writer) error { return json.NewEncoder(w).Encode(plan.Solution) }},
		{"summary.json", func(w io.Writer) error { return writeSummary(w, plan) }},
	}
	for car := range plan.Routes {
		files = append(files, file{trackName(car + 1), func(w io.Writer) error { return writeTrack(w, plan, car, steps[car]) }})
	}
	if err := replaceAll(ctx, dir, files); err != nil {
		return nil, err
	}
	removeTracksFrom(dir, len(plan.Routes)+1)
	return sheets.Warnings(), nil
}

// MakeFolder creates dir and proves that it takes files, so that a caller can fail before planning.
func MakeFolder(dir string) error {
	if err := atomicfile.MakeFolder(dir); err != nil {
		return err
	}
	var trial atomicfile.Batch
	defer trial.Discard()
	return trial.Add(filepath.Join(dir, "sheets.pdf"), func(io.Writer) error { return nil })
}

// JSON replaces the file at path with a value, such as a solution, or leaves it as it was.
func JSON(path string, value json.Marshaler) error {
	return atomicfile.Write(path, func(w io.Writer) error { return json.NewEncoder(w).Encode(value) })
}

func replaceAll(ctx context.Context, dir string, files []file) error {
	if err := atomicfile.MakeFolder(dir); err != nil {
		return err
	}
	var batch atomicfile.Batch
	defer batch.Discard()
	for _, f := range files {
		if err := batch.Add(filepath.Join(dir, f.name), f.fill); err != nil {
			return err
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	return batch.Commit()
}

func writeSummary(w io.Writer, plan *patrol.Plan) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(plan.Summary())
}

func trackName(car int) string { return fmt.Sprintf("car-%d.gpx", car) }

// removeTracksFrom clears the tracks of an earlier, larger fleet, which an officer might load.
func removeTracksFrom(dir string, first int) {
	for car := first; ; car++ {
		path := filepath.Join(dir, trackName(car))
		track, err := os.ReadFile(path)
		if err != nil {
			return
		}
		if bytes.Contains(track, []byte(`creator="`+creator+`"`)) {
			_ = os.Remove(path)
		}
	}
}
