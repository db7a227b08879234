package crime

import (
	"fmt"
	"math"
	"slices"
	"time"

	"beatplan/geo/internal/when"
	"beatplan/geo/source"
)

// Period picks the reports that count. The zero value picks all.
type Period struct {
	// From and To are the first and the last day (2006-01-02). Either may be empty.
	From string `json:"from,omitempty"`
	To   string `json:"to,omitempty"`
	// Days are the weekdays on which the shift starts, so that Friday from 22:00 to 06:00 takes
	// in the small hours of Saturday. Empty means every day.
	Days  []time.Weekday `json:"days,omitempty"`
	Hours Hours          `json:"hours,omitzero"`
}

// Hours runs from From up to To, across midnight if To is the earlier. If they are equal, it
// lasts 24 hours.
type Hours struct {
	From Clock `json:"from"`
	To   Clock `json:"to"`
}

// Clock is a time of day in minutes since midnight.
type Clock int

const minutesADay Clock = 24 * 60

func (c Clock) String() string { return fmt.Sprintf("%02d:%02d", c/60, c%60) }

// String words the hours as ParseHours reads them. The zero value is "".
func (h Hours) String() string {
	if h == (Hours{}) {
		return ""
	}
	return h.From.String() + "-" + h.To.String()
}

func (p Period) hasHours() bool { return p.Hours.From%minutesADay != p.Hours.To%minutesADay }

func (p Period) needsDates() bool {
	return p.From != "" || p.To != "" || len(p.Days) > 0 && len(slices.Compact(slices.Sorted(slices.Values(p.Days)))) < 7
}

// A window is a Period as stretches of time.
type window struct {
	first, end when.Moment
	// shifts are when shifts start, from Sunday 00:00. Saturday's also stands a week earlier,
	// for the part of it that reaches into Sunday.
	shifts []when.Moment
	length when.Moment
}

func (p Period) window() (window, error) {
	w := window{first: math.MinInt64, end: math.MaxInt64, length: when.Day}
	for _, limit := range []struct {
		text  string
		bound *when.Moment
		after when.Moment
	}{{p.From, &w.first, 0}, {p.To, &w.end, when.Day}} {
		if limit.text == "" {
			continue
		}
		day, err := time.Parse(time.DateOnly, limit.text)
		if err != nil {
			return w, wrongSetting("period", limit.text, "Write the date as year-month-day, such as 2025-03-31")
		}
		*limit.bound = when.At(day) + limit.after
	}
	switch {
	case w.first >= w.end:
		return w, &source.InputError{File: "period", Fault: p.From + " is after " + p.To, Cure: "Give the earlier date first"}
	case min(p.Hours.From, p.Hours.To) < 0 || max(p.Hours.From, p.Hours.To) > minutesADay:
		return w, wrongSetting("hours", p.Hours.String(), giveHours)
	case slices.ContainsFunc(p.Days, func(day time.Weekday) bool { return day < time.Sunday || day > time.Saturday }):
		return w, wrongSetting("days of the week", fmt.Sprintf("%d", p.Days), giveDays)
	}
	if p.hasHours() {
		w.length = when.Moment((p.Hours.To-p.Hours.From+minutesADay)%minutesADay) * 60
	}
	for day := -1; day < 7; day++ {
		if len(p.Days) == 0 || slices.Contains(p.Days, time.Weekday((day+7)%7)) {
			w.shifts = append(w.shifts, when.Moment(day)*when.Day+when.Moment(p.Hours.From%minutesADay)*60)
		}
	}
	return w, nil
}

// clip cuts a span down to the range of dates. It may be left empty.
func (w window) clip(span when.Span) when.Span {
	span.Start, span.End = max(span.Start, w.first), min(span.End, w.end)
	return span
}

// share is the part of a span that lies in the window.
func (w window) share(span when.Span) float64 {
	inside := w.clip(span)
	if inside.Start >= inside.End {
		return 0
	}
	return float64(w.onDuty(inside.End)-w.onDuty(inside.Start)) / float64(span.End-span.Start)
}

const firstSunday1970 = 3 * when.Day

// onDuty is the time in shifts from a Sunday long ago until m.
func (w window) onDuty(m when.Moment) when.Moment {
	const weeksBefore = 10_000
	m += weeksBefore*when.Week - firstSunday1970
	var total when.Moment
	for _, start := range w.shifts {
		until := func(end when.Moment) when.Moment { return max(0, min(start+w.length, end)-max(start, 0)) }
		total += m/when.Week*until(when.Week) + until(m%when.Week)
	}
	return total
}
