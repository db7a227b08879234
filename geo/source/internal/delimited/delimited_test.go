package delimited

import (
	"encoding/csv"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func records(text string) (all [][]string) {
	s := NewScanner(text, ',', 100)
	for cells := s.Next(); cells != nil; cells = s.Next() {
		all = append(all, slices.Clone(cells))
	}
	return all
}

func TestReadsWhatEncodingCSVWrites(t *testing.T) {
	cell := rapid.StringOfN(rapid.RuneFrom([]rune("a é,\"\n")), 0, 6, -1)
	rapid.Check(t, func(t *rapid.T) {
		want := rapid.SliceOfN(rapid.SliceOfN(cell, 1, 4), 1, 4).Draw(t, "records")
		var text strings.Builder
		w := csv.NewWriter(&text)
		w.UseCRLF = rapid.Bool().Draw(t, "CRLF")
		if err := w.WriteAll(want); err != nil {
			t.Fatal(err)
		}
		if got := records(text.String()); !reflect.DeepEqual(got, want) {
			t.Fatalf("%q gave %q", text.String(), got)
		}
	})
}

func TestCarelessQuotes(t *testing.T) {
	for text, want := range map[string][][]string{
		`6" pipe,1`:                 {{`6" pipe`, "1"}},
		`"said "no", left",1`:       {{`said "no", left`, "1"}},
		`"said \"no\" twice",1`:     {{`said "no" twice`, "1"}},
		`"Big" Oak,1`:               {{`"Big" Oak`, "1"}},
		"\"open,1\nnext,\"b\"\rend": {{`"open`, "1"}, {"next", "b"}, {"end"}},
	} {
		if got := records(text); !reflect.DeepEqual(got, want) {
			t.Errorf("%q gave %q, want %q", text, got, want)
		}
	}
}
