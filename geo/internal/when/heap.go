package when

import "slices"

// Heaps counts the times on the hour, to find a midnight that stands for "not known". The zero value is ready for use.
type Heaps struct {
	hours      [24]int
	minutePast int
	timed      int
	// clocks holds the first three times of day that were met.
	clocks []Moment
}

// Add takes in one row's span.
func (h *Heaps) Add(span Span) {
	if !span.Timed {
		return
	}
	h.timed++
	clock := (span.Start%Day + Day) % Day
	if len(h.clocks) < 3 && !slices.Contains(h.clocks, clock) {
		h.clocks = append(h.clocks, clock)
	}
	switch {
	case clock%Hour == 0:
		h.hours[clock/Hour]++
	case clock == 60:
		h.minutePast++
	}
}

// StandIns tells of 00:00 and of 00:01 whether it is far commoner than any other whole hour. People
// round to every hour, so that is the measure; noon is passed over, since it is a stand-in too.
func (h *Heaps) StandIns() [2]bool {
	const fewest, timesUsual, leastShare = 5, 3, 0.02
	usual := 0
	for hour, n := range h.hours {
		if hour%12 != 0 {
			usual = max(usual, n)
		}
	}
	isHeap := func(n int) bool {
		return n >= fewest && n > timesUsual*usual && float64(n) > leastShare*float64(h.timed)
	}
	return [2]bool{isHeap(h.hours[0]), isHeap(h.minutePast)}
}

// AllFixed reports whether every row has the time that a system gives to a bare date: noon, or in UTC
// the local midnight, which summer time moves by an hour.
func (h *Heaps) AllFixed(utc bool) bool {
	const fewest = 20
	switch {
	case h.timed < fewest:
		return false
	case !utc:
		return h.hours[12] == h.timed
	case len(h.clocks) == 2:
		return slices.Contains([]Moment{Hour, Day - Hour}, slices.Max(h.clocks)-slices.Min(h.clocks)) && h.clocks[0]%(Hour/4) == 0
	}
	return len(h.clocks) == 1 && h.clocks[0]%(Hour/4) == 0
}
