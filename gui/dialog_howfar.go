package gui

import (
	"fmt"
	"slices"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"beatplan/geo/driven"
	"beatplan/geo/patrol"
	"beatplan/geo/review"
	"beatplan/gui/internal/parts"
)

// askHowFar asks how far each car of the plan on the map got. It starts from the whole of each route.
func (p *reviewPanel) askHowFar() {
	plan, in := p.doc.Plan(), p.reviews.inputs()
	sheets, form := review.Whole(plan), new(parts.Form)
	earlier := slices.IndexFunc(in.sheets, func(s review.Sheets) bool { return s.Plan == plan })
	if earlier >= 0 {
		sheets = in.sheets[earlier]
		sheets.Reached, in.sheets = slices.Clone(sheets.Reached), slices.Delete(in.sheets, earlier, earlier+1)
	}
	date := parts.NewField("YYYY-MM-DD", func() string { return sheets.Day.String() }, func(text string) error {
		day, err := time.Parse(time.DateOnly, text)
		if err != nil {
			return parts.Advice("Enter year, month and day, such as 2025-03-31.")
		}
		sheets.Day = driven.DayOf(day)
		return nil
	})
	cars := parts.Column(4)
	for car, route := range plan.Routes {
		if len(route.Passes) > 0 {
			cars.Add(howFarRow(form, route, &sheets.Reached[car]))
		}
	}
	top := parts.Column(parts.Gap,
		parts.Paragraph("The plan for "+dotted(plan.Date.Format("Monday 2 January"), plan.Shift)+". Change the cars that were called away."),
		form.Field("Driven on", parts.ChoiceWidth, date), parts.Space(2))
	form.Sync()
	dialog := p.dialogs.create()
	dialog.Show("How far did each car get?", fyne.NewSize(560, min(250+44*float32(len(cars.Objects)), 620)),
		parts.Frame(top, nil, nil, nil, container.NewVScroll(cars)),
		dialog.Button("Cancel", nil), dialog.Primary("Record", func() {
			in.sheets = append(in.sheets, sheets)
			p.review(in)
		}))
}

func howFarRow(form *parts.Form, route patrol.Route, reached *int) fyne.CanvasObject {
	options := []parts.Option[int]{option("The whole route", len(route.Passes))}
	for percent := 90; percent > 0; percent -= 10 {
		options = append(options, option(fmt.Sprintf("About %d%%", percent), review.ReachedBy(route, float64(percent)/100)))
	}
	options = append(options, option("None of it", 0))
	return parts.Labelled(route.Car, parts.Select(form, parts.Fixed(options...), func() int { return *reached }, func(passes int) { *reached = passes }))
}
