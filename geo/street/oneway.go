package street

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"beatplan/geo/internal/osmcar"
	"beatplan/geo/internal/words"
	"beatplan/geo/source"
	"beatplan/geo/unit"
)

const (
	oneWayHeadings = `oneway onewaydir onewaydirection onewaycode onewaycd onewayflag onewayind isoneway onewaystr oneways
		directionality trafdir trafficdir trafficdirection traveldir traveldirection dirtravel diroftravel directionoftravel
		travdir trafficflow flow flowdir senscir sensunique sensdecirculation einbahn sentido rijrichtng rijrichting ajosuunta`
	// twoWayHeadings head columns in which "yes" means two-way.
	twoWayHeadings = "twoway istwoway bidirectional biway frombiway"
)

var (
	// directionHint may as well head the N of "N Main St", so the values must prove it.
	directionHint = regexp.MustCompile(`dir|flow|way|traf|trav|sens|richt`)
	// plainFlows are the words that are about traffic whatever their heading.
	plainFlows = words.SetOf("oneway twoway 1way 2way fromto tofrom bothways bothdirections bidirectional indirection sensunique doublesens sensdirect sensinverse " +
		"sentidounico doblesentido maounica maodupla sensounico doppiosenso einbahnstrasse beiderichtungen")
	// notOneWay finds what is not about driving among the headings that have a hint.
	notOneWay = regexp.MustCompile(`(pre|post|suf|suffix|prefix)dir|dir(pre|suf)|highway|railway|waterway|motorway|freeway|driveway|roadway`)
)

// findOneWay picks among the columns that say which way traffic runs. One that tells the two
// directions apart beats a plain yes or no: best by the way that the line is drawn, since the
// compass is a poor guide on a bend.
func (r *reader) findOneWay() int {
	found := r.oneWayColumns()
	if r.tags.highway != absent && slices.Contains(found, r.table.Column("oneway")) {
		return r.table.Column("oneway")
	}
	for _, tells := range []func(flow) bool{
		func(f flow) bool { return f == against }, func(f flow) bool { return f > against }, flow.isOneWay,
	} {
		for _, column := range found {
			if slices.ContainsFunc(slices.Collect(maps.Values(r.flowsIn(column))), tells) {
				return column
			}
		}
	}
	return append(found, absent)[0]
}

// oneWayColumns returns the columns with a usual heading, and then those whose values prove them.
func (p *profile) oneWayColumns() []int {
	found := p.candidates(oneWayHeadings + " " + twoWayHeadings)
	for _, column := range p.codeColumns() {
		if !slices.Contains(found, column) && !strings.Contains(p.table.Columns[column], ":") && p.provesOneWay(column) {
			found = append(found, column)
		}
	}
	return found
}

func (p *profile) provesOneWay(column int) bool {
	values, flows, heading := p.tally(column), p.flowsIn(column), p.heading(column)
	has := func(codes ...string) bool {
		return values.count(func(cell string) bool { return slices.Contains(codes, plain(cell)) }) > 0
	}
	understood := values.share(func(cell string) bool {
		return flows[cell] != unstated && flows[cell] <= against && (!isCompassWord(cell) || has("y") || has("a"))
	}) >= 0.9
	switch {
	case strings.Contains(heading, "oneway"), has("tf"), has("ft") && (len(values) > 1 && understood || directionHint.MatchString(heading)):
		return true
	case (values.share(plainFlows.FoundIn) >= 0.5 || values.count(plainFlows.FoundIn) > 0 && directionHint.MatchString(heading)) && !notOneWay.MatchString(heading):
		// Words so plain prove it, even beside others that are not understood.
		return true
	case !understood || notOneWay.MatchString(heading):
		return false
	case values.count(plainFlows.FoundIn) > 0, has("b", "both") && has("f", "forward") && values.share(func(cell string) bool { return flows[cell] == bothWays }) >= 0.3:
		return true
	case has("yes") && has("-1"):
		// Only OpenStreetMap's oneway tag mixes these.
		return true
	case values.share(isYesOrNo) == 1:
		// Under "Direction" a yes says that there is one. Under "TrafficSignal" it does not.
		return slices.Contains(strings.Fields("direction dir directed dirflag dircode direct"), heading)
	case directionHint.MatchString(heading):
		return p.headingHas(column, directionWords) || has("-1", "b", "both")
	}
	// Levels are written so too, but far fewer streets are bridges or tunnels.
	return len(values) == 3 && has("-1") && has("0") && has("1") && !levelHint.MatchString(heading) &&
		values.share(func(cell string) bool { return flows[cell].isOneWay() }) >= 0.1
}

var (
	directionWords = words.SetOf("dir direction directed direct dirflag dircode sens richtung")
	levelHint      = regexp.MustCompile(`lev|lvl|layer|grade|bridge|tunnel|niveau|sol$|^z|z$`)
)

// flowsIn works out what each value of a column means. Some codes depend on the others: T is
// "true" beside F alone, but "to–from" beside B.
func (p *profile) flowsIn(column int) map[string]flow {
	rows := map[string]int{"": len(p.table.Rows)}
	for cell, count := range p.tally(column) {
		rows[plain(cell)] += count
		rows[""] -= count
	}
	flows, listed := map[string]flow{}, p.listedMeanings(column, flowCodeLists)
	for cell := range p.tally(column) {
		code := plain(cell)
		switch {
		case listed != nil:
			flows[cell] = flowOf(listed[cell], listed[cell], nil)
		case !slices.Contains(strings.Fields(twoWayHeadings), p.heading(column)):
			flows[cell] = flowOf(cell, code, rows)
		case yesWords[code]:
			flows[cell] = bothWays
		case noWords[code]:
			flows[cell] = with
		}
	}
	return flows
}

// readFlows settles the one-way column, and says where it had to interpret.
func (r *reader) readFlows() {
	column := r.columns[FieldOneWay]
	if r.tags.highway != absent && r.options.Columns[FieldOneWay] != NoColumn {
		r.blankFlow = bothWays
	}
	if column == absent {
		return
	}
	r.flows = r.flowsIn(column)
	// Where no value says two-way, or few, an empty cell is the file's way to say it.
	if twoWay := r.tally(column).count(func(cell string) bool { return r.flows[cell] == bothWays }); twoWay < len(r.table.Rows)-r.tally(column).total() {
		r.blankFlow = bothWays
	}
	if r.options.Columns[FieldOneWay] == "" {
		r.crossCheckFlows(column)
	}
	unknown, doubtful := tally{}, tally{}
	for cell, rows := range r.tally(column) {
		if r.flows[cell] == unstated {
			unknown[cell] = rows
		} else if r.flows[cell] == against && plain(cell) == "2" {
			doubtful[cell] = rows
		}
	}
	const cure = "Choose another column, or set their direction on the map"
	if len(unknown) > 0 {
		r.remark(fmt.Sprintf("the one-way column %s has values that are not understood (%s), so its lines with those (%s) count as two-way. %s",
			r.table.Columns[column], unknown.examples(), unit.Number(unknown.total()), cure))
	}
	if len(doubtful) > 0 {
		r.remark(fmt.Sprintf("in the one-way column %s, 2 is taken to mean one-way against the line as drawn (%s). Check one on the map",
			r.table.Columns[column], unit.Count(doubtful.total(), "line")))
	}
}

// crossCheckFlows says where the one-way column was a guess, or another one disagrees with it.
func (r *reader) crossCheckFlows(column int) {
	name := r.table.Columns[column]
	if heading := r.heading(column); !directionHint.MatchString(heading) && r.tally(column).count(plainFlows.FoundIn) == 0 {
		r.remark(fmt.Sprintf("the column %s is taken to give one-way streets, by its values (%s). Check one on the map", name, r.tally(column).examples()))
	}
	for _, other := range r.oneWayColumns() {
		flows, missed := r.flowsIn(other), 0
		for _, row := range r.table.Rows {
			if flows[row.Cell(other)].isOneWay() && r.flows[row.Cell(column)] <= bothWays {
				missed++
			}
		}
		if missed > 0 {
			r.remark(fmt.Sprintf("the column %s calls %s one-way that the one-way column %s does not, and those count as two-way. "+
				"Choose the other column, or set their direction on the map", r.table.Columns[other], unit.Count(missed, "line"), name))
		}
	}
}

// flow returns the way that traffic runs along a row's line, or unstated if the file does not say.
func (r *reader) flow(row source.Row) flow {
	if r.options.Columns[FieldOneWay] == NoColumn {
		return unstated
	}
	if r.tags.highway != absent && (r.columns[FieldOneWay] == absent || r.heading(r.columns[FieldOneWay]) == "oneway") {
		if value := osmcar.OneWay(r.tags.of(row)); value != "" {
			return flowOf(value, plain(value), nil)
		}
	}
	cell := r.cell(row, FieldOneWay)
	switch {
	case r.flows[cell] != unstated:
		return r.flows[cell]
	case r.tags.impliesOneWay(row):
		return with
	case source.Missing(cell):
		return r.blankFlow
	}
	return unstated
}
