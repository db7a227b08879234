package gui

import (
	"fyne.io/fyne/v2"

	"beatplan/geo/driven"
	"beatplan/geo/render"
	"beatplan/geo/review"
	"beatplan/geo/street"
	"beatplan/gui/internal/parts"
)

// drivenView stands for both of the review's layers. Which of them is drawn is chosen in the drawer.
const drivenView = render.Neglect

// comparing is the review that the map sets against its plans, or nil while it shows the days without a car.
func (r *reviews) comparing() *review.Review {
	if current := r.current(); r.againstPlan && current != nil && !current.Empty() {
		return current
	}
	return nil
}

// syncReview gives the map the review, and returns the layers with the one of its two that is chosen.
func (p *mapPane) syncReview(layers render.Layers) render.Layers {
	compared := p.reviews.comparing()
	if p.view.SetReview(compared, p.reviews.standing()); compared != nil && layers.Has(drivenView) {
		return layers&^drivenView | render.Driven
	}
	return layers
}

// showDriven shows what was really driven, with a list that flies to what was not.
func (d *drawer) showDriven() {
	d.pane.layers = withView(d.pane.layers, drivenView)
	d.open(0, d.drivenPage)
	d.pane.view.Fit()
}

func (d *drawer) drivenPage() drawerPage {
	reviews, units := d.pane.reviews, d.prefs.Units()
	standing, compared, head := reviews.standing(), reviews.comparing(), parts.Column(6)
	if current := reviews.current(); current != nil && !current.Empty() {
		tab := func(name string, againstPlan bool) fyne.CanvasObject {
			tile := parts.NewTile(parts.Inset(parts.Gap, 5, parts.NewText(name).Aligned(fyne.TextAlignCenter)), func() {
				reviews.againstPlan = againstPlan
				d.open(0, d.drivenPage)
			}).Outlined()
			tile.SetSelected(reviews.againstPlan == againstPlan)
			return tile
		}
		head.Add(parts.Buttons(tab("Against the plan", true), tab("Days without a car", false)))
	}
	var stretches []review.Stretch
	switch {
	case compared != nil:
		stretches = compared.Skipped()
		findings := compared.Findings()
		head.Add(parts.Paragraph(findings[min(len(compared.Plans), 1)] + "."))
		if len(stretches) > 0 {
			head.Add(parts.Hint("Planned and not driven, those that have waited longest first:"))
		}
	case standing != nil:
		stretches = review.Neglected(standing)
		head.Add(parts.Paragraph(sentence(standing.Verdict(units))))
		head.Add(parts.Hint("Days are counted to " + driven.Period(standing.Latest, standing.Latest) + ", the latest on record."))
	default:
		head.Add(parts.Paragraph("No driving is on record."))
	}
	return drawerPage{"What was driven", head, parts.NewList(len(stretches), 0, func(i int) parts.Item {
		s := stretches[i]
		item := parts.Item{Title: s.Name, Detail: dotted(s.Wait(), s.Where), Trail: units.Short(s.Length)}
		if s.Overdue {
			item.Tone = parts.Bad
		}
		return item
	}, func(i int) { d.pane.point(stretches[i].Lines...) })}
}

// lastDriven is a line for a street's card, or nothing without a history.
func (r *reviews) lastDriven(id street.ID) []fyne.CanvasObject {
	switch standing := r.standing(); {
	case standing == nil:
		return nil
	case standing.Overdue(id):
		return []fyne.CanvasObject{parts.Notice(parts.Bad, "Overdue: "+standing.Since(id)+".")}
	default:
		return []fyne.CanvasObject{parts.Paragraph(sentence(standing.Since(id)))}
	}
}
