package when

import (
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"
)

func describe(s Span) string {
	const layout = "2006-01-02 15:04"
	switch {
	case s == Span{}:
		return "unknown"
	case !s.Dated:
		return s.Start.Time().Format("15:04")
	case s.End-s.Start == 1:
		return s.Start.Time().Format(layout)
	}
	return s.Start.Time().Format(layout) + " to " + s.End.Time().Format(layout)
}

func TestSpellings(t *testing.T) {
	for want, spellings := range map[string][]string{
		"2016-04-14 19:11": {
			"04/14/2016 07:11:00 PM", "4/14/16 19:11", "14/04/2016 19:11", "14.04.2016 19.11", "2016-04-14T19:11:00Z",
			"2016-04-14T19:11:00.000", "2016-04-14T19:11-05:00", "2016/04/14 19:11:00+00", "2016-04-14 19:11:00 -0400",
			"April 14th, 2016 at 7:11 p.m.", "14-APR-16 07.11.00.000000 PM", "Thu Apr 14 19:11:00 EDT 2016", "14APR2016:19:11:00",
			"14 de abril de 2016, 7:11 p. m.", "14 avril 2016 19h11", "04/14/2016 1911", "20160414 1911", "201604141911",
			"20160414T191100", "42474.79930556", "1460661060", "1460661060000", "/Date(1460661060000)/", "19:11 04/14/2016",
			"04/14/2016 - 19:11", "4/14/2016 7:11\u202fPM", "Thursday, April 14, 2016 7:11 PM", "2016 Apr 14 07:11:00 PM",
			"04/14/2016 19:11 - 04/13/2016 08:00", "2016年4月14日 19:11", "jeudi 14 avril 2016 à 19:11", "14.04.2016 19:11 Uhr",
			"2016-04-14 19:11:00 America/Chicago", "4/14/2016 7:11 PM ET", "Thu Apr 14 2016 19:11:00 GMT-0500 (Central Daylight Time)",
		},
		"2016-04-14 00:05":                     {"4/14/2016 12:05 AM"},
		"2016-04-14 12:00":                     {"4/14/2016 12 PM", "4/14/2016 noon"},
		"2016-04-14 00:00 to 2016-04-15 00:00": {"2016-04-14", "20160414", "04142016", "14-Apr-2016", "42474", "Apr 14, 2016", "14. April 2016"},
		"2025-02-01 00:00 to 2025-03-01 00:00": {"2025-02", "Feb 2025", "Feb-25", "02/2025", "202502"},
		"2016-04-13 20:00 to 2016-04-14 06:30": {
			"04/13/2016 20:00 - 04/14/2016 06:30", "04/13/2016 20:00 - 06:30", "04/13/2016 20:00-06:30", "04/13/2016 2000-0630",
			"4/13/16 8 PM to 4/14/16 6:30 AM", "2016-04-13T20:00/2016-04-14T06:30", "04/13/2016 20:00:00-06:30:00",
			"2016-04-13 20:00:00 - 2016-04-14 06:30:00", "04/13/2016 20:00:00-04/14/2016 06:30:00",
		},
		"2016-04-13 00:00 to 2016-04-15 00:00": {"04/13/2016 - 04/14/2016"},
		"unknown":                              {"", "unknown", "02/30/2016", "13/13/2016", "1900-01-01", "4/14/2016 25:00", "100 May St", "4/14/2016 19:11 see case 12", "4/14"},
	} {
		for _, text := range spellings {
			if got := describe(Format{}.Read(Cells{Date: text})); got != want {
				t.Errorf("%q is %s, want %s", text, got, want)
			}
		}
	}
}

func TestSeparateColumns(t *testing.T) {
	for _, c := range []struct {
		cells Cells
		want  string
	}{
		{Cells{Date: "09/06/2019 12:00:00 AM", Time: "15:15"}, "2019-09-06 15:15"},
		{Cells{Date: "2019-09-06", Time: "930"}, "2019-09-06 09:30"},
		{Cells{Date: "2019-09-06", Time: "5"}, "2019-09-06 00:05"},
		{Cells{Date: "2019-09-06", Time: "2400"}, "2019-09-07 00:00"},
		{Cells{Date: "2019-09-06", Time: "0.75"}, "2019-09-06 18:00"},
		{Cells{Date: "2019-09-06", Time: "15.30"}, "2019-09-06 15:30"},
		{Cells{Date: "2019-09-06", Time: "1899-12-30 15:15:00"}, "2019-09-06 15:15"},
		{Cells{Date: "2019-09-06", Time: "2200-0200"}, "2019-09-06 22:00 to 2019-09-07 02:00"},
		{Cells{Date: "2019-09-06", Time: "late"}, "2019-09-06 00:00 to 2019-09-07 00:00"},
		{Cells{"2019-09-06", "22:00", "2019-09-08", "07:00"}, "2019-09-06 22:00 to 2019-09-08 07:00"},
		{Cells{"2019-09-06", "22:00", "2019-09-06", ""}, "2019-09-06 22:00"},
		{Cells{Time: "3:15 pm"}, "15:15"},
	} {
		if got := describe(Format{}.Read(c.cells)); got != c.want {
			t.Errorf("%q is %s, want %s", c.cells, got, c.want)
		}
	}
}

func TestSurvey(t *testing.T) {
	for _, c := range []struct {
		name             string
		dates            []string
		order            Order
		ambiguous, mixed bool
	}{
		{"one date shows the month first", []string{"01/02/2020", "01/13/2020"}, MonthFirst, false, false},
		{"one date shows the day first", []string{"01/02/2020", "13/01/2020"}, DayFirst, false, false},
		{"no date shows it", []string{"01/02/2020", "01/03/2020"}, MonthFirst, true, false},
		{"days run together, not months", []string{"02/01/2020", "03/01/2020"}, DayFirst, true, false},
		{"both ways are the same day", []string{"02/02/2020"}, MonthFirst, false, false},
		{"names need no order", []string{"2 Jan 2020", "2020-03-01"}, MonthFirst, false, false},
		{"short years last", []string{"25/01/15", "03/02/15"}, DayFirst, false, false},
		{"short years first", []string{"19-04-23", "19-04-02"}, YearFirst, true, false},
		{"both orders", []string{"13/01/2020", "14/01/2020", "01/15/2020"}, DayFirst, false, true},
	} {
		var survey Survey
		for _, date := range c.dates {
			survey.Add(Cells{Date: date})
		}
		if got := survey.Finding(); got.Order != c.order || (got.Ambiguous != "") != c.ambiguous || (got.Mixed[0] != "") != c.mixed {
			t.Errorf("%s: %+v", c.name, got)
		}
	}
}

func TestSurveyTellsHoursFromMinutes(t *testing.T) {
	for other, want := range map[string]string{"23": "2020-01-02 15:00", "2330": "2020-01-02 00:15"} {
		var survey Survey
		row := Cells{Date: "2020-01-02", Time: "15"}
		survey.Add(row)
		survey.Add(Cells{Date: "2020-01-02", Time: other})
		if got := describe(survey.Finding().Read(row)); got != want {
			t.Errorf("beside %s, 15 is %s, want %s", other, got, want)
		}
	}
}

func TestMidnightInEveryRowIsNoTime(t *testing.T) {
	var survey Survey
	row := Cells{Date: "01/20/2020 12:00:00 AM"}
	survey.Add(row)
	if span := survey.Finding().Read(row); span.Timed || span.End-span.Start != Day {
		t.Errorf("got %s", describe(span))
	}
}

func TestReadsWhatTimeWrites(t *testing.T) {
	layouts := map[string]Order{
		time.RFC3339: MonthFirst, time.RFC1123: MonthFirst, time.ANSIC: DayFirst, "1/2/06 3:04:05 PM": MonthFirst,
		"02.01.2006 15:04:05": DayFirst, "06-01-02 15:04:05": YearFirst, "20060102150405": DayFirst,
	}
	rapid.Check(t, func(t *rapid.T) {
		want := Moment(rapid.Int64Range(0, 3e9).Draw(t, "moment"))
		for layout, order := range layouts {
			text := want.Time().Format(layout)
			if got := (Format{Order: order}).Read(Cells{Date: text}); got.Start != want {
				t.Fatalf("%q is %s", text, describe(got))
			}
		}
	})
}

func FuzzRead(f *testing.F) {
	f.Add("04/13/2016 20:00 - 04/14/2016 06:30", "", "", "")
	f.Add("2016-04-14T19:11:00.5-05:00", "0.5", "14 abr 16", "7 p.m.")
	f.Add("42474.5", "2200-0200", "1460661060000", "15")
	f.Fuzz(func(t *testing.T, date, clock, endDate, endClock string) {
		checkSpan(t, Cells{date, clock, endDate, endClock})
	})
}

// Jumbles of the pieces of dates reach further into the scanner than random bytes do.
func TestJumbles(t *testing.T) {
	pieces := strings.Split("0|1|04|12|24|31|59|99|930|2016|1901|20160414|42474|/|/|-|-|:|:|.|,| | |T|Z|+|h|pm|a.|apr|to|noon|é", "|")
	random := rand.New(rand.NewPCG(1, 2))
	jumble := func(most int) (text string) {
		for range random.IntN(most) {
			text += pieces[random.IntN(len(pieces))]
		}
		return text
	}
	for range 30_000 {
		checkSpan(t, Cells{jumble(12), jumble(4), jumble(6), jumble(3)})
		checkSpan(t, Cells{Date: "4/14/2016 " + jumble(10)})
	}
}

func checkSpan(t *testing.T, cells Cells) {
	var survey Survey
	survey.Add(cells)
	span := survey.Finding().Read(cells)
	if span != (Span{}) && (span.End <= span.Start || span.Start.Time().Year() < firstYear || span.End.Time().Year() > lastYear+1) {
		t.Fatalf("%q gives %s", cells, describe(span))
	}
}
