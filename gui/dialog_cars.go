package gui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"beatplan/geo/patrol"
	"beatplan/geo/unit"
	"beatplan/gui/internal/document"
	"beatplan/gui/internal/parts"
)

// showCars lets each car differ from the fleet. What is left blank follows the fleet.
func showCars(doc *document.Document, dialogs *dialogs) {
	dialog, form := dialogs.createLive()
	hasBeats := doc.City() != nil && len(doc.City().Beats) > 0
	headings := container.NewGridWithRows(1)
	for _, heading := range []string{"Name", "Starts at", "Ends at", "Minutes", "Beat"} {
		if heading != "Beat" || hasBeats {
			headings.Add(parts.NewText(heading).Quiet())
		}
	}
	list := widget.NewList(func() int { return doc.Settings().Fleet.Count },
		func() fyne.CanvasObject { return newCarRow(doc, hasBeats) },
		func(i int, row fyne.CanvasObject) { row.(*carRow).show(i) })
	list.HideSeparators = true
	list.OnSelected = func(int) { list.UnselectAll() }
	fault := parts.Hint("")
	fault.SetTone(parts.Bad)
	form.OnSync(func() {
		list.Refresh()
		if err := doc.Settings().Validate(); err != nil {
			fault.Set(explain(err))
		} else {
			fault.Set("")
		}
	})
	form.Sync()
	dialog.Show("Each car", fyne.NewSize(860, min(600, 260+38*float32(doc.Settings().Fleet.Count))),
		parts.Frame(parts.Inset(parts.Gap, 2, headings), fault, nil, nil, list),
		widget.NewButton("Make all alike", func() { doc.Edit("cars", func(s *patrol.Settings) { s.Fleet.Cars = nil }) }),
		dialog.Primary("Done", nil))
}

// carRow is a row of the list. The list uses it for one car after another.
type carRow struct {
	widget.BaseWidget
	doc           *document.Document
	index         int
	form          parts.Form
	name, minutes *parts.Field
	cells         *fyne.Container
}

func newCarRow(doc *document.Document, hasBeats bool) *carRow {
	r := &carRow{doc: doc}
	r.name = parts.NewField("", func() string { return r.car().Name }, func(name string) error {
		r.change(func(car *patrol.Car) { car.Name = name })
		return nil
	})
	r.minutes = parts.NewField("", func() string {
		if r.car().Minutes == 0 {
			return ""
		}
		return parts.Decimal(float64(r.car().Minutes))
	}, func(text string) error {
		minutes, err := rangeOf(describe("minutes"), 1).Parse(text)
		if err == nil || text == "" {
			r.change(func(car *patrol.Car) { car.Minutes = unit.Minutes(minutes) })
		}
		return err
	}).Short()
	r.cells = container.NewGridWithRows(1, r.name.Entry,
		r.station("Dealt in turn", func(car *patrol.Car) *int { return &car.Station }),
		r.station("Where it starts", func(car *patrol.Car) *int { return &car.End }),
		r.minutes.Entry)
	if hasBeats {
		beats := []parts.Option[string]{option("Any beat", "")}
		for _, beat := range doc.City().Beats {
			beats = append(beats, option(beat.Name, beat.Name))
		}
		r.cells.Add(parts.Outline(parts.Select(&r.form, parts.Fixed(beats...),
			func() string { return r.car().Beat }, func(beat string) { r.change(func(car *patrol.Car) { car.Beat = beat }) })))
	}
	r.ExtendBaseWidget(r)
	return r
}

func (r *carRow) station(unset string, at func(*patrol.Car) *int) fyne.CanvasObject {
	stations := []parts.Option[int]{option(unset, 0)}
	for i := range r.doc.Settings().Stations {
		stations = append(stations, option(stationName(r.doc.Settings(), i), i+1))
	}
	return parts.Outline(parts.Select(&r.form, parts.Fixed(stations...),
		func() int { return *at(new(r.car())) }, func(station int) { r.change(func(car *patrol.Car) { *at(car) = station }) }))
}

func (r *carRow) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(parts.Inset(parts.Gap, 1, r.cells))
}

func (r *carRow) car() patrol.Car {
	if cars := r.doc.Settings().Fleet.Cars; r.index < len(cars) {
		return cars[r.index]
	}
	return patrol.Car{}
}

func (r *carRow) change(change func(*patrol.Car)) {
	r.doc.Adjust("car "+unit.Number(r.index+1), func(s *patrol.Settings) {
		for len(s.Fleet.Cars) <= r.index {
			s.Fleet.Cars = append(s.Fleet.Cars, patrol.Car{})
		}
		change(&s.Fleet.Cars[r.index])
	})
}

func (r *carRow) show(index int) {
	r.index = index
	r.name.Entry.SetPlaceHolder("Car " + unit.Number(index+1))
	r.minutes.Entry.SetPlaceHolder(parts.Decimal(float64(r.doc.Settings().Fleet.Minutes)))
	r.name.Sync()
	r.minutes.Sync()
	r.form.Sync()
}
