// Package sheet prints plans: a page for the commander, and packs, briefs and checklists for the cars.
package sheet

import (
	"context"
	"errors"
	"fmt"
	"image"
	"io"
	"slices"

	"beatplan/geo/directions"
	"beatplan/geo/internal/atomicfile"
	"beatplan/geo/internal/typeface"
	"beatplan/geo/patrol"
	"beatplan/geo/render"
	"beatplan/geo/sheet/internal/pdf"
	"beatplan/geo/unit"
)

// Document is sheets that are laid out and ready to draw. It is safe for concurrent use.
type Document struct {
	book     pdf.Book
	warnings []string
}

// Compose lays out the sheets of each plan in turn.
func Compose(ctx context.Context, plans []*patrol.Plan, options Options) (*Document, error) {
	if err := options.Validate(); err != nil {
		return nil, err
	}
	if len(plans) == 0 {
		return nil, errors.New("there is no plan to print")
	}
	d := &Document{book: pdf.Book{
		Title: titleOf(plans[0]), Date: plans[0].Date, Size: options.Paper.size(), Grey: options.Grey,
	}}
	backdrop := d.backdrops(ctx, options.Basemap)
	var city *patrol.City
	var streets *render.Map
	var guide *directions.Guide
	for _, plan := range plans {
		if plan.City != city {
			city, streets, guide = plan.City, render.NewMap(plan.City), directions.NewGuide(plan.City)
		}
		day := day{Options: options, plan: plan, guide: guide, cityMap: streets.WithPlan(plan), backdrop: backdrop}
		day.colours = day.cityMap.Colours(render.Print)
		pages, err := day.pages(ctx)
		if err != nil {
			return nil, err
		}
		d.book.Pages = append(d.book.Pages, pages...)
	}
	if last := len(d.book.Pages) - 1; last > 0 && d.book.Pages[last].Title == blankTitle {
		d.book.Pages = d.book.Pages[:last]
	}
	d.warnings = append(d.warnings, missingLetters(plans[0])...)
	return d, nil
}

// Pages is how many pages there are.
func (d *Document) Pages() int { return len(d.book.Pages) }

// Title says what a page is, such as "Car 2 · page 3 of 9". Pages count from 0.
func (d *Document) Title(page int) string { return d.book.Pages[page].Title }

// Image draws a page as it will print. Pages count from 0.
func (d *Document) Image(page int, dpi float64) image.Image {
	const pointsPerInch = 72
	return d.book.Pages[page].Image(d.book.Size, dpi/pointsPerInch, d.book.Grey)
}

// Warnings says what will not print as it should.
func (d *Document) Warnings() []string { return d.warnings }

// WritePDF writes the document. Progress may be nil.
func (d *Document) WritePDF(ctx context.Context, w io.Writer, progress func(done, of int)) error {
	return d.book.Write(ctx, w, progress)
}

// Save replaces the file at path with the document, or leaves it as it was. Progress may be nil.
func (d *Document) Save(ctx context.Context, path string, progress func(done, of int)) error {
	return atomicfile.Write(path, func(w io.Writer) error { return d.WritePDF(ctx, w, progress) })
}

func missingLetters(plan *patrol.Plan) []string {
	names := []string{plan.City.Name, plan.Shift}
	for _, route := range plan.Routes {
		names = append(append(names, route.Car, route.From.Name, route.To.Name), route.Beats...)
	}
	for i := range plan.City.Network.Streets {
		names = append(names, plan.City.Network.Streets[i].Name)
	}
	slices.Sort(names)
	names = slices.DeleteFunc(slices.Compact(names), func(name string) bool {
		return len(typeface.Missing(typeface.Tidy(name))) == 0
	})
	if len(names) == 0 {
		return nil
	}
	return []string{fmt.Sprintf(
		"No font on this computer has all the letters of %s, such as %q, so they print as boxes. Install a font for that script and print again",
		unit.Count(len(names), "name"), names[0])}
}
