package when

import (
	"math"
	"strconv"
	"strings"
)

// clock reads the rest of a time of day, whose hour has been read.
func (s *scanner) clock(hour int) bool {
	iso := s.at >= 3 && s.text[s.at-3] == 'T'
	s.at++
	minute, second := s.digits(), part{}
	if s.before(":.") {
		s.at++
		second = s.digits()
		if s.before(".,:") {
			s.at++
			s.digits()
		}
	}
	if minute.digits > 2 || !s.setClock(hour, minute.value, second.value) {
		return false
	}
	s.offset(iso || second.digits > 0)
	return true
}

func (s *scanner) setClock(hour, minute, second int) bool {
	switch half := s.meridiem(true); {
	case half == 'p' && hour < 12:
		hour += 12
	case half == 'a' && hour == 12:
		hour = 0
	}
	clock := Moment(hour)*Hour + Moment(minute*60+second)
	if minute > 59 || second > 60 || clock > Day || s.stamps[s.last].hasClock && !s.next() {
		return false
	}
	s.stamps[s.last].clock, s.stamps[s.last].hasClock = clock, true
	return true
}

// meridiem returns 'a' or 'p' where AM or PM comes next in any spelling, and otherwise 0.
func (s *scanner) meridiem(consume bool) byte {
	const gaps = " \u00a0\u202f"
	rest := strings.TrimLeft(s.text[s.at:], gaps)
	if rest == "" || rest[0]|0x20 != 'a' && rest[0]|0x20 != 'p' {
		return 0
	}
	half := rest[0] | 0x20
	rest = strings.TrimLeft(rest[1:], "."+gaps)
	switch {
	case rest == "":
	case rest[0]|0x20 == 'm' && (len(rest) == 1 || rest[1] < 'A'):
		rest = rest[1:]
	default:
		return 0
	}
	if consume {
		s.at = len(s.text) - len(rest)
	}
	return half
}

// offset skips a zone's offset, since a time written with one is local already. A minus sign may
// also start the end of a span, as in 15:25-15:30, so it counts only where an offset is likely.
func (s *scanner) offset(likely bool) {
	ahead := *s
	if strings.HasPrefix(ahead.text[ahead.at:], " ") {
		ahead.at++
	}
	if !ahead.before("+") && (!likely || !ahead.before("-")) {
		return
	}
	ahead.at++
	hours, minutes := ahead.digits(), part{}
	if hours.digits == 4 {
		hours.value, minutes.value = hours.value/100, hours.value%100
	} else if ahead.before(":") {
		ahead.at++
		minutes = ahead.digits()
	}
	if hours.value <= 14 && minutes.value%15 == 0 && !ahead.before(":/-.") {
		s.at = ahead.at
		s.stamps[s.last].utc = hours.value == 0 && minutes.value == 0
	}
}

// scanClocks reads a cell of a time column: a time of day, or two for a span. Such a column may
// also hold 1530 for 15:30, a bare hour, or a spreadsheet's fraction of a day.
func scanClocks(text string) (stamps [2]stamp, ok bool) {
	if clock, ok := bareClock(text); ok {
		return [2]stamp{{clock: clock, hasClock: true}}, true
	}
	if hour, minute, isSplit := strings.Cut(text, " "); isSplit && len(minute) <= 2 && strings.Trim(minute, "0123456789") == "" {
		// An hour and a minute from two columns.
		text = hour + ":" + minute
	}
	if from, to, isSpan := strings.Cut(text, "-"); isSpan {
		first, firstOK := bareClock(strings.TrimSpace(from))
		second, secondOK := bareClock(strings.TrimSpace(to))
		if firstOK && secondOK {
			return [2]stamp{{clock: first, hasClock: true}, {clock: second, hasClock: true}}, true
		}
	}
	stamps, ok = scan(text)
	return stamps, ok && stamps[0].hasClock
}

// bareClock reads 1530, 930, 153000, 15.30 and 0.6458. Numbers under 100 are minutes past midnight.
func bareClock(text string) (Moment, bool) {
	whole, fraction, ok := cutNumber(text)
	if !ok || len(whole) > 6 {
		return 0, false
	}
	n, _ := strconv.Atoi(whole)
	second := 0
	switch {
	case strings.Trim(fraction, "0") == "" && len(fraction) != 2:
		if len(whole) > 4 {
			n, second = n/100, n%100
		}
	case whole == "0":
		return dayFraction(fraction), true
	case len(whole) <= 2 && len(fraction) == 2:
		n, _ = strconv.Atoi(whole + fraction)
	default:
		return 0, false
	}
	return Moment(n/100)*Hour + Moment(n%100*60+second), n <= 2400 && n%100 < 60 && second < 60
}

// isHour reports whether text is a whole number that could be an hour of the day.
func isHour(text string) (hour Moment, ok bool) {
	n, err := strconv.Atoi(strings.TrimSuffix(text, ".0"))
	return Moment(n) * Hour, err == nil && 0 <= n && n <= 24 && len(strings.TrimSuffix(text, ".0")) <= 2
}

func dayFraction(digits string) Moment {
	share, _ := strconv.ParseFloat("0."+digits+"0", 64)
	return Moment(math.Round(share * float64(Day)))
}

// cutNumber parts a plain decimal number at its point or comma.
func cutNumber(text string) (whole, fraction string, ok bool) {
	whole = text
	for i := range len(text) {
		switch {
		case isDigit(text[i]):
		case (text[i] == '.' || text[i] == ',') && len(whole) == len(text):
			whole, fraction = text[:i], text[i+1:]
		default:
			return "", "", false
		}
	}
	return whole, fraction, whole != ""
}
