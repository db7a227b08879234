package crime

import (
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"beatplan/geo/source"
)

const header = "Offense,Latitude,Longitude"

func TestDefaultWeights(t *testing.T) {
	for offence, want := range map[string]Weight{
		"Aggravated Assault": 3, "Sexual offence": 2.5, "ROBBERY": 2, "burglary": 1.5, "Theft From Motor Vehicle": 1.5, "Larceny": 1,
		"Drug/Narcotic Violations": 0, "Possession of weapons": 0, "Warrant": 0, "Traffic": 0, "Lost property": 0, "Zebra": 1, "": 1,
	} {
		t.Run(offence, func(t *testing.T) { wantWeights(t, joinLines(t, JoinOptions{}, header, offence+","+onMain), want, 0) })
	}
}

func TestWhichStreetTakesAReport(t *testing.T) {
	for _, c := range []struct {
		name          string
		east, north   float64
		onMain, onOak Weight
	}{
		{"the nearest", 180, 30, 0, 2},
		{"a corner is shared", 200, 0, 1, 1},
		{"so is a point just off it", 195, -1, 1, 1},
		{"but not the first house", 185, 3, 2, 0},
		{"a tie is shared", 160, 40, 1, 1},
		{"not the motorway overhead", 100, 9, 2, 0},
		{"not a ramp", 150, 250, 0, 2},
	} {
		t.Run(c.name, func(t *testing.T) {
			wantWeights(t, joinLines(t, JoinOptions{}, header, "Robbery,"+latLon(c.east, c.north)), c.onMain, c.onOak)
		})
	}
}

func TestEveryRowHasAReason(t *testing.T) {
	joined := joinLines(t,
		JoinOptions{Period: Period{From: "2024-01-01"}, Exclusions: []Exclusion{{At: ground.Globe(orb.Point{200, 110})}}},
		"Case,Date,Note,"+header,
		"1,2024-05-01,,Robbery,"+onMain,
		"1,2024-05-01,=1+1,robbery,"+onMain,
		"2,2024-05-01,,Drugs,"+onMain,
		"3,2023-05-01,,Robbery,"+onMain,
		"4,someday,,Robbery,"+onMain,
		"5,2024-05-01,,Robbery,0,0",
		"6,2024-05-01,,Robbery,,",
		"7,2024-05-01,,Robbery,945,-93.2",
		"8,2024-05-01,,Robbery,"+latLon(50, -101),
		"9,2024-05-01,,Robbery,"+onOak)
	wantWeights(t, joined, 2, 0)
	wantWarning(t, joined, `Only 1 of 6 reports \(16%\)`)

	var text strings.Builder
	if err := joined.WriteLeftOut(&text); err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(strings.NewReader(text.String())).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, row := range rows[1:] {
		got = append(got, row[3]+" "+row[0])
	}
	want := []string{
		"3 duplicate", "4 zero_weight", "5 out_of_period", "6 unreadable", "7 no_location", "8 no_location", "9 no_location",
		"10 too_far", "11 excluded",
	}
	if !slices.Equal(got, want) || rows[0][6] != "Note" || rows[1][6] != "'=1+1" {
		t.Errorf("left out:\n%s", &text)
	}
}

func TestJoinDistanceCanBeWidened(t *testing.T) {
	wantWeights(t, joinLines(t, JoinOptions{Within: 150}, header, "Robbery,"+latLon(50, -140)), 2, 0)
}

func TestDuplicates(t *testing.T) {
	for _, c := range []struct {
		name string
		rows []string
		want Weight
	}{
		{"one case may have two offences", []string{"7,Theft," + onMain, "7,Robbery," + onMain}, 3},
		{"the copy with a place is kept", []string{"7,Theft,,", "7,THEFT," + onMain}, 1},
		{"no number is no match", []string{",Theft," + onMain, ",Theft," + onMain, "7,Theft," + onMain}, 3},
		{"nor is a number that a spreadsheet cut short", []string{"2.02E+11,Theft," + onMain, "2.02E+11,Theft," + onMain}, 2},
	} {
		t.Run(c.name, func(t *testing.T) {
			wantWeights(t, joinLines(t, JoinOptions{}, append([]string{"Case Number," + header}, c.rows...)...), c.want, 0)
		})
	}
}

func TestSeveralFiles(t *testing.T) {
	reports := mustRead(t, ReadOptions{},
		csvFile("OBJECTID,Case #,"+header, "1,24-1,Theft,"+onMain, "2,24-2,Robbery,"+onMain),
		csvFile("OBJECTID;Address;Crime;Case No", "1;100 Main St;ROBBERY;24-2", "2;200 Oak Ave;Robbery;24-3"))
	joined := mustJoin(t, reports, town(), JoinOptions{})
	wantWeights(t, joined, 3, 2)
	if want := map[Reason]int{Duplicate: 1}; !maps.Equal(joined.Summary.LeftOut, want) || len(joined.Types) != 2 {
		t.Errorf("left out %v; types %v", joined.Summary.LeftOut, joined.Types)
	}
}

func TestCountsAndWithdrawals(t *testing.T) {
	wantWeights(t, joinLines(t, JoinOptions{}, "Case,Count,"+header,
		"1,3,Theft,"+onMain, "2,1,Robbery,"+onOak, "2,-1,Robbery,"+onOak, "3,-1,Robbery,"+onOak), 3, 0)
}

func TestPileWarningLeadsToAnExclusion(t *testing.T) {
	lines := []string{header}
	for i := range 30 {
		lines = append(lines, "Theft,"+latLon(205, float64(20+5*i)))
	}
	if spread := joinLines(t, JoinOptions{}, lines...); len(spread.Warnings) > 0 {
		t.Errorf("warnings without a pile: %v", spread.Warnings)
	}
	lines = append(lines, slices.Repeat([]string{"Theft," + onMain}, 20)...)
	pile := warning(joinLines(t, JoinOptions{}, lines...), `20 reports \(40%\) lie on the same point.*Main St`)
	if pile == nil {
		t.Fatal("no warning of the pile")
	}
	if saved := pile.WithoutPlaces(); saved.Places != nil || !strings.Contains(saved.Text, "same point, by Main St") {
		t.Errorf("the warning to save is %v", saved)
	}
	wantWeights(t, joinLines(t, JoinOptions{Exclusions: []Exclusion{{At: pile.Places[0]}}}, lines...), 0, 30)
}

func TestAddresses(t *testing.T) {
	lines := []string{"Offense,Location", "Robbery,100 BLOCK OF MAIN ST", "Robbery,MAIN ST & OAK AVE", "Theft,2XX OAK AV", "Theft,100 Elm St"}
	joined := joinLines(t, JoinOptions{}, lines...)
	wantWeights(t, joined, 3, 2)
	wantWarning(t, joined, `no street has this name \(1\)`)
	if joined.Rounding != RoundDown {
		t.Errorf("rounding is %q", joined.Rounding)
	}

	alone := mustJoin(t, mustRead(t, ReadOptions{}, csvFile(lines...)), nil, JoinOptions{})
	wantWarning(t, alone, "street file is needed to place 4 reports")
}

func TestRoundingCanBeSet(t *testing.T) {
	lines := []string{"Offense,Address", "Theft,100 Main St", "Theft,200 Main St"}
	wantWeights(t, joinLines(t, JoinOptions{}, lines...), 1, 0)
	wantWeights(t, joinLines(t, JoinOptions{Rounding: RoundNearest}, lines...), 2, 0)
}

func TestAnAddressStandsInForMissingCoordinates(t *testing.T) {
	wantWeights(t, joinLines(t, JoinOptions{}, "Address,"+header, "200 Oak Ave,Theft,"+onMain, "200 Oak Ave,Robbery,0,0"), 1, 2)
}

func TestFilesThatCannotBeJoined(t *testing.T) {
	for pattern, file := range map[string]source.File{
		`line 2: no report lies within 100 m.*41\.8000`: csvFile(header, "Theft,41.8,-87.6"),
		"no report has coordinates":                     csvFile(header, "Theft,0,0"),
		"no report's address could be placed":           csvFile("Offense,Address", "Theft,100 Elm St"),
		`no column of coordinates.*"Beat"`:              csvFile("Offense,Beat", "Theft,4"),
	} {
		_, err := Join(t.Context(), mustRead(t, ReadOptions{}, csvFile(header, "Theft,"+onMain), file), town(), JoinOptions{})
		_ = wantFault(t, err, pattern)
	}
}

func TestNothingCountingIsOnlyAWarning(t *testing.T) {
	wantWarning(t, joinLines(t, JoinOptions{}, header, "Drugs,"+onMain), "No report counts")
}

func TestValidate(t *testing.T) {
	for pattern, options := range map[string]JoinOptions{
		"join distance":     {Within: -1},
		"half-life":         {HalfLife: Days(math.NaN())},
		"block rounding":    {Rounding: "up"},
		`weight of "Theft"`: {Weights: Weights{"Theft": -1}},
		"excluded place":    {Exclusions: []Exclusion{{At: orb.Point{45, -93}}}},
		"year-month-day":    {Period: Period{From: "01/02/2024"}},
		"is after":          {Period: Period{From: "2024-02-01", To: "2024-01-31"}},
		"hours":             {Period: Period{Hours: Hours{To: 1500}}},
	} {
		_ = wantFault(t, options.Validate(), pattern)
	}
}

func TestCancel(t *testing.T) {
	reports := mustRead(t, ReadOptions{}, csvFile(header, "Theft,"+onMain))
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Join(ctx, reports, town(), JoinOptions{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestSummaryAndPlaced(t *testing.T) {
	reports := mustRead(t, ReadOptions{}, csvFile("Date,"+header, "2024-03-02 14:00,Theft,45.1,-93.3", "2024-01-05,Robbery,45,-93.2"))
	joined := mustJoin(t, reports, nil, JoinOptions{})
	if got, want := fmt.Sprint(joined.Summary), "{2 2 3 [-93.3 45 -93.2 45.1] map[] 2024-01-05 2024-03-02 map[date:Date latitude:Latitude longitude:Longitude offence:Offense] []}"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if got, want := fmt.Sprint(joined.Placed[0]), "{[-93.3 45.1] 1 Theft 2024-03-02 14:00:00 +0000 UTC}"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
