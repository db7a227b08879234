package gui

import (
	"image/color"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"beatplan/geo/directions"
	"beatplan/geo/driven"
	"beatplan/geo/patrol"
	"beatplan/geo/street"
	"beatplan/geo/unit"
	"beatplan/gui/internal/document"
	"beatplan/gui/internal/mapview"
	"beatplan/gui/internal/parts"
)

func (p *mapPane) tapped(hit mapview.Hit) {
	if hit.Street == nil {
		p.unpick()
		return
	}
	p.picked = &hit
	p.view.Highlight(hit.Street.Line)
	p.form.Sync()
}

func (p *mapPane) unpick() {
	p.picked = nil
	p.view.Highlight()
	p.form.Sync()
}

// streetCard tells all that is known of the street that was clicked.
type streetCard struct {
	binding
	colours func() []color.NRGBA
	showCar func(car int)
}

func streetCardOf(p *mapPane, corrections func(mapview.Hit) []*fyne.MenuItem, showCar func(car int)) fyne.CanvasObject {
	c := streetCard{p.binding, p.view.Colours, showCar}
	type key struct {
		picked   *mapview.Hit
		plan     *patrol.Plan
		units    unit.System
		standing *driven.Standing
	}
	var network *street.Network
	c.form.OnSync(func() {
		// In another network the same ID is another street.
		if city := c.doc.City(); city != nil && city.Network != network {
			network, p.picked = city.Network, nil
			p.view.Highlight()
		}
	})
	return parts.Sized(290, 0, parts.Live(c.form, func() key { return key{p.picked, c.doc.Plan(), c.prefs.Units(), p.reviews.standing()} }, func() []fyne.CanvasObject {
		if p.picked == nil || c.doc.City() == nil {
			return nil
		}
		hit := *p.picked
		title := parts.Line(0, parts.Paragraph(streetName(hit.Street)).Bold().In(theme.SizeNameSubHeadingText), parts.IconButton(theme.CancelIcon(), p.unpick))
		card := parts.Column(6, parts.Column(0, title, parts.Hint(c.figures(hit.Street))))
		if hit.ID == mapview.None {
			card.Add(parts.Notice(parts.Caution, "Left out: "+uncapitalised(whyLeftOut(hit.LeftOut))+byObstacle(hit.CutOffBy)+"."))
		} else {
			card.Add(c.crime(hit.ID))
			if city := c.doc.City(); city.Forecast != nil {
				card.Add(parts.Paragraph(forecastWeight(city.Crime[hit.ID].Forecast)))
			}
			card.Objects = append(card.Objects, c.visits(hit.ID)...)
			card.Objects = append(card.Objects, p.reviews.lastDriven(hit.ID)...)
		}
		var correct *widget.Button
		correct = widget.NewButtonWithIcon("Correct this street", theme.DocumentCreateIcon(), func() {
			menu := fyne.NewMenu("", corrections(hit)...)
			widget.ShowPopUpMenuAtRelativePosition(menu, fyne.CurrentApp().Driver().CanvasForObject(correct), fyne.NewPos(0, correct.Size().Height), correct)
		})
		card.Add(correct)
		return []fyne.CanvasObject{parts.NewCard(parts.Inset(12, 10, card))}
	}))
}

func (c streetCard) figures(s *street.Street) string {
	facts := []string{capitalised(string(s.Class)), c.prefs.Units().Short(s.Length)}
	if s.Link {
		facts[0] = "Link that you drew"
	}
	if s.OneWay {
		facts = append(facts, "one-way")
	}
	if s.Optional {
		facts = append(facts, "optional")
	}
	if s.Priority > 0 {
		facts = append(facts, "priority +"+parts.Decimal(s.Priority))
	}
	return dotted(facts...)
}

func (c streetCard) crime(id street.ID) fyne.CanvasObject {
	tally := c.doc.City().Crime[id]
	if tally.Reports == 0 {
		return parts.Heading(reportCount(0))
	}
	kinds := parts.Hint("")
	kinds.SetOrHide(capitalised(strings.Join(tally.Kinds, ", ")))
	return parts.Column(0, parts.Heading(dotted(reportCount(tally.Reports), "weight "+parts.Decimal(float64(tally.Weight)))), kinds)
}

// planOfCity is the plan on the map if its blocks are those of the city, and else nil.
func planOfCity(doc *document.Document) *patrol.Plan {
	if plan := doc.Plan(); plan != nil && !doc.Planner.Searching() && (plan.City.Network == doc.City().Network || !doc.Stale()) {
		return plan
	}
	return nil
}

// visits says which car comes when, if the plan is of these streets.
func (c streetCard) visits(id street.ID) []fyne.CanvasObject {
	const rowHeight, rowsShown = 22, 8
	plan := planOfCity(c.doc)
	if plan == nil {
		return nil
	}
	visits := plan.Visits(id)
	if len(visits) == 0 {
		if plan.Problem.Edges[id].Required {
			return []fyne.CanvasObject{parts.Notice(parts.Bad, "Missed: no car drives it.")}
		}
		for _, route := range plan.Routes {
			for _, look := range route.LookIns {
				if look.Street == id {
					pass := route.Passes[look.Pass]
					return []fyne.CanvasObject{parts.Paragraph("Seen from the corner, and not driven: " + route.Car + " looks in at " + directions.Clock(plan, pass.Begins+pass.Takes) + ".")}
				}
			}
		}
		return []fyne.CanvasObject{parts.Paragraph("Not driven in this plan, and need not be.")}
	}
	rows, colours := parts.Column(0), c.colours()
	for _, visit := range visits {
		row := parts.Line(1, parts.Swatch(colours[visit.Route]), parts.NewText(plan.Routes[visit.Route].Car).Cut(), parts.NewText("at "+directions.Clock(plan, visit.Begins)))
		rows.Add(parts.Sized(0, rowHeight, parts.NewTile(parts.Inset(6, 0, row), func() { c.showCar(visit.Route + 1) }).Rounded()))
	}
	passes := "1 pass"
	if len(visits) > 1 {
		passes = unit.Number(len(visits)) + " passes"
	}
	if len(visits) > rowsShown {
		rows = parts.Sized(0, rowHeight*(rowsShown-0.5), container.NewVScroll(parts.Inset(4, 0, rows)))
	}
	return []fyne.CanvasObject{parts.Column(2, parts.Heading(passes), parts.Hint(plan.WaitOf(id)+"."), rows)}
}
