package when

import (
	"strconv"
	"strings"
	"time"
)

// Order is the order of the numbers in a date such as 01/02/03.
type Order int

// The values of Order.
const (
	MonthFirst Order = iota
	DayFirst
	YearFirst
)

// Years outside these are slips or a system's stand-in for "unknown", such as 1900-01-01.
const (
	firstYear = 1901
	lastYear  = 2199
)

// days returns the whole day, month or year that the stamp's date names.
func (s stamp) days(order Order) (start, end Moment, ok bool) {
	a, b, c := s.parts[0], s.parts[1], s.parts[2]
	switch s.count {
	case 1:
		start, ok = midnight(a, part{value: 1}, part{1, 1})
		return start, At(start.Time().AddDate(1, 0, 0)), ok && a.digits == 4
	case 2:
		if a.digits != 4 && b.digits != 0 {
			a, b = b, a
		}
		start, ok = midnight(a, b, part{1, 1})
		return start, At(start.Time().AddDate(0, 1, 0)), ok && (a.digits == 4 || b.digits == 0)
	case 3:
		switch {
		case a.digits == 4, order == YearFirst && a.digits == 2 && c.digits <= 2:
			start, ok = midnight(a, b, c)
		case a.digits == 0, order == MonthFirst && b.digits != 0:
			start, ok = midnight(c, a, b)
		default:
			start, ok = midnight(c, b, a)
		}
	}
	return start, start + Day, ok
}

func midnight(year, month, day part) (Moment, bool) {
	y := year.value
	switch {
	case year.digits == 2 && y < 70:
		y += 2000
	case year.digits == 2:
		y += 1900
	}
	if y < firstYear || y > lastYear || month.value < 1 || month.value > 12 || day.digits == 0 || day.value > 31 {
		return 0, false
	}
	date := time.Date(y, time.Month(month.value), day.value, 0, 0, 0, 0, time.UTC)
	return At(date), date.Day() == day.value
}

// packedDate parts 20160414, 04142016 or 14042016.
func packedDate(n int) [3]part {
	if year, month := n/10000, n/100%100; firstYear <= year && year <= lastYear && month <= 12 {
		return [3]part{{year, 4}, {month, 2}, {n % 100, 2}}
	}
	return [3]part{{n / 1000000, 2}, {n / 10000 % 100, 2}, {n % 10000, 4}}
}

// scanSerial reads a date that is one long number: a spreadsheet's day count, 201604,
// 20160414153000, or Unix time in seconds or milliseconds.
func scanSerial(text string) (stamp, bool) {
	if inner, isJSON := strings.CutPrefix(text, "/Date("); isJSON {
		text = strings.TrimSuffix(inner, ")/")
	}
	whole, fraction, ok := cutNumber(text)
	if !ok {
		return stamp{}, false
	}
	n, _ := strconv.ParseInt(whole, 10, 64)
	const spreadsheetEpoch = 25569 // 1970-01-01 in days since 1899-12-30
	switch len(whole) {
	case 5:
		s := stampOf(Moment(n-spreadsheetEpoch)*Day + dayFraction(fraction))
		s.hasClock = fraction != ""
		return s, true
	case 6:
		return stamp{parts: [3]part{{int(n / 100), 4}, {int(n % 100), 2}}, count: 2}, true
	case 8:
		return stamp{parts: packedDate(int(n)), count: 3}, true
	case 12, 14:
		clock, ok := bareClock(whole[8:])
		date, _ := strconv.Atoi(whole[:8])
		return stamp{parts: packedDate(date), count: 3, clock: clock, hasClock: true}, ok
	case 10, 13:
		seconds, _ := strconv.ParseInt(whole[:10], 10, 64)
		s := stampOf(Moment(seconds))
		s.utc = true
		return s, true
	}
	return stamp{}, false
}

func stampOf(m Moment) stamp {
	year, month, day := m.Time().Date()
	return stamp{
		parts: [3]part{{year, 4}, {int(month), 2}, {day, 2}}, count: 3,
		clock: (m%Day + Day) % Day, hasClock: true,
	}
}
