package sheet

import (
	"context"
	"fmt"
	"slices"
	"strconv"

	"beatplan/geo/directions"
	"beatplan/geo/internal/osmcredit"
	"beatplan/geo/patrol"
	"beatplan/geo/render"
	"beatplan/geo/sheet/internal/paper"
	"beatplan/geo/sheet/internal/parallel"
)

const (
	// margin is a little over the strip that office printers cannot reach.
	margin     = 26.0
	footerGap  = 5.0
	blankTitle = "Blank back"
)

// day lays out one plan's sheets.
type day struct {
	Options
	plan    *patrol.Plan
	guide   *directions.Guide
	cityMap *render.Map
	colours []render.Colour
	// backdrop is for the commander's page alone, and is not safe for concurrent use.
	backdrop func(render.View) *render.Backdrop
}

// A handout is the pages that go to one person. They are numbered by themselves.
type handout struct {
	name string
	lay  func(*paper.Flow)
}

func (d day) pages(ctx context.Context) ([]*paper.Page, error) {
	cars, err := d.chosenCars(len(d.plan.Routes))
	if err != nil {
		return nil, err
	}
	pages, err := parallel.Map(ctx, d.handouts(cars), func(h handout) string { return clip(h.name) }, d.bind)
	return slices.Concat(pages...), err
}

func (d day) handouts(cars []int) (all []handout) {
	eachCar := func(lay func(car, *paper.Flow)) {
		for _, i := range cars {
			all = append(all, handout{d.plan.Routes[i].Car, func(f *paper.Flow) { lay(d.car(i), f) }})
		}
	}
	switch d.Form {
	case Packs:
		eachCar(car.pack)
	case Briefs:
		eachCar(car.brief)
	case Index:
		all = append(all, handout{"Street index", func(f *paper.Flow) { d.index(f, cars) }})
	case Overview:
		all = append(all, handout{"Commander", d.overview})
	default:
		all = append(all, handout{"Commander", d.overview})
		eachCar(car.pack)
	}
	return all
}

// bind lays a handout out, gives it footers, and fills its last sheet.
func (d day) bind(h handout) []*paper.Page {
	size := d.Paper.size()
	body := paper.Box{X: margin, Y: margin, Width: size.Width - 2*margin}
	footer := func(page, of int) (title string, text paper.Text) {
		title = fmt.Sprintf("%s · page %d of %d", clip(h.name), page, of)
		return title, paper.Wrap(body.Width, paper.Bold(title), paper.Plain("· "+d.provenance()))
	}
	_, longest := footer(888, 888)
	foot := paper.Box{X: margin, Y: size.Height - margin - longest.Height(), Width: body.Width}
	body.Height = foot.Y - footerGap - body.Y

	flow := paper.NewFlow(body)
	h.lay(flow)
	pages := flow.Pages
	pages[0].Bookmark = h.name
	if d.plan.Days > 1 {
		pages[0].Bookmark = fmt.Sprintf("Day %d: %s", d.plan.Day, h.name)
	}
	pages[0].Bookmark = dotted(clip(d.plan.Shift), pages[0].Bookmark)
	for i, page := range pages {
		title, text := footer(i+1, len(pages))
		page.Title = title
		page.Add(func(c paper.Canvas) { text.Draw(c, foot.X, foot.Y) })
	}
	if len(pages)%2 == 1 && !d.OneSided {
		back := &paper.Page{Title: blankTitle}
		note := paper.Wrap(body.Width, paper.Plain("This side is blank, so that the next part starts on its own sheet."))
		back.Add(func(c paper.Canvas) { note.Draw(c, foot.X, foot.Y) })
		pages = append(pages, back)
	}
	return pages
}

// provenance says which plan a page belongs to, and what it was made from.
func (d day) provenance() string {
	reports := "no reports"
	if all := d.plan.City.Reports; all != nil {
		reports = "undated reports"
		if r := all.Public(); r.First != "" {
			reports = "reports " + r.First + " to " + r.Last
		}
	}
	credit := ""
	if d.plan.City.Network.FromOpenStreetMap() {
		credit = osmcredit.Full
	}
	return dotted(clip(d.plan.Shift), "plan for "+d.plan.Date.Format("2006-01-02"), "seed "+strconv.FormatUint(d.plan.Seed, 10), reports, credit)
}

// mapBand is a framed map across the page.
func (d day) mapBand(height float64, options render.Options) paper.Band {
	return paper.Band{Height: height, Draw: func(c paper.Canvas, box paper.Box) {
		bound := d.cityMap.Bound()
		if options.Car > 0 {
			bound = d.cityMap.RouteBound(options.Car)
		}
		d.drawMap(c, box, render.Fit(bound, box.Width, box.Height, mapMargin), options)
	}}
}

func (d day) drawMap(c paper.Canvas, box paper.Box, view render.View, options render.Options) {
	options.Style, options.Units = render.Print, d.Units
	c.Within(box, func(s render.Surface) { d.cityMap.Draw(s, view, options) })
	box.Outline(c, 0.6)
}
