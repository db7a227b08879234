package crime

import (
	"fmt"
	"strings"
	"testing"
)

// These tests are of what only a file's values can show.

var nights = Period{Hours: Hours{From: 22 * 60, To: 6 * 60}}

func TestColumnsAreToldByTheirValues(t *testing.T) {
	for _, c := range []struct {
		name  string
		lines []string
		want  Columns
	}{
		{
			"what officers found, and when they arrived",
			[]string{
				"Initial Type,Clearance Description,Clearance Date,At Scene Time",
				"SUSPICIOUS PERSON,ASSAULT,3/26/2025 07:30,3/25/2025 23:25", "ROBBERY,BURGLARY,3/25/2025 22:30,3/25/2025 19:10",
			},
			Columns{Offence: "Clearance Description", Date: "At Scene Time"},
		},
		{
			"a second moment that never precedes the first",
			[]string{
				"rpt_date,occur_date,occur_time,other_date,other_time",
				"5/20/2025,5/19/2025,20:00,5/19/2025,23:59", "5/22/2025,5/22/2025,23:15,5/22/2025,23:20",
			},
			Columns{Date: "occur_date", Time: "occur_time", EndDate: "other_date", EndTime: "other_time", Reported: "rpt_date"},
		},
		{
			"the exact local time, and not the hour or the stamp in UTC",
			[]string{"stamp,date,hour,time", "2025-01-15 04:40:00+00,2025-01-14,22,22:40:00", "2025-01-16 04:10:00+00,2025-01-15,22,22:10:00"},
			Columns{Date: "date", Time: "time", EndDate: ""},
		},
		{
			"a date's own time, and not the report's",
			[]string{"Report Time,Occurred", "2018-02-23 09:44,2018-02-22 00:44", "2018-02-23 10:36,2018-02-22 01:36"},
			Columns{Date: "Occurred", Time: ""},
		},
		{
			"the number of the case, and not of its victim",
			[]string{"Service Number ID,Incident Number w/ Year", "000101-2025-01,000101-2025", "000101-2025-02,000101-2025"},
			Columns{Case: "Incident Number w/ Year"},
		},
		{
			"a case number under no telling heading",
			[]string{
				"GO,Date,Address", "2400011,1/20/2024 10:00,100 MAIN ST", "2400011,1/20/2024 10:00,100 MAIN ST",
				"2400012,1/21/2024 11:00,200 OAK AVE", "2400012,1/21/2024 11:00,200 OAK AVE",
			},
			Columns{Case: "GO"},
		},
		{
			"a charge of no offence is no status",
			[]string{"Offense,Offense Code CC", "Assault,No Offense", "Theft,County"},
			Columns{Status: ""},
		},
		{
			"a type under a bare heading, and not the story",
			[]string{"Code,Description", "THEFT,A theft was reported" + strings.Repeat(" and so on", 10), "ARSON,An arson was reported" + strings.Repeat(" and so on", 10)},
			Columns{Offence: "Code"},
		},
		{
			"no latitude in Antarctica",
			[]string{"2013-09-01,Theft,-75.1368,40.0169", "2013-09-02,Theft,-75.1537,39.9875"},
			Columns{Longitude: "Column 3", Latitude: "Column 4"},
		},
	} {
		got := mustRead(t, ReadOptions{}, csvFile(c.lines...)).Previews[0].Chosen
		for field, want := range c.want {
			if got[field] != want {
				t.Errorf("%s: the %s is in %q, want %q", c.name, field, got[field], want)
			}
		}
	}
}

func TestAStatusOfNoCrimeWeighsNothing(t *testing.T) {
	for status, want := range map[string]Weight{
		"Unfounded": 0, "Closed - Non-Criminal": 0, "No crime": 0, "VOID": 0, "False alarm": 0,
		"Cleared by arrest": 2, "Not unfounded": 2, "Closed, no suspect": 2, "": 2,
	} {
		t.Run(status, func(t *testing.T) {
			wantWeights(t, joinLines(t, JoinOptions{}, "Disposition,"+header, `"`+status+`",Robbery,`+onMain, "Open,Theft,"+onOak), want, 1)
		})
	}
}

func TestAHeapAtMidnightIsAnUnknownTime(t *testing.T) {
	lines := []string{"Date,Time," + header}
	for day := 13; day < 19; day++ {
		lines = append(lines, fmt.Sprintf("2025-03-%d,00:00,Theft,%s", day, onMain), fmt.Sprintf("2025-03-%d,23:%d,Theft,%s", day, day, onOak))
	}
	joined := joinLines(t, JoinOptions{Period: nights}, lines...)
	wantWeights(t, joined, 2, 6)
	wantWarning(t, joined, "6 reports are at midnight")
	// One report at midnight is no heap.
	wantWeights(t, joinLines(t, JoinOptions{Period: nights}, lines[:3]...), 1, 1)
}

func TestOneTimeInEveryRowIsNoTime(t *testing.T) {
	for clocks, want := range map[[2]string]Weight{
		{" 12:00", " 12:00"}: 8, {"T05:00:00Z", "T04:00:00Z"}: 8, {"T18:30:00Z", "T18:30:00Z"}: 8,
		{" 23:00", " 23:00"}: 24, {"T05:00:00Z", "T12:00:00Z"}: 12, {" 12:00", " 23:00"}: 12,
	} {
		lines := []string{"Date," + header}
		for day := range 24 {
			lines = append(lines, fmt.Sprintf("2025-03-%02d%s,Theft,%s", day+1, clocks[day%2], onMain))
		}
		t.Run(clocks[0]+clocks[1], func(t *testing.T) { wantWeights(t, joinLines(t, JoinOptions{Period: nights}, lines...), want, 0) })
	}
}

func TestAFlagSaysWhetherAReportWasFounded(t *testing.T) {
	for heading, cells := range map[string][2]string{"Unfounded": {"Y", "N"}, "Founded": {"N", "Y"}, "IsFounded": {"false", ""}} {
		wantWeights(t, joinLines(t, JoinOptions{}, heading+","+header, cells[0]+",Robbery,"+onMain, cells[1]+",Theft,"+onOak), 0, 1)
	}
}

func TestTimesInUTCAreMindedWhereverTheyCount(t *testing.T) {
	file := csvFile("Date,"+header, "2025-03-15T03:30:00Z,Theft,"+onMain, "2025-03-20T15:30:00Z,Theft,"+onOak)
	days, _ := ParseDays("fri")
	for _, period := range []Period{{Days: days}, {To: "2025-03-14"}, {Hours: Hours{From: 22 * 60, To: 23 * 60}}} {
		offer := mustJoin(t, mustRead(t, ReadOptions{}, file), town(), JoinOptions{Period: period}).Offers.TimeZone
		if offer.Value != "America/Chicago" || !strings.Contains(offer.Warning, "UTC") {
			t.Fatalf("for %+v the offer is %+v", period, offer)
		}
		wantWeights(t, mustJoin(t, mustRead(t, ReadOptions{TimeZone: offer.Value}, file), town(), JoinOptions{Period: period}), 1, 0)
	}
	if all := mustJoin(t, mustRead(t, ReadOptions{}, file), town(), JoinOptions{}); len(all.Warnings) > 0 {
		t.Errorf("where times do not count: %v", all.Warnings)
	}
}

func TestTheTownOfAnAddressIsMinded(t *testing.T) {
	home := []string{"Offence,Address,City"}
	for number := 100; number < 198; number += 4 {
		home = append(home, fmt.Sprintf("Theft,%d MAIN ST,Wrenfield", number))
	}
	with := func(rows int, address func(int) string) *Joined {
		lines := home[:len(home):len(home)]
		for i := range rows {
			lines = append(lines, "Theft,"+address(i)+",Otter Falls")
		}
		return joinLines(t, JoinOptions{}, lines...)
	}
	onOakAve := func(i int) string { return fmt.Sprintf("%d OAK AVE", 200+2*i) }

	doubtful := with(1, onOakAve)
	if w := warning(doubtful, "Otter Falls"); w == nil || strings.Contains(w.Public, "Otter") {
		t.Errorf("one address of another town: %+v", doubtful.Warnings)
	}
	if covered := with(20, onOakAve); warning(covered, "Otter Falls") != nil {
		t.Errorf("a town that the streets cover: %v", covered.Warnings)
	}
	wantWeights(t, with(8, func(i int) string {
		if i == 0 {
			return onOakAve(i)
		}
		return fmt.Sprintf("%d FALLS RD", 10*i)
	}), 25, 0)
}

func TestAnAddressIsFoundAfterWordsAndBeforeAFarPoint(t *testing.T) {
	wantWeights(t, joinLines(t, JoinOptions{}, "Offence,Address", `Theft,"7-ELEVEN, 130 MAIN ST"`, "Theft,IFO 240 OAK AVE"), 1, 1)
	joined := joinLines(t, JoinOptions{}, "Address,"+header, ",Theft,"+onMain, ",Theft,"+onMain, "240 OAK AVE,Theft,39.8283,-98.5795")
	wantWeights(t, joined, 2, 1)
	wantWarning(t, joined, "geocoder's default")
}
