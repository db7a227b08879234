package source

import (
	"math"
	"strconv"
	"strings"
	"testing"
)

func TestParseNumber(t *testing.T) {
	for text, want := range map[string]float64{
		"45": 45, " -93.25 ": -93.25, "-93,25": -93.25, "−93.25": -93.25, "+.5": 0.5, "1e3": 1000, "4,5E+01": 45,
		"38,550": 38.55, "1,030,500": 1030500, "1,030.5": 1030.5, "1.030,5": 1030.5, "1 030,5": 1030.5, "1'030.5": 1030.5,
		"'45.5": 45.5, "(93.25)": -93.25, "93.25-": -93.25, "４５.５": 45.5,
	} {
		if got, ok := ParseNumber(text); !ok || got != want {
			t.Errorf("ParseNumber(%q) = %v, %v; want %v", text, got, ok, want)
		}
	}
	for _, text := range []string{"", "-", "NaN", "Inf", "1e999", "0x10", "1_000", "12 ELM", "45.1,-93.2", "45 93", "1.2.3", "100-", "(1)", "2024-01-02"} {
		if got, ok := ParseNumber(text); ok {
			t.Errorf("ParseNumber(%q) = %v", text, got)
		}
	}
}

func TestNumbersLearnsFromTheColumn(t *testing.T) {
	for other, want := range map[string]float64{"1,030,500": 890100, "12.5": 890100, "12,5": 890.1, "7": 890.1} {
		table := Table{Rows: []Row{{Cells: []string{"890,100"}}, {Cells: []string{other}}}}
		if got, _ := table.Numbers(0)("890,100"); got != want {
			t.Errorf("beside %s, got %v, want %v", other, got, want)
		}
	}
}

func FuzzParseNumber(f *testing.F) {
	for _, text := range []string{"-1.5e3", "1.030,5", "(1 000.5)", "−１"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		got, ok := ParseNumber(text)
		if math.IsNaN(got) || math.IsInf(got, 0) {
			t.Errorf("got %v", got)
		}
		if want, err := strconv.ParseFloat(text, 64); err == nil && numeric(text) && (!ok || got != want) {
			t.Errorf("got %v, %v; want %v", got, ok, want)
		}
	})
}

func TestColumn(t *testing.T) {
	table := Table{Name: "roads", format: dbfFormat, Columns: []string{"ID", "Street_Name", "Dirección", "DIRECTIONA", "id"}}
	for names, want := range map[string]int{
		"street name": 1, "direccion": 2, "absent,STREETNAME,ID": 1, "id": 4, "directionality": 3, "direction": -1, "?": -1,
	} {
		if got := table.Column(strings.Split(names, ",")...); got != want {
			t.Errorf("Column(%s) = %d, want %d", names, got, want)
		}
	}
	if _, err := table.Chosen("speed"); err == nil || !strings.Contains(err.Error(), `roads: there is no column "speed". Choose one of "ID", "Street_Name"`) {
		t.Errorf("got %v", err)
	}
}

func TestMissing(t *testing.T) {
	for cell, want := range map[string]bool{"": true, "NULL": true, "<Null>": true, "N/A": true, "0": false, "No": false} {
		if Missing(cell) != want {
			t.Errorf("Missing(%q) is not %v", cell, want)
		}
	}
}
