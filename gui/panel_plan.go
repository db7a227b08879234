package gui

import (
	"fmt"
	"strconv"
	"time"

	"fyne.io/fyne/v2"

	"beatplan/geo/patrol"
	"beatplan/geo/street"
	"beatplan/geo/unit"
	"beatplan/gui/internal/parts"
)

// planPanel is the step of the search, its settings and its result.
type planPanel struct {
	controls
	legend       fyne.CanvasObject
	showCoverage func()
	territories  *territories
	catchUp      fyne.CanvasObject
}

func (p *planPanel) state() (parts.Tone, string) {
	plan := p.doc.Plan()
	switch {
	case p.doc.Planner.Searching():
		return parts.Neutral, p.doc.Planner.Status().Text() + "…"
	case plan == nil:
		return parts.Neutral, "Not planned yet"
	case p.doc.Stale():
		return parts.Caution, "Out of date: plan again"
	case plan.Rotation != nil && patrol.Complete(p.doc.Plans()):
		return parts.Good, dotted("100% covered over "+unit.Count(plan.Days, "day"), unreachableCount(plan))
	case plan.Rotation != nil:
		return parts.Bad, patrol.Percent(plan.Rotation.Together) + " covered over " + unit.Count(plan.Days, "day")
	case len(plan.Missed) > 0:
		return parts.Bad, dotted(patrol.Percent(plan.Covered)+" covered", unit.Count(len(plan.Missed), "block")+" missed")
	case !patrol.Complete(p.doc.Plans()):
		return parts.Caution, "100% covered, but not on every day"
	}
	return parts.Good, dotted("100% covered", unreachableCount(plan), plan.Date.Format("2 Jan"))
}

func unreachableCount(plan *patrol.Plan) string {
	if n := plan.City.Network.Summary.LeftOut[street.Unreachable]; n > 0 {
		return unit.Count(n, "block") + " unreachable"
	}
	return ""
}

func (p *planPanel) content(more fyne.CanvasObject) (string, []fyne.CanvasObject) {
	planner := p.doc.Planner
	soFar, curve, plotted := parts.Paragraph(""), parts.NewCurve(), parts.Hint("")
	p.form.OnSync(func() {
		s := planner.Status()
		curve.Set(s.Curve)
		text := "Finding a first set of routes…"
		if s.Best != nil {
			streets := "the streets"
			if p.doc.Settings().Shift.Rotate && s.Day > 1 {
				streets = "the remaining streets"
			}
			text = fmt.Sprintf("Best so far: %s of %s covered, and a benefit of %s.", patrol.Percent(s.Best.Covered), streets, unit.Number(int(s.Best.Solution.Benefit)))
		}
		soFar.Set(text)
		if s.Covering {
			plotted.Set("Streets covered, as the search goes on")
		} else {
			plotted.Set("Benefit (crime driven past), as the search goes on")
		}
	})
	return "Plan", []fyne.CanvasObject{
		p.clockOffer(),
		p.form.When(func() bool { return p.doc.Plan() == nil && !planner.Searching() },
			parts.Paragraph("Each car gets a territory and a route through it. You can stop the search at any time, and keep the best routes so far.")),
		p.form.When(func() bool { return p.doc.Plan() != nil && !planner.Searching() }, p.result()...),
		p.form.When(planner.Searching, soFar, p.form.When(func() bool { return planner.Status().Shortening },
			parts.Notice(parts.Neutral, "A rotation that covers every street is found. Now trying for one with a day less; Stop keeps the one found."))),
		p.form.When(func() bool { return !planner.Searching() }, parts.Column(0, p.shiftFold(), p.shapeFold(), p.benefitFold(), p.searchFold(), more)),
		p.form.When(func() bool { return planner.Searching() || len(planner.Status().Curve) > 1 }, parts.Column(2, curve, plotted)),
	}
}

// clockOffer shows where turns take no time, as in every project from before they were counted.
func (p *planPanel) clockOffer() fyne.CanvasObject {
	return p.form.When(func() bool { return p.doc.Settings().Fleet.TurnTime == 0 && !p.doc.Planner.Searching() },
		parts.Notice(parts.Caution, "This project counts no time for turns, so its routes take longer than its sheets say.",
			parts.Link("Count the time that turns take", func() {
				p.doc.Edit("time for turns", func(s *patrol.Settings) { s.Fleet.TurnTime = patrol.Defaults().Fleet.TurnTime })
			})))
}

func (p *planPanel) shiftFold() fyne.CanvasObject {
	return p.fold("Days and shift",
		p.form.When(func() bool { return !p.doc.Settings().Shift.Rotate },
			p.control("days")),
		p.control("rotate"),
		p.control("date"),
		p.control("start"),
		p.control("shift"),
		p.control("name"),
	)
}

func (p *planPanel) shapeFold() fyne.CanvasObject {
	return p.fold("Turns, territories and spacing",
		p.slider("turn-cost", "Most benefit", "Fewest turns"),
		p.slider("territory", "Cars mix freely", "Each keeps to its area"),
		p.slider("spacing", "Most passes", "Even intervals"),
	)
}

func (p *planPanel) benefitFold() fyne.CanvasObject {
	return p.fold("What a pass is worth",
		p.number(p.place("decay"), "% of the last", 0.01),
		p.number(p.place("cooldown"), "min", 60),
		p.control("base-benefit"),
		p.control("benefit-scale"),
		parts.Hint("A base benefit spreads patrols more evenly than crime alone. Choose its column, such as population, under Streets."),
	)
}

func (p *planPanel) searchFold() fyne.CanvasObject {
	seed := parts.NewField("", func() string { return strconv.FormatUint(p.doc.Settings().Search.Seed, 10) }, func(text string) error {
		seed, err := strconv.ParseUint(text, 10, 64)
		if err != nil {
			return parts.Advice("Enter a whole number.")
		}
		p.doc.Adjust("seed", func(s *patrol.Settings) { s.Search.Seed = seed })
		return nil
	})
	return p.fold("Search",
		p.number(p.place("time"), "seconds a day; 0: automatic", float64(time.Second)),
		p.form.Field("Seed", parts.NumberWidth, seed),
		p.control("threads"),
		p.control("iterations"),
		parts.Hint("With a time of 0, the search ends once more time gains little, or after the iterations. The same seed and processors then give the same plan."),
	)
}
