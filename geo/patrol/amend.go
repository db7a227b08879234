package patrol

import (
	"slices"

	"beatplan/geo/driven"
	"beatplan/geo/internal/prose"
	"beatplan/geo/patrol/internal/amend"
	"beatplan/solver"
)

// Amendment says how a plan differs from the one that it was made from.
type Amendment struct {
	// Changed lists the routes that are not as they were, by their index.
	Changed []int
}

// warmStart returns where to begin if a day's earlier plan needs only mending, or nil. That is so if it
// was complete, and nothing has changed since but a few streets or turns.
func (t *task) warmStart(earlier []*Plan, day int) *solver.WarmStart {
	if len(earlier) != t.settings.Shift.Days || !Complete(earlier) {
		return nil
	}
	was, s := earlier[day-1], t.settings
	if was.Rotation != nil || was.Solution.EndedEarly || was.settings.Search != s.Search || !was.Stale(t.city, s) ||
		s.normalised().Changes(was.settings.normalised())&OnRoutes != 0 ||
		!slices.EqualFunc(was.City.Stations, t.city.Stations, func(a, b Station) bool { return a.At == b.At }) {
		return nil
	}
	if driven.DayOf(was.Date) <= t.reviewed {
		return nil // it has been driven, and the next plan must make up for what was left
	}
	return amend.Start(amend.City{Streets: was.City.Network.Streets, Problem: was.Problem},
		amend.City{Streets: t.city.Network.Streets, Problem: t.problem}, was.Solution.Routes)
}

// amendment compares the plan with the one that its search began from. It is nil if every route has changed.
func (p *Plan) amendment(earlier *Plan) *Amendment {
	a := new(Amendment)
	for car, route := range p.Routes {
		if !slices.EqualFunc(route.Passes, earlier.Routes[car].Passes, func(is, was Pass) bool {
			return is.Reverse == was.Reverse && is.Stop == was.Stop &&
				p.City.Network.Streets[is.Street].Line.Equal(earlier.City.Network.Streets[was.Street].Line)
		}) {
			a.Changed = append(a.Changed, car)
		}
	}
	if len(a.Changed) == len(p.Routes) {
		return nil
	}
	return a
}

// AmendmentInWords says whose sheets must be printed again, or is empty if the plan kept no earlier route.
func (p *Plan) AmendmentInWords() string {
	if p.Amendment == nil {
		return ""
	}
	var names []string
	for _, car := range p.Amendment.Changed {
		names = append(names, p.Routes[car].Car)
	}
	if len(names) == 0 {
		return "The last plan still holds: no route has changed"
	}
	return "The last plan was mended: the routes are as they were, except for " + prose.List(names, "and")
}
