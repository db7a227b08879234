package study

import (
	"fmt"
	"slices"
	"strconv"

	"beatplan/geo/internal/prose"
	"beatplan/geo/patrol"
	"beatplan/geo/street"
	"beatplan/geo/study/internal/chart"
	"beatplan/geo/unit"
)

func fleetResult(city *patrol.City, sweeps []sweep, smallest outcome, splits splitTrial) *Result {
	headings := []string{"part", "cars", "minutes", "seed", "covered", "benefit"}
	for _, station := range city.Stations {
		headings = append(headings, "cars at "+station.Name)
	}
	result := &Result{Sentence: smallest.asSmallest() + leftOut(city) + splits.verdict(city) + ".", Table: [][]string{headings}}
	add := func(part string, o outcome) {
		row := []string{part, strconv.Itoa(o.cars), cell(float64(o.minutes), 2), strconv.FormatUint(o.seed, 10), cell(o.covered, 6), cell(o.benefit, 2)}
		for _, cars := range o.split {
			row = append(row, strconv.Itoa(cars))
		}
		result.Table = append(result.Table, row)
	}

	cars := chart.Axis{Label: "Cars", Whole: true}
	coverage := chart.Lines{Title: "Coverage", X: cars, Y: chart.Axis{Label: "Street length covered", Share: true}}
	benefit := chart.Lines{Title: "Benefit", X: cars, Y: chart.Axis{Label: "Benefit"}}
	for i, s := range sweeps {
		covered := chart.Series{Colour: chart.Colour(i), Style: chart.JoinedDots}
		earned := covered
		for _, o := range s.sorted() {
			add("size", o)
			covered.Name = fmt.Sprintf("%g min", o.minutes)
			covered.Points = append(covered.Points, chart.Point{X: float64(o.cars), Y: o.covered})
			earned.Points = append(earned.Points, chart.Point{X: float64(o.cars), Y: o.benefit})
		}
		earned.Name = covered.Name
		coverage.Series, benefit.Series = append(coverage.Series, covered), append(benefit.Series, earned)
	}
	result.panels = []chart.Panel{coverage, benefit}

	for _, o := range splits.present {
		add("present split", o)
	}
	for _, o := range splits.others {
		add("other split", o)
	}
	if splits.others != nil {
		result.panels = append(result.panels, splits.panel())
	}
	return result
}

func (o outcome) asSmallest() string {
	if o.complete() {
		return fmt.Sprintf("At %g minutes, the smallest fleet found to cover every street is %s", o.minutes, unit.Count(o.cars, "car"))
	}
	return fmt.Sprintf("At %g minutes, even %s cover only %s of the streets", o.minutes, unit.Count(o.cars, "car"), patrol.Percent(o.covered))
}

// leftOut says which blocks no claim of coverage is about, or is empty.
func leftOut(city *patrol.City) string {
	n := city.Network.Summary.LeftOut[street.Unreachable]
	if n == 0 {
		return ""
	}
	return ", leaving out " + unit.Count(n, "block") + " that no car can reach and return from"
}

func (t splitTrial) verdict(city *patrol.City) string {
	if t.others == nil {
		return ""
	}
	present := slices.MaxFunc(t.present, compareOutcomes)
	best, better := t.better()
	if !better {
		return fmt.Sprintf("; no split of your %s that was tried beats the present %s by more than chance", unit.Count(present.cars, "car"), splitName(present.split))
	}
	var places []string
	for i, cars := range best.split {
		if cars > 0 {
			places = append(places, fmt.Sprintf("%d at %s", cars, city.Stations[i].Name))
		}
	}
	gain := fmt.Sprintf("earns %s more than now", percent(ratio(best.benefit, present.benefit)-1))
	if !present.complete() {
		gain = fmt.Sprintf("covers %s instead of %s", patrol.Percent(best.covered), patrol.Percent(present.covered))
	}
	return fmt.Sprintf("; the best split found for your %s is %s, which %s", unit.Count(present.cars, "car"), prose.List(places, "and"), gain)
}

// panel shows benefit where every split covers all the streets, and otherwise coverage.
func (t splitTrial) panel() chart.Panel {
	all := slices.Concat(t.present, t.others)
	slices.SortStableFunc(all, func(a, b outcome) int { return slices.Compare(a.split, b.split) })
	complete := !slices.ContainsFunc(all, func(o outcome) bool { return !o.complete() })
	panel := chart.Categories{Title: "Split among stations", Label: "Cars at each station", Y: chart.Axis{Label: "Benefit"}}
	if !complete {
		panel.Y = chart.Axis{Label: "Street length covered", Share: true}
	}
	present := chart.Series{Name: fmt.Sprintf("Now (%d seeds)", repeats), Colour: chart.Reference, Style: chart.Dots}
	others := chart.Series{Name: "Others", Colour: 3, Style: chart.Dots}
	for _, o := range all {
		panel.Names = slices.Compact(append(panel.Names, splitName(o.split)))
		point := chart.Point{X: float64(len(panel.Names) - 1), Y: o.covered}
		if complete {
			point.Y = o.benefit
		}
		if slices.Equal(o.split, t.present[0].split) {
			present.Points = append(present.Points, point)
		} else {
			others.Points = append(others.Points, point)
		}
	}
	panel.Series = []chart.Series{present, others}
	return panel
}
