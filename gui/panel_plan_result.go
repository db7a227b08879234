package gui

import (
	"fmt"
	"math"
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"beatplan/geo/patrol"
	"beatplan/geo/unit"
	"beatplan/gui/internal/parts"
)

// A plan this far from the best possible is offered a longer search, unless it had ample time for
// the city's size, after which more gains next to nothing.
const (
	wideGap        = 0.1
	longSearch     = time.Minute
	amplePerStreet = 2 * time.Millisecond
)

// result is what the Plan step shows of a finished plan.
func (p *planPanel) result() []fyne.CanvasObject {
	days := parts.Select(p.form, func() (days []parts.Option[int]) {
		for i, plan := range p.doc.Plans() {
			days = append(days, option(dayName(plan), i))
		}
		return days
	}, p.doc.Day, p.doc.SetDay)

	type verdictKey struct {
		plan          *patrol.Plan
		stale, sizing bool
	}
	return []fyne.CanvasObject{
		p.form.When(func() bool { return len(p.doc.Plans()) > 1 }, parts.Labelled("On the map", days)),
		parts.Live(p.form, func() verdictKey { return verdictKey{p.doc.Plan(), p.doc.Stale(), p.doc.Planner.Busy()} }, p.verdict),
		p.catchUp,
		p.legend,
		p.territories.offer(),
	}
}

func (p *planPanel) verdict() []fyne.CanvasObject {
	plan := p.doc.Plan()
	if plan == nil {
		return nil
	}
	if p.doc.Stale() {
		return []fyne.CanvasObject{parts.Notice(parts.Caution, "These routes were planned for other streets, reports or settings.")}
	}
	var objects []fyne.CanvasObject
	check := parts.Link("Check coverage", p.showCoverage)
	leftOut := strings.TrimSuffix(" "+plan.LeftOut().String(), " ")
	switch r := plan.Rotation; {
	case len(plan.Missed) > 0:
		text := fmt.Sprintf("%s missed: this fleet covers %s of the length to patrol.", unit.Count(len(plan.Missed), "block"), patrol.Percent(plan.Covered))
		if r != nil {
			text = fmt.Sprintf("%s missed on every day: the rotation covers %s.", unit.Count(len(plan.Missed), "block"), patrol.Percent(r.Together))
		}
		objects = append(objects, parts.Notice(parts.Bad, text+leftOut, parts.Link("Show the missed streets", p.showCoverage)), p.remedies(plan))
	case r != nil:
		objects = append(objects, parts.Notice(parts.Neutral, fmt.Sprintf("This day covers %s of the streets, and the %s together %s. The %s are driven every day.",
			patrol.Percent(r.Today), unit.Count(plan.Days, "day"), patrol.Percent(r.Together), unit.Count(r.Hot, "hottest block"))+leftOut, check))
	default:
		objects = append(objects, p.allCovered(plan, check))
	}
	for _, warning := range plan.RouteWarnings() {
		objects = append(objects, parts.Notice(parts.Caution, sentence(warning)))
	}
	if text := plan.AmendmentInWords(); text != "" {
		objects = append(objects, parts.Notice(parts.Neutral, sentence(text), parts.Link("Plan all routes afresh", p.doc.Planner.Plan)))
	}
	return append(objects, p.nearness(plan)...)
}

// nearness says how good the plan is, and where it is far from the bound, why.
func (p *planPanel) nearness(plan *patrol.Plan) []fyne.CanvasObject {
	if limit := plan.CoverageLimit(); limit != "" {
		return []fyne.CanvasObject{parts.Hint(sentence(limit))}
	}
	gap, known := plan.Gap()
	if !known {
		return nil
	}
	text := fmt.Sprintf("Benefit %s: %s.", unit.Number(int(math.Round(float64(plan.Solution.Benefit)))), plan.Nearness())
	search, ample := p.doc.Settings().Search, amplePerStreet*time.Duration(len(plan.Passes))
	switch {
	case gap <= wideGap || len(plan.Missed) > 0:
	case search.Time > 0 && search.Time < min(ample, longSearch):
		return []fyne.CanvasObject{parts.Hint(text), parts.Link("Search for a minute, to do better", func() {
			p.doc.Edit("search time", func(s *patrol.Settings) { s.Search.Time = longSearch })
			p.doc.Planner.Plan()
		})}
	case search.Turns > 0 || search.Territory > 0:
		text += " Some benefit is given up for fewer turns and clear territories."
	}
	return []fyne.CanvasObject{parts.Hint(text)}
}

// allCovered says what a complete plan covers, and what it could not.
func (p *planPanel) allCovered(plan *patrol.Plan, check fyne.CanvasObject) fyne.CanvasObject {
	const muchUnreachable = 0.05 // more is a fault in the street file, and no good news
	text, leftOut, tone := "Every street", plan.LeftOut(), parts.Good
	if p.doc.Settings().Coverage.Cover == patrol.CoverCrime {
		text += " with crime"
	}
	if len(plan.City.Area) > 0 {
		text += " in the area"
	}
	if leftOut.Unreachable > 0 {
		text += " within reach"
	}
	if leftOut.UnreachableShare > muchUnreachable {
		tone = parts.Caution
	}
	return parts.Notice(tone, strings.TrimSpace(text+" is covered. "+leftOut.String()), check)
}

// remedies are the ways to cover every street. Each changes the settings and plans again.
func (p *planPanel) remedies(plan *patrol.Plan) fyne.CanvasObject {
	list := parts.Column(4, parts.Heading("To cover every street"))
	remedy := func(text, name string, change func(*patrol.Settings)) {
		list.Add(widget.NewButton(text, func() {
			p.doc.Edit(name, change)
			p.doc.Planner.Plan()
		}))
	}
	switch needs := plan.Needs; {
	case p.doc.Planner.Busy():
		list.Add(parts.Line(0, parts.Hint("Working out how many cars or minutes would do…"), parts.Link("Stop", p.doc.Planner.Stop)))
	case needs == nil:
		list.Add(widget.NewButton("Find the cars or minutes that would do", p.doc.Planner.FindNeeds))
	default:
		if needs.Cars != nil {
			remedy("Plan with "+unit.Count(*needs.Cars, "car"), "cars", func(s *patrol.Settings) { s.Fleet.Count = *needs.Cars })
		}
		if needs.Minutes != nil {
			remedy(fmt.Sprintf("Plan with %g minutes", *needs.Minutes), "minutes", func(s *patrol.Settings) { s.Fleet = s.Fleet.WithMinutes(*needs.Minutes) })
		}
		if needs.Cars == nil || needs.Minutes == nil {
			list.Add(parts.Hint(sentence(needs.String())))
		}
	}
	if p.territories.kept() {
		remedy("Try with new territories", "stop keeping territories", func(s *patrol.Settings) { s.Fleet.KeepTerritories(patrol.Territories{}) })
	}
	rotate := func(s *patrol.Settings) { s.Shift.Rotate = true }
	if days, known := plan.RotationDays(); known {
		remedy(fmt.Sprintf("Spread the streets over about %d days", days), "rotate", rotate)
	} else if plan.Rotation == nil && plan.Needs == nil {
		remedy("Spread the streets over several days", "rotate", rotate)
	}
	return list
}
