package street

import (
	"maps"
	"slices"

	"beatplan/geo/internal/words"
	"beatplan/geo/source"
)

// fewestWitnesses is how many lines it takes to judge a value by what other columns say of them.
const fewestWitnesses = 5

// shareWhere returns, for each value with enough lines that count, the share of those that pass a test.
func (c *classColumn) shareWhere(table *source.Table, test func(source.Row) (counts, passes bool)) map[string]float64 {
	counted, passed := map[string]int{}, map[string]int{}
	for _, row := range table.Rows {
		if counts, passes := test(row); counts {
			counted[c.valueOf(row)]++
			if passes {
				passed[c.valueOf(row)]++
			}
		}
	}
	shares := map[string]float64{}
	for value, count := range counted {
		if count >= fewestWitnesses {
			shares[value] = float64(passed[value]) / float64(count)
		}
	}
	return shares
}

// dropWhatRunsBeside disbelieves a lesser column's "Rail" or "Trail" where the lines are main roads
// or have house numbers. It then tells of tracks or a path along the street.
func (c *classifier) dropWhatRunsBeside(r *reader) {
	for _, column := range c.columns[min(len(c.columns), 1):] {
		streets := column.shareWhere(r.table, func(row source.Row) (bool, bool) {
			class := c.columns[0].entry(row).kind.class
			return column.entry(row).kind.class == Path, class == Main || class == Local && r.isHoused(row)
		})
		var dropped []string
		for _, value := range slices.Sorted(maps.Keys(column.values)) {
			switch e := column.values[value]; {
			case e.kind.class != Path:
			case streets[value] > 0.5:
				e.kind, dropped = roadKind{class: Local}, append(dropped, value)
			case besideWords.FoundIn(value) && !pathEndings.FoundIn(value):
				e.kind = roadKind{class: Local}
			}
		}
		if len(dropped) > 0 {
			c.remark("%s in the column %s is taken for something that runs along a street, since other columns say that those lines are streets. %s",
				words.Quote(dropped, mostNamed), column.heading, setClasses)
		}
	}
}

// inferPaths takes an unknown code for a path where most of its lines are paths by another column,
// or have names such as "Royal Arcade" and no house numbers.
func (c *classifier) inferPaths(r *reader) {
	for _, column := range c.columns {
		paths := column.shareWhere(r.table, func(row source.Row) (bool, bool) {
			if !column.entry(row).Unknown {
				return false, false
			}
			if kind, _ := c.of(row); kind.class == Path {
				return true, true
			}
			name := words.Split(r.name(row))
			return len(name) > 0, len(name) > 1 && pathEndings[name[len(name)-1]] && !r.isHoused(row)
		})
		var inferred []string
		for _, value := range slices.Sorted(maps.Keys(paths)) {
			if paths[value] > 0.5 {
				column.values[value].kind, inferred = roadKind{class: Path}, append(inferred, value)
			}
		}
		if len(inferred) > 0 {
			c.remark("%s in the class column %s is taken for paths and left out, since most of those lines are walks and the like. %s",
				words.Quote(inferred, mostNamed), column.heading, setClasses)
		}
	}
}

// findCityStreets settles where two columns that both know motorways disagree. A boulevard that
// carries on from a freeway often keeps its rank, though it has junctions and houses. If one column
// calls a line an ordinary road, and those of its name have house numbers, that column is believed.
func (c *classifier) findCityStreets(r *reader) {
	judges := slices.DeleteFunc(slices.Clone(c.columns), func(column *classColumn) bool { return !column.knows(Motorway) })
	disputed := func(row source.Row) bool {
		says := func(classes ...Class) bool {
			return slices.ContainsFunc(judges, func(column *classColumn) bool {
				kind := column.entry(row).kind
				return slices.Contains(classes, kind.class) && kind.level == 0
			})
		}
		return says(Motorway) && says(Local, Main)
	}
	housed := tally{}
	for _, row := range r.table.Rows {
		if len(judges) > 1 && disputed(row) && r.isHoused(row) {
			if name := r.name(row); looksLikeStreetName(name) && classInName(name) == "" && kindOf(name).class != Motorway {
				housed[name]++
			}
		}
	}
	if len(housed) > 0 {
		c.isCityStreet = func(row source.Row) bool { return disputed(row) && housed[r.name(row)] > 0 }
		c.remark("one class column calls parts of %s a motorway and another does not. They have house numbers, and so count as streets. %s",
			housed.examples(), setClasses)
	}
}
