package street

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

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
	for _, field := range slices.Sorted(maps.Keys(o.Columns)) {
		if field.Label() == "" {
			return &source.InputError{File: "street columns", Fault: fmt.Sprintf("%q is not something that is read from a street file", field),
				Cure: "Use one of " + strings.Trim(fmt.Sprint(Fields()), "[]")}
		}
	}
	if o.SpeedUnit != "" && o.SpeedUnit != unit.Kilometres && o.SpeedUnit != unit.Miles {
		return &source.InputError{File: "speed unit", Fault: fmt.Sprintf("%q is not a unit", o.SpeedUnit),
			Cure: fmt.Sprintf("Use %s or %s", unit.Kilometres, unit.Miles)}
	}
	return nil
}

// describe returns all that a row says but its line, and which way traffic runs along that.
func (r *reader) describe(row source.Row) (Centerline, flow) {
	kind := r.classes[r.cell(row, FieldClass)]
	c := Centerline{Level: r.tags.level(row), Street: Street{
		Name: r.name(row), Class: kind.class, Roundabout: kind.roundabout || r.tags.isRoundabout(row),
		SpeedLimit: r.speeds[r.cell(row, FieldSpeed)], Value: r.baseValue(row),
		Left: r.numbers(row, FieldLeftFrom, FieldLeftTo), Right: r.numbers(row, FieldRightFrom, FieldRightTo),
	}}
	switch {
	case r.tags.isNoRoad(row) && r.columns[FieldClass] != absent:
		c.Class = Path
	case c.Class == "" || c.Class == Local:
		c.Class = cmp.Or(r.mains[r.cell(row, FieldMain)], Local)
	}
	if c.Level == 0 {
		c.Level = kind.level
	}

	flow := r.flows[r.cell(row, FieldOneWay)]
	if flow == unstated && r.options.Columns[FieldOneWay] != NoColumn && (c.Roundabout || r.tags.isMotorway(row)) {
		flow = with
	}
	c.OneWay = flow.isOneWay()

	access := r.access[r.cell(row, FieldAccess)]
	if r.options.Columns[FieldAccess] != NoColumn {
		access = r.tags.accessForPolice(row, access)
	}
	access = max(access, r.status[r.cell(row, FieldStatus)], kind.access)
	c.Closed = access == closed || flow == noTraffic
	c.Optional = access == private || c.Class == Alley || c.Class == Motorway || c.Class == Ramp
	return c, flow
}

func (r *reader) baseValue(row source.Row) float64 {
	cell := r.cell(row, FieldValue)
	if source.Missing(cell) {
		return 0
	}
	value, ok := r.value(cell)
	if !ok || value < 0 {
		r.unreadable = append(r.unreadable, row)
		return 0
	}
	return value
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

// tally counts the rows that hold each value of a column. Missing values are not counted.
type tally map[string]int

func (r *reader) tally(column int) tally {
	if r.tallies[column] == nil && column != absent {
		counts := tally{}
		for _, row := range r.table.Rows {
			counts[row.Cell(column)]++
		}
		maps.DeleteFunc(counts, func(cell string, _ int) bool { return source.Missing(cell) })
		r.tallies[column] = counts
	}
	return r.tallies[column]
}

// count returns how many rows pass the test.
func (t tally) count(test func(cell string) bool) int {
	sum := 0
	for cell, rows := range t {
		if test(cell) {
			sum += rows
		}
	}
	return sum
}

func (t tally) total() int { return t.count(func(string) bool { return true }) }

// share returns the part of the filled rows that pass the test.
func (t tally) share(test func(cell string) bool) float64 {
	return float64(t.count(test)) / float64(max(t.total(), 1))
}

// examples quotes the first few values, in alphabetical order.
func (t tally) examples() string {
	cells := slices.Sorted(maps.Keys(t))
	for i := range cells {
		cells[i] = fmt.Sprintf("%.30q", cells[i])
	}
	return strings.Join(cells[:min(len(cells), mostNamed)], ", ")
}

// words splits text into lower-case words without accents.
func words(text string) []string {
	parts := strings.FieldsFunc(text, func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsDigit(c) && !unicode.IsMark(c) })
	for i := range parts {
		parts[i] = source.Key(parts[i])
	}
	return parts
}

// wordSet is a vocabulary of folded words.
type wordSet map[string]bool

func setOf(list string) wordSet {
	set := wordSet{}
	for word := range strings.FieldsSeq(list) {
		set[word] = true
	}
	return set
}

// foundIn reports whether the set holds a word of the text, two adjacent ones, or all together.
func (s wordSet) foundIn(text string) bool {
	parts := words(text)
	for i, word := range parts {
		if s[word] || i > 0 && s[parts[i-1]+word] {
			return true
		}
	}
	return s[strings.Join(parts, "")]
}

var (
	yesWords = setOf("y yes true t 1 oui si ja")
	noWords  = setOf("n no false f 0 non nein")
)

// plain returns a cell as one folded word, and a whole number without decimals but with its sign.
func plain(cell string) string {
	if number, ok := source.ParseNumber(cell); ok {
		return fmt.Sprint(number)
	}
	return source.Key(cell)
}
