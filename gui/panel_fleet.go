package gui

import (
	"math"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"beatplan/geo/patrol"
	"beatplan/geo/source"
	"beatplan/geo/unit"
	"beatplan/gui/internal/parts"
)

var (
	carCounts    = parts.Range{Least: 1, Most: 1000, Whole: true}
	shiftMinutes = parts.Range{Least: 1, Most: 100_000}
)

func (d *desk) fleetState() (parts.Tone, string) {
	s := d.doc.settings
	switch {
	case d.atFault(d.fleetStep):
		return parts.Bad, "Needs your attention"
	case len(s.Stations) == 0:
		return parts.Neutral, "Place a station on the map"
	case s.Validate() != nil && d.doc.fault == nil:
		return parts.Bad, "Needs your attention"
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
	if city := d.doc.city; city != nil && len(city.Beats) > 0 {
		beats = unit.Count(len(city.Beats), "beat")
	}
	return withWarnings(dotted(unit.Count(s.Fleet.Count, "car"), time, unit.Count(len(s.Stations), "station"), beats), d.beatWarnings())
}

// beatWarnings are all that are neither the streets' nor the reports'.
func (d *desk) beatWarnings() []source.Warning {
	return without(d.doc.survey.Warnings(), slices.Concat(d.streetWarnings(), d.reportWarnings()))
}

func (d *desk) fleetPanel() []fyne.CanvasObject {
	speed := func(s *patrol.Settings) *unit.KMH { return &s.Fleet.Speed }
	return []fyne.CanvasObject{
		d.faultNotice(d.form, func() bool { return d.atFault(d.fleetStep) }),
		d.stationList(),
		widget.NewSeparator(),
		number(d, "Cars", carCounts, func(s *patrol.Settings) *int { return &s.Fleet.Count }),
		number(d, "Minutes for each car", shiftMinutes, func(s *patrol.Settings) *unit.Minutes { return &s.Fleet.Minutes }),
		number(d, "Hot-spot stops for each car", parts.Range{Most: 100, Whole: true}, func(s *patrol.Settings) *int { return &s.Fleet.Stops }),
		d.form.When(func() bool { return d.doc.settings.Fleet.Stops > 0 }, parts.Hint("Each lasts 10 to 16 minutes, on one of the car’s hottest streets.")),
		d.fleetAdvice(),
		parts.Column(0,
			d.steps.Fold("Each car",
				parts.Hint("Give a car its own name, minutes or beat, or the stations where it starts and ends."),
				widget.NewButton("Edit the cars…", d.showCars)),
			d.beatsFold(),
			d.steps.Fold("Speed and reserve",
				d.inUnits(number(d, "Patrol speed (km/h)", parts.Range{Least: 1, Most: 130}, speed),
					scaled(d, "Patrol speed (mph)", parts.Range{Least: 1, Most: 80}, float64(unit.MetresPerMile)/1000, speed)),
				number(d, "Minutes kept free for calls", parts.Range{Most: shiftMinutes.Most}, func(s *patrol.Settings) *unit.Minutes { return &s.Fleet.Reserve }))),
		d.warningList(d.beatWarnings),
	}
}

func (d *desk) beatsFold() fyne.CanvasObject {
	hasBeats := func() bool { return d.doc.settings.Coverage.Beats.Path != "" }
	return d.steps.Fold("Your own beats",
		parts.Hint("With a file of beats, each beat is covered by its own car or cars. Without one, territories are drawn for you."),
		d.form.When(func() bool { return !hasBeats() }, widget.NewButton("Open beats…", d.chooseBeats)),
		d.form.When(hasBeats,
			live(d, d.edition, func() []fyne.CanvasObject {
				row := fileRow(d.doc.settings.Coverage.Beats, d.removeButton("remove beats", func(s *patrol.Settings) {
					s.Coverage.Beats, s.Coverage.BeatColumn = source.File{}, ""
					for i := range s.Fleet.Cars {
						s.Fleet.Cars[i].Beat = ""
					}
				}))
				if city := d.doc.city; city != nil && len(city.Beats) > 0 {
					return []fyne.CanvasObject{row, parts.Hint(unit.Count(len(city.Beats), "beat") + ", starting with “" + city.Beats[0].Name + "”.")}
				}
				return []fyne.CanvasObject{row}
			}),
			d.form.Field("Column of names", parts.ChoiceWidth, parts.NewField("Automatic",
				func() string { return d.doc.settings.Coverage.BeatColumn },
				func(column string) error {
					d.adjust("beat column", func(s *patrol.Settings) { s.Coverage.BeatColumn = column })
					return nil
				}).WhenDone())),
	)
}
