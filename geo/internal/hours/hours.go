// Package hours reads the hours of a turn ban, in OpenStreetMap's syntax, such as "Mo-Fr 07:00-09:00".
package hours

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
)

const day, week = 24 * 60, 7 * 24 * 60

// Span is the minutes from Begin up to End, counted from the midnight at which a Monday begins.
// It may run on into later weeks.
type Span struct{ Begin, End int }

// MayHold reports whether a rule that holds during some hours, or always if those are empty, and is
// lifted during others, may hold in any of the spans. Whatever is not understood counts against the car.
func MayHold(during, except string, spans []Span) bool {
	holds, _, understood := parse(during)
	lifted, exact, _ := parse(except)
	for _, span := range spans {
		for minute := span.Begin; minute < min(span.End, span.Begin+week); minute++ {
			if at := minute % week; (!understood || holds[at]) && (!exact || !lifted[at]) {
				return true
			}
		}
	}
	return false
}

var (
	weekdays = []string{"mo", "tu", "we", "th", "fr", "sa", "su"}
	dayWord  = `(mon?|tue?|wed?|thu?|fri?|sat?|sun?)`
	token    = regexp.MustCompile(`^(?:` + dayWord + `(?: ?- ?` + dayWord + `)?\b|(\d\d?):([0-5]\d) ?- ?(\d\d?):([0-5]\d)|24/7|ph\b|off\b)[ ,]*`)
)

// parse returns every minute of the week that the text may mean. It is exact if it means them all.
func parse(text string) (minutes []bool, exact, understood bool) {
	minutes, exact = make([]bool, week), true
	var named [7]bool
	for part := range strings.SplitSeq(strings.ToLower(text), ";") {
		rules, ok := parseRules(strings.TrimSpace(part))
		if !ok {
			return nil, false, false
		}
		earlier := named
		for _, r := range rules {
			exact = exact && !r.off && !r.holidays
			for _, d := range r.daysMeant() {
				// A later part overrules an earlier one on the same day, so that the two together say too much.
				exact, named[d] = exact && !earlier[d], true
				r.mark(minutes, d)
			}
		}
	}
	return minutes, exact, true
}

// rule is some days and the times on them.
type rule struct {
	days          []int
	times         []Span
	holidays, off bool
}

func parseRules(text string) (rules []rule, ok bool) {
	var r rule
	for text != "" {
		m := token.FindStringSubmatch(text)
		if m == nil {
			return nil, false
		}
		text = text[len(m[0]):]
		holidays := strings.HasPrefix(m[0], "ph")
		if (m[1] != "" || holidays) && (len(r.times) > 0 || r.off) {
			if len(r.days) == 0 && !r.holidays && text == "" {
				return nil, false // times and then days: the mapper meant one rule, or two
			}
			rules, r = append(rules, r), rule{}
		}
		switch {
		case m[1] != "":
			r.days = append(r.days, daysBetween(m[1], m[2])...)
		case m[3] != "":
			r.times = append(r.times, timesBetween(minuteOf(m[3], m[4]), minuteOf(m[5], m[6])))
		case holidays:
			r.holidays = true
		case strings.HasPrefix(m[0], "off"):
			r.off = true
		default:
			r.times = append(r.times, Span{0, day})
		}
	}
	return append(rules, r), len(r.days)+len(r.times) > 0 || r.holidays
}

func daysBetween(first, last string) []int {
	days := []int{slices.Index(weekdays, first[:2])}
	for last != "" && weekdays[days[len(days)-1]] != last[:2] {
		days = append(days, (days[len(days)-1]+1)%7)
	}
	return days
}

func minuteOf(hour, minute string) int {
	h, _ := strconv.Atoi(hour)
	m, _ := strconv.Atoi(minute)
	return 60*h + m
}

func timesBetween(begin, end int) Span {
	if end <= begin {
		end += day
	}
	return Span{begin, end}
}

// daysMeant takes a public holiday to be any day.
func (r rule) daysMeant() []int {
	if len(r.days) == 0 || r.holidays {
		return daysBetween("mo", "su")
	}
	return r.days
}

func (r rule) mark(minutes []bool, weekday int) {
	if r.off {
		return
	}
	times := r.times
	if len(times) == 0 {
		times = []Span{{0, day}}
	}
	for _, span := range times {
		for minute := span.Begin; minute < span.End; minute++ {
			minutes[(weekday*day+minute)%week] = true
		}
	}
}
