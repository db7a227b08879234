package gui

import (
	"fmt"

	"fyne.io/fyne/v2"

	"beatplan/geo/patrol"
	"beatplan/gui/internal/parts"
	"beatplan/gui/internal/work"
)

// fleetAdvice says, before any search, what is wrong with the fleet or that it must be too small.
// That goes through every street, so the last advice stays until the new one is worked out.
func (d *desk) fleetAdvice() fyne.CanvasObject {
	advice := parts.Column(6)
	var asked edition
	d.form.OnSync(func() {
		if asked == d.edition() {
			return
		}
		asked = d.edition()
		city, s := d.doc.city, d.doc.settings
		if city == nil || d.doc.fault != nil || len(s.Stations) == 0 {
			d.advising.Abandon()
			parts.Fill(advice)
			return
		}
		d.advising.Start(func(*work.Job) func() {
			least := patrol.LeastCars(city, s)
			return func() {
				parts.Fill(advice, d.fleetNotices(s, least)...)
				d.refresh()
			}
		})
	})
	advice.Hide()
	return advice
}

func (d *desk) fleetNotices(s patrol.Settings, least int) []fyne.CanvasObject {
	if err := s.Validate(); err != nil {
		return []fyne.CanvasObject{parts.Notice(parts.Bad, explain(err))}
	}
	if s.Fleet.Count >= least || s.Shift.Rotate || len(s.Fleet.Cars) > 0 {
		return nil
	}
	likely := min((least*3+1)/2, int(carCounts.Most)) // some streets must be driven twice
	return []fyne.CanvasObject{parts.Notice(parts.Caution,
		fmt.Sprintf("Covering every street in %s minutes takes at least %d cars, and likely %d or more. If you plan with too few, you are told how many would do.",
			parts.Decimal(float64(s.Fleet.Minutes)), least, likely),
		parts.Link(fmt.Sprintf("Try %d cars", likely), func() { d.edit("cars", func(s *patrol.Settings) { s.Fleet.Count = likely }) }))}
}
