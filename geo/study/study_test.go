package study

import (
	"context"
	"errors"
	"image/png"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"beatplan/geo/patrol"
	"beatplan/geo/source"
)

var sampleSurvey = sync.OnceValues(func() (*patrol.Survey, error) {
	return patrol.Prepare(context.Background(), patrol.Sample(), nil, nil)
})

// town returns the sample, with searches that are short and repeatable.
func town(t *testing.T) (patrol.Settings, *patrol.Survey) {
	t.Helper()
	survey, err := sampleSurvey()
	if err != nil {
		t.Fatal(err)
	}
	s := patrol.Sample()
	s.Search.Time, s.Search.Iterations, s.Search.Threads = 0, 10_000, 1
	return s, survey
}

// carryOut runs a study, and checks what all have in common.
func carryOut(t *testing.T, name Name, s patrol.Settings, survey *patrol.Survey, opts Options) *Result {
	t.Helper()
	var shares []float64
	opts.Progress = func(_ string, done float64) { shares = append(shares, done) }
	result, err := Run(t.Context(), name, s, survey, opts)
	if err != nil {
		t.Fatal(err)
	}
	if opts.Plan == nil && (len(shares) == 0 || !slices.IsSorted(shares) || shares[len(shares)-1] > 1) {
		t.Errorf("progress went %v", shares)
	}
	if strings.Contains(result.Sentence, ". ") || !strings.HasSuffix(result.Sentence, ".") || strings.Contains(result.Sentence, "NaN") {
		t.Errorf("%q is not one sentence", result.Sentence)
	}
	for _, row := range result.Table {
		if len(row) != len(result.Table[0]) {
			t.Errorf("the row %q does not fit %q", row, result.Table[0])
		}
	}
	if _, err := result.Plot(); err != nil {
		t.Error(err)
	}
	return result
}

// column returns a column's numbers in the rows that begin with some cells.
func column(t *testing.T, r *Result, heading string, leading ...string) (numbers []float64) {
	t.Helper()
	for _, row := range r.Table[1:] {
		if slices.Equal(row[:len(leading)], leading) {
			number, err := strconv.ParseFloat(row[slices.Index(r.Table[0], heading)], 64)
			if err != nil {
				t.Fatalf("%s in %q: %v", heading, row, err)
			}
			numbers = append(numbers, number)
		}
	}
	if numbers == nil {
		t.Fatalf("no row begins with %q in %q", leading, r.Table)
	}
	return numbers
}

func wantSaid(t *testing.T, r *Result, words string) {
	t.Helper()
	if !strings.Contains(r.Sentence, words) {
		t.Errorf("%q lacks %q", r.Sentence, words)
	}
}

func TestCancellingGivesNoResult(t *testing.T) {
	s, survey := town(t)
	for _, name := range Names() {
		ctx, cancel := context.WithCancel(t.Context())
		opts := Defaults()
		opts.Progress = func(string, float64) { cancel() }
		if result, err := Run(ctx, name, s, survey, opts); result != nil || !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %v, %v", name, result, err)
		}
		cancel()
	}
}

func TestWrongOptionsAreNamed(t *testing.T) {
	s, survey := town(t)
	for _, test := range []struct {
		name   Name
		change func(*Options)
		blamed string
	}{
		{"weather", func(*Options) {}, "study"},
		{Replications, func(o *Options) { o.Seeds = 1 }, "seeds"},
		{Replications, func(o *Options) { o.Methods = nil }, "methods"},
		{Replications, func(o *Options) { o.Methods = []patrol.Method{"guess"} }, "methods"},
		{Replications, func(o *Options) { o.Methods = []patrol.Method{patrol.Tabu, patrol.Tabu} }, "methods"},
		{TravelTimes, func(o *Options) { o.Risk = 0 }, "risk"},
		{TravelTimes, func(o *Options) { o.Variation = 300 }, "variation"},
		{BackTest, func(o *Options) { o.Split = "May" }, "split"},
		{BackTest, func(o *Options) { o.Split = "1990-01-01" }, "split"},
	} {
		opts := Defaults()
		test.change(&opts)
		_, err := Run(t.Context(), test.name, s, survey, opts)
		if fault, ok := errors.AsType[*source.InputError](err); !ok || fault.File != test.blamed {
			t.Errorf("%s with %+v: got %v, want a fault in %s", test.name, opts, err, test.blamed)
		}
	}
}

func TestSavedFilesKeepNamesAsText(t *testing.T) {
	result := fairnessResult("beat", []area{{"=1+1", 30, 1, 500}, {"Añasco", 10, 3, 500}}, area{})
	plot, table := filepath.Join(t.TempDir(), "plot.png"), filepath.Join(t.TempDir(), "table.csv")
	if err := errors.Join(result.SavePlot(plot), result.SaveTable(table)); err != nil {
		t.Fatal(err)
	}
	if text, _ := os.ReadFile(table); !strings.Contains(string(text), "\r\n'=1+1,30,1,500,0.75,0.25,0.5\r\nAñasco,") {
		t.Errorf("the table is %q", text)
	}
	drawn, _ := os.ReadFile(plot)
	if size, err := png.DecodeConfig(strings.NewReader(string(drawn))); err != nil || size.Width != 1600 {
		t.Errorf("the plot is %+v: %v", size, err)
	}
}
