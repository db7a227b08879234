package forecast

import (
	"context"

	"beatplan/geo/street"
)

// A source is one way to guess where the next report will be.
type source int

const (
	ownShift source = iota
	ownAllHours
	// ownCount ignores weights, so that one grave offence does not outweigh a steady run of lesser ones.
	ownCount
	near
	far
	// even is the city's rate for streets of the same kind.
	even
	sourceCount
)

// sources holds each source's shares by street. They add up to 1.
type sources [sourceCount][]float64

// newSources returns the sources as they are at each stage.
func newSources(ctx context.Context, network *street.Network, added [stages][]Report) (by [stages]sources, err error) {
	streets := network.Streets
	totals, counts := make([]total, len(streets)), make([]byStage, len(streets))
	var city total
	for s := range stages {
		for _, r := range added[s] {
			city.add(r, 1)
			for _, part := range r.Parts {
				totals[part.Street].add(r, part.Share)
			}
		}
		for i := range by[s] {
			by[s][i] = make([]float64, len(streets))
		}
		for id, t := range totals {
			share := t.shiftShare(city)
			counts[id][s] = share * t.count
			by[s][ownShift][id], by[s][ownAllHours][id], by[s][ownCount][id] = t.weightInShift, share*t.weight, counts[id][s]
			by[s][even][id] = room(&streets[id])
		}
	}
	if err := spread(ctx, network, by[all][even], counts, &by); err != nil {
		return by, err
	}
	kinds := kindsOf(streets)
	for s := range stages {
		for _, others := range []source{near, far, even} {
			kinds.scale(by[s][others], by[s][ownCount])
		}
		for i := range by[s] {
			normalise(by[s][i])
		}
	}
	return by, nil
}

// A total is some reports' number and weight, at all hours and in the shift.
type total struct{ count, countInShift, weight, weightInShift float64 }

func (t *total) add(r Report, share float64) {
	share *= r.Fade
	t.count, t.countInShift = t.count+share, t.countInShift+share*r.InShift
	t.weight, t.weightInShift = t.weight+share*r.Weight, t.weightInShift+share*r.Weight*r.InShift
}

// shiftShare is the part of a street's reports to expect in the shift. It is the city's part until the street has
// enough reports to show its own, as a mall that closes at night does.
func (t total) shiftShare(city total) float64 {
	const doubt = 20
	if t.count == 0 {
		return 0
	}
	return (t.countInShift + doubt*city.countInShift/city.count) / (t.count + doubt)
}

// kinds numbers each street's kind. A kind has its own rate: where reports are placed by address, a nameless alley has none.
type kinds struct {
	of    []int
	count int
}

func kindsOf(streets []street.Street) kinds {
	type kind struct {
		class                     street.Class
		named, numbered, optional bool
	}
	numbers, of := map[kind]int{}, make([]int, len(streets))
	for id := range streets {
		s := &streets[id]
		k := kind{s.Class, s.Name != "", s.Left != street.Numbers{} || s.Right != street.Numbers{}, s.Optional}
		if _, seen := numbers[k]; !seen {
			numbers[k] = len(numbers)
		}
		of[id] = numbers[k]
	}
	return kinds{of, len(numbers)}
}

// scale gives each kind of street the part of the shares that it has of the reports.
func (k kinds) scale(shares, reports []float64) {
	// doubt is a number of reports that both sides get, so that a rare kind stays near the usual rate.
	const doubt = 3
	normalise(shares)
	total, given, found := sum(reports), make([]float64, k.count), make([]float64, k.count)
	for id, kind := range k.of {
		given[kind] += total * shares[id]
		found[kind] += reports[id]
	}
	for id, kind := range k.of {
		shares[id] *= (found[kind] + doubt) / (given[kind] + doubt)
	}
}

func sum(values []float64) (total float64) {
	for _, value := range values {
		total += value
	}
	return total
}

func normalise(values []float64) {
	if total := sum(values); total > 0 {
		for i := range values {
			values[i] /= total
		}
	}
}

func (s *sources) mixed(mix Mix) []float64 {
	shares := make([]float64, len(s[ownShift]))
	for i, part := range mix {
		for id, share := range s[i] {
			shares[id] += part * share
		}
	}
	return shares
}
