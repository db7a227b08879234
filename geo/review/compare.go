package review

import (
	"cmp"
	"slices"
	"time"

	"beatplan/geo/driven"
	"beatplan/geo/internal/plane"
	"beatplan/geo/internal/when"
	"beatplan/geo/patrol"
	"beatplan/geo/review/internal/match"
	"beatplan/geo/street"
	"beatplan/geo/unit"
)

const (
	// hotStreets is how many streets count as the hottest.
	hotStreets = 50
	// A stop was made if a car stood within stopRadius of its place for shortestStop.
	stopRadius   unit.Metres = 100
	shortestStop             = 5 * 60
)

// A span is a time on the local clock, without its end.
type span struct{ from, to when.Moment }

func (s span) holds(m when.Moment) bool { return s.from <= m && m < s.to }

// dayOf is the 24 hours in which a plan is driven, and lateOf adds the next morning to a plan that
// does not say when it starts.
func dayOf(plan *patrol.Plan) span {
	from := when.At(plan.Date)
	if plan.Start != nil {
		from = when.At(plan.Date.Add(*plan.Start - 2*time.Hour))
	}
	return span{from, from + when.Day}
}

func lateOf(plan *patrol.Plan) span {
	day := dayOf(plan)
	if plan.Start == nil {
		day.to += 7 * when.Hour
	}
	return day
}

// choosePlans finds the plans of the days that were driven, and returns the test for their times. Where
// there are none it takes all plans, and returns nil.
func (r *Review) choosePlans(seen *evidence, in Input) (counts func(when.Moment) bool) {
	var spans []span
	for _, plan := range in.Plans {
		day := dayOf(plan)
		logged := slices.ContainsFunc(seen.logged, func(d drive) bool { return day.holds(d.time) })
		if logged {
			spans = append(spans, lateOf(plan))
		}
		if _, reported := seen.stopsReported[plan]; logged || reported {
			r.Plans = append(r.Plans, plan)
		}
	}
	for _, sheets := range in.Sheets {
		spans = append(spans, span{sheets.time(), sheets.time() + 1})
	}
	if len(r.Plans) > 0 {
		return func(m when.Moment) bool { return slices.ContainsFunc(spans, func(s span) bool { return s.holds(m) }) }
	}
	if r.Plans = in.Plans; len(r.Plans) > 0 && r.Last != driven.Never {
		r.warn("The driving is of " + r.Days() + ", but is set against the plan for " + r.PlanDays())
	}
	return nil
}

// compare sets the driving against the plans, and returns the share of the routes that was driven, or 0
// if the plans are of other days.
func (r *Review) compare(seen *evidence, in Input) (routeShare float64) {
	network := r.City.Network
	r.Outcomes = make([]Outcome, len(network.Streets))
	if r.Empty() {
		return 0
	}
	counts := r.choosePlans(seen, in)
	sameDays := counts != nil
	if !sameDays {
		counts = func(when.Moment) bool { return true }
	}
	passes, planned := seen.passes(len(network.Streets), counts), make([]int, len(network.Streets))
	stays := slices.DeleteFunc(seen.stays, func(s match.Stay) bool { return s.To-s.From < shortestStop || !counts(s.From) })
	for _, plan := range r.Plans {
		for id, n := range onto(network, plan.City.Network, plan.Passes) {
			planned[id] += n
		}
		made := stopsMade(plan, &stays)
		r.Stops = Visited{r.Stops.Visited + max(made.Visited, seen.stopsReported[plan]), r.Stops.Of + made.Of}
	}
	var streets, streetsDriven, routes, routesDriven unit.Metres
	for id := range network.Streets {
		length := network.Streets[id].Length
		routes, routesDriven = routes+length*unit.Metres(planned[id]), routesDriven+length*unit.Metres(min(planned[id], passes[id]))
		switch {
		case planned[id] > 0 && passes[id] > 0:
			r.Outcomes[id], streets, streetsDriven = AsPlanned, streets+length, streetsDriven+length
		case planned[id] > 0:
			r.Outcomes[id], streets = Skipped, streets+length
		case passes[id] > 0:
			r.Outcomes[id] = Unplanned
		}
	}
	if streets == 0 {
		return 0
	}
	if r.OfPlan = float64(streetsDriven / streets); !sameDays {
		return 0
	}
	return rounded(float64(routesDriven/routes), 2)
}

// stopsMade counts a plan's stops, and those at which a car stayed. It takes the stays that it uses.
func stopsMade(plan *patrol.Plan, stays *[]match.Stay) (stops Visited) {
	network := plan.City.Network
	for _, route := range plan.Routes {
		for _, pass := range route.Passes {
			if pass.Stop == 0 {
				continue
			}
			corner := network.Streets[pass.Street].To
			if stops.Of++; pass.Reverse {
				corner = network.Streets[pass.Street].From
			}
			if i := slices.IndexFunc(*stays, func(s match.Stay) bool { return plane.Distance(s.At, network.Nodes[corner]) <= stopRadius }); i >= 0 {
				*stays = slices.Delete(*stays, i, i+1)
				stops.Visited++
			}
		}
	}
	return stops
}

// hotStreets counts those of the required streets with the most crime that were driven.
func (r *Review) hotStreets() (hot Visited) {
	var ids []street.ID
	for id, tally := range r.City.Crime {
		if tally.Weight > 0 && r.Standing.Required[id] {
			ids = append(ids, street.ID(id))
		}
	}
	slices.SortStableFunc(ids, func(a, b street.ID) int { return cmp.Compare(r.City.Crime[b].Weight, r.City.Crime[a].Weight) })
	for _, id := range ids[:min(len(ids), hotStreets)] {
		if hot.Of++; r.Passes[id] > 0 {
			hot.Visited++
		}
	}
	return hot
}
