package crime

import (
	"fmt"
	"math"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"beatplan/geo/internal/when"
)

func TestPeriodPicksReports(t *testing.T) {
	night := Hours{22 * 60, 6 * 60}
	fridayNight := Period{Days: []time.Weekday{time.Friday}, Hours: night}
	for _, c := range []struct {
		date   string // 2024-03-15 is a Friday
		period Period
		want   Weight
	}{
		{"2024-03-15 23:59", Period{From: "2024-03-15", To: "2024-03-15"}, 3},
		{"2024-03-16 00:01", Period{To: "2024-03-15"}, 0},
		{"2024-03-15 22:00", fridayNight, 3},
		{"2024-03-16 02:00", fridayNight, 3},
		{"2024-03-16 06:00", fridayNight, 0},
		{"2024-03-15 02:00", fridayNight, 0},
		{"2024-03-17 02:00", Period{Days: []time.Weekday{time.Saturday}, Hours: night}, 3},
		{"2024-03-15 20:00 - 2024-03-16 00:00", fridayNight, 1.5},
		{"2024-03-15", Period{Hours: night}, 1},
		{"2024-04", Period{To: "2024-04-10"}, 1},
	} {
		t.Run(c.date, func(t *testing.T) {
			wantWeights(t, joinLines(t, JoinOptions{Period: c.period}, "Date,"+header, c.date+",Assault,"+onMain), c.want, 0)
		})
	}
}

func TestShareAgreesWithCountingHours(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		from, to := rapid.IntRange(0, 24).Draw(t, "from"), rapid.IntRange(0, 24).Draw(t, "to")
		p := Period{From: "1969-12-20", To: "1970-01-20", Hours: Hours{Clock(60 * from), Clock(60 * to)}}
		for _, day := range rapid.SliceOfN(rapid.IntRange(0, 6), 0, 7).Draw(t, "days") {
			p.Days = append(p.Days, time.Weekday(day))
		}
		start, hours := rapid.IntRange(-600, 600).Draw(t, "start"), rapid.IntRange(1, 500).Draw(t, "hours")
		inside := 0
		for hour := start; hour < start+hours; hour++ {
			now := time.Unix(int64(hour)*3600, 0).UTC()
			onDuty := (now.Hour()-from+24)%24 <= (to-from+47)%24
			shiftDay := now.Add(-time.Duration(from%24) * time.Hour).Weekday()
			if date := now.Format(time.DateOnly); onDuty && p.From <= date && date <= p.To && (p.Days == nil || slices.Contains(p.Days, shiftDay)) {
				inside++
			}
		}
		w, err := p.window()
		got := w.share(when.Span{Start: when.Moment(start) * when.Hour, End: when.Moment(start+hours) * when.Hour})
		if want := float64(inside) / float64(hours); err != nil || math.Abs(got-want) > 1e-9 {
			t.Fatalf("share is %v (%v), want %v", got, err, want)
		}
	})
}

func TestHalfLife(t *testing.T) {
	lines := []string{"Date," + header, "2024-03-31,Robbery," + onMain, "2024-03-01,Robbery," + onOak}
	wantWeights(t, joinLines(t, JoinOptions{}, lines...), 2, 2)
	wantWeights(t, joinLines(t, JoinOptions{HalfLife: 15}, lines...), 2, 0.5)
	wantWeights(t, joinLines(t, JoinOptions{HalfLife: 15, Period: Period{To: "2024-03-20"}}, lines...), 0, 2)

	mistyped := append(slices.Repeat(lines[1:2], 20), "2042-03-31,Robbery,"+onOak)
	wantWeights(t, joinLines(t, JoinOptions{HalfLife: 15}, append(lines[:1:1], mistyped...)...), 40, 2)
}

func TestAmbiguousDatesAreNamed(t *testing.T) {
	file := csvFile("Date,"+header, "01/02/2024,Robbery,"+onMain)
	february := JoinOptions{Period: Period{From: "2024-02-01"}}
	wantWarning(t, mustJoin(t, mustRead(t, ReadOptions{}, file), town(), JoinOptions{}), `day or the month.*"01/02/2024"`)

	_, err := Join(t.Context(), mustRead(t, ReadOptions{}, file), town(), february)
	_ = wantFault(t, err, `day or the month.*"01/02/2024"`)

	wantWeights(t, mustJoin(t, mustRead(t, ReadOptions{DateOrder: DayFirst}, file), town(), february), 2, 0)
	wantWeights(t, mustJoin(t, mustRead(t, ReadOptions{DateOrder: MonthFirst}, file), town(), february), 0, 0)
}

func TestTheReportedDateStandsIn(t *testing.T) {
	wantWeights(t, joinLines(t, JoinOptions{Period: Period{From: "2024-03-01"}}, "Reported,Occurred,"+header,
		"2024-03-02,2024-02-20,Robbery,"+onMain, "2024-03-02,,Robbery,"+onOak), 0, 2)
}

func TestTimesInUTC(t *testing.T) {
	file := csvFile("Date,"+header, "2024/07/16 03:30:00+00,Robbery,"+onMain, "1705379400000,Robbery,"+onMain, "2024-07-16T22:30-05:00,Robbery,"+onOak)
	late := JoinOptions{Period: Period{Hours: Hours{22 * 60, 23 * 60}}}
	asWritten := mustJoin(t, mustRead(t, ReadOptions{}, file), town(), late)
	wantWeights(t, asWritten, 0, 2)
	wantWarning(t, asWritten, "set the time zone")
	wantWeights(t, mustJoin(t, mustRead(t, ReadOptions{TimeZone: "America/Chicago"}, file), town(), late), 4, 2)
}

func TestAPeriodNeedsDates(t *testing.T) {
	reports := mustRead(t, ReadOptions{}, csvFile("Time,"+header, "23:00,Robbery,"+onMain, "12:00,Robbery,"+onOak))
	wantWeights(t, mustJoin(t, reports, town(), JoinOptions{Period: Period{Hours: Hours{22 * 60, 6 * 60}}}), 2, 0)
	_, err := Join(t.Context(), reports, town(), JoinOptions{HalfLife: 30})
	_ = wantFault(t, err, "no dates were found")
}

func TestParseHours(t *testing.T) {
	for text, want := range map[string]string{
		"": "", "22:00-06:00": "22:00-06:00", "22-6": "22:00-06:00", "10pm to 6:30 AM": "22:00-06:30", "0700–1500": "07:00-15:00", "16-24": "16:00-24:00",
	} {
		if got, err := ParseHours(text); err != nil || got.String() != want {
			t.Errorf("%q is %q, %v", text, got, err)
		}
	}
	for _, text := range []string{"night", "22", "25-30", "22:70-06:00", "1-2-3"} {
		_, err := ParseHours(text)
		_ = wantFault(t, err, "hours")
	}
}

func TestParseDays(t *testing.T) {
	for text, want := range map[string]string{
		"": "[]", "mon-wed": "[1 2 3]", "Friday, Saturday": "[5 6]", "fri to mon": "[0 1 5 6]", "weekend,sun": "[0 6]", "tu th": "[2 4]",
	} {
		if got, err := ParseDays(text); err != nil || fmt.Sprintf("%d", got) != want {
			t.Errorf("%q is %d, %v", text, got, err)
		}
	}
	for _, text := range []string{"s", "mon-", "1-5"} {
		_, err := ParseDays(text)
		_ = wantFault(t, err, "days of the week")
	}
}

func FuzzParsePeriod(f *testing.F) {
	f.Add("10pm to 06:30", "fri-mon,weekdays")
	f.Fuzz(func(t *testing.T, hoursText, daysText string) {
		hours, _ := ParseHours(hoursText)
		days, _ := ParseDays(daysText)
		if err := (JoinOptions{Period: Period{Days: days, Hours: hours}}).Validate(); err != nil {
			t.Errorf("%q and %q parse to what is refused: %v", hoursText, daysText, err)
		}
	})
}
