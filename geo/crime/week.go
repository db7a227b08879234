package crime

import (
	"time"

	"beatplan/geo/internal/when"
)

const day = 24 * time.Hour

// Week counts reports by the weekday and the hour in which they happened. It is for the screen only.
type Week [7][24]float64

// add spreads a report over the hours of its span. One with no time of day, or that may have been at any, tells nothing.
func (w *Week) add(span when.Span, reports float64) {
	length := span.End - span.Start
	if !span.Dated || !span.Timed || length > when.Week {
		return
	}
	for start := span.Start; start < span.End; {
		at := start.Time()
		end := min(span.End, when.At(at.Truncate(time.Hour))+when.Hour)
		w[at.Weekday()][at.Hour()] += reports * float64(end-start) / float64(length)
		start = end
	}
}

// Covers reports whether most of an hour of the week lies in the period's hours and days.
func (p Period) Covers(weekday time.Weekday, hour int) bool {
	p.From, p.To = "", ""
	w, err := p.window()
	start := firstSunday1970 + when.Moment(weekday)*when.Day + when.Moment(hour)*when.Hour
	return err == nil && w.share(when.Span{Start: start, End: start + when.Hour}) >= 0.5
}
