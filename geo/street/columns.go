package street

import (
	"fmt"
	"slices"
	"strings"

	"beatplan/geo/source"
	"beatplan/geo/unit"
)

// absent is the position of a column that the table lacks; its cells read as empty.
const absent = -1

// reader turns the rows of one table into centerlines.
type reader struct {
	table   *source.Table
	options ReadOptions
	columns map[Field]int
	tallies map[int]tally

	// The rest is settled once for each column, from all its values.
	tags    osmTags
	flows   map[string]flow
	classes map[string]roadKind
	mains   map[string]Class
	access  map[string]access
	status  map[string]access
	speeds  map[string]unit.KMH
	value   func(string) (float64, bool)

	remarks    []string
	unreadable []source.Row // for their base benefit
}

// finders holds, in the order in which they depend on each other, how each field's column is found.
var finders = []struct {
	field Field
	find  func(*reader) int
}{
	{FieldName, (*reader).findName},
	{FieldPrefix, func(r *reader) int { return r.findNamePart(prefixHeadings, isCompassWord) }},
	{FieldType, func(r *reader) int { return r.findNamePart(typeHeadings, isStreetType) }},
	{FieldSuffix, func(r *reader) int { return r.findNamePart(suffixHeadings, isCompassWord) }},
	{FieldOneWay, (*reader).findOneWay},
	{FieldClass, (*reader).findClass},
	{FieldMain, (*reader).findMain},
	{FieldAccess, func(r *reader) int { return r.findAccess(accessHeadings) }},
	{FieldStatus, func(r *reader) int { return r.findAccess(statusHeadings) }},
	{FieldSpeed, (*reader).findSpeed},
	{FieldLeftFrom, func(r *reader) int { return r.findRange(leftWords, fromWords, toWords) }},
	{FieldLeftTo, func(r *reader) int { return r.findRange(leftWords, toWords, fromWords) }},
	{FieldRightFrom, func(r *reader) int { return r.findRange(rightWords, fromWords, toWords) }},
	{FieldRightTo, func(r *reader) int { return r.findRange(rightWords, toWords, fromWords) }},
	{FieldValue, func(*reader) int { return absent }},
}

func newReader(table *source.Table, options ReadOptions) (*reader, error) {
	if err := options.validate(); err != nil {
		return nil, err
	}
	r := &reader{table: table, options: options, columns: map[Field]int{}, tallies: map[int]tally{}, tags: findTags(table)}
	for _, finder := range finders {
		switch name := options.Columns[finder.field]; name {
		case "":
			r.columns[finder.field] = finder.find(r)
		case NoColumn:
			r.columns[finder.field] = absent
		default:
			column, err := table.Chosen(name)
			if err != nil {
				return nil, err
			}
			r.columns[finder.field] = column
		}
	}
	if r.columns[FieldName] == absent && options.Columns[FieldName] == "" {
		r.remark("no column of street names was found, so directions will lack them. Choose the column, if there is one")
	}
	r.readFlows()
	r.classes = r.classesIn(r.columns[FieldClass])
	r.mains = r.mainsIn(r.columns[FieldMain])
	r.access, r.status = r.accessIn(r.columns[FieldAccess]), r.accessIn(r.columns[FieldStatus])
	r.readSpeeds()
	if column := r.columns[FieldValue]; column != absent {
		r.value = table.Numbers(column)
		if r.tally(column).share(func(cell string) bool { _, ok := r.value(cell); return ok }) == 0 {
			return nil, &source.InputError{File: table.Name, Place: "column " + table.Columns[column],
				Fault: "it holds no numbers", Cure: "Choose a column of numbers as the base benefit"}
		}
	}
	return r, nil
}

func (o ReadOptions) validate() error {
	if o.SpeedUnit != "" && o.SpeedUnit != unit.Kilometres && o.SpeedUnit != unit.Miles {
		return &source.InputError{File: "speed unit", Fault: fmt.Sprintf("%q is not a unit", o.SpeedUnit),
			Cure: fmt.Sprintf("Use %s or %s", unit.Kilometres, unit.Miles)}
	}
	return fields.Validate("street columns", o.Columns)
}

func (r *reader) cell(row source.Row, field Field) string { return row.Cell(r.columns[field]) }

func (r *reader) columnNames() map[Field]string {
	names := map[Field]string{}
	for field, column := range r.columns {
		if column != absent {
			names[field] = r.table.Columns[column]
		}
	}
	return names
}

func (r *reader) remark(text string) { r.remarks = append(r.remarks, text) }

// notes returns what the user should know about how the columns were read.
func (r *reader) notes() []string {
	if len(r.unreadable) > 0 {
		first := r.unreadable[0]
		r.remark(fmt.Sprintf("the base benefit of %s is negative or no number, and counts as 0 (the first is %q in %s)",
			unit.Count(len(r.unreadable), "street"), r.cell(first, FieldValue), r.table.Place(first)))
	}
	return r.remarks
}

// candidates returns the columns that have one of the space-separated headings and any value, in
// the order of the headings.
func (r *reader) candidates(headings string) []int {
	var found []int
	for heading := range strings.FieldsSeq(headings) {
		if column := r.table.Column(heading); column != absent && !slices.Contains(found, column) && len(r.tally(column)) > 0 {
			found = append(found, column)
		}
	}
	return found
}

// heading returns a column's name with case and punctuation dropped.
func (r *reader) heading(column int) string { return source.Key(r.table.Columns[column]) }
