package crime

import (
	"maps"
	"path/filepath"
	"slices"
	"testing"

	"beatplan/geo/source"
)

func TestOwnWeights(t *testing.T) {
	joined := joinLines(t, JoinOptions{Weights: Weights{"drugs": 4, "ROBBERY": 0, "Zebra": 0.5, noType: 2}},
		header, "Drugs,"+onMain, "DRUGS,"+onMain, "Robbery,"+onMain, "Zebra,"+onOak, ","+onOak)
	wantWeights(t, joined, 8, 2.5)
	want := []OffenceType{{"Drugs", "drugs", true, 2, 4, 0}, {noType, "", false, 1, 2, 1}, {"Robbery", "robbery", true, 1, 0, 2}, {"Zebra", "", false, 1, 0.5, 1}}
	if !slices.Equal(joined.Types, want) || len(joined.Warnings) > 0 {
		t.Errorf("types %v, warnings %v", joined.Types, joined.Warnings)
	}
	wantWarning(t, joinLines(t, JoinOptions{Weights: Weights{"Theft": 2}}, header, "Larceny,"+onMain), "None of your weights")
}

func TestADetailNarrowsItsCategory(t *testing.T) {
	lines := []string{"Description," + header, "Theft from locked auto,Larceny," + onMain, "Shoplifting,Larceny," + onOak}
	wantWeights(t, joinLines(t, JoinOptions{}, lines...), 1.5, 1)
	wantWeights(t, joinLines(t, JoinOptions{Weights: Weights{"Larceny": 4}}, lines...), 4, 4)
	wantWeights(t, joinLines(t, JoinOptions{Weights: Weights{"Larceny: Theft from locked auto": 4}}, lines...), 4, 1)
}

func TestSavedWeightsLoad(t *testing.T) {
	want := Weights{"=1+1": 0.25, `Theft, "petty"`: 1.125, "Theft < $500": 1, "Theft > $500": 2, "Agresión": 1234.5, "220": 0, noType: 1}
	var types []OffenceType
	for name, weight := range want {
		types = append(types, OffenceType{Name: name, Weight: weight})
	}
	path := filepath.Join(t.TempDir(), "weights.csv")
	if err := SaveWeights(path, types); err != nil {
		t.Fatal(err)
	}
	if got, err := LoadWeights(t.Context(), source.File{Path: path}); err != nil || !maps.Equal(got, want) {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestLoadWeights(t *testing.T) {
	for name, file := range map[string]source.File{
		"version 1":      csvFile("\ufeffOffence,Weight,Kind,Reports,beatplan-weights/1", "Theft,1.5,theft,12,", "Robbery,4,robbery,3,"),
		"decimal commas": csvFile("Peso;Delito", "1,5;Theft", "4;Robbery", ";Arson"),
		"no header":      csvFile("Robbery,4", "Theft,1.5"),
	} {
		if got, err := LoadWeights(t.Context(), file); err != nil || !maps.Equal(got, Weights{"Theft": 1.5, "Robbery": 4}) {
			t.Errorf("%s: got %v, %v", name, got, err)
		}
	}
	for pattern, file := range map[string]source.File{
		`line 3: "high" is no weight`: csvFile("Offence,Weight", "Theft,1", "Robbery,high"),
		`line 2: "-1" is no weight`:   csvFile("Offence,Weight", "Theft,-1"),
		"line 3: .* two weights":      csvFile("Offence,Weight", "Theft,1", "THEFT,2"),
		"newer Beatplan":              csvFile("Offence,Weight,beatplan-weights/2", "Theft,1,"),
		"not a table of weights":      csvFile(header, "Theft,"+onMain),
	} {
		_, err := LoadWeights(t.Context(), file)
		_ = wantFault(t, err, pattern)
	}
}

func FuzzLoadWeights(f *testing.F) {
	f.Add([]byte("Offence,Weight,Kind,Reports,beatplan-weights/1\n'=Theft,1.5,theft,12,\n"))
	f.Add([]byte("Robbery;4,5\n"))
	f.Fuzz(func(t *testing.T, data []byte) {
		weights, _ := LoadWeights(t.Context(), source.File{Path: "weights.csv", Data: append([]byte{}, data...)})
		if err := (JoinOptions{Weights: weights}).Validate(); err != nil {
			t.Errorf("loaded what is refused: %v", err)
		}
	})
}
