package crime

import (
	"cmp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"beatplan/geo/crime/internal/offence"
)

// OffenceType is one wording of an offence in the files, and what it weighs.
type OffenceType struct {
	Name string `json:"name"`
	// Kind is the vocabulary's broad kind, such as "burglary". It is empty unless Known.
	Kind  string `json:"kind,omitempty"`
	Known bool   `json:"known"`
	// Count is the number of rows, without duplicates.
	Count int `json:"count"`
	// Weight is the user's weight, or else Default.
	Weight  Weight `json:"weight"`
	Default Weight `json:"default"`
}

// noType is the name of the type of reports that give none.
const noType = "(no type)"

// unknownWeight is the default for a type that the vocabulary lacks, and for none.
const unknownWeight Weight = 1

// Types lists the offence types under the given weights, the commonest first.
func (r *Reports) Types(weights Weights) []OffenceType {
	types := r.weigh(weights)
	slices.SortFunc(types, func(a, b OffenceType) int {
		return cmp.Or(b.Count-a.Count, strings.Compare(strings.ToLower(a.Name), strings.ToLower(b.Name)))
	})
	return slices.DeleteFunc(types, func(t OffenceType) bool { return t.Count == 0 })
}

// weigh returns the types by their typeID. A weight for a category also holds for its details.
func (r *Reports) weigh(weights Weights) []OffenceType {
	own := weights.byKey()
	types := make([]OffenceType, len(r.types.all))
	for id, t := range r.types.all {
		types[id] = t.OffenceType
		if weight, ok := own[typeKey(t.Name)]; ok {
			types[id].Weight = weight
		} else if weight, ok := own[typeKey(t.category)]; ok {
			types[id].Weight = weight
		}
	}
	for _, f := range r.files {
		for i := range f.reports {
			if !f.reports[i].duplicate && f.table.Rows[i].Fault == "" {
				types[f.reports[i].offence].Count++
			}
		}
	}
	return types
}

// typeID is an index into typeList.all.
type typeID int32

// A typeList gathers the offence types of the files, so that each is classified once.
type typeList struct {
	all     []listedType
	byCells map[[2]string]typeID
	byKey   map[string]typeID
}

type listedType struct {
	OffenceType
	category string
}

// intern names a type by its detail too only where that changes its kind, to keep the list short.
func (l *typeList) intern(category, detail string) typeID {
	cells := [2]string{category, detail}
	if id, ok := l.byCells[cells]; ok {
		return id
	}
	if l.byCells == nil {
		l.byCells, l.byKey = map[[2]string]typeID{}, map[string]typeID{}
	}
	if category == "" {
		category, detail = detail, ""
	}
	name := cmp.Or(category, noType)
	kind, known := offence.Classify(category)
	if detail != "" {
		if narrow, changed := offence.Refine(category, detail); changed {
			name, kind, known = category+": "+detail, narrow, true
		}
	}
	id, ok := l.byKey[typeKey(name)]
	if !ok {
		t := OffenceType{Name: strings.Join(strings.Fields(name), " "), Kind: kind.Name, Known: known, Default: unknownWeight}
		if known {
			t.Default = Weight(kind.Weight)
		}
		t.Weight = t.Default
		id = typeID(len(l.all))
		l.all, l.byKey[typeKey(name)] = append(l.all, listedType{t, cmp.Or(category, noType)}), id
	}
	l.byCells[cells] = id
	return id
}

// typeKey ignores case and spacing, but keeps the signs that tell "theft < $500" from "theft > $500".
func typeKey(name string) string {
	return strings.ToLower(strings.Join(strings.Fields(norm.NFC.String(name)), " "))
}
