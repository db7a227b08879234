package crime

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"
)

var flagged = []string{
	"Case Number,Primary Type,Description,Premises,Domestic,Latitude,Longitude",
	"J10001,BATTERY,DOMESTIC BATTERY,APARTMENT,true," + onMain,
	"J10002,BATTERY,SIMPLE,STREET,false," + onMain,
	"J10003,ROBBERY,ARMED,Street,false," + onOak,
	"J10004,THEFT,RETAIL,,false," + onOak,
}

func TestFilters(t *testing.T) {
	for name, c := range map[string]struct {
		only, skip Filter
		main, oak  Weight
		excluded   int
	}{
		"skip":                  {nil, Filter{"Domestic": {"TRUE"}}, 3, 3, 1},
		"only, in any case":     {Filter{"premises": {"street"}}, nil, 3, 2, 2},
		"either of two values":  {Filter{"Premises": {"street", "apartment"}}, nil, 6, 2, 1},
		"both of two columns":   {Filter{"Premises": {"street"}, "Primary Type": {"robbery"}}, nil, 0, 2, 3},
		"skip overrules only":   {Filter{"Premises": {"street"}}, Filter{"Description": {"armed"}}, 3, 0, 3},
		"empty cells are named": {nil, Filter{"Premises": {""}}, 6, 2, 1},
	} {
		t.Run(name, func(t *testing.T) {
			joined := joinLines(t, JoinOptions{Only: c.only, Skip: c.skip}, flagged...)
			if wantWeights(t, joined, c.main, c.oak); joined.Summary.LeftOut[Excluded] != c.excluded {
				t.Errorf("got %+v", joined.Summary)
			}
		})
	}
}

func TestAMistypedFilterIsPointedOut(t *testing.T) {
	joined := joinLines(t, JoinOptions{Skip: Filter{"Domestic": {"yes"}}}, flagged...)
	if w := warning(joined, `"yes", which no row has.*"false", "true"`); w == nil || strings.Contains(w.Public, "true") {
		t.Errorf("got %+v", joined.Warnings)
	}
	_, err := Join(t.Context(), mustRead(t, ReadOptions{}, csvFile(flagged...)), town(), JoinOptions{Only: Filter{"Domestik": {"true"}}})
	_ = wantFault(t, err, `no report file has a column "Domestik".*"Domestic"`)
}

func TestAFilteredRowDoesNotStandForItsCase(t *testing.T) {
	wantWeights(t, joinLines(t, JoinOptions{Skip: Filter{"Role": {"witness"}}},
		"Case Number,Role,"+header, "J10001,witness,Robbery,"+onMain, "J10001,victim,Robbery,"+onMain), 2, 0)
}

func TestATickedFilterDoesNotQuoteASingleReport(t *testing.T) {
	reports := mustRead(t, ReadOptions{}, csvFile(flagged...))
	first := reports.Values("Case Number")[0]
	skip := Filter(nil).With("Case Number", first, true)
	if saved, _ := json.Marshal(skip); strings.Contains(strings.ToUpper(string(saved)), first.Text) || !skip.Lists("case number", first) {
		t.Errorf("the filter is %s", saved)
	}
	wantWeights(t, mustJoin(t, reports, town(), JoinOptions{Skip: skip}), 3, 3)
	if left := skip.With("Case Number", first, false); left != nil {
		t.Errorf("ticked again, it leaves %v", left)
	}
}

func TestValuesAreCountedInAnyLetterCase(t *testing.T) {
	got := mustRead(t, ReadOptions{}, csvFile(flagged...)).Values("Premises")
	if want := []Value{{"STREET", 2}, {"", 1}, {"APARTMENT", 1}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestDomesticIncidentsArePointedOutButCount(t *testing.T) {
	worded := []string{header, "Domestic assault," + onMain, "Assault non-domestic," + onMain, "Robbery," + onOak, "Theft," + onOak}
	for _, lines := range [][]string{flagged, worded} {
		joined := joinLines(t, JoinOptions{}, lines...)
		wantWeights(t, joined, 6, 3)
		wantWarning(t, joined, "Domestic incidents carry 33% of the weight")
		without := joinLines(t, JoinOptions{Skip: joined.Offers.SkipDomestic.Value}, lines...)
		if wantWeights(t, without, 3, 3); len(without.Warnings) > 0 {
			t.Errorf("with the offered filter: %v", without.Warnings)
		}
	}
}

func TestADetailCanHaveItsOwnWeight(t *testing.T) {
	wantWeights(t, joinLines(t, JoinOptions{Weights: Weights{"battery: domestic battery": 0.5}}, flagged...), 3.5, 3)
	wantWeights(t, joinLines(t, JoinOptions{Weights: Weights{"Battery": 1, "Battery: simple": 4}}, flagged...), 5, 3)
}

func TestUnknownTypesAreToBeSettledFromAShareOfTheWeight(t *testing.T) {
	for thefts, settle := range map[int]bool{18: true, 20: false} {
		lines := append([]string{header, "Zebra," + onOak}, slices.Repeat([]string{"Theft," + onMain}, thefts)...)
		if got := joinLines(t, JoinOptions{}, lines...).Offers.Settle; slices.Equal(got.Value, []string{"Zebra"}) != settle {
			t.Errorf("beside %d thefts the offer is %+v", thefts, got)
		}
		if settled := joinLines(t, JoinOptions{Weights: Weights{"zebra": 1}}, lines...); warning(settled, "does not know") != nil {
			t.Errorf("with a weight: %v", settled.Warnings)
		}
	}
}
