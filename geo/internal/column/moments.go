package column

import (
	"slices"

	"beatplan/geo/internal/when"
)

// Here columns of dates and times are judged by one another, row by row.

// moments reads the sample of rows by a date's columns and a time's, either of which may be none.
func (f *finder) moments(date, time []int) []when.Span {
	choice := Choice{Date: date, Time: time}
	cells := make([]when.Cells, len(f.rows))
	var survey when.Survey
	for i, row := range f.rows {
		cells[i] = when.Cells{Date: choice.Text(row, Date), Time: choice.Text(row, Time)}
		survey.Add(cells[i])
	}
	format, spans := survey.Finding().Format, make([]when.Span, len(cells))
	for i := range cells {
		spans[i] = format.Read(cells[i])
	}
	return spans
}

// shareOf is the part of the rows that pass a test, of those that have both moments.
func shareOf(first, second []when.Span, test func(a, b when.Span) bool) float64 {
	both, passed := 0, 0
	for i, a := range first {
		if b := second[i]; a != (when.Span{}) && b != (when.Span{}) {
			if both++; test(a, b) {
				passed++
			}
		}
	}
	return float64(passed) / float64(max(1, both))
}

func isBefore(a, b when.Span) bool { return a.End <= b.Start }

func isAfter(a, b when.Span) bool { return isBefore(b, a) }

func onTheHour(a, _ when.Span) bool { return a.Start%when.Hour == 0 }

func hourOf(s when.Span) when.Moment { return s.Start % when.Day / when.Hour }

// preferExactTime replaces a column of bare hours by one that has the same hours with their minutes,
// or adds a column of minutes.
func (f *finder) preferExactTime(role Role) {
	hours := f.moments(nil, f.choice[role])
	if shareOf(hours, hours, onTheHour) < 1 {
		return
	}
	exact := f.best(func(c *column) float64 {
		if timeScore(c) == 0 {
			return 0
		}
		times := f.moments(nil, []int{c.index})
		return points(shareOf(times, times, onTheHour) < 1 && shareOf(hours, times, func(a, b when.Span) bool { return hourOf(a) == hourOf(b) }) >= 0.9, 1)
	})
	if next := f.after(role); exact != nil {
		f.choice[role] = []int{exact.index}
	} else if next != nil && f.free(next) && next.says("minute min minuto") && next.share(isNumber) > 0.9 {
		f.choice[role] = append(f.choice[role], next.index)
	}
}

// preferExactStamp replaces a bare date, or one with a bare hour, by a local date and time that always lies within it.
func (f *finder) preferExactStamp() {
	vague := f.moments(f.choice[Date], f.choice[Time])
	if !f.choice.Has(Date) || shareOf(vague, vague, onTheHour) < 1 {
		return
	}
	exact := f.best(func(c *column) float64 {
		// A report is mostly made on the day of the crime, but that does not make its time the crime's.
		if dateScore(c) == 0 || !c.tellsTime() || c.isInUTC() || c.says(endWords) || !f.choice.Has(Time) && relevance(c) < min(ofAnything, relevance(f.first(Date))) {
			return 0
		}
		within := func(a, b when.Span) bool { return a.Start <= b.Start && b.Start < max(a.End, a.Start+when.Hour) }
		return points(shareOf(vague, f.moments([]int{c.index}, nil), within) >= 0.98, relevance(c))
	})
	if exact != nil && !f.first(Date).tellsTime() {
		f.choice[Date], f.choice[Time] = []int{exact.index}, nil
	}
}

// findEndByValues takes for the end of a span a second date that never precedes the first, if it stands
// beside it or if a third is the report's. Without headings it could as well be the report's own.
func (f *finder) findEndByValues() {
	if !f.choice.Has(Date) || f.table.Headless || relevance(f.first(Date)) < ofAnything {
		return
	}
	start := f.moments(f.choice[Date], f.choice[Time])
	f.pick(EndDate, func(c *column) float64 {
		beside := c == f.after(Date) || c == f.after(Time)
		if dateScore(c) == 0 || relevance(c) < ofAnything || c.isInUTC() != f.first(Date).isInUTC() || !beside && !f.choice.Has(Reported) {
			return 0
		}
		var time []int
		if next := c.index + 1; !c.tellsTime() && next < len(f.columns) && f.free(f.columns[next]) && timeScore(f.columns[next]) > 0 {
			time = []int{next}
		}
		end := f.moments([]int{c.index}, time)
		if !beside && shareOf(end, f.moments(f.choice[Reported], nil), isAfter) > 0.05 {
			return 0
		}
		// The same moment on another clock is always the same whole hours later.
		shifted := shareOf(start, end, func(a, b when.Span) bool {
			return a.Timed && a.Start%when.Hour != 0 && (b.Start-a.Start)%when.Hour == 0 && isBefore(a, b)
		})
		sameForm := slices.ContainsFunc(start, isTimed) == slices.ContainsFunc(end, isTimed)
		return points(sameForm && shareOf(start, end, isAfter) <= 0.02 && shareOf(start, end, isBefore) >= 0.05 && shifted < 0.5, 1+points(beside, 1))
	})
}

func isTimed(s when.Span) bool { return s.Timed }

// putSpanInOrder swaps a start and an end that their headings had the wrong way round, as "last seen" and "discovered" do.
func (f *finder) putSpanInOrder() {
	c := &f.choice
	if !c.Has(Date) || !c.Has(EndDate) || relevance(f.first(Date)) < ofAnything {
		return
	}
	start, end := f.moments(c[Date], c[Time]), f.moments(c[EndDate], c[EndTime])
	if shareOf(start, end, isAfter) > 0.25 && shareOf(start, end, isBefore) <= 0.02 {
		c[Date], c[Time], c[EndDate], c[EndTime] = c[EndDate], c[EndTime], c[Date], c[Time]
	}
}

// SaysEnd reports whether a heading names the end of a span.
func SaysEnd(heading string) bool { return newColumn(0, heading).says(endWords) }
