package crime

import (
	"cmp"
	"math"
	"slices"

	"beatplan/geo/street"
)

// A ledger adds up the reports of each street.
type ledger struct {
	totals []Tally
	kinds  []string
	// kindOf is each type's index in kinds, or -1 for an unknown type.
	kindOf []int
	// byKind holds, street after street, a weight for each of kinds.
	byKind []Weight
}

func newLedger(streets int, types []OffenceType) *ledger {
	l := &ledger{totals: make([]Tally, streets)}
	for _, t := range types {
		if t.Known && t.Weight > 0 && !slices.Contains(l.kinds, t.Kind) {
			l.kinds = append(l.kinds, t.Kind)
		}
	}
	slices.Sort(l.kinds)
	for _, t := range types {
		l.kindOf = append(l.kindOf, slices.Index(l.kinds, t.Kind))
	}
	l.byKind = make([]Weight, streets*len(l.kinds))
	return l
}

func (l *ledger) add(id street.ID, offence typeID, weight Weight, reports float64) {
	l.totals[id].Weight += weight
	l.totals[id].Reports += reports
	if kind := l.kindOf[offence]; kind >= 0 {
		l.byKind[int(id)*len(l.kinds)+kind] += weight
	}
}

func (l *ledger) tallies() []Tally {
	var present []int
	for id := range l.totals {
		weights := l.byKind[id*len(l.kinds):][:len(l.kinds)]
		present = present[:0]
		for kind, weight := range weights {
			if weight > 0 {
				present = append(present, kind)
			}
		}
		slices.SortStableFunc(present, func(a, b int) int { return cmp.Compare(tidy(weights[b]), tidy(weights[a])) })
		t := &l.totals[id]
		for _, kind := range present {
			t.Kinds = append(t.Kinds, l.kinds[kind])
		}
		t.Weight, t.Reports = tidy(t.Weight), tidy(t.Reports)
	}
	return l.totals
}

// tidy drops the last digits of a sum, which depend on the order of the rows.
func tidy[Sum ~float64](sum Sum) Sum { return Sum(math.Round(float64(sum)*1e6) / 1e6) }
