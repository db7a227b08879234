package jsonscan

import (
	"encoding/json"
	"strings"
	"testing"
	"unicode/utf8"
)

func TestFaults(t *testing.T) {
	for text, want := range map[string]string{
		`{"é": tru`:     "line 1, column 10: the file ends early",
		"[1,\n 2 3]":    "line 2, column 4: a comma or ] is missing",
		`{'a': 1}`:      "line 1, column 2: a name in quotation marks should stand here",
		`{"a" 1}`:       "line 1, column 6: a colon is missing",
		`{"a": None, }`: "line 1, column 7: a value should stand here",
	} {
		s := New(text)
		if s.Raw(); s.Err() == nil || s.Err().Error() != want {
			t.Errorf("%q gave %v, want %s", text, s.Err(), want)
		}
	}
}

func FuzzAgreesWithEncodingJSON(f *testing.F) {
	f.Add(`{"a": [1.5e-3, true, null, {}], "b\"": "\u00e9"}`)
	f.Add(`"\ud83d\ude93\n\/"`)
	f.Fuzz(func(t *testing.T, text string) {
		s := New(text)
		raw := s.Raw()
		if !json.Valid([]byte(text)) || !utf8.ValidString(text) || strings.Count(text, "[")+strings.Count(text, "{") > MaxDepth {
			return
		}
		if raw != strings.TrimSpace(text) {
			t.Fatalf("got %q, %v", raw, s.Err())
		}
		var want string
		if json.Unmarshal([]byte(text), &want) == nil && New(text).Text() != want {
			t.Fatalf("got %q, want %q", New(text).Text(), want)
		}
	})
}
