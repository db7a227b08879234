package column

import (
	"slices"

	"beatplan/geo/crime/internal/when"
	"beatplan/geo/source"
)

// Words in the headings of dates and times.
const (
	dateWords     = "date* dt fecha datum data day month timestamp occurred"
	timeWords     = "time* tm hour hr hora heure"
	occurredWords = "occ* crime incident offens* offenc* event hecho delito start begin from fr first"
	reportedWords = "report rpt* rept entered received dispatch call created denuncia"
	endWords      = "end to last until thru hasta fin enddate dateend todate dateto endtime timeend totime timeto date2 time2"
	// unrelatedWords head dates that say nothing of when a crime happened.
	unrelatedWords = "updat* modif* edit* indb* load* export* birth dob clear* arrest dispos* closed approv* nacimiento"
)

func (f *finder) findDates() {
	if f.choice[Date] == nil {
		// A plain date with a column of local times is better than the same moment in UTC.
		hasClocks := slices.ContainsFunc(f.columns, func(c *column) bool { return c.share(when.IsClock) >= 0.5 })
		f.pick(Date, func(c *column) float64 {
			return points(!c.says(endWords), dateScore(c)) - points(hasClocks && c.isInUTC(), 0.5)
		})
		f.findSplitDate()
	}
	if f.choice.Has(Date) {
		f.pick(EndDate, func(c *column) float64 { return points(c.says(endWords), dateScore(c)) })
		f.pick(Reported, func(c *column) float64 { return points(c.says(reportedWords), dateScore(c)) })
	}
	if f.choice.Has(Date) && f.columns[f.choice[Date][0]].tellsTime() {
		f.findHalfOfDay(Date)
		return
	}
	if f.choice[Time] == nil {
		f.pick(Time, func(c *column) float64 { return points(!c.says(endWords), timeScore(c)) })
		f.findHalfOfDay(Time)
	}
	if f.choice.Has(Time) {
		f.pick(EndTime, func(c *column) float64 { return points(c.says(endWords), timeScore(c)) })
	}
}

// findHalfOfDay adds a column of AM and PM that follows the one with the time.
func (f *finder) findHalfOfDay(role Role) {
	if len(f.choice[role]) != 1 {
		return
	}
	isHalf := func(cell string) bool { return slices.Contains([]string{"am", "pm"}, source.Key(cell)) }
	if next := f.choice[role][0] + 1; next < len(f.columns) && f.free(f.columns[next]) && f.columns[next].share(isHalf) > 0.9 {
		f.choice[role] = append(f.choice[role], next)
	}
}

// findSplitDate joins columns of year, month and day, where no one column has the day.
func (f *finder) findSplitDate() {
	if f.choice.Has(Date) && f.columns[f.choice[Date][0]].share(namesADay) > 0 {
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

// relevance puts when a crime happened before when it was reported.
func relevance(c *column) float64 {
	switch {
	case c.says(unrelatedWords) && !c.says(occurredWords):
		return 0
	case c.says(reportedWords) && !c.says("occ*"):
		return 1
	case c.says(occurredWords):
		return 3
	}
	return 2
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
	return points(c.share(isTime) >= 0.5, relevance(c)*(1+c.share(when.IsClock)/10))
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
	return len(clocks) > 2
}

func (c *column) isInUTC() bool {
	var survey when.Survey
	for _, cell := range c.cells {
		survey.Add(when.Cells{Date: cell})
	}
	return survey.Finding().UTC
}

func namesADay(cell string) bool {
	span := read(cell)
	return span.Dated && (span.Timed || span.End-span.Start < 4*when.Week)
}

func read(date string) when.Span { return when.Format{}.Read(when.Cells{Date: date}) }
