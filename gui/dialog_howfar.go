package gui

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"beatplan/geo/directions"
	"beatplan/geo/driven"
	"beatplan/geo/patrol"
	"beatplan/geo/review"
	"beatplan/gui/internal/parts"
)

// howFar is one car's row in the dialog of returned sheets.
type howFar struct {
	route     patrol.Route
	timetable directions.Timetable
	// answer is in the words of review.Reached, or empty for the passes that were entered before.
	answer string
	before int
	step   *parts.Entry
}

// askHowFar asks how far each car of the plan on the map got. It starts from the whole of each route.
func (p *reviewPanel) askHowFar() {
	plan := p.doc.Plan()
	var cars []*howFar
	p.dialogs.wait("Reading the timetables", func(ctx context.Context, _ func(float64)) error {
		guide := directions.NewGuide(plan.City)
		for _, route := range plan.Routes {
			cars = append(cars, &howFar{route: route, timetable: guide.Timetable(route), answer: "all"})
		}
		return ctx.Err()
	}, func() { p.showHowFar(plan, cars) })
}

func (p *reviewPanel) showHowFar(plan *patrol.Plan, cars []*howFar) {
	in, sheets := p.reviews.inputs(), review.Whole(plan)
	if i := slices.IndexFunc(in.sheets, func(s review.Sheets) bool { return sameRoutes(s.Plan, plan) }); i >= 0 {
		for car, reached := range in.sheets[i].Reached {
			if reached != sheets.Reached[car] {
				cars[car].answer, cars[car].before = "", reached
			}
		}
		sheets.Day = in.sheets[i].Day
		in.sheets = slices.Delete(in.sheets, i, i+1)
	}
	form, rows, fault, date := new(parts.Form), parts.Column(4), parts.Paragraph("").As(widget.DangerImportance), parts.NewEntry("YYYY-MM-DD")
	for _, car := range cars {
		if len(car.route.Passes) > 0 {
			rows.Add(car.row(form))
		}
	}
	date.SetText(sheets.Day.String())
	fault.Hide()
	top := parts.Column(parts.Gap,
		parts.Paragraph("The plan for "+dotted(plan.Date.Format("Monday 2 January"), plan.Shift)+". For a car that was called away, choose the line that its cover notes, and add the step if it did not finish that line."),
		parts.Line(0, parts.NewText("Driven on"), parts.Sized(parts.ChoiceWidth, 0, date)), fault, parts.Space(2))
	content := parts.Frame(top, nil, nil, nil, container.NewVScroll(rows))
	form.Sync()
	dialog := p.dialogs.create()
	record := parts.Primary("Record", nil, func() {
		if err := fillSheets(&sheets, date.Text, cars); err != nil {
			fault.SetOrHide(sentence(err.Error()))
			parts.Relayout(content)
			return
		}
		dialog.Close()
		in.sheets = append(in.sheets, sheets)
		p.review(in)
	})
	dialog.Show("How far did each car get?", fyne.NewSize(580, min(260+40*float32(len(rows.Objects)), 620)), content, dialog.Button("Cancel", nil), record)
}

func fillSheets(sheets *review.Sheets, date string, cars []*howFar) error {
	day, err := time.Parse(time.DateOnly, strings.TrimSpace(date))
	if err != nil {
		return parts.Advice("Enter the date as year, month and day, such as 2025-03-31.")
	}
	sheets.Day = driven.DayOf(day)
	for i, car := range cars {
		if sheets.Reached[i], err = car.reached(); err != nil {
			return err
		}
	}
	return nil
}

func (h *howFar) atLine() bool { return strings.HasPrefix(h.answer, "line") }

func (h *howFar) reached() (int, error) {
	switch {
	case h.answer == "":
		return h.before, nil
	case h.atLine() && strings.TrimSpace(h.step.Text) != "":
		return review.Reached(h.route, h.timetable, h.answer+" step "+strings.TrimSpace(h.step.Text))
	}
	return review.Reached(h.route, h.timetable, h.answer)
}

func (h *howFar) row(form *parts.Form) fyne.CanvasObject {
	options := []parts.Option[string]{option("The whole route", "all"), option("None of it", "none")}
	if h.answer == "" {
		options = append(options, option("As entered before", ""))
	}
	for _, line := range h.timetable {
		options = append(options, option(fmt.Sprintf("Line %d: %s", line.Number, line.Name), fmt.Sprintf("line %d", line.Number)))
	}
	for _, share := range []string{"25%", "50%", "75%"} {
		options = append(options, option("About "+share, share))
	}
	h.step = parts.NewEntry("Step")
	form.OnSync(func() { parts.EnableIf(h.atLine(), h.step) })
	choice := parts.Select(form, parts.Fixed(options...), func() string { return h.answer }, func(answer string) {
		h.answer = answer
		form.Sync()
	})
	return parts.Line(0, parts.NewText(h.route.Car).Cut(), parts.Sized(200, 0, parts.Outline(choice)), parts.Sized(parts.NumberWidth, 0, h.step))
}
