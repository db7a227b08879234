package street

import (
	"cmp"
	"fmt"

	"beatplan/geo/internal/osmcar"
	"beatplan/geo/source"
	"beatplan/geo/unit"
)

// reader turns the rows of one table into centerlines.
type reader struct {
	*profile
	options ReadOptions
	columns map[Field]int

	// The rest is settled once for each column, from all its values.
	tags  *osmTags
	flows map[string]flow
	// blankFlow is what an empty cell means in the one-way column.
	blankFlow    flow
	classes      *classifier
	mains        map[string]Class
	access       map[string]osmcar.Access
	restrictions restrictions
	levels       levels
	speeds       map[string]unit.KMH
	// oppositeSpeed is the column of limits against the line as drawn, where there is one for each direction.
	oppositeSpeed int
	value         func(string) (float64, bool)

	remarks    []string
	unreadable []source.Row // for their base benefit
	partTime   int          // lines that are closed at some hours
}

// finders holds, in the order in which they depend on each other, how each field's column is found.
var finders = []struct {
	field Field
	find  func(*reader) int
}{
	{FieldName, (*reader).findName},
	{FieldPrefix, func(r *reader) int { return r.findNamePart(prefixHeadings, isCompassWord) }},
	{FieldType, (*reader).findNameType},
	{FieldSuffix, func(r *reader) int { return r.findNamePart(suffixHeadings, isCompassWord) }},
	{FieldOneWay, (*reader).findOneWay},
	{FieldClass, func(r *reader) int { return append(r.allClassColumns(), absent)[0] }},
	{FieldMain, (*reader).findMain},
	{FieldAccess, func(r *reader) int { return r.findAccess(accessHeadings+" "+ownerHeadings, accessHint) }},
	{FieldStatus, func(r *reader) int { return r.findAccess(statusHeadings, statusHint) }},
	{FieldSpeed, (*reader).findSpeed},
	{FieldLeftFrom, func(r *reader) int { return r.findRange(leftWords, fromWords, toWords) }},
	{FieldLeftTo, func(r *reader) int { return r.findRange(leftWords, toWords, fromWords) }},
	{FieldRightFrom, func(r *reader) int { return r.findRange(rightWords, fromWords, toWords) }},
	{FieldRightTo, func(r *reader) int { return r.findRange(rightWords, toWords, fromWords) }},
	{FieldLevel, (*reader).findLevel},
	{FieldFromLevel, func(r *reader) int { return r.findEndLevel(fromLevelHeading, toLevelHeading) }},
	{FieldToLevel, func(r *reader) int { return r.findEndLevel(toLevelHeading, fromLevelHeading) }},
	{FieldValue, func(*reader) int { return absent }},
}

func newReader(table *source.Table, options ReadOptions) (*reader, error) {
	if err := options.validate(); err != nil {
		return nil, err
	}
	p := &profile{table: table, tallies: map[int]tally{}}
	p.spellOutCodes()
	r := &reader{profile: p, options: options, columns: map[Field]int{}, tags: findTags(p)}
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
	r.classes = newClassifier(r)
	r.remarks = append(r.remarks, r.classes.remarks...)
	r.mains = r.mainsIn(r.columns[FieldMain])
	r.access, r.restrictions = r.accessIn(r.columns[FieldAccess]), r.findRestrictions()
	r.readSpeeds()
	r.readLevels()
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
	return cmp.Or(fields.Validate("street columns", o.Columns), validateTreatments(o.Classes))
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
	if r.partTime > 0 {
		r.remark(fmt.Sprintf("cars are kept out of %s at some hours or seasons. Those need not be driven, but may be; close them on the map if the shift falls in that time",
			unit.Count(r.partTime, "line")))
	}
	return r.remarks
}
