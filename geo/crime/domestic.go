package crime

import (
	"maps"
	"regexp"
	"slices"

	"beatplan/geo/internal/column"
	"beatplan/geo/internal/words"
	"beatplan/geo/source"
)

// largeDomesticShare is the part of the weight from which domestic incidents are pointed out.
const largeDomesticShare = 0.1

var (
	domesticWords = regexp.MustCompile(`\b(domestic[ao]?|domes|dom|dv|intimate partner|(family|dating) violence|fam viol|spous\w+|intrafamiliar|conjugale?)\b`)
	notDomestic   = regexp.MustCompile(`\b(non|not|no) (domestic|dv|dom|family)\b|\banimal\b`)
)

// domestics adds up the weight of the joined reports that are domestic incidents.
type domestics struct {
	weight Weight
	// skip is the filter that leaves them out.
	skip Filter
	// file and its column of flags, or -1, are those of the last row.
	file   *file
	flags  int
	worded map[string]bool
}

// add goes by the file's column of flags or, without one, by the words of the type.
func (d *domestics) add(f *file, row source.Row, weight Weight) {
	if d.file != f {
		d.file, d.flags = f, column.Domestic(f.table)
	}
	at := d.flags
	if at < 0 {
		at = d.wordedColumn(row)
	} else if !column.IsYes(row.Cell(at)) {
		return
	}
	if at < 0 {
		return
	}
	if d.skip == nil {
		d.skip = Filter{}
	}
	d.weight += weight
	if heading, value := f.table.Columns[at], row.Cell(at); !slices.Contains(d.skip[heading], value) {
		d.skip[heading] = append(d.skip[heading], value)
	}
}

func (d *domestics) wordedColumn(row source.Row) int {
	if d.worded == nil {
		d.worded = map[string]bool{}
	}
	for _, role := range []column.Role{column.Offence, column.Detail} {
		for _, at := range d.file.columns[role] {
			cell := row.Cell(at)
			isDomestic, known := d.worded[cell]
			if !known {
				text := words.Key(cell)
				isDomestic = domesticWords.MatchString(text) && !notDomestic.MatchString(text)
				d.worded[cell] = isDomestic
			}
			if isDomestic {
				return at
			}
		}
	}
	return -1
}

func (j *joiner) warnOfDomestics() {
	d := j.domestics
	if d.weight == 0 || d.weight < largeDomesticShare*j.Summary.Weight {
		return
	}
	heading := slices.Min(slices.Collect(maps.Keys(d.skip)))
	public := publicText("Domestic incidents carry %s of the weight. Most happen indoors, where a passing car does not help, "+
		"but whether they count is your agency's choice", percent(d.weight, j.Summary.Weight))
	w := j.warn("%s. To leave them out, skip the rows where %q is %s", public, heading, words.Quote(d.skip[heading], 5))
	w.Public = public
	offer := Offer[Filter]{Warning: w.Text}
	for heading := range d.skip {
		for _, value := range j.reports.Values(heading) {
			if d.skip.Lists(heading, value) {
				offer.Value = offer.Value.With(heading, value, true)
			}
		}
	}
	j.Offers.SkipDomestic = offer
}
