package gui

import (
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"beatplan/geo/patrol"
	"beatplan/geo/source"
	"beatplan/geo/unit"
	"beatplan/gui/internal/parts"
	"beatplan/gui/internal/work"
)

// fleetPanel is the step of the stations, the cars and their beats.
type fleetPanel struct {
	controls
	dialogs  *dialogs
	inputs   *inputs
	stations *stations
	point    pointer
	// adviser works out whether the fleet is too small.
	adviser     work.Worker
	territories *territories
}

func (p *fleetPanel) state() (parts.Tone, string) {
	s := p.doc.Settings()
	switch {
	case len(s.Stations) == 0:
		return parts.Neutral, "Place a station on the map"
	case s.Validate() != nil && p.doc.ReadError() == nil:
		return parts.Bad, needsAttention
	}
	least, most := math.Inf(1), 0.0
	for _, car := range s.Fleet.Roster(len(s.Stations)) {
		least, most = min(least, float64(car.Minutes)), max(most, float64(car.Minutes))
	}
	time := parts.Decimal(most) + " min"
	if least < most {
		time = parts.Decimal(least) + " to " + time
	}
	beats := ""
	if city := p.doc.City(); city != nil && len(city.Beats) > 0 {
		beats = unit.Count(len(city.Beats), "beat")
	}
	return withWarnings(dotted(unit.Count(s.Fleet.Count, "car"), time, unit.Count(len(s.Stations), "station"), beats), p.doc.BeatWarnings())
}

func (p *fleetPanel) content(more fyne.CanvasObject) (string, []fyne.CanvasObject) {
	return "Fleet", []fyne.CanvasObject{
		errorNotice(p.binding, p.dialogs, fleetStep, nil),
		p.stations.list(),
		widget.NewSeparator(),
		p.control("cars"),
		p.control("minutes"),
		p.control("stops"),
		p.form.When(func() bool { return p.doc.Settings().Fleet.Stops > 0 }, parts.Hint("Each lasts 10 to 16 minutes, on one of the car’s hottest streets.")),
		p.fleetAdvice(),
		parts.Column(0,
			p.fold("Each car",
				parts.Hint("Give a car its own name, minutes or beat, or the stations where it starts and ends."),
				widget.NewButton("Edit the cars…", func() { showCars(p.doc, p.dialogs) })),
			p.beatsFold(),
			p.fold("Speed and reserve", p.control("speed"), p.control("turn-time"), p.control("traffic"), p.control("reserve")),
			more),
		warningList(p.binding, p.point, p.doc.BeatWarnings),
	}
}

func (p *fleetPanel) beatsFold() fyne.CanvasObject {
	column := p.place("beats-column")
	column.Hint = "Automatic"
	hasBeats := func() bool { return p.doc.Settings().Coverage.Beats.Path != "" }
	return p.fold("Your own beats",
		parts.Hint("With a file of beats, each beat is covered by its own car or cars. Without one, territories are drawn for you."),
		p.territories.controls(),
		p.form.When(func() bool { return !hasBeats() }, widget.NewButton("Open beats…", p.inputs.chooseBeats)),
		p.form.When(hasBeats,
			p.onChange(func() []fyne.CanvasObject {
				row := fileRow(p.doc.Settings().Coverage.Beats, p.removeButton("remove beats", func(s *patrol.Settings) {
					s.Coverage.Beats, s.Coverage.BeatColumn = source.File{}, ""
					for i := range s.Fleet.Cars {
						s.Fleet.Cars[i].Beat = ""
					}
				}))
				if city := p.doc.City(); city != nil && len(city.Beats) > 0 && !p.territories.kept() {
					return []fyne.CanvasObject{row, parts.Hint(unit.Count(len(city.Beats), "beat") + ", starting with “" + city.Beats[0].Name + "”.")}
				}
				return []fyne.CanvasObject{row}
			}),
			p.form.Field(column.Label, parts.ChoiceWidth, p.textField(column).WhenDone())),
	)
}
