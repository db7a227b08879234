package study

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"time"

	"beatplan/geo/crime"
	"beatplan/geo/patrol"
	"beatplan/geo/source"
	"beatplan/geo/study/internal/chart"
)

func backTest(l *lab) (*Result, error) {
	split, err := l.splitDay()
	if err != nil {
		return nil, err
	}
	earlier, later := l.settings.Clone(), l.settings.Clone()
	earlier.Reports.Join.Period.To = split.AddDate(0, 0, -1).Format(time.DateOnly)
	later.Reports.Join.Period.From, later.Reports.Join.HalfLife = split.Format(time.DateOnly), 0
	earlier.Benefit.Risk, later.Benefit.Risk = patrol.RiskForecast, patrol.RiskReports
	past, err := l.cityOf(earlier, "before", split)
	if err != nil {
		return nil, err
	}
	future, err := l.cityOf(later, "on or after", split)
	if err != nil {
		return nil, err
	}
	plain := *past
	plain.Forecast = nil
	aimed, err := l.plan("Planning on the earlier reports", &plain, earlier)
	if err != nil {
		return nil, err
	}
	blind, err := l.plan("Planning without regard to crime", evenly(&plain), earlier)
	if err != nil {
		return nil, err
	}
	var byForecast []float64
	if past.Forecast != nil {
		plan, err := l.plan("Planning on a forecast from the earlier reports", past, earlier)
		if err != nil {
			return nil, err
		}
		byForecast = timeOnStreets(plan)
	}
	return backTestResult(split, future, timeOnStreets(aimed), timeOnStreets(blind), byForecast), nil
}

// splitDay returns the first day of the later reports.
func (l *lab) splitDay() (time.Time, error) {
	if l.survey.Joined == nil {
		return time.Time{}, &source.InputError{File: "reports", Fault: "the back-test needs the report file itself", Cure: "Open a file of dated crime reports"}
	}
	var days []time.Time
	for _, report := range l.survey.Joined.Placed {
		if !report.When.IsZero() {
			days = append(days, report.When.Truncate(24*time.Hour))
		}
	}
	slices.SortFunc(days, time.Time.Compare)
	second := slices.IndexFunc(days, func(day time.Time) bool { return day.After(days[0]) })
	if second < 0 {
		return time.Time{}, &source.InputError{
			File: "reports", Fault: "the back-test needs reports of at least two days", Cure: "Choose the column of dates, or a longer period",
		}
	}
	if l.opts.Split == "" {
		return days[max(second, 2*len(days)/3)], nil
	}
	split, err := time.Parse(time.DateOnly, l.opts.Split)
	if first, last := days[0], days[len(days)-1]; err != nil || !split.After(first) || split.After(last) {
		return split, &source.InputError{
			File: "split", Fault: l.opts.Split + " leaves no reports on one side",
			Cure: fmt.Sprintf("Give a day after %s and up to %s", first.Format(time.DateOnly), last.Format(time.DateOnly)),
		}
	}
	return split, nil
}

// cityOf returns the city with only the reports of the settings' period, on one side of the split.
func (l *lab) cityOf(s patrol.Settings, side string, split time.Time) (*patrol.City, error) {
	l.tell("Dividing the reports", 0)
	survey, err := patrol.Prepare(l.ctx, s, l.survey, nil)
	if err != nil {
		return nil, err
	}
	if survey.City.Reports.Weight == 0 {
		return nil, &source.InputError{File: "split", Fault: fmt.Sprintf("no report %s %s counts", side, split.Format(time.DateOnly)), Cure: "Give another day"}
	}
	return survey.City, nil
}

// evenly returns the city as if its crime lay evenly along its streets. With no crime at all, cars
// would go home once the streets were covered, and the two plans would not have the same time.
func evenly(city *patrol.City) *patrol.City {
	even := *city
	even.Crime = make([]crime.Tally, len(city.Crime))
	perMetre := city.Reports.Weight / crime.Weight(city.Network.Summary.Metres)
	for id, s := range city.Network.Streets {
		if !s.Optional {
			even.Crime[id].Weight = perMetre * crime.Weight(s.Length)
		}
	}
	return &even
}

// reach is the shares that the streets with the most later crime hold.
type reach struct {
	streets                               int
	crime, length, aimed, blind, forecast float64
}

// reaches returns the reach of none, of the hottest street, of the two hottest, and so on.
func reaches(future *patrol.City, aimed, blind, forecast []float64) []reach {
	var hot []int
	var weight, length float64
	for id, s := range future.Network.Streets {
		if future.Crime[id].Weight > 0 {
			hot = append(hot, id)
		}
		weight, length = weight+float64(future.Crime[id].Weight), length+float64(s.Length)
	}
	slices.SortStableFunc(hot, func(a, b int) int { return cmp.Compare(future.Crime[b].Weight, future.Crime[a].Weight) })
	all, allAimed, allBlind, allForecast := []reach{{}}, sum(aimed), sum(blind), sum(forecast)
	for i, id := range hot {
		r := all[i]
		all = append(all, reach{
			streets: i + 1, crime: r.crime + float64(future.Crime[id].Weight)/weight,
			length: r.length + float64(future.Network.Streets[id].Length)/length,
			aimed:  r.aimed + ratio(aimed[id], allAimed), blind: r.blind + ratio(blind[id], allBlind),
		})
		if forecast != nil {
			all[i+1].forecast = r.forecast + ratio(forecast[id], allForecast)
		}
	}
	return all
}

// backTestResult is given each plan's minutes by street. Forecast is nil where none could be made.
func backTestResult(split time.Time, future *patrol.City, aimed, blind, forecast []float64) *Result {
	all := reaches(future, aimed, blind, forecast)
	whole, byForecast := all[len(all)-1], ""
	if forecast != nil {
		byForecast = percent(whole.forecast) + " with a forecast from the same reports and "
	}
	result := &Result{
		Sentence: fmt.Sprintf("Planned on the reports before %s, cars spend %s of their time on the streets of later reports, "+
			"against %s%s with a plan that ignores crime; this measures aim, not crime prevented.",
			split.Format("2 January 2006"), percent(whole.aimed), byForecast, percent(whole.blind)),
		Table: [][]string{{"hottest_streets", "share_of_later_crime", "share_of_length", "share_of_time_planned_on_earlier", "share_of_time_ignoring_crime"}},
	}
	const rows = 20
	series := []chart.Series{
		{Name: "Planned on earlier reports"}, {Name: "Ignoring crime", Colour: 1},
		{Name: "Those streets' share of length", Colour: chart.Reference, Style: chart.Dashed},
	}
	if forecast != nil {
		result.Table[0] = append(result.Table[0], "share_of_time_planned_on_forecast")
		series = append(series, chart.Series{Name: "Planned on a forecast", Colour: 2})
	}
	row := 1.0
	for _, r := range all {
		for i, y := range []float64{r.aimed, r.blind, r.length, r.forecast}[:len(series)] {
			series[i].Points = append(series[i].Points, chart.Point{X: min(r.crime, 1), Y: y})
		}
		if r.crime >= row/rows && row < rows || r == whole {
			cells := []string{strconv.Itoa(r.streets), shareCell(r.crime), shareCell(r.length), shareCell(r.aimed), shareCell(r.blind), shareCell(r.forecast)}
			result.Table = append(result.Table, cells[:len(result.Table[0])])
			row = float64(int(r.crime*rows) + 1)
		}
	}
	result.panels = []chart.Panel{chart.Lines{
		Title: "Patrol time on the streets of later reports (aim, not crime prevented)", Series: series,
		X: chart.Axis{Label: "Share of later crime, taking the hottest streets first", Share: true},
		Y: chart.Axis{Label: "Share of patrol time on those streets", Share: true},
	}}
	return result
}
