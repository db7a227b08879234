package export

import (
	"cmp"
	"context"
	"encoding/json"
	"io"
	"math"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/paulmach/orb"

	"beatplan/geo/driven"
	"beatplan/geo/internal/atomicfile"
	"beatplan/geo/internal/inputs"
	"beatplan/geo/internal/safecsv"
	"beatplan/geo/review"
	"beatplan/geo/sheet"
	"beatplan/geo/street"
)

// ReviewPageName is the name of the commander's page among a review's files.
const ReviewPageName = "review.pdf"

type reviewFile struct {
	name string
	fill func(context.Context, io.Writer, *review.Review, sheet.Options) error
}

var reviewFiles = []reviewFile{
	{ReviewPageName, writeReviewPage}, {"driven.geojson", writeDriven}, {"neglected.csv", writeNeglected}, {"summary.json", writeReviewSummary},
}

// CheckReview returns a *source.InputError if Review would replace an input in dir.
func CheckReview(dir string) error {
	for _, f := range reviewFiles {
		if err := atomicfile.Check(inputs.Data, filepath.Join(dir, f.name)); err != nil {
			return err
		}
	}
	return nil
}

// Review writes a review's files into dir, which it creates. It replaces none until all are ready.
func Review(ctx context.Context, dir string, r *review.Review, options sheet.Options) error {
	if err := CheckReview(dir); err != nil {
		return err
	}
	if err := atomicfile.MakeFolder(dir); err != nil {
		return err
	}
	var batch atomicfile.Batch
	defer batch.Discard()
	for _, f := range reviewFiles {
		err := batch.Add(inputs.Data, filepath.Join(dir, f.name), func(w io.Writer) error { return f.fill(ctx, w, r, options) })
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return err
		}
	}
	return batch.Commit()
}

func writeReviewPage(ctx context.Context, w io.Writer, r *review.Review, options sheet.Options) error {
	page, err := sheet.ComposeReview(r, options)
	if err != nil {
		return err
	}
	return page.WritePDF(ctx, w, nil)
}

type drivenProperties struct {
	Edge    int        `json:"edge"`
	Name    string     `json:"name"`
	Passes  int        `json:"passes"`
	Last    driven.Day `json:"last"`
	Planned bool       `json:"planned"`
	Overdue bool       `json:"overdue"`
	style
}

func writeDriven(_ context.Context, w io.Writer, r *review.Review, _ sheet.Options) error {
	return writeFeatures(w, r.City.Network, func(yield func(drivenProperties, orb.LineString) bool) {
		for i, s := range r.City.Network.Streets {
			properties := drivenProperties{
				Edge: i, Name: s.Name, Passes: r.Passes[i], Last: r.Standing.Last[i], style: undrivenStyle,
				Planned: r.Outcomes[i] == review.AsPlanned || r.Outcomes[i] == review.Skipped, Overdue: r.Standing.Overdue(street.ID(i)),
			}
			if properties.Overdue {
				properties.style = missedStyle
			} else if properties.Passes > 0 {
				properties.style = drivenStyle
			}
			if !yield(properties, s.Line) {
				return
			}
		}
	})
}

func writeNeglected(_ context.Context, w io.Writer, r *review.Review, _ sheet.Options) error {
	rows := [][]string{{"street", "where", "metres", "last", "days", "overdue"}}
	for _, s := range review.Neglected(r.Standing) {
		rows = append(rows, []string{s.Name, s.Where, strconv.Itoa(int(math.Round(float64(s.Length)))), s.Last.String(), strconv.Itoa(s.Days), strconv.FormatBool(s.Overdue)})
	}
	return safecsv.Write(w, slices.Values(rows))
}

func writeReviewSummary(_ context.Context, w io.Writer, r *review.Review, _ sheet.Options) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(r.Summary())
}
