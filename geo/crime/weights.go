package crime

import (
	"context"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"

	"beatplan/geo/internal/atomicfile"
	"beatplan/geo/internal/inputs"
	"beatplan/geo/internal/safecsv"
	"beatplan/geo/source"
)

// Weights are the user's own weights, by the name of the offence type in any letter case.
type Weights map[string]Weight

// MaxWeight leaves room for harm indexes, which count days of sentence.
const MaxWeight Weight = 100_000

// A weights file is a plain table, so its version stands as the heading of an empty column.
const (
	weightsFormat  = "beatplan-weights/"
	weightsVersion = weightsFormat + "1"
)

var giveWeight = fmt.Sprintf("Give a number from 0 to %g", float64(MaxWeight))

func (w Weight) valid() bool { return 0 <= w && w <= MaxWeight }

// Has reports whether the user gave a weight for a type, or for its category.
func (w Weights) Has(name string) bool {
	category, _, _ := strings.Cut(name, ": ")
	for own := range w {
		if key := typeKey(own); key == typeKey(name) || key == typeKey(category) {
			return true
		}
	}
	return false
}

func (w Weights) byKey() map[string]Weight {
	keyed := map[string]Weight{}
	for _, name := range slices.Sorted(maps.Keys(w)) {
		keyed[typeKey(name)] = w[name]
	}
	return keyed
}

// SaveWeights writes the types and their weights as CSV, for LoadWeights or a spreadsheet.
func SaveWeights(path string, types []OffenceType) error {
	rows := [][]string{{"Offence", "Weight", "Kind", "Reports", weightsVersion}}
	for _, t := range types {
		rows = append(rows, []string{t.Name, strconv.FormatFloat(float64(t.Weight), 'f', -1, 64), t.Kind, strconv.Itoa(t.Count), ""})
	}
	return atomicfile.WriteAs(inputs.Weights, path, func(w io.Writer) error { return safecsv.Write(w, slices.Values(rows)) })
}

// LoadWeights reads a table with a column of offence types and one of weights. A type whose
// weight is blank keeps its default.
func LoadWeights(ctx context.Context, file source.File) (Weights, error) {
	if file.Data == nil {
		inputs.Add(file.Path, inputs.Weights)
	}
	table, err := source.Read(ctx, file, source.Points)
	if err != nil {
		return nil, err
	}
	names, values, rows, err := weightColumns(table)
	if err != nil {
		return nil, err
	}
	weights, seen := Weights{}, map[string]Weight{}
	parse := table.Numbers(values)
	for _, row := range rows {
		fault := func(fault, cure string) error {
			return &source.InputError{File: table.Name, Place: table.Place(row), Fault: fault, Cure: cure}
		}
		name, text := safecsv.Unguard(row.Cell(names)), row.Cell(values)
		number, ok := parse(text)
		earlier, repeated := seen[typeKey(name)]
		switch weight := Weight(number); {
		case row.Fault != "":
			return nil, fault(row.Fault, "Mend the row")
		case text == "":
		case name == "":
			return nil, fault("the weight is for no offence", "Name one, or write "+noType)
		case !ok || !weight.valid():
			return nil, fault(fmt.Sprintf("%.40q is no weight for %.80q", text, name), giveWeight)
		case repeated && earlier != weight:
			return nil, fault(fmt.Sprintf("%.80q has two weights, %g and %g", name, earlier, weight), "Remove one")
		default:
			weights[name], seen[typeKey(name)] = weight, weight
		}
	}
	return weights, nil
}

func weightColumns(table *source.Table) (names, values int, rows []source.Row, err error) {
	for _, heading := range table.Columns {
		if heading = strings.ToLower(heading); strings.HasPrefix(heading, weightsFormat) && heading != weightsVersion {
			return 0, 0, nil, &source.InputError{
				File: table.Name, Fault: "these weights were saved by a newer Beatplan", Cure: "Update the program",
			}
		}
	}
	names = table.Column("offence", "offense", "offence type", "offense type", "type", "crime", "category", "name", "delito")
	values = table.Column("weight", "weights", "score", "peso")
	switch {
	case names >= 0 && values >= 0:
		return names, values, table.Rows, nil
	case len(table.Columns) != 2:
		return 0, 0, nil, &source.InputError{
			File: table.Name, Fault: "this is not a table of weights", Cure: `Give it the columns "Offence" and "Weight"`,
		}
	}
	rows = table.Rows
	if _, isWeight := source.ParseNumber(table.Columns[1]); isWeight {
		rows = append([]source.Row{{Number: 1, Cells: table.Columns}}, rows...)
	}
	return 0, 1, rows, nil
}
