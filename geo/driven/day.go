package driven

import (
	"encoding/json"
	"time"
)

// Day is a date, counted so that later ones are greater. The zero Day is none.
type Day int32

// Never is the last day of a street that no car is known to have driven.
const Never Day = 0

const (
	secondsADay = 24 * 60 * 60
	// unixDay is 1970-01-01, where 0001-01-01 is 1.
	unixDay = 719163
)

// DayOf returns the date that a time's own clock shows.
func DayOf(t time.Time) Day {
	year, month, day := t.Date()
	return Day(time.Date(year, month, day, 0, 0, 0, 0, time.UTC).Unix()/secondsADay + unixDay)
}

// Today is the date on this computer.
func Today() Day { return DayOf(time.Now()) }

// Time is the day's start, in UTC.
func (d Day) Time() time.Time { return time.Unix((int64(d)-unixDay)*secondsADay, 0).UTC() }

// String words the day as 2006-01-02, and Never as nothing.
func (d Day) String() string {
	if d == Never {
		return ""
	}
	return d.Time().Format(time.DateOnly)
}

// MarshalJSON writes the date, or null for Never.
func (d Day) MarshalJSON() ([]byte, error) {
	if d == Never {
		return []byte("null"), nil
	}
	return json.Marshal(d.String())
}

// UnmarshalJSON reads what MarshalJSON writes.
func (d *Day) UnmarshalJSON(data []byte) error {
	var text *string
	if err := json.Unmarshal(data, &text); err != nil || text == nil {
		return err
	}
	date, err := time.Parse(time.DateOnly, *text)
	*d = max(DayOf(date), Never)
	return err
}

// Period words the days from first to last for people.
func Period(first, last Day) string {
	const layout = "2 January 2006"
	switch from, to := first.Time(), last.Time(); {
	case first == last:
		return to.Format(layout)
	case from.Year() == to.Year() && from.Month() == to.Month():
		return from.Format("2") + " to " + to.Format(layout)
	}
	return first.Time().Format(layout) + " to " + last.Time().Format(layout)
}
