package study

import (
	"errors"
	"fmt"
	"math"

	"beatplan/geo/patrol"
	"beatplan/geo/source"
	"beatplan/geo/study/internal/chart"
	"beatplan/geo/unit"
)

// passVariation is how much more a single pass varies, by lights and queues, than a whole shift does.
const passVariation = 3

// duration is how long a route takes when speeds vary. Its driving time is log-normal about the
// planned one: the day's traffic stretches all its passes alike, and each varies by itself too.
type duration struct {
	car string
	// allowed, driving and stopped are minutes.
	allowed, driving, stopped float64
	// sigma is the standard deviation of the logarithm of the driving time.
	sigma float64
}

func durations(plan *patrol.Plan, fleet patrol.Fleet, variation float64) []duration {
	routes := make([]duration, len(plan.Routes))
	for v, car := range fleet.Roster(len(plan.City.Stations)) {
		d := duration{car: car.Name, allowed: float64(car.Minutes)}
		var squares float64
		for _, pass := range plan.Routes[v].Passes {
			takes := float64(pass.Turn+pass.Takes) / 60
			d.driving, d.stopped, squares = d.driving+takes, d.stopped+float64(pass.Stop)/60, squares+takes*takes
		}
		ofPasses := passVariation * variation * ratio(math.Sqrt(squares), d.driving)
		d.sigma = math.Sqrt(math.Log1p(variation*variation) + math.Log1p(ofPasses*ofPasses))
		routes[v] = d
	}
	return routes
}

// overrun is the share of shifts on which the route takes longer than allowed.
func (d duration) overrun() float64 {
	if d.driving <= 0 {
		return 0
	}
	z := math.Log((d.allowed-d.stopped)/d.driving)/d.sigma + d.sigma/2
	return math.Erfc(z/math.Sqrt2) / 2
}

// exceeded returns the minutes that the route takes longer than on a share of shifts.
func (d duration) exceeded(share float64) float64 {
	z := math.Sqrt2 * math.Erfcinv(2*share)
	return d.stopped + d.driving*math.Exp(d.sigma*(z-d.sigma/2))
}

// filling returns the route as it would be if it drove until only the reserve was left.
func (d duration) filling(reserve float64) duration {
	d.driving = d.allowed - d.stopped - reserve
	return d
}

func worstOverrun(routes []duration) (worst float64) {
	for _, d := range routes {
		worst = max(worst, d.overrun())
	}
	return worst
}

// overrunWith is the worst overrun of routes that use all their time but a reserve.
func overrunWith(routes []duration, reserve float64) (worst float64) {
	for _, d := range routes {
		worst = max(worst, d.filling(reserve).overrun())
	}
	return worst
}

// reserveFor returns the fewest whole minutes that keep overruns to a share of shifts.
func reserveFor(routes []duration, risk float64) (reserve float64) {
	for overrunWith(routes, reserve) > risk {
		reserve++
	}
	return reserve
}

func travelTimes(l *lab) (*Result, error) {
	plan, err := l.present()
	if err != nil {
		return nil, err
	}
	variation, risk := l.opts.Variation/100, l.opts.Risk/100
	now := durations(plan, l.settings.Fleet, variation)
	opening := fmt.Sprintf("If driving times vary by %g%%, the tightest route overruns on %s of shifts", l.opts.Variation, percent(worstOverrun(now)))
	if worstOverrun(now) <= risk {
		return travelResult(opening+", so it needs no further reserve.", now, nil, 0, risk), nil
	}

	reserve, s := reserveFor(now, risk), l.settings
	s.Fleet.Reserve = unit.Minutes(reserve)
	minutes := unit.Count(int(reserve), "minute")
	safer, err := l.plan("Planning with a reserve of "+minutes, l.survey.City, s)
	if _, unusable := errors.AsType[*source.InputError](err); unusable {
		return travelResult(fmt.Sprintf("%s, and the reserve of %s that would prevent it leaves too little time to plan with.", opening, minutes), now, nil, 0, risk), nil
	} else if err != nil {
		return nil, err
	}
	then := durations(safer, s.Fleet, variation)
	cost := "at no cost in benefit"
	if lost := ratio(float64(plan.Solution.Benefit-safer.Solution.Benefit), float64(plan.Solution.Benefit)); lost >= 0.0005 {
		cost = "at a cost of " + percent(lost) + " of the benefit"
	}
	if safer.Covered < 1 {
		cost = fmt.Sprintf("but covers %s of the streets instead of %s", patrol.Percent(safer.Covered), patrol.Percent(plan.Covered))
	}
	sentence := fmt.Sprintf("%s; a reserve of %s brings that to %s, %s.", opening, minutes, percent(worstOverrun(then)), cost)
	return travelResult(sentence, now, then, reserve, risk), nil
}

// travelResult shows the present routes, and those planned with the reserve if there are any.
func travelResult(sentence string, now, then []duration, reserve, risk float64) *Result {
	table := [][]string{{"plan", "car", "minutes_allowed", "minutes_planned", "minutes_on_a_bad_day", "overrun_share"}}
	overruns := chart.Axis{Label: "Shifts that overrun", Share: true, FromZero: true}
	byCar := chart.Categories{Title: "Each route", Y: overruns}
	add := func(name string, routes []duration) {
		bars := chart.Bars{Name: name, Colour: chart.Colour(1 - len(byCar.Bars))}
		for _, d := range routes {
			table = append(table, []string{name, d.car, cell(d.allowed, 1), cell(d.driving+d.stopped, 1), cell(d.exceeded(risk), 1), shareCell(d.overrun())})
			bars.Values = append(bars.Values, d.overrun())
		}
		byCar.Bars = append(byCar.Bars, bars)
	}
	for _, d := range now {
		byCar.Names = append(byCar.Names, d.car)
	}
	add("As planned", now)
	if then != nil {
		add(fmt.Sprintf("With a %g-minute reserve", reserve), then)
	}

	const points = 60
	widest := max(reserveFor(now, risk/10), 1)
	curve := chart.Series{Name: "A route that uses the rest of its time"}
	for i := range points + 1 {
		minutes := widest * float64(i) / points
		curve.Points = append(curve.Points, chart.Point{X: minutes, Y: overrunWith(now, minutes)})
	}
	accepted := chart.Series{Name: "Accepted risk", Colour: chart.Reference, Style: chart.Dashed, Points: []chart.Point{{Y: risk}, {X: widest, Y: risk}}}
	byReserve := chart.Lines{Title: "What a reserve does", X: chart.Axis{Label: "Reserve in minutes", Whole: true}, Y: overruns, Series: []chart.Series{curve, accepted}}
	return &Result{Sentence: sentence, Table: table, panels: []chart.Panel{byCar, byReserve}}
}
