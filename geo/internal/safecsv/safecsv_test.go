package safecsv

import (
	"encoding/csv"
	"slices"
	"strings"
	"testing"
)

func TestTextStaysText(t *testing.T) {
	for cell, want := range map[string]string{
		"Côte-des-Neiges": "Côte-des-Neiges", "-71.10367": "-71.10367", "-71,1": "-71,1", "'tis": "'tis",
		"=1+1": "'=1+1", "-1+1": "'-1+1", "+SUM(A1)": "'+SUM(A1)", "@here": "'@here", "\t=1": "'\t=1", " =1": "' =1", "-Inf": "'-Inf",
		`=A1,"b"`: `'=A1,"b"`,
	} {
		var text strings.Builder
		if err := Write(&text, slices.Values([][]string{{"1", cell}})); err != nil {
			t.Fatal(err)
		}
		row, err := csv.NewReader(strings.NewReader(text.String())).Read()
		if err != nil || !slices.Equal(row, []string{"\ufeff1", want}) || Unguard(want) != cell {
			t.Errorf("%q is written as %q (%v), want %q", cell, row, err, want)
		}
	}
}
