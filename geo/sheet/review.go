package sheet

import (
	"fmt"
	"strings"

	"beatplan/geo/driven"
	"beatplan/geo/internal/osmcredit"
	"beatplan/geo/render"
	"beatplan/geo/review"
	"beatplan/geo/sheet/internal/paper"
	"beatplan/geo/sheet/internal/pdf"
	"beatplan/geo/unit"
)

// reviewPage lays out the commander's page of a review.
type reviewPage struct {
	Options
	*review.Review
}

// ComposeReview lays out one page for the commander: what was driven, and what is overdue. Of the options
// it reads the paper, the units and Grey.
func ComposeReview(r *review.Review, options Options) (*Document, error) {
	if err := options.Validate(); err != nil {
		return nil, err
	}
	p, size := reviewPage{options, r}, options.Paper.size()
	body := paper.Box{X: margin, Y: margin, Width: size.Width - 2*margin}
	foot := paper.Wrap(body.Width, paper.Plain(p.provenance()))
	footY := size.Height - margin - foot.Height()
	body.Height = footY - footerGap - body.Y
	flow := paper.NewFlow(body)
	p.lay(flow)
	for _, page := range flow.Pages {
		page.Title = "Review"
		page.Add(func(c paper.Canvas) { foot.Draw(c, margin, footY) })
	}
	date := max(r.Standing.Latest, r.Last)
	if date == driven.Never {
		date = driven.Today()
	}
	return &Document{book: pdf.Book{Title: p.title(), Date: date.Time(), Size: size, Grey: options.Grey, Pages: flow.Pages}}, nil
}

func (p reviewPage) title() string {
	if p.City.Name == "" {
		return "Patrol review"
	}
	return "Patrol review: " + clip(p.City.Name)
}

func (p reviewPage) provenance() string {
	var logs, record, credit string
	if p.Logs != nil {
		logs = unit.Number(p.Logs.Matched) + " of " + unit.Number(p.Logs.Rows) + " fixes matched"
	}
	if s := p.Standing; s.Days() > 0 {
		record = "on record: " + driven.Period(s.First, s.Latest)
	}
	if p.City.Network.FromOpenStreetMap() {
		credit = osmcredit.Full
	}
	return dotted("About streets, not officers", logs, record, credit)
}

func (p reviewPage) lay(f *paper.Flow) {
	const calm, loud, warningsShown = 0.6, 2.5, 2
	width, standing := f.Body.Width, p.Standing
	f.Add(title(width, p.title()))
	if p.Last != driven.Never {
		f.Add(paragraph(width, paper.Bold("Driving of "+p.Days())))
	}
	if findings := p.Findings(); findings != nil {
		f.Add(paper.Gap(spacing/2), paragraph(width, paper.Bold(findings[0]+"."), paper.Plain(sentences(findings[1:]))))
	}
	frame, rule := calm, ""
	if standing.Measure(standing.Overdue).Blocks > 0 {
		frame = loud
	}
	if p.Trial != nil {
		rule = p.Trial.String() + "."
	}
	f.Add(paper.Gap(spacing/2), notice(width, frame, paper.Bold(standing.Verdict(p.Units)+"."), paper.Plain(rule)))
	if warnings := p.PublicWarnings(); len(warnings) > 0 {
		f.Add(paper.Gap(spacing/2), paragraph(width, paper.Bold("Caution:"), paper.Plain(sentences(warnings[:min(len(warnings), warningsShown)]))))
	}
	list := p.neglected(width)
	var layers []render.Layers
	if !p.Empty() {
		layers = append(layers, render.Driven)
	}
	if standing.Days() > 0 {
		layers = append(layers, render.Neglect)
	}
	if len(layers) > 0 {
		f.Add(paper.Gap(spacing), p.maps(min(f.Room()-2*spacing-paper.Height(list...)-1, width), layers))
	}
	f.Add(paper.Gap(spacing))
	f.Add(list...)
}

func sentences(texts []string) string {
	if len(texts) == 0 {
		return ""
	}
	return strings.Join(texts, ". ") + "."
}

// maps sets a map for each of the layers side by side or one above another, whichever shows the city larger.
func (p reviewPage) maps(height float64, layers []render.Layers) paper.Band {
	cityMap, count := render.NewMap(p.City), float64(len(layers))
	return paper.Band{Height: height, Draw: func(c paper.Canvas, whole paper.Box) {
		fit := func(b paper.Box) render.View { return render.Fit(cityMap.Bound(), b.Width, b.Height, spacing) }
		box, beside := whole, whole
		box.Height, beside.Width = (whole.Height+spacing)/count-spacing, (whole.Width+spacing)/count-spacing
		right, down := 0.0, box.Height+spacing
		// One above another, they leave room for their legends, which is worth a little size.
		if fit(beside).Resolution() < 0.8*fit(box).Resolution() {
			box, right, down = beside, beside.Width+spacing, 0
		}
		for _, layer := range layers {
			options := render.Options{Style: render.Print, Units: p.Units, Layers: layer, Legend: true, Review: p.Review, Standing: p.Standing}
			c.Within(box, func(s render.Surface) { cityMap.Draw(s, fit(box), options) })
			box.Outline(c, 0.6)
			box.X, box.Y = box.X+right, box.Y+down
		}
	}}
}

// neglected is a table of the stretches that have waited longest.
func (p reviewPage) neglected(width float64) []paper.Band {
	const rowsShown = 8
	stretches := review.Neglected(p.Standing)
	if len(stretches) == 0 {
		return nil
	}
	heading := "Longest without a car"
	if len(stretches) > rowsShown {
		heading += fmt.Sprintf(" (%d of %s stretches)", rowsShown, unit.Number(len(stretches)))
	}
	table := paper.NewTable(width, paper.Column{Title: heading}, paper.Column{Title: "Length", Width: 62, Right: true}, paper.Column{Title: "No car for", Width: 112, Right: true})
	rows := []paper.Band{table.Heading()}
	for _, s := range stretches[:min(len(stretches), rowsShown)] {
		rows = append(rows, table.Row(paper.Cell(paper.Bold(clip(s.Name)), paper.Plain(clip(s.Where))), cell(p.Units.Short(s.Length)), cell(s.Wait())))
	}
	return rows
}
