package patrol

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"beatplan/geo/street"
	"beatplan/geo/unit"
	"beatplan/solver"
)

// plan checks a solution of the task's problem, and puts it in the analyst's terms.
func (t *task) plan(solution solver.Solution, day, days int) (*Plan, error) {
	result, err := solver.Evaluate(t.problem, solution.Routes)
	if err != nil {
		return nil, fmt.Errorf("the routes break a rule: %w", err)
	}
	solution.Benefit = result.Benefit
	plan := &Plan{
		City: t.city, Day: day, Days: days, Seed: t.settings.Search.Seed,
		Problem: t.problem, Solution: solution, Passes: result.Passes,
		Routes: make([]Route, len(solution.Routes)), settings: t.settings, score: result.Score,
	}
	rule := solver.NewTurnRule(t.problem)
	for v, route := range solution.Routes {
		plan.Routes[v] = t.route(route, rule)
		if t.beatsOfCar != nil {
			plan.Routes[v].Beats = t.beatsOfCar[v]
		}
	}
	for _, edge := range result.Missed {
		plan.Missed = append(plan.Missed, street.ID(edge))
	}
	slices.SortStableFunc(plan.Missed, func(a, b street.ID) int { return cmp.Compare(t.city.heat(b), t.city.heat(a)) })
	plan.Covered = t.shareCovered(plan.Missed)
	plan.addLookIns()
	plan.Presence = solver.MeasurePresence(t.problem, solution.Routes)
	plan.label(t.settings)
	return plan, nil
}

func (t *task) route(walk solver.Route, rule solver.TurnRule) Route {
	route := Route{Passes: make([]Pass, len(walk.Steps)), Parts: walk.Parts}
	previous := solver.NoArc
	for i, step := range walk.Steps {
		turn, takes := rule.Delay(previous, step.Arc()), t.problem.Edges[step.Edge].Time
		route.Time, previous = route.Time+turn, step.Arc()
		route.Passes[i] = Pass{Street: street.ID(step.Edge), Reverse: step.Reverse, Begins: route.Time, Takes: takes, Stop: step.Wait, Turn: turn}
		route.Time += takes + step.Wait
		route.Length += t.city.Network.Streets[step.Edge].Length
	}
	return route
}

// shareCovered is the share of required length that is not missed. It is 1 only if nothing is.
func (t *task) shareCovered(missed []street.ID) float64 {
	if len(missed) == 0 {
		return 1
	}
	var required, lost unit.Metres
	for id, edge := range t.problem.Edges {
		if edge.Required {
			required += t.city.Network.Streets[id].Length
		}
	}
	for _, id := range missed {
		lost += t.city.Network.Streets[id].Length
	}
	return min(max(rounded(float64(1-lost/max(required, 1e-9)), 6), 0), 0.999999)
}

// Relabelled returns the same routes under the names, date and starting time of the settings. A plan
// keeps its date where they give none, and is returned as it is if they are not valid.
func (p *Plan) Relabelled(s Settings) *Plan {
	if s.Validate() != nil || s.Fleet.Count != len(p.Routes) || len(s.Stations) != len(p.City.Stations) {
		return p
	}
	plan, city := *p, *p.City
	plan.Routes, plan.settings = slices.Clone(p.Routes), p.settings.Clone()
	city.Name, city.Stations = s.Name, slices.Clone(city.Stations)
	for i, station := range namedStations(slices.Clone(s.Stations)) {
		city.Stations[i].Name = station.Name
	}
	if city.Name != p.City.Name || !slices.Equal(city.Stations, p.City.Stations) {
		plan.City = &city
	}
	own := &plan.settings
	s.Shift.Date = cmp.Or(s.Shift.Date, own.Shift.Date)
	for _, d := range descriptions {
		if d.Affects == OnLabels {
			d.field.in(own).Set(d.field.in(&s))
		}
	}
	own.Fleet.Cars = own.Fleet.Roster(len(city.Stations))
	for i, car := range s.Fleet.Roster(len(s.Stations)) {
		own.Fleet.Cars[i].Name = car.Name
	}
	plan.label(*own)
	return &plan
}

// label names the plan's cars, stations and shift, and pins its date, from valid settings.
func (p *Plan) label(s Settings) {
	for v, car := range s.Fleet.Roster(len(p.City.Stations)) {
		route := &p.Routes[v]
		route.Car, route.From, route.To = car.Name, p.City.Stations[car.Station-1], p.City.Stations[car.End-1]
	}
	p.settings.Shift.Date = cmp.Or(s.Shift.Date, time.Now().Format(dateLayout))
	first, _ := time.Parse(dateLayout, p.settings.Shift.Date)
	p.Shift, p.Date, p.Start = s.Shift.Name, first.AddDate(0, 0, p.Day-1), nil
	if clock, err := time.Parse(clockLayout, s.Shift.Start); err == nil {
		p.Start = new(time.Duration(clock.Hour())*time.Hour + time.Duration(clock.Minute())*time.Minute)
	}
}
