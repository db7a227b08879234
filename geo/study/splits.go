package study

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"beatplan/geo/internal/plane"
	"beatplan/geo/patrol"
)

const (
	// mostSplits is how many other splits of the cars among the stations are tried.
	mostSplits = 8
	// repeats is how many seeds the present split gets, to show what chance alone does.
	repeats = 3
)

// splitTrial is the analyst's split of cars among stations, beside others.
type splitTrial struct{ present, others []outcome }

// compareSplits tries the split that matches the stations' workloads, and then moves one car at a
// time from the best split so far, likeliest moves first.
func (l *lab) compareSplits() (t splitTrial, err error) {
	own, seed := l.settings.Fleet, l.settings.Search.Seed
	if len(l.settings.Stations) == 1 {
		return t, nil
	}
	t.present = make([]outcome, repeats)
	for i := range t.present {
		if t.present[i], err = l.tryFleet(l.splitOf(own), own.Minutes, seed+uint64(i)); err != nil {
			return t, err
		}
	}
	due := l.carsDue()
	for len(t.others) < mostSplits {
		tried := slices.Concat(t.present[:1], t.others)
		candidates := append([][]int{nearestSplit(due, own.Count)}, moves(slices.MaxFunc(tried, compareOutcomes).split, due)...)
		next := slices.IndexFunc(candidates, func(split []int) bool {
			return !slices.ContainsFunc(tried, func(o outcome) bool { return slices.Equal(o.split, split) })
		})
		if next < 0 {
			break
		}
		other, err := l.tryFleet(candidates[next], own.Minutes, seed)
		if err != nil {
			return t, err
		}
		t.others = append(t.others, other)
	}
	return t, nil
}

// better returns the best other split, if it beats the present one's best by more than its seeds differ.
func (t splitTrial) better() (outcome, bool) {
	best := slices.MaxFunc(t.others, compareOutcomes)
	luckiest, unluckiest := slices.MaxFunc(t.present, compareOutcomes), slices.MinFunc(t.present, compareOutcomes)
	if !luckiest.complete() {
		return best, best.complete() || best.covered-luckiest.covered > luckiest.covered-unluckiest.covered
	}
	const trifle = 0.001
	return best, best.complete() && best.benefit-luckiest.benefit > max(math.Abs(luckiest.benefit-unluckiest.benefit), trifle*luckiest.benefit)
}

func compareOutcomes(a, b outcome) int {
	return cmp.Or(cmp.Compare(a.covered, b.covered), cmp.Compare(a.benefit, b.benefit))
}

// carsDue shares the cars among the stations by the required streets that lie nearest to each.
func (l *lab) carsDue() []float64 {
	city := l.survey.City
	due := make([]float64, len(city.Stations))
	for id, s := range city.Network.Streets {
		if edge := l.problem.Edges[id]; edge.Required {
			nearest := slices.MinFunc(city.Stations, func(a, b patrol.Station) int {
				return cmp.Compare(plane.Distance(a.At, s.Line[0]), plane.Distance(b.At, s.Line[0]))
			})
			due[slices.Index(city.Stations, nearest)] += float64(edge.Time)
		}
	}
	total := sum(due)
	for i := range due {
		due[i] = ratio(due[i], total) * float64(l.settings.Fleet.Count)
	}
	return due
}

// nearestSplit gives each car in turn to the station that is most short of its due.
func nearestSplit(due []float64, cars int) []int {
	split, short := make([]int, len(due)), slices.Clone(due)
	for range cars {
		station := slices.Index(short, slices.Max(short))
		split[station]++
		short[station]--
	}
	return split
}

// moves lists the splits that are one car away, those nearest to what is due first.
func moves(split []int, due []float64) (splits [][]int) {
	type move struct {
		from, to int
		relief   float64
	}
	var all []move
	for from := range split {
		for to := range split {
			if from != to && split[from] > 0 {
				all = append(all, move{from, to, float64(split[from]-split[to]) - due[from] + due[to]})
			}
		}
	}
	slices.SortStableFunc(all, func(a, b move) int { return cmp.Compare(b.relief, a.relief) })
	for _, m := range all[:min(len(all), mostSplits+1)] {
		next := slices.Clone(split)
		next[m.from]--
		next[m.to]++
		splits = append(splits, next)
	}
	return splits
}

// splitName words a split as "5+4".
func splitName(split []int) string {
	counts := make([]string, len(split))
	for i, cars := range split {
		counts[i] = strconv.Itoa(cars)
	}
	return strings.Join(counts, "+")
}
