package crime

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"beatplan/geo/internal/offence"
	"beatplan/geo/internal/when"
	"beatplan/geo/street"
)

// A ledger adds up the reports of each street.
type ledger struct {
	totals []Tally
	types  []OffenceType
	byKind map[streetKind]*kindTotal
}

type streetKind struct {
	street street.ID
	kind   string
}

type kindTotal struct {
	weight Weight
	// separate holds the first leastNamed reports of which no two may be the same incident.
	separate []incident
}

// An incident is what tells one report from another, where a file has a row for each victim or charge.
type incident struct {
	number caseKey
	at     orb.Point
	span   when.Span
}

func (a incident) mayBe(b incident) bool {
	together := a.at == b.at && a.span == b.span
	if a.number != 0 && b.number != 0 {
		return a.number == b.number || together && a.span.Timed
	}
	return together
}

func newLedger(streets int, types []OffenceType) *ledger {
	return &ledger{totals: make([]Tally, streets), types: types, byKind: map[streetKind]*kindTotal{}}
}

func (l *ledger) add(id street.ID, r *report, at orb.Point, weight Weight, reports float64) {
	l.totals[id].Weight += weight
	l.totals[id].Reports += reports
	key := streetKind{id, l.types[r.offence].Kind}
	if key.kind == "" || offence.IsUnnamed(key.kind) {
		return
	}
	total := l.byKind[key]
	if total == nil {
		total = &kindTotal{}
		l.byKind[key] = total
	}
	total.weight += weight
	if this := (incident{r.number, at, r.span}); len(total.separate) < leastNamed && !slices.ContainsFunc(total.separate, this.mayBe) {
		total.separate = append(total.separate, this)
	}
}

func (l *ledger) tallies() []Tally {
	for key, total := range l.byKind {
		if len(total.separate) == leastNamed {
			l.totals[key.street].Kinds = append(l.totals[key.street].Kinds, key.kind)
		}
	}
	for id, t := range l.totals {
		weight := func(kind string) Weight { return tidy(l.byKind[streetKind{street.ID(id), kind}].weight) }
		slices.SortFunc(t.Kinds, func(a, b string) int { return cmp.Or(cmp.Compare(weight(b), weight(a)), cmp.Compare(a, b)) })
		t.Weight, t.Reports = tidy(t.Weight), tidy(t.Reports)
		l.totals[id] = t.Public()
	}
	return l.totals
}

// tidy drops the last digits of a sum, which depend on the order of the rows.
func tidy[Sum ~float64](sum Sum) Sum { return Sum(math.Round(float64(sum)*1e6) / 1e6) }
