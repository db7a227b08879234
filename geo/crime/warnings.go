package crime

import (
	"cmp"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"beatplan/geo/internal/address"
	"beatplan/geo/internal/column"
	"beatplan/geo/internal/words"
	"beatplan/geo/unit"
)

// leastPlaced is the share of reports under which a map of hot spots is not to be trusted.
const leastPlaced = 0.85

func (j *joiner) warnOfFile(f *file, places *locator) {
	name := f.shortName()
	for _, note := range f.table.Notes {
		j.warn("%s: %s", name, note)
	}
	if n := len(f.table.Notes); n > 0 {
		j.Warnings[len(j.Warnings)-1].Public = publicText("%s: reading it gave %s, which the analyst's screen shows", name, counted(n, "warning"))
	}
	if f.table.Headless {
		j.warn("%s has no header, so its columns were told by their contents: %s", name, f.describeColumns()).
			Public = publicText("%s has no header, so its columns were told by their contents", name)
	}
	if !f.columns.Has(column.Offence) && !f.columns.Has(column.Detail) {
		j.warnPublicly("%s has no column of offence types, so all its reports weigh the same", name)
	}
	if n := places.points.swapped; n > 0 {
		j.warnPublicly("%s: latitude and longitude were swapped in %s, and have been put right", name, counted(n, "report"))
	}
	if n := places.points.unsigned; n > 0 {
		j.warnPublicly("%s: the longitude lacked its minus sign in %s, and has been put right", name, counted(n, "report"))
	}
	if n := places.byAddressInstead; n > 0 {
		j.warnPublicly("%s: the coordinates of %s are far from the streets, as a geocoder's default is, so the address was used", name, counted(n, "report"))
	}
	j.warnOfTowns(name, &places.towns)
	j.warnOfDates(f)
	j.warnOfAddresses(name, places)
}

// shortName leaves out the folder, since warnings are saved with plans and shown in a narrow panel.
func (f *file) shortName() fact { return fact(filepath.Base(f.table.Name)) }

func (f *file) describeColumns() string {
	chosen := headingsOf(&f.columns, f.table)
	var parts []string
	for _, field := range Fields() {
		if heading := chosen[field]; heading != "" {
			parts = append(parts, strings.ReplaceAll(string(field), "_", " ")+" in "+heading)
		}
	}
	return strings.Join(parts, ", ")
}

func (j *joiner) warnOfAddresses(name fact, places *locator) {
	if places.needStreets > 0 {
		j.warnPublicly("%s: the street file is needed to place %s with only an address", name, counted(places.needStreets, "report"))
	}
	if e := places.evidence; places.rounding() == RoundNearest && !places.styleSet {
		j.warnPublicly("%s seems to round house numbers to the nearest hundred, not down: %s of its %s block addresses exist only that way, "+
			"and %s only the other way. So block 200 was read as 150 to 249. Set the block rounding if that is wrong",
			name, number(e.OnlyNearest), number(e.Hundreds), number(e.OnlyDown))
	}
	failed := 0
	var causes []string
	for _, failure := range slices.SortedFunc(maps.Keys(places.failures), func(a, b address.Failure) int {
		return cmp.Or(places.failures[b]-places.failures[a], cmp.Compare(a, b))
	}) {
		failed += places.failures[failure]
		causes = append(causes, fmt.Sprintf("%s (%s)", failure, unit.Number(places.failures[failure])))
	}
	if failed == 0 {
		return
	}
	text := strings.Join(causes, ", ")
	if !j.streets.addresses().Numbered() {
		text += ". " + places.addressCure()
	}
	j.warnPublicly("%s: the address of %s could not be placed: %s", name, counted(failed, "report"), fact(text))
}

// warnOfAll puts what is wrong with the whole before what is wrong with single files.
func (j *joiner) warnOfAll() {
	s, ofFiles := j.Summary, j.Warnings
	j.Warnings = nil
	switch placeable := s.Placeable(); {
	case float64(s.Joined) < leastPlaced*float64(placeable):
		advice := fact("Hot spots may be missed; export the rows left out to see why")
		if s.LeftOut[TooFar] > s.LeftOut[NoLocation] {
			advice = "Check that the streets cover the same area as the reports"
		}
		j.warnPublicly("Only %s of %s (%s%%) could be placed: %s. %s", number(s.Joined), counted(placeable, "report"),
			number(100*s.Joined/placeable), s.describe(NoLocation, TooFar, Unreadable), advice)
	case s.Joined == 0 && s.Rows > 0:
		j.warnPublicly("No report counts (%s), so the routes will ignore crime", s.describe(ZeroWeight, OutOfPeriod, Excluded, Duplicate))
	case s.LeftOut[Unreadable] > 0:
		first := j.leftOut[slices.IndexFunc(j.leftOut, func(left leftOutRow) bool { return left.why.reason == Unreadable })]
		table := first.file.table
		j.warn("%s could not be read. The first is %s of %s: %s", unit.Count(s.LeftOut[Unreadable], "row"),
			table.Place(table.Rows[first.row]), first.file.shortName(), first.why.detail).
			Public = publicText("%s could not be read", counted(s.LeftOut[Unreadable], "row"))
	}
	j.warnOfTypes()
	j.Warnings = append(j.Warnings, ofFiles...)
	j.warnOfDomestics()
	j.warnOfPiles()
}

// largeUnknownShare is the part of the weight from which unknown types are put before the analyst.
const largeUnknownShare = 0.05

func (j *joiner) warnOfTypes() {
	own := j.options.Weights.byKey()
	// Reports without a type are a question only beside those that have one.
	hasTypes := slices.ContainsFunc(j.Types, func(t OffenceType) bool { return t.Name != noType })
	var unknown []string
	reports, matched := 0, false
	for _, t := range j.Types {
		_, set := own[typeKey(t.Name)]
		matched = matched || set || t.Weight != t.Default
		if !t.Known && !set && t.Weight == t.Default && hasTypes {
			unknown, reports = append(unknown, t.Name), reports+t.Count
		}
	}
	var weight Weight
	guessed := map[string]bool{}
	for _, name := range unknown {
		guessed[name] = true
	}
	for _, placed := range j.Placed {
		if guessed[placed.Type] {
			weight += placed.Weight
		}
	}
	lead := publicText("Beatplan does not know %s, in %s", counted(len(unknown), "offence type"), counted(reports, "report"))
	advice := "Each report weighs 1 until you set a weight"
	large := weight > largeUnknownShare*j.Summary.Weight
	if large {
		advice = publicText("At a guess of 1 a report they carry %s of the weight, enough to move the routes. "+
			"Give each a weight before you rely on a plan: 0 if it is no crime", percent(weight, j.Summary.Weight))
	}
	if large || slices.ContainsFunc(unknown, func(name string) bool { return name != noType }) {
		w := j.warn("%s: %s. %s", lead, words.Quote(unknown, 10), advice)
		if w.Public = lead + ". " + advice; large {
			j.Offers.Settle = Offer[[]string]{unknown, w.Text}
		}
	}
	if len(own) > 0 && !matched && len(j.Types) > 0 {
		j.warnPublicly("None of your weights is for an offence type of these reports, so the default weights were used")
	}
}
