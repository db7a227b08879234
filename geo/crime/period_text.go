package crime

import (
	"regexp"
	"slices"
	"strings"
	"time"

	"beatplan/geo/internal/when"
)

const (
	giveHours = `Give a start and an end, such as "22:00-06:00"`
	giveDays  = `Give days or ranges of days, such as "mon-thu,sat"`
)

var rangeMark = regexp.MustCompile(`\s*(?:-|–|\bto\b)\s*`)

// ParseHours reads "22:00-06:00", "22-6" or "10pm to 6am". Empty text is the whole day.
func ParseHours(text string) (Hours, error) {
	if text = strings.TrimSpace(text); text == "" {
		return Hours{}, nil
	}
	if ends := rangeMark.Split(strings.ToLower(text), -1); len(ends) == 2 {
		from, hasFrom := when.Clock(ends[0])
		to, hasTo := when.Clock(ends[1])
		if hasFrom && hasTo {
			return Hours{Clock(from / 60), Clock(to / 60)}, nil
		}
	}
	return Hours{}, wrongSetting("hours", text, giveHours)
}

// ParseDays reads "mon-fri", "Friday, Saturday", "fri-mon", "weekdays" or "weekend". Empty text
// is every day.
func ParseDays(text string) ([]time.Weekday, error) {
	list := strings.NewReplacer("weekdays", "mon-fri", "weekends", "sat-sun", "weekend", "sat-sun", ",", " ").
		Replace(rangeMark.ReplaceAllString(strings.ToLower(text), "-"))
	var days []time.Weekday
	for item := range strings.FieldsSeq(list) {
		from, to, isRange := strings.Cut(item, "-")
		if !isRange {
			to = from
		}
		first, hasFirst := weekday(from)
		last, hasLast := weekday(to)
		if !hasFirst || !hasLast {
			return nil, wrongSetting("days of the week", item, giveDays)
		}
		for days = append(days, first); first != last; days = append(days, first) {
			first = (first + 1) % 7
		}
	}
	slices.Sort(days)
	return slices.Compact(days), nil
}

func weekday(start string) (time.Weekday, bool) {
	for day := range time.Saturday + 1 {
		if len(start) >= 2 && strings.HasPrefix(strings.ToLower(day.String()), start) {
			return day, true
		}
	}
	return 0, false
}
