package study

import (
	"cmp"
	"fmt"
	"slices"

	"beatplan/geo/patrol"
	"beatplan/geo/study/internal/chart"
)

// area is a beat or a part of the city, and what falls in it.
type area struct {
	name                    string
	minutes, weight, metres float64
}

func fairness(l *lab) (*Result, error) {
	plan, err := l.present()
	if err != nil {
		return nil, err
	}
	city := plan.City
	// Streets that are only driven through, such as motorways, are owed no patrol.
	metres := make([]float64, len(city.Network.Streets))
	for id, s := range city.Network.Streets {
		if l.problem.Edges[id].Required || l.settings.Coverage.Cover == patrol.CoverCrime && !s.Optional {
			metres[id] = float64(s.Length)
		}
	}
	kind, names, areaOf := areasOf(city, metres)
	areas := make([]area, len(names)+1)
	for i, name := range append(names, "In no beat") {
		areas[i].name = name
	}
	for id, minutes := range timeOnStreets(plan) {
		a := &areas[len(names)]
		if areaOf[id] >= 0 {
			a = &areas[areaOf[id]]
		}
		a.minutes, a.weight, a.metres = a.minutes+minutes, a.weight+float64(city.Crime[id].Weight), a.metres+metres[id]
	}
	return fairnessResult(kind, areas[:len(names)], areas[len(names)]), nil
}

// areasOf returns the beats and each street's, which is -1 if it is in none. A city without beats
// is cut into ninths of equal street length.
func areasOf(city *patrol.City, metres []float64) (kind string, names []string, areaOf []int) {
	if len(city.Beats) > 0 {
		for _, beat := range city.Beats {
			names = append(names, beat.Name)
		}
		return "beat", names, city.BeatOfStreets()
	}
	ids, east, north := make([]int, len(metres)), make([]float64, len(metres)), make([]float64, len(metres))
	for id, s := range city.Network.Streets {
		middle := s.PointAt(s.Length / 2)
		ids[id], east[id], north[id] = id, middle.Lon(), middle.Lat()
	}
	areaOf = make([]int, len(metres))
	for column, strip := range thirds(ids, east, metres) {
		for row, part := range thirds(strip, north, metres) {
			for _, id := range part {
				areaOf[id] = 3*(2-row) + column
			}
		}
	}
	return "part of the city", []string{"North-west", "North", "North-east", "West", "Centre", "East", "South-west", "South", "South-east"}, areaOf
}

// thirds sorts streets by a coordinate, and cuts them into three parts of equal length.
func thirds(ids []int, coordinate, metres []float64) (parts [3][]int) {
	slices.SortStableFunc(ids, func(a, b int) int { return cmp.Compare(coordinate[a], coordinate[b]) })
	var total, before float64
	for _, id := range ids {
		total += metres[id]
	}
	for _, id := range ids {
		part := min(int(3*ratio(before, total)), 2)
		parts[part], before = append(parts[part], id), before+metres[id]
	}
	return parts
}

func fairnessResult(kind string, areas []area, outside area) *Result {
	shown := slices.Clone(areas)
	if outside != (area{name: outside.name}) {
		shown = append(shown, outside)
	}
	var whole area
	for _, a := range shown {
		whole.minutes, whole.weight, whole.metres = whole.minutes+a.minutes, whole.weight+a.weight, whole.metres+a.metres
	}
	shares := func(a area) []float64 {
		return []float64{ratio(a.minutes, whole.minutes), ratio(a.weight, whole.weight), ratio(a.metres, whole.metres)}
	}
	table := [][]string{{"area", "patrol_minutes", "crime_weight", "metres", "share_of_patrol", "share_of_crime", "share_of_length"}}
	panel := chart.Categories{
		Title: "Shares by " + kind, Y: chart.Axis{Label: "Share of the total", Share: true, FromZero: true},
		Bars: []chart.Bars{{Name: "Patrol time"}, {Name: "Crime", Colour: 1}, {Name: "Street length", Colour: chart.Reference}},
	}
	for _, a := range shown {
		row := []string{a.name, cell(a.minutes, 1), cell(a.weight, 1), cell(a.metres, 0)}
		for i, share := range shares(a) {
			row, panel.Bars[i].Values = append(row, shareCell(share)), append(panel.Bars[i].Values, share)
		}
		table, panel.Names = append(table, row), append(panel.Names, a.name)
	}

	describe := func(a area) string {
		s := shares(a)
		if whole.weight == 0 {
			return fmt.Sprintf("%s (%s of the time for %s of the streets)", a.name, percent(s[0]), percent(s[2]))
		}
		return fmt.Sprintf("%s (%s of the time for %s of the crime and %s of the streets)", a.name, percent(s[0]), percent(s[1]), percent(s[2]))
	}
	// A sliver of a beat would have an extreme ratio, and mean nothing.
	compared := slices.DeleteFunc(slices.Clone(areas), func(a area) bool { return a.metres <= whole.metres/float64(20*len(areas)) })
	sentence := "Fewer than two areas have streets to patrol, so there is nothing to compare."
	if len(compared) > 1 {
		slices.SortStableFunc(compared, func(a, b area) int { return cmp.Compare(b.minutes/b.metres, a.minutes/a.metres) })
		sentence = fmt.Sprintf("For its street length, the most patrolled %s is %s, and the least is %s.", kind, describe(compared[0]), describe(compared[len(compared)-1]))
	}
	return &Result{Sentence: sentence, Table: table, panels: []chart.Panel{panel}}
}
