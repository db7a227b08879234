package street

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"beatplan/geo/internal/plane"
	"beatplan/geo/internal/words"
	"beatplan/geo/source"
	"beatplan/geo/unit"
)

// classifier says what each line is, from all the columns that speak of it.
type classifier struct {
	// columns begins with the one that tells the most.
	columns []*classColumn
	remarks []string
	// isCityStreet, unless nil, overrules a column's word that a line is a motorway.
	isCityStreet func(source.Row) bool
}

type classColumn struct {
	heading string
	valueOf func(source.Row) string
	// values is filled as they are met. The empty one stands for every missing value.
	values map[string]*classEntry
}

type classEntry struct {
	ClassValue
	kind   roadKind
	chosen Treatment
}

const setClasses = "Set how they are treated under Road classes, or with --road-class"

func newClassifier(r *reader) *classifier {
	c := &classifier{}
	columns := r.usedClassColumns()
	for _, column := range columns {
		kinds := r.kindsIn(column)
		if column == r.tags.highway {
			kinds = r.tags.kinds(r.tally(column))
		}
		c.addColumn(r.table, r.table.Columns[column], func(row source.Row) string { return row.Cell(column) }, func(value string) roadKind { return kinds[value] })
	}
	if r.options.Columns[FieldClass] == "" && r.tags.highway == absent {
		if !c.knows(Motorway) && !c.knows(Ramp) {
			c.addNames(r)
		}
		if len(columns) == 0 {
			c.remark("no column of road classes was found, so any footways, railways and motorways in the file count as streets. Choose the column, if there is one")
		}
		c.dropWhatRunsBeside(r)
		c.inferPaths(r)
		c.findCityStreets(r)
	}
	c.choose(r.options.Classes)
	c.warnOfUnknown(r.table, r.tags.highway != absent && r.columns[FieldClass] == r.tags.highway)
	return c
}

// usedClassColumns returns the class column, and unless the user has named that, all others of its kind.
func (r *reader) usedClassColumns() []int {
	switch first := r.columns[FieldClass]; {
	case first == absent:
		return nil
	case r.options.Columns[FieldClass] != "", first == r.tags.highway:
		return []int{first}
	}
	return r.allClassColumns()
}

func (r *reader) allClassColumns() []int {
	if r.tags.highway != absent {
		return []int{r.tags.highway}
	}
	known := r.classColumns(r.columns[FieldName])
	return append(known, r.codedClassColumns(known)...)
}

func (c *classifier) remark(format string, args ...any) {
	c.remarks = append(c.remarks, fmt.Sprintf(format, args...))
}

func (c *classifier) addColumn(table *source.Table, heading string, cell func(source.Row) string, kind func(value string) roadKind) {
	column := &classColumn{heading: heading, values: map[string]*classEntry{}, valueOf: func(row source.Row) string {
		if value := cell(row); !source.Missing(value) {
			return value
		}
		return ""
	}}
	for _, row := range table.Rows {
		if value := column.valueOf(row); column.values[value] == nil {
			column.values[value] = &classEntry{kind: kind(value), ClassValue: ClassValue{Column: heading, Value: value}}
			column.values[value].Unknown = value != "" && kind(value).class == ""
		}
	}
	c.columns = append(c.columns, column)
}

func (c *classColumn) entry(row source.Row) *classEntry { return c.values[c.valueOf(row)] }

func (c *classColumn) knows(class Class) bool {
	return slices.ContainsFunc(slices.Collect(maps.Values(c.values)), func(e *classEntry) bool { return e.kind.class == class })
}

func (c *classifier) knows(class Class) bool {
	return slices.ContainsFunc(c.columns, func(column *classColumn) bool { return column.knows(class) })
}

// addNames takes "I 81" for a motorway and "Exit 17 Ramp" for a ramp.
func (c *classifier) addNames(r *reader) {
	column, classes := r.columns[FieldName], map[string]string{}
	for name := range r.tally(column) {
		if class := classInName(name); class != "" {
			classes[name] = class
		}
	}
	if len(classes) > 0 {
		c.addColumn(r.table, r.table.Columns[column], func(row source.Row) string { return classes[row.Cell(column)] }, kindOf)
	}
}

// choose applies the user's treatments.
func (c *classifier) choose(chosen map[string]Treatment) {
	unused := maps.Clone(chosen)
	for _, column := range c.columns {
		for _, e := range column.values {
			for _, key := range keysOf(e.ClassValue, chosen) {
				e.chosen = chosen[key]
				delete(unused, key)
			}
			e.Usual = e.kind.treatment()
			e.Treatment = cmp.Or(e.chosen, e.Usual)
		}
	}
	if len(unused) > 0 {
		c.remark("no line has the road class %s, so the treatment chosen for it does nothing", words.Quote(slices.Sorted(maps.Keys(unused)), mostNamed))
	}
}

// warnOfUnknown names the values that were not understood, unless another column explains their lines.
func (c *classifier) warnOfUnknown(table *source.Table, isOSM bool) {
	for _, column := range c.columns {
		allCodes := !slices.ContainsFunc(slices.Collect(maps.Values(column.values)), func(e *classEntry) bool { return e.Value != "" && !e.Unknown })
		unknown := tally{}
		for _, row := range table.Rows {
			e := column.entry(row)
			if isOSM && !isHighwayValue(e.Value) && e.Value != "" {
				e.Unknown = true
			}
			explained := func(other *classColumn) bool { return other != column && other.entry(row).kind.class != "" }
			if e.Unknown && e.chosen == "" && (isOSM || e.kind.class == "") && (allCodes || !slices.ContainsFunc(c.columns, explained)) {
				unknown[e.Value]++
			}
		}
		if len(unknown) > 0 {
			outcome := "count as ordinary streets"
			if isOSM {
				outcome = "are left out, or optional if they sound like roads"
			}
			c.remark("the class column %s has values that are not understood (%s), so its lines of those classes (%s) %s. %s",
				column.heading, unknown.examples(), unit.Number(unknown.total()), outcome, setClasses)
		}
	}
}

// of returns what a row's line is. The treatment is the strictest that the user chose for it, if any;
// a choice in one column does not undo another's word that the line is a motorway.
func (c *classifier) of(row source.Row) (kind roadKind, chosen Treatment) {
	order := Treatments()
	for i, column := range c.columns {
		e := column.entry(row)
		said := e.kind.treated(e.chosen)
		if i > 0 && said.class == Main && c.columns[0].entry(row).kind.class != "" {
			said.class = Local // Columns differ over what a main road is, and the first knows best.
		}
		if said.class == Motorway && e.chosen == "" && c.isCityStreet != nil && c.isCityStreet(row) {
			said.class = Main
		}
		kind = kind.and(said)
		counts := e.chosen != "" || said.class == Motorway || said.class == Ramp
		if counts && slices.Index(order, e.Treatment) > slices.Index(order, chosen) {
			chosen = e.Treatment
		}
	}
	return kind, chosen
}

// count adds a finished line to the length of each of its row's values.
func (c *classifier) count(row source.Row, line *Centerline) {
	length := plane.Length(line.Line)
	for _, column := range c.columns {
		e := column.entry(row)
		e.Lines++
		e.Metres += length
		if !line.drivable() {
			e.NotDrivable += length
		} else if line.Optional {
			e.Optional += length
		}
	}
}

// values lists each column's values, the longest first.
func (c *classifier) values() []ClassValue {
	var all []ClassValue
	for _, column := range c.columns {
		start := len(all)
		for _, value := range slices.Sorted(maps.Keys(column.values)) {
			if v := column.values[value].ClassValue; v.Lines > 0 {
				for _, length := range []*unit.Metres{&v.Metres, &v.Optional, &v.NotDrivable} {
					*length = unit.Metres(math.Round(float64(*length)))
				}
				all = append(all, v)
			}
		}
		slices.SortStableFunc(all[start:], func(a, b ClassValue) int { return cmp.Compare(b.Metres, a.Metres) })
	}
	return all
}
