package column

import (
	"slices"

	"beatplan/geo/internal/when"
	"beatplan/geo/source"
)

// Words in the headings of dates and times.
const (
	dateWords     = "date* dt fecha datum data day month timestamp occurred"
	timeWords     = "time* tm hour hr hora heure"
	occurredWords = "occ* crime incident offens* offenc* event hecho delito start begin from fr first earliest"
	reportedWords = "report rpt* rept entered entry received dispatch call create* filed logged recorded notified denuncia"
	// responseWords head the steps of the police's response, which follow the call.
	responseWords = "arriv* scene enroute onscene"
	endWords      = "end ending to last latest until thru hasta fin enddate dateend todate dateto endtime timeend totime timeto date2 time2 occurred2"
	// unrelatedWords head dates that say nothing of when a crime happened.
	unrelatedWords = "updat* modif* edit* changed indb* load* export* birth dob clear* arrest dispos* close* complet* approv* nacimiento"
)

func (f *finder) findDates() {
	open := f.choice
	if open[Date] == nil {
		f.findDate()
	}
	if open[Time] == nil {
		f.findTime(Time, Date)
	}
	if open[Date] == nil && open[Time] == nil {
		f.preferExactStamp()
	}
	if f.choice.Has(Date) {
		f.pick(EndDate, func(c *column) float64 { return points(c.says(endWords), dateScore(c)) })
		f.pick(Reported, func(c *column) float64 { return points(c.says(reportedWords), dateScore(c)) })
	}
	if open[EndDate] == nil && !f.choice.Has(EndDate) {
		f.findEndByValues()
	}
	if open[EndTime] == nil && (f.choice.Has(Time) || f.choice.Has(EndDate)) {
		f.findTime(EndTime, EndDate)
	}
	if open[Date] == nil && open[Time] == nil && open[EndDate] == nil && open[EndTime] == nil {
		f.putSpanInOrder()
	}
}

func (f *finder) findDate() {
	// A plain date with a column of local times is better than the same moment in UTC, and so is a local stamp.
	hasClocks := slices.ContainsFunc(f.columns, func(c *column) bool { return c.share(when.IsClock) >= 0.5 })
	f.pick(Date, func(c *column) float64 {
		score := points(!c.says(endWords), dateScore(c))
		return score - points(score > 0 && c.isInUTC(), 0.05+points(hasClocks, 0.45))
	})
	f.findSplitDate()
}

// findTime finds the time of day that goes with a date, unless the date has one.
func (f *finder) findTime(role, date Role) {
	if f.choice.Has(date) && f.first(date).tellsTime() {
		f.findHalfOfDay(date)
		return
	}
	f.pick(role, func(c *column) float64 {
		follows := c == f.after(date)
		paired := f.choice.Has(date) && (follows || f.first(date).subject() != "" && c.subject() == f.first(date).subject())
		switch {
		case follows && c.key == "" && c.isMilitaryTime():
			return 1
		case role == Time && c.says(endWords), role == EndTime && !c.says(endWords) && (!paired || c.says(reportedWords)):
			return 0
		}
		score := timeScore(c)
		return score + points(score > 0 && paired, 0.4)
	})
	f.preferExactTime(role)
	f.findHalfOfDay(role)
}

// subject is the heading without the words for date and time: "begin" for both beginDate and beginTime.
func (c *column) subject() (subject string) {
	for _, word := range c.words {
		if part := (column{words: []string{word}}); !part.says(dateWords) && !part.says(timeWords) {
			subject += word
		}
	}
	return subject
}

// findHalfOfDay adds a column of AM and PM that follows the one with the time.
func (f *finder) findHalfOfDay(role Role) {
	isHalf := func(cell string) bool { return slices.Contains([]string{"am", "pm"}, source.Key(cell)) }
	if next := f.after(role); len(f.choice[role]) == 1 && next != nil && f.free(next) && next.share(isHalf) > 0.9 {
		f.choice[role] = append(f.choice[role], next.index)
	}
}

// findSplitDate joins columns of year, month and day, where no one column has the day.
func (f *finder) findSplitDate() {
	if f.choice.Has(Date) && f.first(Date).share(namesADay) > 0 {
		return
	}
	var parts []int
	for _, names := range []string{"year yr ano anio annee", "month mo mes mois", "day dia jour"} {
		c := f.best(func(c *column) float64 {
			return points(c.says(names) && !c.says("week semana birth") && !c.says(endWords) && len(c.cells) > 0 &&
				c.share(when.IsDate) == 0 && (len(parts) == 1 || c.share(isNumber) > 0.5), relevance(c))
		})
		if c == nil {
			break
		}
		parts = append(parts, c.index)
	}
	if len(parts) >= 2 && !f.choice.Has(Date) || len(parts) == 3 {
		f.choice[Date] = parts
	}
}

// Values of relevance: when a crime happened comes before when it was reported, answered or closed.
const (
	ofClosing  = 0.3
	ofResponse = 0.6
	ofReport   = 1
	ofAnything = 2
	ofCrime    = 3
)

func relevance(c *column) float64 {
	switch {
	case c.says("occ*") && !c.says(unrelatedWords):
		return ofCrime
	case c.says(unrelatedWords):
		return points(c.says(occurredWords), ofClosing)
	case c.says(responseWords):
		return ofResponse
	case c.says(reportedWords):
		return ofReport
	case c.says(occurredWords):
		return ofCrime
	}
	return ofAnything
}

func dateScore(c *column) float64 {
	if relevance(c) == 0 {
		return 0
	}
	// A bare number is a date only under a date's heading, and a bare year is too vague to count.
	named := c.says(dateWords) || c.says(timeWords)
	share := c.share(func(cell string) bool { return when.IsDate(cell) || named && len(cell) > 4 && read(cell).Dated })
	days := c.share(namesADay)
	if share < 0.5 || days == 0 && !named && c.key != "" {
		return 0
	}
	return relevance(c) + points(days > 0, 3)
}

func timeScore(c *column) float64 {
	named := c.says(timeWords) && !c.says("response elapsed duration zone")
	isTime := func(cell string) bool {
		return when.IsClock(cell) || named && when.Format{}.Read(when.Cells{Time: cell}).Timed
	}
	return points(c.share(isTime) >= 0.5, relevance(c)*(1+c.share(when.IsClock)/10)-points(c.isInUTC(), 0.25))
}

// isMilitaryTime tells 1930 and 45 from other numbers, whose last two digits often pass 59.
func (c *column) isMilitaryTime() bool {
	clock := func(cell string) when.Span { return when.Format{}.Read(when.Cells{Time: cell}) }
	return len(c.cells) >= 20 && c.variety() > 0.3 && c.share(func(cell string) bool { return len(cell) <= 4 && clock(cell).Timed }) > 0.98 &&
		c.share(func(cell string) bool { return clock(cell).Start >= 13*when.Hour }) > 0.1
}

// tellsTime reports whether dates carry a real time of day, and not just a midnight, which may
// have been moved to UTC in summer and winter.
func (c *column) tellsTime() bool {
	var clocks []when.Moment
	for _, cell := range c.cells {
		if span := read(cell); span.Timed && !slices.Contains(clocks, span.Start%when.Day) {
			clocks = append(clocks, span.Start%when.Day)
		}
	}
	couldBeMidnight := func(clock when.Moment) bool { return clock%(when.Hour/4) == 0 }
	return len(clocks) > 2 || len(clocks) == 2 && !slices.ContainsFunc(clocks, couldBeMidnight)
}

const utcWords = "utc zulu"

// SaysUTC reports whether a heading marks its column's times as UTC.
func SaysUTC(heading string) bool { return newColumn(0, heading).says(utcWords) }

func (c *column) isInUTC() bool {
	var survey when.Survey
	for _, cell := range c.cells {
		survey.Add(when.Cells{Date: cell})
	}
	return c.says(utcWords) || survey.Finding().UTC
}

func namesADay(cell string) bool {
	span := read(cell)
	return span.Dated && (span.Timed || span.End-span.Start < 4*when.Week)
}

func read(date string) when.Span { return when.Format{}.Read(when.Cells{Date: date}) }
