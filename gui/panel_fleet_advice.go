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
func (p *fleetPanel) fleetAdvice() fyne.CanvasObject {
	advice := parts.Column(6)
	var asked version
	p.form.OnSync(func() {
		if asked == p.version() {
			return
		}
		asked = p.version()
		city, s := p.doc.City(), p.doc.Settings()
		if city == nil || p.doc.ReadError() != nil || len(s.Stations) == 0 {
			p.adviser.Abandon()
			parts.Fill(advice)
			return
		}
		p.adviser.Start(func(*work.Job) func() {
			least := patrol.LeastCars(city, s)
			return func() {
				parts.Fill(advice, p.fleetNotices(s, least)...)
				p.form.Sync()
			}
		})
	})
	advice.Hide()
	return advice
}

func (p *fleetPanel) fleetNotices(s patrol.Settings, least int) []fyne.CanvasObject {
	if err := s.Validate(); err != nil {
		return []fyne.CanvasObject{parts.Notice(parts.Bad, explain(err))}
	}
	if s.Fleet.Count >= least || s.Shift.Rotate || len(s.Fleet.Cars) > 0 {
		return nil
	}
	likely := min((least*3+1)/2, int(describe("cars").Most)) // some streets must be driven twice
	return []fyne.CanvasObject{parts.Notice(parts.Caution,
		fmt.Sprintf("Covering every street in %s minutes takes at least %d cars, and likely %d or more. If you plan with too few, you are told how many would do.",
			parts.Decimal(float64(s.Fleet.Minutes)), least, likely),
		parts.Link(fmt.Sprintf("Try %d cars", likely), func() { p.doc.Edit("cars", func(s *patrol.Settings) { s.Fleet.Count = likely }) }))}
}
