package crime

import (
	"cmp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"beatplan/geo/internal/offence"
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

// Types lists the offence types under the given weights, the commonest first. A type stands apart with
// its detail only where that changes its kind or has a weight of its own.
func (r *Reports) Types(weights Weights) []OffenceType { return listed(r.weigh(weights)) }

// DetailedTypes is Types with each type apart for each of its details, as "Battery: domestic".
func (r *Reports) DetailedTypes(weights Weights) []OffenceType {
	types := r.weigh(weights)
	for id := range types {
		types[id].Name = r.types.all[id].fullName
	}
	return listed(types)
}

// listed adds up the types of one name.
func listed(types []OffenceType) (list []OffenceType) {
	at := map[string]int{}
	for _, t := range types {
		if i, seen := at[typeKey(t.Name)]; seen {
			list[i].Count += t.Count
		} else if t.Count > 0 {
			at[typeKey(t.Name)], list = len(list), append(list, t)
		}
	}
	slices.SortFunc(list, func(a, b OffenceType) int {
		return cmp.Or(b.Count-a.Count, strings.Compare(strings.ToLower(a.Name), strings.ToLower(b.Name)))
	})
	return list
}

// weigh returns the types by their typeID. A weight for a category also holds for its details.
func (r *Reports) weigh(weights Weights) []OffenceType {
	own := weights.byKey()
	types := make([]OffenceType, len(r.types.all))
	for id, t := range r.types.all {
		types[id] = t.OffenceType
		if weight, ok := own[typeKey(t.fullName)]; ok {
			types[id].Name, types[id].Weight = t.fullName, weight
		} else if weight, ok := own[typeKey(t.category)]; ok {
			types[id].Weight = weight
		}
	}
	for _, f := range r.files {
		for i, report := range f.reports {
			if report.standing != duplicate && report.standing != filteredOut && f.table.Rows[i].Fault == "" {
				types[report.offence].Count++
			}
		}
	}
	return types
}

// typeID is an index into typeList.all.
type typeID int32

// A typeList gathers the offence types of the files, each with each of its details, so that each is classified once.
type typeList struct {
	all     []listedType
	byCells map[[2]string]typeID
	// byFullName and byName give the first type under a name's key.
	byFullName, byName map[string]typeID
}

type listedType struct {
	OffenceType
	category, fullName string
	// listedAs is the first type of the same Name.
	listedAs typeID
}

// intern names a type by its detail too only where that changes its kind, to keep the list short.
func (l *typeList) intern(category, detail string) typeID {
	cells := [2]string{category, detail}
	if id, ok := l.byCells[cells]; ok {
		return id
	}
	if l.byCells == nil {
		l.byCells, l.byFullName, l.byName = map[[2]string]typeID{}, map[string]typeID{}, map[string]typeID{}
	}
	if category == "" || typeKey(category) == typeKey(detail) {
		category, detail = cmp.Or(category, detail), ""
	}
	t := classified(category, detail)
	id, ok := l.byFullName[typeKey(t.fullName)]
	if !ok {
		id = typeID(len(l.all))
		if t.listedAs, ok = l.byName[typeKey(t.Name)]; ok {
			t.Name = l.all[t.listedAs].Name
		} else {
			t.listedAs, l.byName[typeKey(t.Name)] = id, id
		}
		l.all, l.byFullName[typeKey(t.fullName)] = append(l.all, t), id
	}
	l.byCells[cells] = id
	return id
}

func classified(category, detail string) listedType {
	name := strings.Join(strings.Fields(cmp.Or(category, noType)), " ")
	t := listedType{OffenceType: OffenceType{Name: name, Default: unknownWeight}, category: name, fullName: name}
	kind, known := offence.Classify(category)
	if detail != "" {
		t.fullName += ": " + strings.Join(strings.Fields(detail), " ")
		if narrow, changed := offence.Refine(category, detail); changed {
			t.Name, kind, known = t.fullName, narrow, true
		}
	}
	if known {
		t.Kind, t.Known, t.Default = kind.Name, true, Weight(kind.Weight)
	}
	t.Weight = t.Default
	return t
}

// typeKey ignores case and spacing, but keeps the signs that tell "theft < $500" from "theft > $500".
func typeKey(name string) string {
	return strings.ToLower(strings.Join(strings.Fields(norm.NFC.String(name)), " "))
}
