// Package when reads the dates and times of reports, in the spellings that records systems and
// spreadsheets write. Times are the wall clock as written, unless they are marked as UTC and a
// zone is given.
package when

import "time"

// Moment is wall-clock time in seconds since 1970, or a length of time.
type Moment int64

// Lengths of time.
const (
	Hour Moment = 3600
	Day         = 24 * Hour
	Week        = 7 * Day
)

// At is the moment of a time in UTC.
func At(t time.Time) Moment { return Moment(t.Unix()) }

// Time is the moment as a time in UTC.
func (m Moment) Time() time.Time { return time.Unix(int64(m), 0).UTC() }

// Span is when something may have happened: from Start up to, but not including, End. An exact
// time lasts a second, and a date without a time all day. The zero Span is unknown.
type Span struct {
	Start, End Moment
	// Dated is false where only the time of day is known; Timed where only the date is.
	Dated, Timed bool
}

// Middle is the moment halfway through.
func (s Span) Middle() Moment { return s.Start + (s.End-s.Start)/2 }

// Cells are the texts of one row. Any may be empty, and Date or Time may hold a whole span.
type Cells struct{ Date, Time, EndDate, EndTime string }

// Format is what has to be known of a whole file to read one of its rows.
type Format struct {
	Order Order
	// BareHours is set where the time column holds 0 to 23, so that 15 is not 00:15.
	BareHours bool
	// Midnights is set where every date carries 00:00, which is then no time of day.
	Midnights bool
	// StandIns marks 00:00 and 00:01 where the file writes them for a time that is not known.
	StandIns [2]bool
	// FixedClock is set where the file gives every row the same time, which is then no time of day.
	FixedClock bool
	// AllUTC is set where a heading marks the times as UTC.
	AllUTC bool
	// Zone, if set, is where the clock stands to which times marked as UTC are moved.
	Zone *time.Location
}

// Read returns the span that a row's cells give, or the zero Span.
func (f Format) Read(cells Cells) Span {
	stamps, ok := scan(cells.Date)
	if !ok && cells.Date != "" {
		return Span{}
	}
	from, to := stamps[0], stamps[1]
	if ends, ok := scan(cells.EndDate); ok {
		to = ends[0]
	}
	if f.Midnights {
		from.hasClock = false
		to.hasClock = to.hasClock && to.clock != 0
	}
	clocks, _ := f.clocks(cells.Time)
	if ends, ok := f.clocks(cells.EndTime); ok {
		clocks[1] = ends[0]
	}
	from, to = f.withClock(from, clocks[0]), f.withClock(to, clocks[1])
	if f.FixedClock {
		from.hasClock, to.hasClock = false, false
	} else if f.isStandIn(from) {
		from.hasClock, to.hasClock = false, to.hasClock && !f.isStandIn(to)
	}
	return f.span(from, to)
}

// withClock gives a date the time from a column of its own, if there is one, and makes it local.
func (f Format) withClock(date, time stamp) stamp {
	switch {
	case !time.hasClock:
	case time.utc || f.AllUTC:
		date.clock, date.hasClock, date.utc = time.clock, true, true
	default:
		date = f.local(date)
		date.clock, date.hasClock = time.clock, true
		return date
	}
	if f.isStandIn(date) {
		return date
	}
	return f.local(date)
}

func (f Format) isStandIn(s stamp) bool {
	return s.hasClock && (s.clock == 0 && f.StandIns[0] || s.clock == 60 && f.StandIns[1])
}

func (f Format) local(s stamp) stamp {
	if f.Zone == nil || !s.utc && !f.AllUTC || !s.hasClock {
		return s
	}
	day, _, ok := f.days(s)
	if !ok {
		return s
	}
	_, offset := (day + s.clock).Time().In(f.Zone).Zone()
	return stampOf(day + s.clock + Moment(offset))
}

func (f Format) clocks(text string) ([2]stamp, bool) {
	if f.BareHours {
		if hour, ok := isHour(text); ok {
			return [2]stamp{{clock: hour, hasClock: true}}, true
		}
	}
	return scanClocks(text)
}

func (f Format) span(from, to stamp) Span {
	day, dayEnd, dated := f.days(from)
	if !dated {
		if from.count > 0 || !from.hasClock {
			return Span{}
		}
		day, dayEnd, to.count = 0, Day, 0
	}
	span := Span{Start: day, End: dayEnd, Dated: dated, Timed: from.hasClock && dayEnd-day == Day}
	if span.Timed {
		span.Start += from.clock
		span.End = span.Start + 1
	}
	lastDay, end, endDated := f.days(to)
	switch {
	case endDated && to.hasClock:
		end = lastDay + to.clock
	case endDated && (lastDay > day || !span.Timed):
	case to.count == 0 && to.hasClock && span.Timed:
		if end = day + to.clock; end < span.Start {
			end += Day
		}
	default:
		return span
	}
	// An end before the start is a slip, and the start alone stands.
	span.End = max(span.End, end)
	return span
}

// days reads a date in the file's order or, if it is no date that way, in the only order left.
func (f Format) days(s stamp) (start, end Moment, ok bool) {
	if start, end, ok = s.days(f.Order); ok || f.Order == YearFirst || s.count < 3 {
		return start, end, ok
	}
	return s.days(MonthFirst + DayFirst - f.Order)
}

// IsDate reports whether text is plainly a date, and not merely a number that could be one.
func IsDate(text string) bool {
	_, _, isNumber := cutNumber(text)
	return !isNumber && Format{}.Read(Cells{Date: text}).Dated
}

// IsClock reports whether text is plainly a time of day with no date.
func IsClock(text string) bool {
	stamps, ok := scan(text)
	return ok && stamps[0].hasClock && stamps[0].count == 0
}

// Clock reads one time of day, such as "22:00", "10pm", "2200" or "22", as time since midnight.
func Clock(text string) (Moment, bool) {
	if len(text) <= 2 {
		return isHour(text)
	}
	stamps, ok := scanClocks(text)
	return stamps[0].clock, ok && stamps[0].count == 0 && stamps[1] == stamp{}
}
