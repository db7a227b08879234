package when

// Heaps counts the times on the hour, to find a midnight that stands for "not known". The zero value is ready for use.
type Heaps struct {
	hours      [24]int
	minutePast int
	timed      int
}

// Add takes in one row's span.
func (h *Heaps) Add(span Span) {
	if !span.Timed {
		return
	}
	h.timed++
	switch clock := (span.Start%Day + Day) % Day; {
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
