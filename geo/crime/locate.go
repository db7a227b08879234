package crime

import (
	"context"
	"fmt"
	"slices"

	"github.com/paulmach/orb"

	"beatplan/geo/internal/address"
	"beatplan/geo/internal/column"
	"beatplan/geo/internal/plane"
	"beatplan/geo/internal/words"
	"beatplan/geo/source"
	"beatplan/geo/unit"
)

// A locator finds the spots of one file's reports, by their coordinates or else their addresses.
type locator struct {
	file *file
	// streets is nil where there is no network.
	streets *streets
	points  *converter

	evidence  address.Evidence
	style     address.Style
	styleSet  bool
	addresses map[string]located
	towns     towns
	// distrustsFar is set where the addresses of the reports with far coordinates mostly lie on the streets.
	distrustsFar bool
	// found counts the reports located. The others count the addresses that failed, by cause.
	found, byAddressInstead, needStreets int
	failures                             map[address.Failure]int
}

type located struct {
	spot
	why     *verdict
	failure address.Failure
	// town is that of the address that placed the report, and instead is set where it overruled coordinates.
	town    *namedTown
	instead bool
}

const anotherTown address.Failure = "the address is in a town that the streets do not seem to cover"

func newLocator(ctx context.Context, f *file, streets *streets, options JoinOptions) (*locator, error) {
	hasAxes := f.columns.Has(column.Latitude) && f.columns.Has(column.Longitude)
	if !f.hasPoints && !hasAxes && !f.columns.Has(column.Coordinates) && !f.columns.Has(column.Address) {
		return nil, &source.InputError{
			File: f.table.Name, Fault: "no column of coordinates or addresses was found",
			Cure: "Choose the latitude and longitude columns, or the address column, from " + words.Quote(f.table.Columns, 30),
		}
	}
	points, err := newConverter(f, streets, options.Near)
	if err != nil {
		return nil, err
	}
	l := &locator{file: f, streets: streets, points: points, addresses: map[string]located{}, failures: map[address.Failure]int{}}
	if streets == nil || !f.columns.Has(column.Address) ||
		!slices.ContainsFunc(f.reports, func(r report) bool { return !r.hasCoordinates() || l.isFar(&r) }) {
		return l, nil
	}
	if err := l.weighAddresses(ctx); err != nil {
		return nil, err
	}
	l.style, l.styleSet = l.evidence.Style(), options.Rounding != ""
	if l.styleSet {
		l.style.Nearest = options.Rounding == RoundNearest
	}
	return l, l.surveyAddresses(ctx)
}

// isFar reports whether a report's coordinates lie outside the region of the streets.
func (l *locator) isFar(r *report) bool {
	if !r.hasCoordinates() {
		return false
	}
	uncounted := *l.points
	return !l.points.region.Contains(uncounted.convert(r))
}

// weighAddresses learns how the file rounds from all its addresses.
func (l *locator) weighAddresses(ctx context.Context) error {
	const enough = 20_000
	f := l.file
	seen := map[string]bool{"": true}
	for i := 0; i < len(f.reports) && len(seen) < enough; i++ {
		if err := cancelled(ctx, i); err != nil {
			return err
		}
		if text := address.Key(f.addressOf(f.table.Rows[i])); !seen[text] {
			seen[text] = true
			l.streets.addresses().Weigh(text, &l.evidence)
		}
	}
	return nil
}

func (l *locator) rounding() Rounding {
	switch {
	case !l.style.Rounded || !l.streets.addresses().Numbered():
		return ""
	case l.style.Nearest:
		return RoundNearest
	}
	return RoundDown
}

func (l *locator) locate(row int) (spot, *verdict) {
	at := l.find(row)
	switch {
	case at.why == nil:
		if l.found++; at.instead {
			l.byAddressInstead++
		}
		if at.town != nil {
			at.town.joined++
		}
	case at.why == needsStreets:
		l.needStreets++
	case at.failure != "":
		l.failures[at.failure]++
	}
	return at.spot, at.why
}

// peek finds a row's place without counting it in any warning.
func (l *locator) peek(row int) located {
	counted := *l.points
	defer func() { *l.points = counted }()
	return l.find(row)
}

func (l *locator) find(row int) located {
	r := &l.file.reports[row]
	why := hasNoPlace
	if r.origin == garbled {
		why = hasBadCoordinates
	}
	if r.hasCoordinates() {
		if l.distrustsFar && l.isFar(r) {
			if at := l.byAddress(row, why); at.why == nil && (at.town == nil || at.town == l.towns.home) {
				at.instead = true
				return at
			}
		}
		if p := l.points.convert(r); plane.OnEarth(p) {
			return l.atPoint(p)
		}
		why = hasBadCoordinates
	}
	return l.byAddress(row, why)
}

// byAddress places a row by its address, and gives the verdict ifNone where it has none.
func (l *locator) byAddress(row int, ifNone *verdict) located {
	cells := l.file.table.Rows[row]
	text, town := address.Key(l.file.addressOf(cells)), l.towns.of(l.file, cells)
	switch {
	case text == "":
		return located{why: ifNone}
	case l.streets == nil:
		return located{why: needsStreets}
	case l.towns.isElsewhere(town):
		return located{why: isInAnotherTown, failure: anotherTown}
	}
	at := l.atAddress(text)
	at.town = town
	return at
}

func (l *locator) atPoint(p orb.Point) located {
	if l.streets == nil {
		return located{spot: spot{point: p}}
	}
	return onStreets(p, l.streets.near(p))
}

func (l *locator) atAddress(text string) located {
	at, known := l.addresses[text]
	if known {
		return at
	}
	if place, failure := l.streets.addresses().Place(text, l.style); failure != "" {
		at = located{why: &verdict{NoLocation, string(failure)}, failure: failure}
	} else {
		at = onStreets(place.At, l.streets.under(place))
	}
	l.addresses[text] = at
	return at
}

func onStreets(p orb.Point, parts []part) located {
	if len(parts) == 0 {
		return located{why: isTooFar}
	}
	return located{spot: spot{p, parts}}
}

// check refuses a file of which no row, whatever its weight or date, lies near the streets.
func (l *locator) check(ctx context.Context) error {
	if l.streets == nil || l.found > 0 {
		return nil
	}
	fault := &source.InputError{
		File: l.file.table.Name, Fault: "no report has coordinates or an address",
		Cure: "Choose the columns that hold them, or export the reports with their places",
	}
	for i, row := range l.file.table.Rows {
		if err := cancelled(ctx, i); err != nil {
			return err
		}
		at, r := l.find(i), &l.file.reports[i]
		switch {
		case at.why == nil:
			return nil
		case fault.Place != "":
		case r.hasCoordinates():
			p, centre := l.points.convert(r), l.streets.bound.Center()
			fault.Place = l.file.table.Place(row)
			fault.Fault = fmt.Sprintf("no report lies within %s of a street: this one is at %.4f,%.4f, and the streets are round %.4f,%.4f",
				unit.Both(l.streets.within), p.Lat(), p.Lon(), centre.Lat(), centre.Lon())
			fault.Cure = "Check that both files are of the same place, and check the coordinate columns and their system"
			fault.Systems = l.points.otherSystems()
		case at.failure != "":
			fault.Fault = fmt.Sprintf("no report's address could be placed on the streets (%s)", at.failure)
			fault.Cure = l.addressCure()
		}
	}
	if len(fault.Systems) > 0 {
		fault.Cure += ". " + fault.Systems[0].String() + " would put them on the streets"
	}
	return fault
}

func (l *locator) addressCure() string {
	if !l.streets.addresses().Numbered() {
		return "The streets have no house numbers, so only crossings can be placed. Use centerlines with address ranges, or reports with coordinates"
	}
	return "Check that both files are of the same place, and check the address column and the streets' name and house number columns"
}
