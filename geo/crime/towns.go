package crime

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"

	"beatplan/geo/internal/address"
	"beatplan/geo/internal/column"
	"beatplan/geo/internal/words"
	"beatplan/geo/source"
)

// A street file does not say which towns it covers, so that is told from how well each town's addresses fit it.

// fit counts different addresses, and those of them that the streets have.
type fit struct{ tried, placed int }

func (f *fit) add(placed bool) {
	if f.tried++; placed {
		f.placed++
	}
}

func (f fit) share() float64 { return float64(f.placed) / float64(max(1, f.tried)) }

// A namedTown is one that a file's addresses name.
type namedTown struct {
	name string
	fit
	// joined counts the reports that were placed by an address in it.
	joined int
}

// towns holds a file's towns by their keys. Home is the one with most addresses on the streets.
type towns struct {
	byKey map[string]*namedTown
	home  *namedTown
}

func (f *file) townOf(row source.Row) string {
	if name := f.columns.Text(row, column.Town); name != "" {
		return name
	}
	return address.Town(f.columns.Text(row, column.Address))
}

// of returns a row's town, or nil.
func (t *towns) of(f *file, row source.Row) *namedTown {
	if len(t.byKey) < 2 {
		return nil
	}
	return t.byKey[words.Key(f.townOf(row))]
}

// isElsewhere reports whether so few of a town's addresses fit that those which do must be namesakes.
func (t *towns) isElsewhere(other *namedTown) bool {
	const fewest = 5
	return other != nil && other.tried >= fewest && other.share() < t.home.share()/2
}

// isCovered reports whether so many of a town's addresses fit that the streets must reach it, as a county's do.
func (t *towns) isCovered(other *namedTown) bool {
	const fewest = 20
	return other == t.home || other.placed >= fewest && other.share() >= 0.9*t.home.share()
}

// surveyAddresses tries the addresses of each town, and of the reports whose coordinates are far away.
func (l *locator) surveyAddresses(ctx context.Context) error {
	const enough = 500
	f, seen := l.file, map[[2]string]bool{}
	l.towns.byKey = map[string]*namedTown{}
	var far fit
	farRows, pointRows := 0, 0
	for i, row := range f.table.Rows {
		if err := cancelled(ctx, i); err != nil {
			return err
		}
		name, isFar := f.townOf(row), l.isFar(&f.reports[i])
		if f.reports[i].hasCoordinates() {
			pointRows++
		}
		if isFar {
			farRows++
		}
		key := words.Key(name)
		t := l.towns.byKey[key]
		if t == nil {
			t = &namedTown{name: name}
			l.towns.byKey[key] = t
		}
		if t.tried >= enough && (!isFar || far.tried >= enough) {
			continue
		}
		if text := address.Key(f.addressOf(row)); text != "" && !seen[[2]string{key, text}] {
			seen[[2]string{key, text}] = true
			placed := l.atAddress(text).why == nil
			if t.add(placed); isFar {
				far.add(placed)
			}
		}
	}
	delete(l.towns.byKey, "")
	for _, t := range l.towns.byKey {
		if home := l.towns.home; home == nil || cmp.Or(t.placed-home.placed, strings.Compare(home.name, t.name)) > 0 {
			l.towns.home = t
		}
	}
	// Where most points are far, it is the system or the street file that is wrong.
	l.distrustsFar = far.share() >= 0.5 && 2*farRows < pointRows
	return nil
}

func (j *joiner) warnOfTowns(name fact, t *towns) {
	var names []string
	reports := 0
	for _, other := range slices.SortedFunc(maps.Values(t.byKey), func(a, b *namedTown) int { return cmp.Or(b.joined-a.joined, strings.Compare(a.name, b.name)) }) {
		if other.joined > 0 && !t.isCovered(other) {
			names, reports = append(names, other.name), reports+other.joined
		}
	}
	if names != nil {
		j.warn("%s: the address of %s was placed on these streets although it is not in %.80q but in %s. "+
			"If the streets do not reach there, leave those rows out", name, counted(reports, "report"), t.home.name, words.Quote(names, 5)).
			Public = publicText("%s: the address of %s was placed on these streets although it names another town than most", name, counted(reports, "report"))
	}
}
