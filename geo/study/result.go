package study

import (
	"fmt"
	"image"
	"image/png"
	"io"
	"math"
	"slices"
	"strconv"

	"beatplan/geo/internal/atomicfile"
	"beatplan/geo/internal/safecsv"
	"beatplan/geo/study/internal/chart"
	"beatplan/geo/unit"
)

// Result is what a study found.
type Result struct {
	Sentence string
	// Table has the headings in its first row.
	Table [][]string

	panels []chart.Panel
}

// Plot draws the result, without its sentence.
func (r *Result) Plot() (image.Image, error) { return chart.Draw("", r.panels) }

// SavePlot writes the plot, headed by the sentence, as PNG.
func (r *Result) SavePlot(path string) error {
	figure, err := chart.Draw(r.Sentence, r.panels)
	if err != nil {
		return err
	}
	return atomicfile.Write(path, func(w io.Writer) error { return png.Encode(w, figure) })
}

// SaveTable writes the table as CSV.
func (r *Result) SaveTable(path string) error {
	return atomicfile.Write(path, func(w io.Writer) error { return safecsv.Write(w, slices.Values(r.Table)) })
}

// cell writes a number for the table, with at most so many decimals.
func cell(value float64, decimals int) string {
	scale := math.Pow10(decimals)
	return strconv.FormatFloat(math.Round(value*scale)/scale+0, 'f', -1, 64)
}

// shareCell writes a share for the table.
func shareCell(share float64) string { return cell(share, 4) }

// percent words a share for a sentence.
func percent(share float64) string {
	if share < 0.0995 {
		return cell(100*share, 1) + "%"
	}
	return fmt.Sprintf("%.0f%%", 100*share)
}

// amount words a benefit for a sentence.
func amount(value float64) string {
	if value < 1000 {
		return cell(value, 1)
	}
	return unit.Number(int(math.Round(value)))
}

// ratio is part over whole, or 0 of nothing.
func ratio(part, whole float64) float64 {
	if whole == 0 {
		return 0
	}
	return part / whole
}

func sum(values []float64) (total float64) {
	for _, value := range values {
		total += value
	}
	return total
}
