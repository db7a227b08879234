package crime

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"beatplan/geo/source"
)

// numbered repeats a row, with the numbers from 1 in place of each #.
func numbered(n int, row string) (rows []string) {
	for i := range n {
		rows = append(rows, strings.ReplaceAll(row, "#", fmt.Sprint(i+1)))
	}
	return rows
}

func TestAKindIsNamedOnlyForSeveralSeparateReports(t *testing.T) {
	corner := latLon(200, 0)
	for _, c := range []struct {
		name string
		rows []string
		want []string
	}{
		{"two reports", numbered(2, "A#,2024-01-1# 10:00,Theft,"+onMain), nil},
		{"three reports", numbered(3, "A#,2024-01-1# 10:00,Theft,"+onMain), []string{"theft"}},
		{"three without case numbers", numbered(3, ",2024-01-1# 10:00,Theft,"+onMain), []string{"theft"}},
		{"one among many", append(numbered(9, "A#,2024-01-1# 10:00,Theft,"+onMain), "B1,2024-01-11 11:00,Murder,"+onMain), []string{"theft"}},
		{
			"heaviest first", append(numbered(4, "A#,2024-01-1# 10:00,Theft,"+onMain), numbered(3, "B#,2024-01-1# 11:00,Assault,"+onMain)...),
			[]string{"assault", "theft"},
		},
		{"a row for each victim", numbered(5, ",2024-01-15 10:00,Assault,"+onMain), nil},
		{"a number for each victim", numbered(5, "A#,2024-01-15 10:00,Assault,"+onMain), nil},
		{"a row for each charge", numbered(5, "A1,2024-01-15 10:0#,Assault degree #,"+onMain), nil},
		{"one report shared at a corner", numbered(1, "A#,2024-01-15 10:00,Assault,"+corner), nil},
		{"shares that make fewer than three", numbered(4, "A#,2024-01-1# 10:00,Assault,"+corner), nil},
		{"sexual offences", numbered(9, "A#,2024-01-1# 10:00,Rape,"+onMain), nil},
		{"unknown types", numbered(9, "A#,2024-01-1# 10:00,Zebra,"+onMain), nil},
	} {
		t.Run(c.name, func(t *testing.T) {
			tally := joinLines(t, JoinOptions{}, append([]string{"Case number,Date,Offense,Lat,Lon"}, c.rows...)...).Tallies[mainStreet]
			if !slices.Equal(tally.Kinds, c.want) || tally.Weight == 0 {
				t.Errorf("got %+v, want the kinds %q", tally, c.want)
			}
		})
	}
}

func TestAnOlderTallyIsCleaned(t *testing.T) {
	for _, c := range [][2]Tally{
		{{Weight: 2.5, Reports: 1, Kinds: []string{"sexual offence"}}, {Weight: 2.5, Reports: 1}},
		{{Weight: 2, Reports: 2, Kinds: []string{"theft"}}, {Weight: 2, Reports: 2}},
		{
			{Weight: 9, Reports: 7, Kinds: []string{"sexual offence", "theft", "assault", "fraud"}},
			{Weight: 9, Reports: 7, Kinds: []string{"theft", "assault"}},
		},
	} {
		if got := c[0].Public(); !reflect.DeepEqual(got, c[1]) {
			t.Errorf("%+v became %+v, want %+v", c[0], got, c[1])
		}
	}
}

func TestAPublicSummaryHasNoReportsPlaceOrDay(t *testing.T) {
	exact := Summary{Joined: 2, BBox: []float64{-93.19742, 45.0001, -93.19, 45.0132}, First: "2024-01-31", Last: "2024-02-03"}
	want := Summary{Joined: 2, BBox: []float64{-93.2, 45, -93.19, 45.02}, First: "2024-01-01", Last: "2024-02-29"}
	if got := exact.Public(); !reflect.DeepEqual(got, want) || !reflect.DeepEqual(got.Public(), want) || exact.BBox[0] != -93.19742 {
		t.Errorf("got %+v, want %+v", got, want)
	}
	if exact.Joined = 30; exact.Public().First != exact.First {
		t.Error("the dates of many reports were widened")
	}
}

func TestPublicWarningsQuoteNothing(t *testing.T) {
	file := func(name string, lines ...string) source.File {
		f := csvFile(lines...)
		f.Path = "/home/MARKER/" + name
		return f
	}
	const head = "MARKER date,Offense,Address,Lat,Lon"
	reports := mustRead(t, ReadOptions{},
		file("piled.csv", slices.Concat([]string{head}, numbered(12, "07/08/1987 02:17,MARKER #,,"+onMain),
			[]string{"07/08/1987,Theft,1987 MARKER St,,", "07/08/1987,Theft,a,b,c,MARKER", "Exported by MARKER"})...),
		file("mixed.csv", head, "27/08/1987,Theft,,"+onOak, "08/27/1987,Theft,,"+onOak),
		file("headless.csv", numbered(3, "1987-08-2#,Theft MARKER,"+onOak)...))
	joined := mustJoin(t, reports, town(), JoinOptions{})
	for _, pattern := range []string{"footer", "ambiguous", "mixes", "no header", "could not be read", "could not be placed", "does not know", "same point"} {
		if w := warning(joined, pattern); w == nil || w.Public == "" {
			t.Errorf("no warning like /%s/ has a public wording: %v", pattern, joined.Warnings)
		}
	}
	for _, w := range joined.Warnings {
		for _, private := range []string{"MARKER", "1987", "02:17", "45.0", "93.1", "Main", "Column", `"`} {
			if strings.Contains(w.Public, private) {
				t.Errorf("%q is in %q", private, w.Public)
			}
		}
	}
}
